#include "app/subcommand.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/import/level_inputs.h"
#include "engine/merge/scene_merge.h"

namespace diorama {

namespace {

ExitStatus runMerge(const QCommandLineParser& parser) {
    const Path output = pathArgument(parser.value("output"));
    if (output.empty()) {
        return report({"merge: -o OUT is required. See 'diorama merge --help'."}, WrongUsage);
    }

    const QStringList files = parser.positionalArguments();
    std::vector<Scene> versions;
    for (const char* version : {"the base", "our version", "their version"}) {
        // Git hands over an empty base when both sides added the file. Its files have made-up names.
        const Path file = pathArgument(files[std::ssize(versions)]);
        std::error_code error;
        const bool noBase = versions.empty() && std::filesystem::is_empty(file, error);
        Result<Scene> scene = noBase ? Scene() : openSceneAlone(file);
        if (!scene) {
            return report(scene.error().at(version));
        }
        if (const Result<> allowed = LevelInputs(*scene, file).checkSave(output); !allowed) {
            return report(allowed.error());
        }
        versions.push_back(std::move(*scene));
    }

    const Result<MergedScene> merged =
        mergeScenes(versions[0], versions[1], versions[2], folderOf(pathArgument(files[1])));
    if (!merged) {
        return report(merged.error().at("the merged level"));
    }
    const std::string text = sceneToText(merged->scene);
    if (const Result<Scene> reopened = parseSceneAlone(text); !reopened) {
        return report(reopened.error().at("the merged level would not open, and is not written"));
    }
    if (const Result<> written = writeFileAtomically(output, text); !written) {
        return report(written.error().at(output.string()));
    }

    for (const MergeConflict& conflict : merged->conflicts) {
        printMessage("conflict: " + conflict.message);
    }
    if (merged->conflicts.empty()) {
        return Done;
    }
    return report({"the merged level holds both versions; open it and choose in File > Merge Conflicts"},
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
