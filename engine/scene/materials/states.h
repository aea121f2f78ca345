#pragma once

#include "engine/math/vector.h"

#include <cstdint>
#include <tuple>

namespace diorama {

// These are the values of the eight kinds of state, which follow fixed-function OpenGL. state_set.cpp describes them.

enum class Compare : std::uint8_t { Never, Less, Equal, LessEqual, Greater, NotEqual, GreaterEqual, Always };

enum class BlendFactor : std::uint8_t {
    Zero,
    One,
    SrcAlpha,
    OneMinusSrcAlpha,
    DstAlpha,
    OneMinusDstAlpha,
    ConstantColor,
    OneMinusConstantColor,
    ConstantAlpha,
    OneMinusConstantAlpha,
    SrcColor,
    OneMinusSrcColor,
    DstColor,
    OneMinusDstColor,
    SrcAlphaSaturate,
};

struct AlphaState {
    bool blend = false;
    BlendFactor source = BlendFactor::SrcAlpha;
    BlendFactor destination = BlendFactor::OneMinusSrcAlpha;
    Vec4 constant{0, 0, 0, 1};
    bool test = false;
    Compare compare = Compare::Always;
    double reference = 0;
};

enum class Winding : std::uint8_t { CounterClockwise, Clockwise };
enum class Face : std::uint8_t { Back, Front };

struct CullState {
    bool enabled = true;
    Winding front = Winding::CounterClockwise;
    Face face = Face::Back;
};

struct DepthState {
    bool enabled = true;
    bool write = true;
    Compare compare = Compare::LessEqual;

    /// Whether objects come out the same in whatever order they are drawn.
    [[nodiscard]] bool isOrdinary() const {
        return enabled && write && (compare == Compare::Less || compare == Compare::LessEqual);
    }
};

struct DitherState {
    bool enabled = false;
};

enum class FogFunction : std::uint8_t { Linear, Exp, Exp2 };
enum class FogRate : std::uint8_t { Vertex, Pixel };

struct FogState {
    bool enabled = false;
    FogFunction function = FogFunction::Linear;
    double start = 0;
    double end = 1;
    double density = 1;
    Vec3 color{0};
    FogRate apply = FogRate::Vertex;
};

struct MaterialState {
    Vec3 emissive{0};
    Vec3 ambient{0.2};
    Vec4 diffuse{0.8, 0.8, 0.8, 1};
    Vec3 specular{0};
    double shininess = 1;
    bool lit = true;
};

enum class ShadeMode : std::uint8_t { Smooth, Flat, Pixel, Pbr };

struct ShadeState {
    ShadeMode mode = ShadeMode::Smooth;
};

struct WireframeState {
    bool enabled = false;
};

/// One value of each kind. A kind's place in this list is its index everywhere.
using StateValues =
    std::tuple<AlphaState, CullState, DepthState, DitherState, FogState, MaterialState, ShadeState, WireframeState>;

inline constexpr std::size_t stateKindCount = std::tuple_size_v<StateValues>;

/// The index of the state S in StateValues.
template <class S, std::size_t Index = 0>
consteval std::size_t stateKind() {
    if constexpr (std::is_same_v<S, std::tuple_element_t<Index, StateValues>>) {
        return Index;
    } else {
        return stateKind<S, Index + 1>();
    }
}

} // namespace diorama
