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
    /// For a folder that is replaced with all that it holds.
    [[nodiscard]] Result<> checkFolder(const Path& folder) const;
    /// For saving the level itself, which may replace the level file that it was read from.
    [[nodiscard]] Result<> checkSave(const Path& output) const;

private:
    using Files = std::map<FileIdentity, Path>;

    /// These cost reading the models, so they are found only when an output could be one of them.
    [[nodiscard]] const Files& sideFiles() const;

    Path m_source;
    Files m_files;
    mutable std::optional<Files> m_sideFiles;
};

} // namespace diorama
