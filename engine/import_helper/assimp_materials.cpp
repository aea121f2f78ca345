#include "engine/import_helper/assimp_materials.h"

#include <assimp/scene.h>

namespace diorama {
namespace {

/// Clamps to [0, 1], and rounds to four decimals. A value that is not finite becomes zero.
double toUnitRange(double value) {
    return std::isfinite(value) ? std::round(std::clamp(value, 0.0, 1.0) * 1e4) / 1e4 : 0;
}

Vec3 colorOf(const aiMaterial& material, const char* key, unsigned type, unsigned index, float fallback) {
    aiColor3D color(fallback);
    material.Get(key, type, index, color);
    return {toUnitRange(color.r), toUnitRange(color.g), toUnitRange(color.b)};
}

double numberOf(const aiMaterial& material, const char* key, unsigned type, unsigned index, float fallback) {
    float number = fallback;
    material.Get(key, type, index, number);
    return std::isfinite(number) ? number : fallback;
}

/// Returns an embedded image as the bytes of a file. Raw texels become a TGA, whose layout they already have.
std::string fileBytesOf(const aiTexture& texture) {
    // A height of zero means that the data is a file already, and that the width is its size.
    const auto* data = reinterpret_cast<const char*>(texture.pcData);
    if (texture.mHeight == 0) {
        return {data, texture.mWidth};
    }

    std::string header(18, '\0');
    header[2] = 2; // The image is uncompressed colour.
    header[12] = static_cast<char>(texture.mWidth);
    header[13] = static_cast<char>(texture.mWidth >> 8U);
    header[14] = static_cast<char>(texture.mHeight);
    header[15] = static_cast<char>(texture.mHeight >> 8U);
    header[16] = 32;   // A texel has 32 bits.
    header[17] = 0x28; // Eight of those are alpha, and the top row comes first.
    return header.append(data, std::size_t{4} * texture.mWidth * texture.mHeight);
}

Wrap wrapOf(aiTextureMapMode mode) {
    if (mode == aiTextureMapMode_Clamp || mode == aiTextureMapMode_Decal) {
        return Wrap::ClampEdge;
    }
    return mode == aiTextureMapMode_Mirror ? Wrap::Mirror : Wrap::Repeat;
}

std::optional<TextureLayer> layerOf(const aiScene& scene, const aiMaterial& material, aiTextureType type,
                                    SceneBuilder& builder) {
    aiString path;
    unsigned uvSet = 0;
    std::array<aiTextureMapMode, 3> wraps{};
    if (material.GetTexture(type, 0, &path, nullptr, &uvSet, nullptr, nullptr, wraps.data()) != AI_SUCCESS ||
        path.length == 0) {
        return std::nullopt;
    }

    TextureLayer layer;
    if (const aiTexture* embedded = scene.GetEmbeddedTexture(path.C_Str())) {
        const std::string name = Path(aiScene::GetShortFilename(path.C_Str())).stem().string();
        layer.image.id = builder.addEmbeddedImage(name, fileBytesOf(*embedded));
    } else {
        layer.image.id = builder.addImageFile(path.C_Str());
    }
    layer.apply = ApplyMode::Modulate;
    layer.uv = uvSet < maxUvSets ? static_cast<int>(uvSet) : 0;
    layer.wrapU = wrapOf(wraps[0]);
    layer.wrapV = wrapOf(wraps[1]);

    if (aiUVTransform placement; material.Get(AI_MATKEY_UVTRANSFORM(type, 0), placement) == AI_SUCCESS) {
        // Assimp's V axis runs up and Diorama's runs down, so the offset is mirrored.
        layer.scale = {placement.mScaling.x, placement.mScaling.y};
        layer.offset = {placement.mTranslation.x, 1 - placement.mScaling.y - placement.mTranslation.y};
    }
    return layer;
}

MaterialState materialStateOf(const aiMaterial& material, bool hasTexture, double opacity) {
    constexpr double maxShininess = 1000;
    constexpr double texturedSpecularScale = 0.25;

    // A texture stands in place of the diffuse colour in these formats, which exporters then leave grey or black.
    const Vec3 diffuse = hasTexture ? Vec3(1) : colorOf(material, AI_MATKEY_COLOR_DIFFUSE, 0.8F);

    const double shininess = std::min(numberOf(material, AI_MATKEY_SHININESS, 0), maxShininess);
    Vec3 specular(0);
    if (shininess > 1) {
        specular = colorOf(material, AI_MATKEY_COLOR_SPECULAR, 0) * (hasTexture ? texturedSpecularScale : 1);
    }

    return {.emissive = colorOf(material, AI_MATKEY_COLOR_EMISSIVE, 0),
            .ambient = diffuse,
            .diffuse = {diffuse, opacity},
            .specular = specular,
            .shininess = std::round(std::max(shininess, 1.0))};
}

double opacityOf(const aiMaterial& material) {
    // Nobody means a material to be invisible: zero comes from an exporter that reads the scale the other way round.
    const double opacity = toUnitRange(numberOf(material, AI_MATKEY_OPACITY, 1));
    return opacity > 0 ? opacity : 1;
}

} // namespace

std::unique_ptr<Surface> assimpSurface(const aiScene& scene, const aiMaterial& material, SceneBuilder& builder) {
    auto surface = std::make_unique<Surface>();
    surface->name = material.GetName().C_Str();

    std::optional<TextureLayer> base = layerOf(scene, material, aiTextureType_DIFFUSE, builder);
    if (!base) {
        base = layerOf(scene, material, aiTextureType_BASE_COLOR, builder);
    }

    const double opacity = opacityOf(material);
    setState<MaterialState>(surface->states) = materialStateOf(material, base.has_value(), opacity);
    if (opacity < 1) {
        setState<AlphaState>(surface->states).blend = true;
    } else if (base && material.GetTextureCount(aiTextureType_OPACITY) > 0) {
        setState<AlphaState>(surface->states) = {.test = true, .compare = Compare::GreaterEqual, .reference = 0.5};
    }
    if (int twoSided = 0; material.Get(AI_MATKEY_TWOSIDED, twoSided) == AI_SUCCESS && twoSided != 0) {
        setState<CullState>(surface->states).enabled = false;
    }

    if (base) {
        surface->textures.push_back(*base);
    }
    if (std::optional<TextureLayer> normalMap = layerOf(scene, material, aiTextureType_NORMALS, builder)) {
        surface->pbr = std::make_unique<PbrValues>();
        surface->pbr->normalMap = std::move(normalMap);
    }
    return surface;
}

} // namespace diorama
