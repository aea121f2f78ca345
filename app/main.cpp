#include "app/subcommand.h"
#include "editor/plugins/plugin_host.h"
#include "editor/ui/application.h"
#include "editor/ui/offscreen.h"
#include "editor/ui/qt_images.h"

#include <csignal>

namespace diorama {
namespace {

void printHelp(std::span<const Subcommand> commands) {
    fmt::print("Diorama is a level editor.\n\nUsage:\n  {:<32}Open the editor.\n", "diorama [FILE]");
    for (const Subcommand& command : commands) {
        fmt::print("  {:<32}{}\n", ("diorama " + command.name + ' ' + command.arguments.join(' ')).toStdString(),
                   command.summary.toStdString());
    }
    fmt::print("  {:<32}Print the version.\n\n"
               "FILE is a .diorama scene or a model: glTF, GLB, FBX, OBJ, Collada, PLY, STL and others.\n"
               "'diorama COMMAND --help' lists a command's options. The commands need no display.\n"
               "Exit status: 0 done, 1 bad input or problems found, 2 wrong usage.\n",
               "diorama --version");
}

int runProgram(int argc, char** argv) {
    QStringList words;
    for (const char* word : std::span(argv, argc).subspan(1)) {
        words << QString::fromUtf8(word);
    }
    const QString first = words.value(0);
    const std::array commands{renderCommand(), convertCommand(), infoCommand(),  checkCommand(), diffCommand(),
                              mergeCommand(),  scriptCommand(),  benchCommand(), schemaCommand()};
    if (const auto* command = std::ranges::find(commands, first, &Subcommand::name); command != commands.end()) {
        // The schema is that of the format itself, whatever is installed.
        if (first != "schema") {
            loadPlugins();
        }
        for (const std::string& trouble : loadedPlugins().troubles()) {
            fmt::print(stderr, "diorama: warning: {}\n", trouble);
        }
        return runSubcommand(*command, words.mid(1));
    }
    if (first == "--help" || first == "-h") {
        printHelp(commands);
        return Done;
    }
    if (first == "--version") {
        fmt::print("diorama {}\n", DIORAMA_VERSION);
        return Done;
    }
    const Path file = first.toStdString();
    std::error_code error;
    if (words.size() > 1 || first.startsWith('-') ||
        (!file.empty() && !file.has_extension() && !std::filesystem::exists(file, error))) {
        return report({fmt::format("'{}' is not a command, an option or a single file. See 'diorama --help'.",
                                   words.join(' ').toStdString())},
                      WrongUsage);
    }
    if (!hasDisplay()) {
        return report({"the editor needs a display, and there is none. 'diorama --help' lists the commands that work "
                       "without one."});
    }
    return runEditor(argc, argv, file, DIORAMA_VERSION);
}

} // namespace
} // namespace diorama

int main(int argc, char** argv) {
    // A file that passes the user's size limit should fail to be written, like one on a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
    diorama::lendImageDecoders();
    return diorama::runProgram(argc, argv);
}
