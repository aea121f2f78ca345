#pragma once

#include "engine/render/overlay.h"

namespace diorama {

/// Draws the strokes of an icon from resources/icons as lines, which are sharp in a picture of any size.
void drawIconOutlines(Overlay& overlay, std::string_view name, const Vec2& centre, const Rgba& color);

} // namespace diorama
