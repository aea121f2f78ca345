#include "app/subcommand.h"
#include "editor/plugins/plugin_host.h"
#include "editor/ui/application.h"
#include "editor/ui/graphics/qt_images.h"
#include "engine/platform/environment.h"

#include <fmt/ranges.h>

#include <cstdlib>

namespace diorama {
namespace {

void printProgramHelp(std::span<const Subcommand> commands) {
    printOutput(fmt::format("Diorama is a level editor.\n\nUsage:\n  {:<32}Open the editor.\n", "diorama [FILE]"));
    for (const Subcommand& command : commands) {
        const QString usage = "diorama " + command.name + ' ' + command.arguments.join(' ');
        printOutput(fmt::format("  {:<32}{}\n", usage.toStdString(), command.summary.toStdString()));
    }
    printOutput(fmt::format("  {:<32}Print the version.\n\n"
                            "FILE is a .diorama scene or a model: glTF, GLB, FBX, OBJ, Collada, PLY, STL and others.\n"
                            "'diorama COMMAND --help' lists a command's options. The commands need no display.\n"
                            "Exit status: 0 done, 1 bad input or problems found, 2 wrong usage.\n",
                            "diorama --version"));
}

/// A word without an extension is taken for a mistyped command, unless a file has that name.
bool isMistypedCommand(const Path& word) {
    std::error_code error;
    return !word.empty() && !word.has_extension() && !std::filesystem::exists(word, error);
}

int runProgram(int argc, char** argv) {
    QStringList words;
    for (const char* word : std::span(argv, argc).subspan(1)) {
        words << escapedArgument(word);
    }
    const QString first = words.value(0);

    const std::array commands{renderCommand(), convertCommand(), infoCommand(),  checkCommand(), diffCommand(),
                              mergeCommand(),  scriptCommand(),  benchCommand(), schemaCommand()};
    if (const auto* command = std::ranges::find(commands, first, &Subcommand::name); command != commands.end()) {
        // The schema is that of the format itself, whatever is installed.
        if (first != "schema") {
            loadPlugins();
        }
        printWarnings(loadedPlugins().troubles());
        return runSubcommand(*command, words.mid(1));
    }

    if (first == "--help" || first == "-h") {
        printProgramHelp(commands);
        return Done;
    }
    if (first == "--version") {
        printOutput("diorama " DIORAMA_VERSION "\n");
        return Done;
    }

    // What is left can only open the editor, on one file or on none.
    const Path file = pathArgument(first);
    if (words.size() > 1 || first.startsWith('-') || isMistypedCommand(file)) {
        return report({fmt::format("'{}' is not a command, an option or a single file. See 'diorama --help'.",
                                   fmt::join(std::span(argv, argc).subspan(1), " "))},
                      WrongUsage);
    }
    if (!hasDisplay()) {
        return report({"the editor needs a display, and there is none. 'diorama --help' lists the commands that work "
                       "without one."});
    }
    return runEditor(argc, argv, file, DIORAMA_VERSION);
}

constexpr const char* outOfMemory = "diorama: out of memory\n";

/// Says why the exception that is being handled ends the program. Reporting a lack of memory allocates nothing.
void reportException() {
    try {
        throw;
    } catch (const std::bad_alloc&) {
        std::fputs(outOfMemory, stderr);
    } catch (const std::length_error&) {
        std::fputs(outOfMemory, stderr);
    } catch (const std::exception& error) {
        // A thread that finds no memory for its stack ends up here.
        printMessage(error.what());
    } catch (...) {
        std::abort();
    }
}

/// Memory may also run out on another thread, or in a destructor, where main() cannot catch it.
void handleTerminate() {
    if (!std::current_exception()) {
        std::abort();
    }
    reportException();
    std::_Exit(BadInput);
}

int runAndFlush(int argc, char** argv) {
    const int status = runProgram(argc, argv);
    if (const Result<> flushed = flushOutput(); !flushed) {
        return report(flushed.error());
    }
    return status;
}

} // namespace
} // namespace diorama

int main(int argc, char** argv) {
    diorama::prepareConsole();
    std::set_terminate(diorama::handleTerminate);

    // Catching unwinds the stack, which removes every file that is half written.
    try {
        diorama::lendImageDecoders();
        return diorama::runAndFlush(argc, argv);
    } catch (const std::exception&) {
        diorama::reportException();
        return diorama::BadInput;
    }
}
