#include "app/subcommand.h"

#include "engine/core/single_line.h"
#include "engine/format/json_writer.h"
#include "engine/platform/signal_handling.h"

#include <fmt/ranges.h>

namespace diorama {
namespace {

void printHelp(const Subcommand& command) {
    printOutput(fmt::format("Usage: diorama {} {}{}\n\n{}\n", command.name.toStdString(),
                            command.arguments.join(' ').toStdString(), command.options.isEmpty() ? "" : " [OPTIONS]",
                            command.summary.toStdString()));
    if (!command.options.isEmpty()) {
        printOutput("\nOptions:\n");
    }
    for (const QCommandLineOption& option : command.options) {
        QStringList names;
        for (const QString& name : option.names()) {
            names << (name.size() == 1 ? "-" : "--") + name;
        }
        printOutput(fmt::format("  {:<22} {}\n", (names.join(", ") + ' ' + option.valueName()).toStdString(),
                                option.description().toStdString()));
    }
}

std::string forPeople(const Value& value) {
    if (const auto* list = value.get<List>()) {
        std::vector<std::string> items;
        std::ranges::transform(*list, std::back_inserter(items), toJson);
        return items.empty() ? "none" : fmt::format("{}", fmt::join(items, ", "));
    }
    if (const auto* bounds = value.get<Record>()) {
        const auto corner = [&](std::size_t i) {
            return fmt::join(std::span((*bounds)[i].second.as<Numbers>().values).first(3), ", ");
        };
        return fmt::format("({:.6g}) to ({:.6g})", corner(0), corner(1));
    }
    return toJson(value);
}

} // namespace

ExitStatus runSubcommand(const Subcommand& command, const QStringList& words) {
    QCommandLineParser parser;
    parser.addOptions(command.options);
    parser.addOption({{"h", "help"}, ""});
    const bool parsed = parser.parse(QStringList(command.name) + words);
    if (parser.isSet("help")) {
        printHelp(command);
        return Done;
    }
    const qsizetype missing = command.arguments.size() - parser.positionalArguments().size();
    if (!parsed || missing < 0 || missing > command.arguments.filter("[").size()) {
        const QString cause =
            parsed ? "Expected " + (command.arguments.isEmpty() ? "no file" : command.arguments.join(" and ")) + '.'
                   : parser.errorText();
        return report(
            {fmt::format("{0}: {1} See 'diorama {0} --help'.", command.name.toStdString(), cause.toStdString())},
            WrongUsage);
    }
    return command.run(parser);
}

ExitStatus report(const Error& error, ExitStatus status) {
    printMessage(error.message);
    return status;
}

void printFacts(Record facts, bool asJson) {
    if (asJson) {
        printOutput(singleLine(toJson(facts)) + '\n');
        return;
    }
    for (auto& [key, value] : facts) {
        std::ranges::replace(key, '_', ' ');
        printOutput(fmt::format("{:<18}{}\n", key, singleLine(forPeople(value))));
    }
}

Result<Scene> openAndWarn(const Path& file) {
    Result<OpenedFile> opened = openFile(file, &interruptibleProgress());
    DIORAMA_TRY(opened);
    DIORAMA_TRY(checkNotCancelled(&interruptibleProgress()));
    printWarnings(opened->warnings);
    return std::move(opened->scene);
}

Progress& interruptibleProgress() {
    static Progress progress;
    [[maybe_unused]] static const bool installed = [] {
        cancelOnInterrupt(progress);
        return true;
    }();
    return progress;
}

} // namespace diorama
