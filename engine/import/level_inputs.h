#pragma once

#include "engine/platform/files.h"
#include "engine/scene/scene.h"

namespace diorama {

/// The files that a level is made from, which no output may replace: its own file, and its images, meshes, prefabs and
/// models at any depth, with the files that those models keep beside them.
///
/// Files are told apart by what they are on the disk, so every spelling, symbolic link and hard link counts.
class LevelInputs {
public:
    /// `source` is the file that the level was read from. It is empty for a new level.
    LevelInputs(const Scene& scene, const Path& source);

    // Each error names the output, and the input that it would replace.

    [[nodiscard]] Result<> check(const Path& output) const;
    [[nodiscard]] Result<> check(const FileSet& outputs) const;
    /// Checks a folder that will be replaced with all that it holds.
    [[nodiscard]] Result<> checkFolder(const Path& folder) const;
    /// Checks a save of the level itself, which may replace the level file that it was read from.
    [[nodiscard]] Result<> checkSave(const Path& output) const;
    /// Checks an export to the file `model`, and the files that go with it if they are known. A level that was read
    /// from a model may replace that model: this is an edit in place, as by a script that tidies a map.
    [[nodiscard]] Result<> checkExport(const Path& model, const FileSet& outputs = {}) const;

private:
    using Files = std::map<FileIdentity, Path>;

    /// Returns the files that models keep beside them. Finding them means reading the models, so it is put off until
    /// an output could be one of them.
    [[nodiscard]] const Files& sideFiles() const;

    Path m_source;
    Files m_files;
    mutable std::optional<Files> m_sideFiles;
};

} // namespace diorama
