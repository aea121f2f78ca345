#pragma once

#include "engine/platform/files.h"

#include <map>

namespace diorama {

/// What an image is for in a physical surface, going by the end of its name.
enum class MapRole : std::uint8_t {
    Color,
    Normal,
    /// A normal map whose green points down, as DirectX has it.
    FlippedNormal,
    Roughness,
    Metallic,
    Occlusion,
    /// Occlusion, roughness and metal in red, green and blue.
    Packed,
    Emissive,
    /// A map of heights, gloss or the like. It belongs to the set, and no surface uses it.
    Unused,
};

/// The images that make one surface, such as rock.png with rock_normal.png and rock_roughness.png.
struct ImageSet {
    Path color;
    std::map<MapRole, Path> maps;
    /// For a texture in a WAD file, `color` is that file, and this is the texture's name in it.
    std::string lump;

    /// The name of its file or its lump, without an ending such as "_albedo".
    [[nodiscard]] std::string name() const;

    friend bool operator==(const ImageSet&, const ImageSet&) = default;
};

/// Groups image files into sets, sorted by folder and name. A map whose colour image is not there is a set by itself.
std::vector<ImageSet> imageSetsOf(std::vector<Path> files);

} // namespace diorama
