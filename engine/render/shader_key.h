#pragma once

#include "engine/render/draw_state.h"

namespace diorama {

/// The choices in one combine equation.
struct EquationKey {
    CombineFunction function{};
    std::array<CombineSource, 3> sources{};
    std::array<CombineOperand, 3> operands{};

    friend auto operator<=>(const EquationKey&, const EquationKey&) = default;
};

/// The choices in one texture layer.
struct LayerKey {
    ApplyMode apply{};
    TexGen texgen{};
    bool hasAlpha = false;
    bool affine = false;
    /// The shader emulates Wrap::Clamp, which OpenGL 3.3 core lacks.
    bool clampU = false;
    bool clampV = false;
    EquationKey rgb;
    EquationKey alpha;
    LayerRole role{};

    friend auto operator<=>(const LayerKey&, const LayerKey&) = default;
};

struct EffectKey {
    std::string_view shader;
    EffectStage stage{};

    friend auto operator<=>(const EffectKey&, const EffectKey&) = default;
};

/// How the primary colour is found, which the texture layers then change.
enum class ColorSource : std::uint8_t { Unlit, LitPerVertex, LitPerPixel, Normals, Physical, Fill };

/// Which pixels a draw keeps, by their alpha.
enum class AlphaPass : std::uint8_t { All, Solid, Translucent };

/// What a geometry shader expands into quads, to draw it wider than a pixel. The value is the number of vertices in
/// each input primitive.
enum class Widening : std::uint8_t { None = 0, Points = 1, Lines = 2, Edges = 3 };

/// Names one permutation of the scene shader. It holds choices and no numbers, so dragging a number never compiles a
/// new program.
struct ShaderKey {
    ColorSource color{};
    /// How many lights there are, if they are one or two and all directional, as a sun or the work light is. Those need
    /// no loop and no falloff, which halves the cost of a vertex. Otherwise 0, and the number is a uniform.
    std::uint8_t sunCount = 0;
    bool flat = false;
    bool fog = false;
    FogFunction fogFunction{};
    FogRate fogRate{};
    Compare alphaTest = Compare::Always;
    AlphaPass alphaPass{};
    bool dither = false;
    bool particles = false;
    Widening widening{};
    /// Whether the clipping planes of a section apply.
    bool sectioned = false;
    /// Whether it writes an alpha of 1, for a picture whose alpha is coverage.
    bool opaque = false;
    /// In multipass texturing, whether it starts from the result of the pass before, and whether that is multisampled.
    bool continues = false;
    bool multisampled = false;
    std::uint8_t layerCount = 0;
    std::array<LayerKey, maxTextureLayers> layers{};
    bool shadows = false;
    /// The unused keys at the end have an empty shader name.
    std::array<EffectKey, maxEffects> effects{};

    friend auto operator<=>(const ShaderKey&, const ShaderKey&) = default;
};

/// The part of the key that the draw state decides.
ShaderKey shaderKeyOf(const DrawState& drawState);

/// The fallbacks for a key that a driver refuses, best first. They keep the shape and the material's colour, and leave
/// out textures, effects, shadows and fog.
std::vector<ShaderKey> plainerKeys(const ShaderKey& key);

} // namespace diorama
