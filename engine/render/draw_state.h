#pragma once

#include "engine/scene/materials/image.h"
#include "engine/scene/nodes/geometry.h"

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

/// What an image is read as. All but the first are for physical shading.
enum class LayerRole : std::uint8_t { Color, Normal, MetallicRoughness, Occlusion, Emissive };

struct DrawLayer {
    /// Its image reference is not bound: use `texture`.
    TextureLayer values;
    TextureHandle texture;
    LayerRole role = LayerRole::Color;
};

/// The most effects on one geometry.
inline constexpr std::size_t maxEffects = 6;

/// Whether an effect runs before lighting, or after the texture layers.
enum class EffectStage : std::uint8_t { Color, Surface };

/// One effect, as it is drawn on one geometry.
struct EffectUse {
    /// The name of a file in resources/shaders, without its extension. Its statements change `point` or `color`, and
    /// read the vectors as K(i), and the image or picture as IMAGE.
    std::string_view shader;
    EffectStage stage{};
    std::array<glm::vec4, 6> vectors{};
    std::optional<DrawLayer> image;
    /// An index into DrawList::offscreenViews.
    std::optional<std::size_t> offscreenView;
};

/// All that decides the colour of one part of a geometry, copied out of the scene.
struct DrawState {
    StateValues states;
    std::vector<DrawLayer> layers;
    /// Shows world normals as colours.
    bool showsNormals = false;
    /// Pulled towards the eye, to lie on top of the same faces drawn solid.
    bool hasDepthBias = false;
    /// The most pixels that an object with this look measures in the picture, to rank its textures by.
    double screenSize = 0;
    /// Metallic, roughness, the scale of the normal map and the strength of the occlusion map.
    Vec4 physical{0, 1, 1, 1};
    Vec3 mapEmissive{0};
    std::vector<EffectUse> effects;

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
DrawState drawStateOf(const Geometry& geometry, std::size_t part, const DisplayOptions& display);

/// Appends the layers that are switched on and have an image, as far as there is room.
void addLayers(DrawState& drawState, std::span<const TextureLayer> layers);

/// Adds a surface's values and maps, if the look is shaded physically. Call it after the layers have been added.
void addPhysicalValues(DrawState& drawState, const Surface* surface);

/// The look of a part in a shadow map or a silhouette: white, where it is opaque.
DrawState casterState(const Geometry& geometry, std::size_t part);

/// Its layers, and the images of its effects.
std::vector<DrawLayer> imagesOf(const DrawState& drawState);

/// Whether a part has normals to be lit by.
bool hasNormals(const MeshData& mesh, const MeshPart& part);

/// One colour on both sides of every face, whatever the light.
DrawState plainDrawState(const Vec4& color);

/// The edges that DisplayMode::WireOverSolid adds.
DrawState wireOverlayState();

} // namespace diorama
