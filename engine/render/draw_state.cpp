#include "engine/render/draw_state.h"

#include "engine/render/drawing_colors.h"

namespace diorama {
namespace {

/// Plain clay, which keeps only the choice of which faces are drawn.
DrawState clayState(const DrawState& original) {
    DrawState clay;
    clay.state<CullState>() = original.state<CullState>();
    clay.state<MaterialState>() = {.ambient = Vec3(0.72), .diffuse = {0.72, 0.72, 0.72, 1}};
    return clay;
}

DrawState withDisplayMode(DrawState drawState, DisplayMode mode) {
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
    case DisplayMode::Drawing:
        drawState = clayState(drawState);
        drawState.isFill = true;
        break;
    }
    return drawState;
}

/// The roughness whose GGX highlight is about as wide as the material's Blinn-Phong highlight. It is Walter's
/// alpha^2 = 2 / (shininess + 2), where alpha is the square of the roughness.
double equivalentRoughness(const MaterialState& material) {
    if (maxComponent(material.specular) > 0) {
        return std::pow(2 / (material.shininess + 2), 0.25);
    }
    return 1;
}

/// Appends one of physical shading's maps, on the same terms as any other layer.
void addPhysicalMap(DrawState& drawState, const std::optional<TextureLayer>& map, LayerRole role) {
    if (!map) {
        return;
    }

    const std::size_t countBefore = drawState.layers.size();
    addLayers(drawState, std::span(&*map, 1));
    if (drawState.layers.size() > countBefore) {
        drawState.layers.back().role = role;
    }
}

} // namespace

void addLayers(DrawState& drawState, std::span<const TextureLayer> layers) {
    for (const TextureLayer& layer : layers) {
        if (!layer.enabled || !layer.image.id || drawState.layers.size() >= maxTextureLayers) {
            continue;
        }

        const auto* image = targetOf<Image>(layer.image);
        drawState.layers.push_back({layer, image ? image->textureOrPlaceholder() : placeholderTexture()});

        // A draw list holds no pointer into the scene.
        drawState.layers.back().values.image.target = nullptr;
    }
}

void addPhysicalValues(DrawState& drawState, const Surface* surface) {
    const auto& material = drawState.state<MaterialState>();
    if (drawState.state<ShadeState>().mode != ShadeMode::Pbr || !material.lit) {
        return;
    }
    if (!surface || !surface->pbr) {
        drawState.physical.roughness = equivalentRoughness(material);
        return;
    }

    const PbrValues& pbr = *surface->pbr;
    drawState.physical = {pbr.metallic, pbr.roughness, pbr.normalScale, pbr.occlusionStrength};
    drawState.mapEmissive = pbr.emissiveMap ? pbr.emissive : Vec3(0);

    // An importer also adds the emissive map as a layer, for the other kinds of shading. Here it would count twice.
    if (pbr.emissiveMap) {
        std::erase_if(drawState.layers, [&](const DrawLayer& layer) {
            return layer.values.apply == ApplyMode::Combine && layer.values.image.id == pbr.emissiveMap->image.id;
        });
    }

    addPhysicalMap(drawState, pbr.normalMap, LayerRole::Normal);
    addPhysicalMap(drawState, pbr.metallicRoughnessMap, LayerRole::MetallicRoughness);
    addPhysicalMap(drawState, pbr.emissiveMap, LayerRole::Emissive);
    addPhysicalMap(drawState, pbr.occlusionMap, LayerRole::Occlusion);
}

DrawState casterState(const Geometry& geometry, std::size_t part) {
    DrawState own = drawStateOf(geometry, part, {.shade = ShadeMode::Smooth});
    DrawState caster = plainDrawState({1, 1, 1, own.state<MaterialState>().diffuse.a});
    caster.state<AlphaState>() = own.state<AlphaState>();
    caster.state<WireframeState>() = own.state<WireframeState>();

    // The alpha test needs the layers' alpha. Blending white with white keeps their colours out.
    if (own.state<AlphaState>().test) {
        caster.layers = std::move(own.layers);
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
    if (mesh.normals.empty()) {
        return false;
    }
    if (cornerCount(part.primitive) == 3 || part.count == 0) {
        return true;
    }

    // In a mesh of several parts, lines and points that came without normals have zeros.
    return mesh.normals[mesh.vertexOf(part.first)] != glm::vec3(0);
}

DrawState drawStateOf(const Geometry& geometry, std::size_t part, const DisplayOptions& display) {
    DrawState drawState{stateValues(geometry.statesOf(part))};
    if (const Surface* surface = geometry.surfaceOf(part)) {
        addLayers(drawState, surface->textures);
    }
    addLayers(drawState, geometry.textures);

    // A screen polygon is not in the world, so neither the world's states nor the pane's overrides apply to it.
    if (geometry.screen != ScreenLayer::Off) {
        drawState.state<MaterialState>().lit = false;
        drawState.state<FogState>().enabled = false;
        drawState.state<DepthState>().enabled = false;
        drawState.state<CullState>().enabled = false;
        return drawState;
    }

    drawState = withDisplayMode(std::move(drawState), display.mode);
    if (display.mode == DisplayMode::Drawing) {
        drawState.state<MaterialState>().diffuse = fillColorOf(geometry, part, display.tintsByLayer);
        drawState.state<AlphaState>().blend = drawState.state<MaterialState>().diffuse.a < 1;
        drawState.state<DepthState>().write = !drawState.state<AlphaState>().blend;
        return drawState;
    }
    if (display.shade) {
        drawState.state<ShadeState>().mode = *display.shade;
    }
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
