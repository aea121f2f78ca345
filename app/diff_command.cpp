#include "app/subcommand.h"
#include "engine/format/open_file.h"
#include "engine/merge/scene_diff.h"

namespace diorama {

namespace {

ExitStatus runDiff(const QCommandLineParser& parser) {
    const Path first = pathArgument(parser.positionalArguments().at(0));
    const Path second = pathArgument(parser.positionalArguments().at(1));

    // Two levels are compared as they are written, without their assets. A model has to be read in full, and so has
    // whatever it is compared with.
    const bool needsAssets = isModelFile(first) || isModelFile(second);
    const auto read = [&](const Path& file) { return needsAssets ? openAndWarn(file) : openSceneAlone(file); };
    const Result<Scene> before = read(first);
    const Result<Scene> after = read(second);
    if (!before) {
        return report(before.error());
    }
    if (!after) {
        return report(after.error());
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
