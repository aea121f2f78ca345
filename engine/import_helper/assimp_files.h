#pragma once

#include "engine/import/scene_builder.h"

#include <assimp/DefaultIOSystem.h>

namespace diorama {

/// Gives Assimp its files. It finds them despite garbled paths, converts text to UTF-8, and rewrites what Assimp's
/// readers are known to get wrong.
class AssimpFiles final : public Assimp::DefaultIOSystem {
public:
    AssimpFiles(const Path& model, SceneBuilder& builder) : m_folder(folderOf(model)), m_builder(builder) {}

    bool Exists(const char* file) const override;
    Assimp::IOStream* Open(const char* file, const char* mode) override;

    /// Holds an error if a file was kept from Assimp because it has conflict markers.
    [[nodiscard]] const Result<>& status() const { return m_status; }

private:
    /// Works around the faults of Assimp's reader for this file's format.
    Result<std::string> adaptForAssimp(const Path& path, Result<std::string> bytes);

    Result<> m_status;
    Path m_folder;
    SceneBuilder& m_builder;
    bool m_reportedMissingLibrary = false;
};

} // namespace diorama
