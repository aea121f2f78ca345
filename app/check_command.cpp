#include "app/subcommand.h"
#include "engine/animation/animate.h"
#include "engine/checks/problems.h"
#include "engine/io/json_writer.h"
#include "engine/io/project.h"

namespace diorama {

namespace {

ExitStatus runCheck(const QCommandLineParser& parser) {
    const Path file = parser.positionalArguments().at(0).toStdString();
    Result<Scene> scene = openAndWarn(file);
    if (!scene) {
        return report(scene.error());
    }
    if (const Result<Project> project = projectOf(file); !project) {
        return report(project.error());
    }
    animate(*scene, {});
    List problems;
    std::string lines;
    for (const Problem& problem : LevelCheck(*scene).finish()) {
        const Object& object = *scene->find(problem.object);
        const std::string message = problemInWords(*scene, problem);
        lines += fmt::format("{}: {}: {}\n", file.string(), object.description(), message);
        problems.emplace_back(Record{{"kind", std::string(problemKindNames[static_cast<std::size_t>(problem.kind)])},
                                     {"id", object.id.text()},
                                     {"name", object.name},
                                     {"message", message}});
    }
    fmt::print("{}", parser.isSet("json") ? toJson(Record{{"problems", problems}}) + '\n' : lines);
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
