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
    /// The colour of a plate behind it.
    std::optional<Rgba> plate;
};

/// The size in the picture's pixels of the box that drawText() takes up.
Vec2 textSize(std::string_view text, double size, double pixelScale);

/// One line of text as outlines, which stay sharp at any size and cross tile borders like any other triangles.
void drawText(Overlay& overlay, std::string_view text, const Vec2& position, const Lettering& lettering);

} // namespace diorama
