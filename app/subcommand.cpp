#include "app/subcommand.h"

#include "engine/core/single_line.h"
#include "engine/format/json_writer.h"
#include "engine/platform/signal_handling.h"

#include <fmt/ranges.h>

namespace diorama {
namespace {

void printCommandHelp(const Subcommand& command) {
    printOutput(fmt::format("Usage: diorama {} {}{}\n\n{}\n", command.name.toStdString(),
                            command.arguments.join(' ').toStdString(), command.options.isEmpty() ? "" : " [OPTIONS]",
                            command.summary.toStdString()));
    if (command.options.isEmpty()) {
        return;
    }

    printOutput("\nOptions:\n");
    for (const QCommandLineOption& option : command.options) {
        QStringList names;
        for (const QString& name : option.names()) {
            names << (name.size() == 1 ? "-" : "--") + name;
        }
        const QString usage = names.join(", ") + ' ' + option.valueName();
        printOutput(fmt::format("  {:<22} {}\n", usage.toStdString(), option.description().toStdString()));
    }
}

std::string cornerInWords(const Value& corner) {
    const std::span coordinates = std::span(corner.as<Numbers>().values).first(3);
    return fmt::format("({:.6g})", fmt::join(coordinates, ", "));
}

std::string factInWords(const Value& value) {
    if (const auto* list = value.get<List>()) {
        std::vector<std::string> items;
        std::ranges::transform(*list, std::back_inserter(items), toJson);
        return items.empty() ? "none" : fmt::format("{}", fmt::join(items, ", "));
    }

    // The only fact that is a record is a bounding box.
    if (const auto* box = value.get<Record>()) {
        return fmt::format("{} to {}", cornerInWords(memberOf(*box, "min")), cornerInWords(memberOf(*box, "max")));
    }
    return toJson(value);
}

ExitStatus reportWrongUsage(const Subcommand& command, const QString& cause) {
    const Error error{
        fmt::format("{0}: {1} See 'diorama {0} --help'.", command.name.toStdString(), cause.toStdString())};
    return report(error, WrongUsage);
}

} // namespace

ExitStatus runSubcommand(const Subcommand& command, const QStringList& words) {
    QCommandLineParser parser;
    parser.addOptions(command.options);
    parser.addOption({{"h", "help"}, ""});

    // The parser skips the first word as the program's name. Help is shown even if other words are wrong.
    const bool parsed = parser.parse(QStringList(command.name) + words);
    if (parser.isSet("help")) {
        printCommandHelp(command);
        return Done;
    }
    if (!parsed) {
        return reportWrongUsage(command, parser.errorText());
    }

    const qsizetype given = parser.positionalArguments().size();
    const qsizetype maxCount = command.arguments.size();
    const qsizetype minCount = maxCount - command.arguments.filter("[").size();
    if (given < minCount || given > maxCount) {
        const QString expected = command.arguments.isEmpty() ? "no file" : command.arguments.join(" and ");
        return reportWrongUsage(command, "Expected " + expected + '.');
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
        printOutput(fmt::format("{:<18}{}\n", key, singleLine(factInWords(value))));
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
