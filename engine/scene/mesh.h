#pragma once

#include "engine/mesh/mesh_data.h"
#include "engine/reflect/object.h"

#include <filesystem>

namespace diorama {

/// Vertex data that any number of geometries share.
class Mesh final : public Asset {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] std::unique_ptr<Object> clone() const override;
    [[nodiscard]] std::string contentName() const override {
        return missingFile.empty() ? data->contentName() : missingFile.string();
    }

    void swapContent(Resource& other) override;

    MeshHandle data = emptyMesh();
    /// The file that should have held the data. `data` is then a placeholder, and saving keeps this path.
    std::filesystem::path missingFile;
};

} // namespace diorama
