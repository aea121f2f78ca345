#include "engine/render/look.h"

namespace diorama {
namespace {

/// Plain clay, which keeps only the choice of which faces are drawn.
Look clayLook(const Look& original) {
    Look clay;
    clay.state<CullState>() = original.state<CullState>();
    clay.state<MaterialState>() = {.ambient = Vec3(0.72), .diffuse = {0.72, 0.72, 0.72, 1}};
    return clay;
}

Look displayed(Look look, DisplayMode mode) {
    switch (mode) {
    case DisplayMode::Lit:
        break;
    case DisplayMode::Unlit:
        look.state<MaterialState>().lit = false;
        break;
    case DisplayMode::Solid:
    case DisplayMode::WireOverSolid:
        return clayLook(look);
    case DisplayMode::Wireframe:
        look = plainLook({0.55, 0.6, 0.66, 1});
        look.state<WireframeState>().enabled = true;
        break;
    case DisplayMode::XRay:
        look = clayLook(look);
        look.state<MaterialState>().diffuse = {0.55, 0.68, 0.85, 0.22};
        look.state<AlphaState>().blend = true;
        look.state<DepthState>().enabled = false;
        break;
    case DisplayMode::Normals:
        look = clayLook(look);
        look.showsNormals = true;
        break;
    }
    return look;
}

} // namespace

void addLayers(Look& look, std::span<const TextureLayer> layers) {
    for (const TextureLayer& layer : layers) {
        if (layer.enabled && layer.image.id && look.layers.size() < maxTextureLayers) {
            const auto* image = targetOf<Image>(layer.image);
            look.layers.push_back({layer, image ? image->textureOrPlaceholder() : placeholderTexture()});
            look.layers.back().values.image.target = nullptr;
        }
    }
}

bool hasNormals(const MeshData& mesh, const MeshPart& part) {
    // In a mesh of several parts, lines and points that came without normals have zeros.
    return !mesh.normals.empty() && (cornerCount(part.primitive) == 3 || part.count == 0 ||
                                     mesh.normals[mesh.vertexOf(part.first)] != glm::vec3(0));
}

Look lookOf(const Geometry& geometry, std::size_t part, const DisplayOptions& display) {
    Look look{stateValues(geometry.statesOf(part))};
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
    return look;
}

Look plainLook(const Vec4& color) {
    Look look;
    look.state<MaterialState>() = {.diffuse = color, .lit = false};
    look.state<CullState>().enabled = false;
    return look;
}

Look wireOverlayLook() {
    Look look = plainLook({0.1, 0.11, 0.13, 1});
    look.state<WireframeState>().enabled = true;
    look.state<DepthState>().write = false;
    look.raised = true;
    return look;
}

} // namespace diorama
