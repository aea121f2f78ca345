#include "app/subcommand.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/import/level_inputs.h"
#include "engine/merge/scene_merge.h"

namespace diorama {

namespace {

/// Opens one of the three versions, and checks that the output is none of its assets. Git gives its files made-up
/// names, so an error says which `version` it is about.
Result<Scene> openVersion(const Path& file, std::string_view version, const Path& output) {
    Result<Scene> scene = openSceneAlone(file);
    DIORAMA_TRY(scene, version);
    DIORAMA_TRY(LevelInputs(*scene, file).checkSave(output));
    return scene;
}

Result<Scene> openBase(const Path& file, const Path& output) {
    // Git hands over an empty base when both sides added the file.
    std::error_code error;
    if (!std::filesystem::is_empty(file, error)) {
        return openVersion(file, "the base", output);
    }

    Scene empty;
    DIORAMA_TRY(LevelInputs(empty, file).checkSave(output));
    return empty;
}

Result<MergedScene> mergeFiles(const Path& baseFile, const Path& ourFile, const Path& theirFile, const Path& output) {
    const Result<Scene> base = openBase(baseFile, output);
    DIORAMA_TRY(base);
    const Result<Scene> ours = openVersion(ourFile, "our version", output);
    DIORAMA_TRY(ours);
    const Result<Scene> theirs = openVersion(theirFile, "their version", output);
    DIORAMA_TRY(theirs);

    Result<MergedScene> merged = mergeScenes(*base, *ours, *theirs, folderOf(ourFile));
    DIORAMA_TRY(merged, "the merged level");

    // The output usually replaces our version, so it is read back before anything is written.
    const std::string text = sceneToText(merged->scene);
    DIORAMA_TRY(parseSceneAlone(text), "the merged level would not open, and is not written");
    DIORAMA_TRY(writeFileAtomically(output, text), output.string());
    return merged;
}

ExitStatus runMerge(const QCommandLineParser& parser) {
    const Path output = pathArgument(parser.value("output"));
    if (output.empty()) {
        return report({"merge: -o OUT is required. See 'diorama merge --help'."}, WrongUsage);
    }

    const QStringList files = parser.positionalArguments();
    const Result<MergedScene> merged =
        mergeFiles(pathArgument(files[0]), pathArgument(files[1]), pathArgument(files[2]), output);
    if (!merged) {
        return report(merged.error());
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
