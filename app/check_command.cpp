#include "app/subcommand.h"
#include "engine/animation/animate.h"
#include "engine/checks/problems.h"
#include "engine/core/single_line.h"
#include "engine/format/project.h"

namespace diorama {

namespace {

ExitStatus runCheck(const QCommandLineParser& parser) {
    const Path file = pathArgument(parser.positionalArguments().at(0));
    Result<Scene> scene = openAndWarn(file);
    if (!scene) {
        return report(scene.error());
    }
    if (const Result<Project> project = projectOf(file); !project) {
        return report(project.error());
    }

    // A level is checked as it stands at the start of its animation.
    animate(*scene, {});
    List problems;
    std::string lines;
    for (const Problem& problem : LevelCheck(*scene).finish()) {
        const Object& object = *scene->find(problem.object);
        const std::string message = problemInWords(*scene, problem);
        const std::string kind(problemKindNames[static_cast<std::size_t>(problem.kind)]);
        lines += singleLine(fmt::format("{}: {}: {}", file.string(), object.description(), message)) + '\n';
        problems.emplace_back(
            Record{{"kind", kind}, {"id", object.id.text()}, {"name", object.name}, {"message", message}});
    }

    if (parser.isSet("json")) {
        printFacts({{"problems", problems}}, true);
    } else {
        printOutput(lines);
    }
    return problems.empty() ? Done : ProblemsFound;
}

} // namespace

Subcommand checkCommand() {
    return {"check",
            "List a level's problems. The status is 1 if it has any.",
            {"FILE"},
            {{"json", "Print one JSON object."}},
            runCheck};
}

} // namespace diorama
