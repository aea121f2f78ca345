#pragma once

#include "editor/operations/texturing/textured_face.h"

namespace diorama {

// Each of these works on every selected face by itself.

enum class Justification : std::uint8_t { Left, Right, Top, Bottom, Centre, NextEdge };
Result<Operation> justifyTextures(const Document& document, Justification side);

enum class TextureAxes : std::uint8_t { Across, Down, Both };
/// Stretches the image as little as it takes for a whole number of repeats to cover the face.
Result<Operation> fitTextures(const Document& document, TextureAxes axes);
Result<Operation> flipTextures(const Document& document, TextureAxes axes);

/// Lays the image level and at its natural size, in line with the faces around.
Result<Operation> resetTextures(const Document& document);

/// Slides the image along whichever of its own axes is nearest to a direction on the screen, with y pointing up. A
/// step of nothing metres is one texel.
Result<Operation> nudgeTextures(const Document& document, const View& view, const Vec2& direction, double metres);
/// Turns the image counter-clockwise.
Result<Operation> turnTextures(const Document& document, double degrees);
/// Enlarges the image along whichever of its own axes is nearest to a direction on the screen.
Result<Operation> scaleTextures(const Document& document, const View& view, const Vec2& direction, double factor);

/// Maps each face to the rectangle of its trim sheet that fits it best, upright or turned. A face that is on one of
/// them already goes on to the next best. A rectangle as wide as the image is a strip, and repeats along the face.
Result<Operation> fitToTrims(const Document& document);

} // namespace diorama
