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

struct LayerKey {
    ApplyMode apply{};
    TexGen texgen{};
    bool hasAlpha = false;
    bool affine = false;
    /// Wrap::Clamp, which OpenGL 3.3 lacks.
    bool clampU = false;
    bool clampV = false;
    EquationKey rgb;
    EquationKey alpha;
    LayerRole role{};

    friend auto operator<=>(const LayerKey&, const LayerKey&) = default;
};

enum class ColorSource : std::uint8_t { Unlit, LitPerVertex, LitPerPixel, Normals, Physical };

/// Which pixels a draw keeps, by their alpha.
enum class AlphaPass : std::uint8_t { All, Solid, Translucent };

/// What a shader turns into rectangles, to draw it wider than a pixel. The value is the number of its corners.
enum class Widening : std::uint8_t { None = 0, Points = 1, Lines = 2, Edges = 3 };

/// Everything that changes a shader's code. It holds choices and no numbers, so dragging a number never makes a new
/// one.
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
    bool sectioned = false;
    /// Writes alpha 1, for a picture whose alpha is coverage.
    bool opaque = false;
    /// For stacks drawn in several passes: start from an earlier pass's picture, which may be multisampled.
    bool continues = false;
    bool multisampled = false;
    std::uint8_t layerCount = 0;
    std::array<LayerKey, maxTextureLayers> layers{};
    bool shadows = false;
    /// The name is empty past the last.
    std::array<std::pair<std::string_view, EffectStage>, maxEffects> effects{};

    friend auto operator<=>(const ShaderKey&, const ShaderKey&) = default;
};

/// The part of the key that the look decides.
ShaderKey shaderKeyOf(const DrawState& drawState);

/// What to try when a driver refuses a key, best first. They keep the shape and the material's colour, and leave out
/// textures, effects, shadows and fog.
std::vector<ShaderKey> plainerKeys(const ShaderKey& key);

} // namespace diorama
