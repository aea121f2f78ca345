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

DrawState displayed(DrawState drawState, DisplayMode mode) {
    switch (mode) {
    case DisplayMode::Lit:
        break;
    case DisplayMode::Unlit:
        drawState.state<MaterialState>().lit = false;
        break;
    case DisplayMode::Solid:
    case DisplayMode::WireOverSolid:
        return clayState(drawState);
    case DisplayMode::Wireframe:
        drawState = plainDrawState({0.55, 0.6, 0.66, 1});
        drawState.state<WireframeState>().enabled = true;
        break;
    case DisplayMode::XRay:
        drawState = clayState(drawState);
        drawState.state<MaterialState>().diffuse = {0.55, 0.68, 0.85, 0.22};
        drawState.state<AlphaState>().blend = true;
        drawState.state<DepthState>().enabled = false;
        break;
    case DisplayMode::Normals:
        drawState = clayState(drawState);
        drawState.showsNormals = true;
        break;
    }
    return drawState;
}

} // namespace

void addLayers(DrawState& drawState, std::span<const TextureLayer> layers) {
    for (const TextureLayer& layer : layers) {
        if (layer.enabled && layer.image.id && drawState.layers.size() < maxTextureLayers) {
            const auto* image = targetOf<Image>(layer.image);
            drawState.layers.push_back({layer, image ? image->textureOrPlaceholder() : placeholderTexture()});
            drawState.layers.back().values.image.target = nullptr;
        }
    }
}

void addPhysicalValues(DrawState& drawState, const Surface* surface) {
    const auto& material = drawState.state<MaterialState>();
    if (drawState.state<ShadeState>().mode != ShadeMode::Pbr || !material.lit) {
        return;
    }
    if (!surface || !surface->pbr) {
        // The roughness whose highlight is as wide.
        drawState.physical.y = maxComponent(material.specular) > 0 ? std::pow(2 / (material.shininess + 2), 0.25) : 1;
        return;
    }
    const PbrValues& pbr = *surface->pbr;
    drawState.physical = {pbr.metallic, pbr.roughness, pbr.normalScale, pbr.occlusionStrength};
    drawState.mapEmissive = pbr.emissiveMap ? pbr.emissive : Vec3(0);
    // For other shading, an importer adds the glow map as a layer.
    std::erase_if(drawState.layers, [&](const DrawLayer& layer) {
        return pbr.emissiveMap && layer.values.apply == ApplyMode::Combine &&
               layer.values.image.id == pbr.emissiveMap->image.id;
    });
    using enum LayerRole;
    for (const auto& [map, role] : {std::pair(&pbr.normalMap, Normal),
                                    {&pbr.metallicRoughnessMap, MetallicRoughness},
                                    {&pbr.emissiveMap, Emissive},
                                    {&pbr.occlusionMap, Occlusion}}) {
        const std::size_t before = drawState.layers.size();
        addLayers(drawState, *map ? std::span(&**map, 1) : std::span<const TextureLayer>());
        if (drawState.layers.size() > before) {
            drawState.layers.back().role = role;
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

std::vector<DrawLayer> imagesOf(const DrawState& drawState) {
    std::vector<DrawLayer> images = drawState.layers;
    for (const EffectUse& effect : drawState.effects) {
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
    DrawState drawState{stateValues(geometry.statesOf(part))};
    if (const Surface* surface = geometry.surfaceOf(part)) {
        addLayers(drawState, surface->textures);
    }
    addLayers(drawState, geometry.textures);

    if (geometry.screen != ScreenLayer::Off) {
        drawState.state<MaterialState>().lit = false;
        drawState.state<FogState>().enabled = false;
        drawState.state<DepthState>().enabled = false;
        drawState.state<CullState>().enabled = false;
        return drawState;
    }
    drawState = displayed(std::move(drawState), display.mode);
    drawState.state<ShadeState>().mode = display.shade.value_or(drawState.state<ShadeState>().mode);
    drawState.state<FogState>().enabled &= display.fog;
    drawState.state<MaterialState>().lit &= hasNormals(*geometry.data(), geometry.data()->parts[part]);
    addPhysicalValues(drawState, display.mode == DisplayMode::Lit ? geometry.surfaceOf(part) : nullptr);
    return drawState;
}

DrawState plainDrawState(const Vec4& color) {
    DrawState drawState;
    drawState.state<MaterialState>() = {.diffuse = color, .lit = false};
    drawState.state<CullState>().enabled = false;
    return drawState;
}

DrawState wireOverlayState() {
    DrawState drawState = plainDrawState({0.1, 0.11, 0.13, 1});
    drawState.state<WireframeState>().enabled = true;
    drawState.state<DepthState>().write = false;
    drawState.hasDepthBias = true;
    return drawState;
}

} // namespace diorama
