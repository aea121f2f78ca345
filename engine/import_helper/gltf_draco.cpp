#include "engine/import_helper/gltf_draco.h"

#include <draco/compression/decode.h>

namespace diorama {

Result<GltfArrays> decodeDraco(std::string_view bytes, const std::map<std::string, int>& attributes) {
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok()) {
        return fail("its Draco data is damaged: {}", decoded.status().error_msg_string());
    }

    const draco::Mesh& mesh = *decoded.value();
    GltfArrays arrays;
    for (const auto& [name, id] : attributes) {
        const draco::PointAttribute* attribute = mesh.GetAttributeByUniqueId(id);
        if (!attribute) {
            return fail("its Draco data has no {}", name);
        }

        const auto components = static_cast<std::int8_t>(std::min<int>(attribute->num_components(), 4));
        for (draco::PointIndex point(0); point < mesh.num_points(); ++point) {
            Vec4& element = arrays[name].emplace_back(0, 0, 0, 1);
            attribute->ConvertValue(attribute->mapped_index(point), components, &element.x);
        }
    }

    for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face) {
        for (const draco::PointIndex& corner : mesh.face(face)) {
            arrays[gltfIndices].emplace_back(corner.value());
        }
    }
    return arrays;
}

} // namespace diorama
