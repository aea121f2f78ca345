#include "engine/render/drawing/lettering.h"

#include "engine/mesh/text_mesh.h"

namespace diorama {

namespace {

// These measure the box around a line of text, in ems. The baseline is measured from its top.
constexpr double sideRoom = 0.35;
constexpr double boxHeight = 1.45;
constexpr double baseline = 1.08;

/// The triangles of one line of text, in ems and with y up.
MeshArrays glyphsOf(std::string_view text) {
    std::string line(text);
    std::ranges::replace(line, '\n', ' ');
    return makeText(line, 1, TextAlign::Left);
}

Vec2 boxOf(std::span<const glm::vec3> glyphs) {
    const double width = glyphs.empty() ? 0 : Box::fit(glyphs).max.x + 2 * sideRoom;
    return {width, boxHeight};
}

} // namespace

Vec2 textSize(std::string_view text, double size, double pixelScale) {
    return boxOf(glyphsOf(text).positions) * size * pixelScale;
}

void drawText(Overlay& overlay, std::string_view text, const Vec2& position, const Lettering& lettering) {
    const double em = lettering.size * overlay.pixelScale();
    const MeshArrays glyphs = glyphsOf(text);
    const Vec2 size = boxOf(glyphs.positions) * em;
    const Vec2 corner = position - size * lettering.anchor;
    if (lettering.plate) {
        overlay.screenRect(corner, corner + size, *lettering.plate);
    }

    // The baseline starts on a whole pixel, which keeps small text crisp.
    const Vec2 start = round(corner + Vec2(sideRoom, baseline) * em);
    std::vector<Vec2> corners;
    corners.reserve(glyphs.indices.size());
    for (const std::uint32_t index : glyphs.indices) {
        corners.push_back(start + Vec2(glyphs.positions[index].x, -glyphs.positions[index].y) * em);
    }
    overlay.screenText({start, em, std::string(text), lettering.color}, corners);
}

} // namespace diorama
