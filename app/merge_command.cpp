#include "app/subcommand.h"
#include "engine/io/compare/scene_merge.h"
#include "engine/io/export/level_inputs.h"
#include "engine/io/open_file.h"
#include "engine/io/scene_file.h"

namespace diorama {

namespace {

ExitStatus runMerge(const QCommandLineParser& parser) {
    const Path output = pathArgument(parser.value("output"));
    if (output.empty()) {
        return report({"merge: -o OUT is required. See 'diorama merge --help'."}, WrongUsage);
    }
    std::vector<Scene> versions;
    for (const QString& argument : parser.positionalArguments()) {
        const Path file = pathArgument(argument);
        // Git hands over an empty base when both sides added the file.
        std::error_code error;
        const bool noBase = versions.empty() && std::filesystem::is_empty(file, error);
        Result<Scene> scene = noBase ? Scene() : openSceneAlone(file);
        if (!scene) {
            return report(scene.error());
        }
        if (const Result<> allowed = LevelInputs(*scene, file).checkSave(output); !allowed) {
            return report(allowed.error());
        }
        versions.push_back(std::move(*scene));
    }
    const MergedScene merged = mergeScenes(versions[0], versions[1], versions[2]);
    if (const Result<> written = writeFileAtomically(output, sceneToText(merged.scene)); !written) {
        return report(written.error().at(output.string()));
    }
    for (const MergeConflict& conflict : merged.conflicts) {
        printMessage("conflict: " + conflict.message);
    }
    if (merged.conflicts.empty()) {
        return Done;
    }
    return report({"the merged scene holds both versions; open it and choose in File > Merge Conflicts"},
                  ProblemsFound);
}

} // namespace

Subcommand mergeCommand() {
    return {"merge",
            "Join two people's changes to a scene, by object and property.",
            {"BASE", "OURS", "THEIRS"},
            {{{"o", "output"}, "The scene to write. It may be one of the three.", "OUT"}},
            runMerge};
}

} // namespace diorama
