#pragma once

#include "app/arguments.h"
#include "app/console.h"
#include "engine/format/open_file.h"

#include <QCommandLineParser>

namespace diorama {

enum ExitStatus : std::uint8_t { Done = 0, BadInput = 1, ProblemsFound = 1, WrongUsage = 2 };

/// Describes one command of the program, such as `diorama render`, for its parser and its help.
struct Subcommand {
    QString name;
    QString summary;
    /// The names of the positional arguments. Those in square brackets, which come last, may be left out.
    QStringList arguments;
    QList<QCommandLineOption> options;
    ExitStatus (*run)(const QCommandLineParser& parser);
};

Subcommand renderCommand();
Subcommand convertCommand();
Subcommand infoCommand();
Subcommand checkCommand();
Subcommand diffCommand();
Subcommand mergeCommand();
Subcommand scriptCommand();
Subcommand benchCommand();
Subcommand schemaCommand();

/// Parses the words after the subcommand's name, and runs it or shows its help.
ExitStatus runSubcommand(const Subcommand& command, const QStringList& words);

/// Prints an error to standard error, and passes the status on.
ExitStatus report(const Error& error, ExitStatus status = BadInput);

/// Prints one fact a line, or all of them as one JSON object.
void printFacts(Record facts, bool asJson);

/// Opens a scene or model, and prints its warnings.
Result<Scene> openAndWarn(const Path& file);

/// Ctrl+C or a request to terminate cancels this, so that a job can remove its partial output. Until the first call,
/// they end the program at once.
Progress& interruptibleProgress();

} // namespace diorama
