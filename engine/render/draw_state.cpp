#include "engine/render/draw_state.h"

namespace diorama {
namespace {

/// Plain clay, which keeps only the choice of which faces are drawn.
DrawState clayState(const DrawState& original) {
    DrawState clay;
    clay.state<CullState>() = original.state<CullState>();
    clay.state<MaterialState>() = {.ambient = Vec3(0.72), .diffuse = {0.72, 0.72, 0.72, 1}};
    return clay;
}

DrawState displayed(DrawState look, DisplayMode mode) {
    switch (mode) {
    case DisplayMode::Lit:
        break;
    case DisplayMode::Unlit:
        look.state<MaterialState>().lit = false;
        break;
    case DisplayMode::Solid:
    case DisplayMode::WireOverSolid:
        return clayState(look);
    case DisplayMode::Wireframe:
        look = plainDrawState({0.55, 0.6, 0.66, 1});
        look.state<WireframeState>().enabled = true;
        break;
    case DisplayMode::XRay:
        look = clayState(look);
        look.state<MaterialState>().diffuse = {0.55, 0.68, 0.85, 0.22};
        look.state<AlphaState>().blend = true;
        look.state<DepthState>().enabled = false;
        break;
    case DisplayMode::Normals:
        look = clayState(look);
        look.showsNormals = true;
        break;
    }
    return look;
}

} // namespace

void addLayers(DrawState& look, std::span<const TextureLayer> layers) {
    for (const TextureLayer& layer : layers) {
        if (layer.enabled && layer.image.id && look.layers.size() < maxTextureLayers) {
            const auto* image = targetOf<Image>(layer.image);
            look.layers.push_back({layer, image ? image->textureOrPlaceholder() : placeholderTexture()});
            look.layers.back().values.image.target = nullptr;
        }
    }
}

void addPhysicalValues(DrawState& look, const Surface* surface) {
    const auto& material = look.state<MaterialState>();
    if (look.state<ShadeState>().mode != ShadeMode::Pbr || !material.lit) {
        return;
    }
    if (!surface || !surface->pbr) {
        // The roughness whose highlight is as wide.
        look.physical.y = maxComponent(material.specular) > 0 ? std::pow(2 / (material.shininess + 2), 0.25) : 1;
        return;
    }
    const PbrValues& pbr = *surface->pbr;
    look.physical = {pbr.metallic, pbr.roughness, pbr.normalScale, pbr.occlusionStrength};
    look.mapEmissive = pbr.emissiveMap ? pbr.emissive : Vec3(0);
    // For other shading, an importer adds the glow map as a layer.
    std::erase_if(look.layers, [&](const DrawLayer& layer) {
        return pbr.emissiveMap && layer.values.apply == ApplyMode::Combine &&
               layer.values.image.id == pbr.emissiveMap->image.id;
    });
    using enum LayerRole;
    for (const auto& [map, role] : {std::pair(&pbr.normalMap, Normal),
                                    {&pbr.metallicRoughnessMap, MetallicRoughness},
                                    {&pbr.emissiveMap, Emissive},
                                    {&pbr.occlusionMap, Occlusion}}) {
        const std::size_t before = look.layers.size();
        addLayers(look, *map ? std::span(&**map, 1) : std::span<const TextureLayer>());
        if (look.layers.size() > before) {
            look.layers.back().role = role;
        }
    }
}

DrawState casterState(const Geometry& geometry, std::size_t part) {
    DrawState own = drawStateOf(geometry, part, {.shade = ShadeMode::Smooth});
    DrawState caster = plainDrawState({1, 1, 1, own.state<MaterialState>().diffuse.a});
    caster.state<AlphaState>() = own.state<AlphaState>();
    caster.state<WireframeState>() = own.state<WireframeState>();
    if (own.state<AlphaState>().test) {
        caster.layers = std::move(own.layers);
        // Only their alpha counts.
        for (DrawLayer& layer : caster.layers) {
            layer.values.apply = ApplyMode::Blend;
            layer.values.blendColor = Vec4(1);
        }
    }
    return caster;
}

std::vector<DrawLayer> imagesOf(const DrawState& look) {
    std::vector<DrawLayer> images = look.layers;
    for (const EffectUse& effect : look.effects) {
        if (effect.image) {
            images.push_back(*effect.image);
        }
    }
    return images;
}

bool hasNormals(const MeshData& mesh, const MeshPart& part) {
    // In a mesh of several parts, lines and points that came without normals have zeros.
    return !mesh.normals.empty() && (cornerCount(part.primitive) == 3 || part.count == 0 ||
                                     mesh.normals[mesh.vertexOf(part.first)] != glm::vec3(0));
}

DrawState drawStateOf(const Geometry& geometry, std::size_t part, const DisplayOptions& display) {
    DrawState look{stateValues(geometry.statesOf(part))};
    if (const Surface* surface = geometry.surfaceOf(part)) {
        addLayers(look, surface->textures);
    }
    addLayers(look, geometry.textures);

    if (geometry.screen != ScreenLayer::Off) {
        look.state<MaterialState>().lit = false;
        look.state<FogState>().enabled = false;
        look.state<DepthState>().enabled = false;
        look.state<CullState>().enabled = false;
        return look;
    }
    look = displayed(std::move(look), display.mode);
    look.state<ShadeState>().mode = display.shade.value_or(look.state<ShadeState>().mode);
    look.state<FogState>().enabled &= display.fog;
    look.state<MaterialState>().lit &= hasNormals(*geometry.data(), geometry.data()->parts[part]);
    addPhysicalValues(look, display.mode == DisplayMode::Lit ? geometry.surfaceOf(part) : nullptr);
    return look;
}

DrawState plainDrawState(const Vec4& color) {
    DrawState look;
    look.state<MaterialState>() = {.diffuse = color, .lit = false};
    look.state<CullState>().enabled = false;
    return look;
}

DrawState wireOverlayState() {
    DrawState look = plainDrawState({0.1, 0.11, 0.13, 1});
    look.state<WireframeState>().enabled = true;
    look.state<DepthState>().write = false;
    look.raised = true;
    return look;
}

} // namespace diorama
