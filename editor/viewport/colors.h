#pragma once

#include "engine/render/overlay.h"

namespace diorama {

/// What panes draw over the level.
namespace colors {
inline constexpr std::array<Rgba, 3> axes{{{0.94, 0.3, 0.33, 1}, {0.5, 0.8, 0.2, 1}, {0.25, 0.56, 0.98, 1}}};
/// What the pointer is on.
inline constexpr Rgba lit{1, 0.9, 0.35, 1};
inline constexpr Rgba selected{1, 0.62, 0.15, 1};
inline constexpr Rgba plain{0.94, 0.95, 0.96, 1};
inline constexpr Rgba shadow{0.05, 0.06, 0.08, 0.55};
inline constexpr Rgba accent{0.35, 0.65, 1, 1};
inline constexpr Rgba cut{1, 0.33, 0.28, 1};
} // namespace colors

inline constexpr std::array<char, 3> axisNames{'X', 'Y', 'Z'};

} // namespace diorama
