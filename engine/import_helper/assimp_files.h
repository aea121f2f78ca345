#pragma once

#include "engine/import/scene_builder.h"

#include <assimp/DefaultIOSystem.h>

namespace diorama {

/// The files as Assimp should see them: found despite garbled paths, and with text in plain UTF-8.
class AssimpFiles final : public Assimp::DefaultIOSystem {
public:
    AssimpFiles(const Path& model, SceneBuilder& builder) : m_folder(folderOf(model)), m_builder(builder) {}

    bool Exists(const char* file) const override;
    Assimp::IOStream* Open(const char* file, const char* mode) override;

    /// Why a file was kept from Assimp, if one was.
    [[nodiscard]] const Result<>& status() const { return m_status; }

private:
    Result<> m_status;
    Path m_folder;
    SceneBuilder& m_builder;
    bool m_reportedLibrary = false;
};

} // namespace diorama
