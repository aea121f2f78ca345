#pragma once

#include "engine/scene/materials/image.h"
#include "engine/scene/nodes/geometry.h"

namespace diorama {

/// How a pane shows the scene.
enum class DisplayMode : std::uint8_t { Lit, Unlit, Solid, Wireframe, WireOverSolid, XRay, Normals, Drawing };

/// A pane's overrides of the scene's render states and lights.
struct DisplayOptions {
    DisplayMode mode = DisplayMode::Lit;
    std::optional<ShadeMode> shade;
    bool fog = true;
    /// A work light lights the scene evenly from the camera, in place of its own lights.
    bool workLight = false;
    /// Whether a drawing's fills have the colours of their layers, instead of those of their heights.
    bool tintsByLayer = false;

    friend bool operator==(const DisplayOptions&, const DisplayOptions&) = default;
};

/// What an image is read as. All but the first are for physical shading.
enum class LayerRole : std::uint8_t { Color, Normal, MetallicRoughness, Occlusion, Emissive };

/// A texture layer, copied out of the scene.
struct DrawLayer {
    /// The image reference in these values has no target. The pixels are in `texture`.
    TextureLayer values;
    TextureHandle texture;
    LayerRole role = LayerRole::Color;
};

/// The max number of effects on one geometry.
inline constexpr std::size_t maxEffects = 6;

/// Where an effect's code runs in the fragment shader.
enum class EffectStage : std::uint8_t {
    /// It runs after lighting and the texture layers, and changes the colour.
    Color,
    /// It runs before lighting, and changes the normal or the gloss.
    Surface
};

/// One effect, as it is drawn on one geometry.
struct EffectUse {
    /// The name of a file in resources/shaders, without its extension. Its statements change `point` or `color`, and
    /// read the vectors as K(i), and the image or the offscreen view as IMAGE.
    std::string_view shader;
    EffectStage stage{};
    std::array<glm::vec4, 6> vectors{};
    std::optional<DrawLayer> image;
    /// An index into DrawList::offscreenViews.
    std::optional<std::size_t> offscreenView;
};

/// The scalar factors of glTF's metallic-roughness model.
struct PhysicalFactors {
    double metallic = 0;
    double roughness = 1;
    double normalScale = 1;
    double occlusionStrength = 1;
};

/// All that decides the colour of one part of a geometry, copied out of the scene.
struct DrawState {
    StateValues states;
    std::vector<DrawLayer> layers;
    /// Whether it shows world-space normals as colours.
    bool showsNormals = false;
    /// Whether it is a drawing's fill, which takes the list's HeightTint instead of lights.
    bool isFill = false;
    /// A depth bias pulls it towards the eye, so that it lies on top of coplanar faces.
    bool hasDepthBias = false;
    /// The size in pixels of the largest object that is drawn with it. Texture streaming ranks its images by this.
    double screenSize = 0;
    PhysicalFactors physical;
    /// The colour that multiplies the emissive map.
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

/// Resolves the draw state of one part from the scene, and then applies a pane's overrides.
DrawState drawStateOf(const Geometry& geometry, std::size_t part, const DisplayOptions& display);

/// Appends the layers that are switched on and have an image, as far as there is room.
void addLayers(DrawState& drawState, std::span<const TextureLayer> layers);

/// Adds a surface's factors and maps, if the draw state is shaded physically. Call it after addLayers().
void addPhysicalValues(DrawState& drawState, const Surface* surface);

/// The draw state of a part in a shadow map or a silhouette. It is plain white, but keeps the part's alpha.
DrawState casterState(const Geometry& geometry, std::size_t part);

/// A draw state's layers, and the images of its effects.
std::vector<DrawLayer> imagesOf(const DrawState& drawState);

/// Whether a part has normals to be lit by.
bool hasNormals(const MeshData& mesh, const MeshPart& part);

/// An unlit, two-sided draw state of one colour.
DrawState plainDrawState(const Vec4& color);

/// The edges that DisplayMode::WireOverSolid adds.
DrawState wireOverlayState();

} // namespace diorama
