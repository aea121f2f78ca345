#pragma once

#include "engine/scene/geometry.h"
#include "engine/scene/image.h"

namespace diorama {

/// How a pane shows the scene.
enum class DisplayMode : std::uint8_t { Lit, Unlit, Solid, Wireframe, WireOverSolid, XRay, Normals };

/// A pane's overrides of how things look.
struct DisplayOptions {
    DisplayMode mode = DisplayMode::Lit;
    std::optional<ShadeMode> shade;
    bool fog = true;
    /// Lights the scene evenly from the camera, in place of its own lights.
    bool workLight = false;

    friend bool operator==(const DisplayOptions&, const DisplayOptions&) = default;
};

struct LookLayer {
    /// Its image reference is not bound: use `texture`.
    TextureLayer values;
    TextureHandle texture;
};

/// All that decides the colour of one part of a geometry, copied out of the scene.
struct Look {
    StateValues states;
    std::vector<LookLayer> layers;
    /// Shows world normals as colours.
    bool showsNormals = false;
    /// Pulled towards the eye, to lie on top of the same faces drawn solid.
    bool raised = false;
    /// The most pixels that an object with this look measures in the picture, to rank its textures by.
    double screenSize = 0;

    template <class S>
    [[nodiscard]] S& state() {
        return std::get<S>(states);
    }
    template <class S>
    [[nodiscard]] const S& state() const {
        return std::get<S>(states);
    }
};

/// The look of one part as the scene gives it, then as a pane changes it.
Look lookOf(const Geometry& geometry, std::size_t part, const DisplayOptions& display);

/// Appends the layers that are switched on and have an image, as far as there is room.
void addLayers(Look& look, std::span<const TextureLayer> layers);

/// Whether a part has normals to be lit by.
bool hasNormals(const MeshData& mesh, const MeshPart& part);

/// One colour on both sides of every face, whatever the light.
Look plainLook(const Vec4& color);

/// The edges that DisplayMode::WireOverSolid adds.
Look wireOverlayLook();

} // namespace diorama
