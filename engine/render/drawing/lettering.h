#pragma once

#include "engine/render/overlay.h"

#include <optional>

namespace diorama {

struct Lettering {
    /// The height of the type, in logical pixels.
    double size = 12;
    Rgba color{0, 0, 0, 1};
    /// The point of the text's box that lies on its position, from (0, 0) at its top left to (1, 1).
    Vec2 anchor{0.5};
    /// If set, a rectangle of this colour goes behind the text.
    std::optional<Rgba> plate;
};

/// The size in the picture's pixels of the box that drawText() takes up.
Vec2 textSize(std::string_view text, double size, double pixelScale);

/// Draws one line of text as filled glyph outlines, which stay sharp at any size and cross tile borders like any other
/// triangles.
void drawText(Overlay& overlay, std::string_view text, const Vec2& position, const Lettering& lettering);

} // namespace diorama
