#include "app/subcommand.h"
#include "engine/io/compare/scene_merge.h"
#include "engine/io/open_file.h"
#include "engine/io/scene_file.h"

namespace diorama {

namespace {

ExitStatus runMerge(const QCommandLineParser& parser) {
    const Path output = parser.value("output").toStdString();
    if (output.empty()) {
        return report({"merge: -o OUT is required. See 'diorama merge --help'."}, WrongUsage);
    }
    std::vector<Scene> versions;
    for (const QString& file : parser.positionalArguments()) {
        // Git hands over an empty base when both sides added the file.
        std::error_code error;
        const bool noBase = versions.empty() && std::filesystem::is_empty(file.toStdString(), error);
        Result<Scene> scene = noBase ? Scene() : openSceneAlone(file.toStdString());
        if (!scene) {
            return report(scene.error());
        }
        versions.push_back(std::move(*scene));
    }
    const MergedScene merged = mergeScenes(versions[0], versions[1], versions[2]);
    if (const Result<> written = writeFileAtomically(output, sceneToText(merged.scene)); !written) {
        return report(written.error().at(output.string()));
    }
    for (const MergeConflict& conflict : merged.conflicts) {
        fmt::print(stderr, "diorama: conflict: {}\n", conflict.message);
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
