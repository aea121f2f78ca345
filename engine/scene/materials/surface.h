#pragma once

#include "engine/scene/materials/state_set.h"
#include "engine/scene/materials/texture_layer.h"

#include <optional>

namespace diorama {

/// What physical shading needs beyond the base colour, which comes from the material state and the texture layers.
struct PbrValues : Described {
    double metallic = 0;
    double roughness = 1;
    Vec3 emissive{0};
    double normalScale = 1;
    double occlusionStrength = 1;
    std::optional<TextureLayer> metallicRoughnessMap;
    std::optional<TextureLayer> normalMap;
    std::optional<TextureLayer> occlusionMap;
    std::optional<TextureLayer> emissiveMap;

    static const Type& staticType();
};

inline constexpr std::size_t maxTrims = 256;

/// What a designer calls a material: states and texture layers under one name, shared by any number of objects.
class Surface final : public Resource {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }

    std::unique_ptr<StateSet> states;
    std::vector<TextureLayer> textures;
    std::unique_ptr<PbrValues> pbr;
    /// The metres that one repeat of its image covers when it is put on a face.
    std::optional<Vec2> size;
    /// The rectangles of a trim sheet: the least U and V of each, and then the greatest.
    std::vector<Vec4> trims;
};

} // namespace diorama
