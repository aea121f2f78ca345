#include "engine/import/gltf_data.h"

namespace diorama {
namespace {

Wrap wrapOf(int mode) {
    if (mode == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE) {
        return Wrap::ClampEdge;
    }
    return mode == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? Wrap::Mirror : Wrap::Repeat;
}

MinFilter minFilterOf(int filter) {
    switch (filter) {
    case TINYGLTF_TEXTURE_FILTER_NEAREST:
        return MinFilter::Nearest;
    case TINYGLTF_TEXTURE_FILTER_LINEAR:
        return MinFilter::Linear;
    case TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_NEAREST:
        return MinFilter::NearestMipNearest;
    case TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_LINEAR:
        return MinFilter::NearestMipLinear;
    case TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_NEAREST:
        return MinFilter::LinearMipNearest;
    default:
        return MinFilter::LinearMipLinear;
    }
}

double numberOr(const tinygltf::Value& value, double fallback) {
    return value.IsNumber() ? value.GetNumberAsDouble() : fallback;
}

Vec2 pairOr(const tinygltf::Value& value, const Vec2& fallback) {
    if (value.ArrayLen() != 2) {
        return fallback;
    }
    return {numberOr(value.Get(0), fallback.x), numberOr(value.Get(1), fallback.y)};
}

/// Returns a colour factor, clamped to [0, 1]. Missing components come from `fallback`.
Vec4 factorOr(const std::vector<double>& numbers, Vec4 fallback) {
    std::copy_n(numbers.begin(), std::min<std::size_t>(numbers.size(), 4), &fallback.x);
    return clamp(fallback, 0.0, 1.0);
}

template <class TextureInfo>
std::optional<TextureLayer> layerOf(const tinygltf::Model& model, const TextureInfo& info,
                                    const std::function<Id(int)>& imageFor) {
    const tinygltf::Texture* texture = gltfItem(model.textures, info.index);
    if (!texture) {
        return std::nullopt;
    }

    // A texture that has only a WebP image names it in an extension.
    const tinygltf::Value& webp = gltfExtension(texture->extensions, "EXT_texture_webp", "source");
    const int imageIndex = texture->source < 0 && webp.IsInt() ? webp.GetNumberAsInt() : texture->source;
    TextureLayer layer;
    layer.image.id = imageFor(imageIndex);
    layer.apply = ApplyMode::Modulate;

    const tinygltf::Sampler* given = gltfItem(model.samplers, texture->sampler);
    const tinygltf::Sampler sampler = given ? *given : tinygltf::Sampler();
    layer.wrapU = wrapOf(sampler.wrapS);
    layer.wrapV = wrapOf(sampler.wrapT);
    layer.magFilter = sampler.magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST ? MagFilter::Nearest : MagFilter::Linear;
    layer.minFilter = minFilterOf(sampler.minFilter);

    const auto transform = [&](const char* member) -> auto& {
        return gltfExtension(info.extensions, "KHR_texture_transform", member);
    };
    const double uvSet = numberOr(transform("texCoord"), info.texCoord);
    layer.uv = static_cast<int>(std::clamp<double>(uvSet, 0, maxUvSets - 1));
    layer.offset = pairOr(transform("offset"), Vec2(0));
    layer.rotation = glm::degrees(numberOr(transform("rotation"), 0));
    layer.scale = pairOr(transform("scale"), Vec2(1));
    return layer.image.id ? std::optional(layer) : std::nullopt;
}

/// Adds an emissive map to the colour without touching alpha.
TextureLayer emissiveLayer(TextureLayer layer) {
    layer.apply = ApplyMode::Combine;
    layer.combine.rgb.function = CombineFunction::Add;
    layer.combine.rgb.sources[1] = CombineSource::Previous;
    layer.combine.alpha.sources[0] = CombineSource::Previous;
    return layer;
}

/// Returns the Blinn-Phong material that comes nearest to a metallic-roughness one.
MaterialState blinnPhongFor(const Vec4& baseColor, const PbrValues& pbr) {
    // A map's values are not known here, so a surface that has one counts as a fairly rough dielectric.
    constexpr double glossWithMap = 0.4;
    constexpr double dielectricSpecular = 0.3;
    constexpr double minRoughness = 0.1;

    MaterialState material;
    material.ambient = linearToDisplay(baseColor);
    material.diffuse = {material.ambient, baseColor.a};
    material.emissive = pbr.emissiveMap ? Vec3(0) : pbr.emissive;

    // A metal's highlight has the colour of its surface.
    const double gloss = pbr.metallicRoughnessMap ? glossWithMap : 1 - pbr.roughness;
    const double metal = pbr.metallicRoughnessMap ? 0 : pbr.metallic;
    const Vec3 specular = mix(Vec3(dielectricSpecular), material.ambient, metal) * gloss * gloss;
    material.specular = round(specular * 1e3) / 1e3;

    // The Blinn-Phong exponent that matches a microfacet distribution is 2 / alpha^2 - 2, where alpha is roughness^2.
    const double roughness = std::max(1 - gloss, minRoughness);
    const double exponent = 2 / std::pow(roughness, 4) - 2;
    material.shininess = std::round(std::clamp(exponent, 1.0, 256.0));
    return material;
}

} // namespace

const tinygltf::Value& gltfExtension(const tinygltf::ExtensionMap& extensions, const char* name, const char* member) {
    static const tinygltf::Value none;
    const auto found = extensions.find(name);
    return found != extensions.end() && found->second.Has(member) ? found->second.Get(member) : none;
}

std::unique_ptr<Surface> gltfSurface(const tinygltf::Model& model, const tinygltf::Material& material,
                                     const std::function<Id(int)>& imageFor) {
    const tinygltf::PbrMetallicRoughness& source = material.pbrMetallicRoughness;
    auto surface = std::make_unique<Surface>();
    surface->name = material.name;

    surface->pbr = std::make_unique<PbrValues>();
    PbrValues& pbr = *surface->pbr;
    pbr.metallic = std::clamp(source.metallicFactor, 0.0, 1.0);
    pbr.roughness = std::clamp(source.roughnessFactor, 0.0, 1.0);
    pbr.emissive = linearToDisplay(factorOr(material.emissiveFactor, Vec4(0)));
    pbr.normalScale = material.normalTexture.scale;
    pbr.occlusionStrength = std::clamp(material.occlusionTexture.strength, 0.0, 1.0);
    pbr.metallicRoughnessMap = layerOf(model, source.metallicRoughnessTexture, imageFor);
    pbr.normalMap = layerOf(model, material.normalTexture, imageFor);
    pbr.occlusionMap = layerOf(model, material.occlusionTexture, imageFor);
    pbr.emissiveMap = layerOf(model, material.emissiveTexture, imageFor);

    auto& state = setState<MaterialState>(surface->states);
    state = blinnPhongFor(factorOr(source.baseColorFactor, Vec4(1)), pbr);
    state.lit = !material.extensions.contains("KHR_materials_unlit");

    if (const std::optional<TextureLayer> base = layerOf(model, source.baseColorTexture, imageFor)) {
        surface->textures.push_back(*base);
    }
    // An emissive layer adds its map at full strength, which is too bright for a weak emissive factor.
    constexpr double minEmissiveForLayer = 0.5;
    if (pbr.emissiveMap && state.lit && maxComponent(pbr.emissive) > minEmissiveForLayer) {
        surface->textures.push_back(emissiveLayer(*pbr.emissiveMap));
    }

    if (material.alphaMode == "BLEND") {
        setState<AlphaState>(surface->states).blend = true;
    } else if (material.alphaMode == "MASK") {
        setState<AlphaState>(surface->states) = {
            .test = true, .compare = Compare::GreaterEqual, .reference = std::clamp(material.alphaCutoff, 0.0, 1.0)};
    }
    setState<ShadeState>(surface->states).mode = ShadeMode::Pbr;
    if (material.doubleSided) {
        setState<CullState>(surface->states).enabled = false;
    }
    return surface;
}

} // namespace diorama
