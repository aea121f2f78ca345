#include "app/subcommand.h"
#include "engine/format/open_file.h"
#include "engine/merge/scene_diff.h"

namespace diorama {

namespace {

ExitStatus runDiff(const QCommandLineParser& parser) {
    const Path first = pathArgument(parser.positionalArguments().at(0));
    const Path second = pathArgument(parser.positionalArguments().at(1));
    const auto open = [&](const Path& file) {
        return isModelFile(first) || isModelFile(second) ? openAndWarn(file) : openSceneAlone(file);
    };
    const Result<Scene> before = open(first);
    const Result<Scene> after = open(second);
    if (!before || !after) {
        return report((before ? after : before).error());
    }
    const std::vector<ObjectChange> changes = diffScenes(*before, *after, folderOf(first), folderOf(second));
    printOutput(changesInWords(changes));
    return changes.empty() ? Done : ProblemsFound;
}

} // namespace

Subcommand diffCommand() {
    return {"diff", "Say what changed from one scene to another, by object.", {"A", "B"}, {}, runDiff};
}

} // namespace diorama
