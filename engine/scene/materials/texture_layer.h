#pragma once

#include "engine/math/vector.h"
#include "engine/mesh/mesh_data.h"
#include "engine/reflect/object.h"

namespace diorama {

inline constexpr std::size_t maxTextureLayers = 8;

enum class ApplyMode : std::uint8_t { Replace, Decal, Modulate, Blend, Add, Combine };
enum class MagFilter : std::uint8_t { Linear, Nearest };
enum class MinFilter : std::uint8_t {
    LinearMipLinear,
    Nearest,
    Linear,
    NearestMipNearest,
    NearestMipLinear,
    LinearMipNearest
};
enum class Wrap : std::uint8_t { ClampEdge, Repeat, Mirror, ClampBorder, Clamp };
enum class TexGen : std::uint8_t { None, Environment, Projected };
enum class Correction : std::uint8_t { Perspective, Affine };

enum class CombineFunction : std::uint8_t {
    Replace,
    Modulate,
    Add,
    AddSigned,
    Subtract,
    Interpolate,
    Dot3Rgb,
    Dot3Rgba
};
enum class CombineSource : std::uint8_t { Texture, Primary, Constant, Previous };
enum class CombineOperand : std::uint8_t { Color, OneMinusColor, Alpha, OneMinusAlpha };

/// How many of an equation's three arguments a function reads.
int argumentCount(CombineFunction function);

/// How a layer works out its colour or its alpha, as in OpenGL's texture combiners.
struct CombineEquation : Described {
    CombineFunction function = CombineFunction::Replace;
    std::array<CombineSource, 3> sources{};
    std::array<CombineOperand, 3> operands{};
    int scale = 1;

    static const Type& staticType();
};

/// An equation without the dot3 functions.
struct AlphaEquation : CombineEquation {
    static const Type& staticType();
};

/// The two equations of a layer whose mode is ApplyMode::Combine.
struct Combine : Described {
    CombineEquation rgb;
    AlphaEquation alpha;

    static const Type& staticType();
};

/// One image, and how it changes the colour that the layers before it left.
struct TextureLayer : Described {
    Reference image;
    bool enabled = true;
    ApplyMode apply = ApplyMode::Replace;
    Vec4 blendColor{0, 0, 0, 1};
    Combine combine;

    TexGen texgen = TexGen::None;
    int uv = 0;
    Vec2 offset{0};
    double rotation = 0;
    Vec2 scale{1};

    Wrap wrapU = Wrap::ClampEdge;
    Wrap wrapV = Wrap::ClampEdge;
    Vec4 borderColor{0};
    MagFilter magFilter = MagFilter::Linear;
    MinFilter minFilter = MinFilter::LinearMipLinear;
    Correction correction = Correction::Perspective;

    static const Type& staticType();

    /// The matrix that maps (u, v, 1). It scales, then rotates, and then offsets, as in KHR_texture_transform.
    [[nodiscard]] glm::dmat3x2 uvTransform() const;
};

} // namespace diorama
