#pragma once

#include "engine/render/overlay.h"

namespace diorama {

/// A length in the world that looks the same size wherever `point` is. It suits a shape that has no size of its own.
double gizmoLengthAt(const Overlay& overlay, const Vec3& point);

/// Draws a line with an arrow's head on it. `headAt` runs from 0 at its start to 1 at its end.
void drawArrow(Overlay& overlay, const Vec3& from, const Vec3& to, const Rgba& color, double headAt);

/// Marks where another pane's eye is, and which way it looks.
void drawEye(Overlay& overlay, const View& other);

/// The corners of a view's frustum, which ends at the depth `far`. They are numbered as in Box::corners.
std::array<Vec3, 8> frustumCorners(const View& view, double far);

} // namespace diorama
