#include "engine/render/overlay.h"

namespace diorama {
namespace {

/// Lines are clipped this many pixels outside the viewport, so that the cut ends of wide ones do not show.
constexpr int guardBand = 16;
/// The corners of fills are snapped to this many steps a pixel, so that each tile's own rounding cannot move them.
constexpr double subpixelSteps = 32;
/// A line that is shorter than this many pixels has no direction, and is drawn as a disc.
constexpr double minLineLength = 1e-9;
/// This depth is in front of the whole scene.
constexpr float frontDepth = -1;

glm::u8vec4 packed(const Rgba& color) {
    return {round(clamp(color, 0.0F, 1.0F) * 255.0F)};
}

} // namespace

Overlay::Overlay(const View& view, double pixelScale)
    : m_view(view), m_pixelScale(pixelScale), m_planes(view.part(view.viewport.grown(guardBand)).planes()) {
    // The near and far planes are fitted to the scene, and guides may lie beyond it. So the far plane is dropped, and
    // so is the near plane unless a perspective divide needs it.
    m_planes.pop();
    if (view.frustum.orthographic) {
        m_planes.pop();
    }
}

void Overlay::fadingLine(const Vec3& from, const Rgba& fromColor, const Vec3& to, const Rgba& toColor, double width) {
    Clipper clipper(m_planes);
    const auto kept = clipper.clip(std::array{ClipVertex{from, fromColor}, ClipVertex{to, toColor}});
    if (kept.size() != 2) {
        return;
    }

    const ClipVertex& start = kept[0];
    const ClipVertex& end = kept[1];
    addCapsule(m_view.project(start.position), start.color, m_view.project(end.position), end.color, width);
}

void Overlay::circle(const Vec3& centre, const Vec3& a, const Vec3& b, const Rgba& color, double width) {
    constexpr int steps = 64;
    const auto at = [&](int step) {
        const double angle = 2 * pi * step / steps;
        return centre + a * std::cos(angle) + b * std::sin(angle);
    };

    for (int step = 0; step < steps; ++step) {
        line(at(step), at(step + 1), color, width);
    }
}

void Overlay::edges(const std::array<Vec3, 8>& corners, const Rgba& color, double width) {
    // A corner's number has one bit for each axis, and an edge joins two corners that differ in one bit.
    for (unsigned corner = 0; corner < 8; ++corner) {
        for (const unsigned axis : {1U, 2U, 4U}) {
            if ((corner & axis) == 0) {
                line(corners[corner], corners[corner | axis], color, width);
            }
        }
    }
}

void Overlay::edges(const Box& box, const Affine& toWorld, const Rgba& color, double width) {
    std::array<Vec3, 8> corners = box.corners();
    for (Vec3& corner : corners) {
        corner = toWorld.point(corner);
    }
    edges(corners, color, width);
}

void Overlay::screenLine(const Vec2& from, const Vec2& to, const Rgba& color, double width, double depth) {
    addCapsule({from, depth}, color, {to, depth}, color, width);
}

void Overlay::screenFill(std::span<const Vec2> corners, const Rgba& color) {
    // The polygon becomes a triangle fan. Each vertex lies at the middle of a capsule, where coverage is full.
    for (std::size_t i = 2; i < corners.size(); ++i) {
        for (const Vec2& corner : {corners[0], corners[i - 1], corners[i]}) {
            const Vec2 snapped = round(corner * subpixelSteps) / subpixelSteps;
            m_vertices.push_back(
                {.position = {snapped, frontDepth}, .local = {0, 0}, .extent = {1, 1}, .color = packed(color)});
        }
    }
}

void Overlay::screenLoop(std::span<const Vec2> corners, const Rgba& color, double width) {
    for (std::size_t i = 0; i < corners.size(); ++i) {
        screenLine(corners[i], corners[(i + 1) % corners.size()], color, width);
    }
}

void Overlay::screenText(OverlayText text, std::span<const Vec2> corners) {
    const std::size_t first = m_vertices.size();
    for (std::size_t i = 0; i < corners.size(); i += 3) {
        screenFill(corners.subspan(i, 3), text.color);
    }
    if (m_vertices.size() > first) {
        m_texts.push_back({std::move(text), first, m_vertices.size()});
    }
}

void Overlay::replay(ShapeSink& sink) const {
    auto nextText = m_texts.begin();
    for (std::size_t i = 0; i < m_vertices.size();) {
        if (nextText != m_texts.end() && nextText->firstVertex == i) {
            sink.text(nextText->text);
            i = nextText->endVertex;
            ++nextText;
            continue;
        }

        const OverlayVertex& first = m_vertices[i];
        const Rgba color = Rgba(first.color) / 255.0F;
        const auto at = [&](std::size_t corner) { return Vec2(m_vertices[i + corner].position); };
        if (first.local == glm::vec2(0)) {
            sink.triangle({at(0), at(1), at(2)}, color);
            i += 3;
            continue;
        }

        // This undoes addCapsule(), whose first and third vertices are opposite corners of the quad.
        const Vec2 middle = (at(0) + at(2)) / 2.0;
        const Vec2 half = normalize(at(1) - at(0)) * static_cast<double>(first.extent.x);
        sink.line(middle - half, middle + half, color, 2 * first.extent.y);
        i += 6;
    }
}

void Overlay::addOnTop(const Overlay& other) {
    for (const OverlayVertex& vertex : other.m_vertices) {
        m_vertices.push_back(vertex);
        m_vertices.back().position.z = frontDepth;
    }
}

void Overlay::scale(double factor) {
    m_view.viewport = m_view.viewport.scaled(factor);
    m_pixelScale *= factor;

    const auto by = static_cast<float>(factor);
    for (OverlayVertex& vertex : m_vertices) {
        const bool isFill = vertex.local == glm::vec2(0);
        vertex.position *= glm::vec3(by, by, 1);
        if (!isFill) {
            vertex.local *= by;
            vertex.extent *= by;
        }
    }
}

void Overlay::collectWithin(const PixelRect& rect, std::vector<OverlayVertex>& triangles) const {
    triangles.clear();
    for (std::span rest(m_vertices); !rest.empty(); rest = rest.subspan(3)) {
        const Vec3 low = min(rest[0].position, min(rest[1].position, rest[2].position));
        const Vec3 high = max(rest[0].position, max(rest[1].position, rest[2].position));
        if (high.x >= rect.x && high.y >= rect.y && low.x <= rect.right() && low.y <= rect.bottom()) {
            triangles.insert(triangles.end(), rest.begin(), rest.begin() + 3);
        }
    }
}

void Overlay::addCapsule(const Vec3& from, const Rgba& fromColor, const Vec3& to, const Rgba& toColor, double width) {
    const double lineLength = distance(Vec2(from), Vec2(to));
    const Vec2 along = lineLength > minLineLength ? Vec2(to - from) / lineLength : Vec2(1, 0);
    const Vec2 across(-along.y, along.x);
    const Vec2 extent(lineLength / 2, width * m_pixelScale / 2);

    // The quad holds the round caps, and half a pixel more for the antialiased edge. It is two triangles.
    const double padding = extent.y + 0.5;
    for (const Vec2 corner : {Vec2(-1, -1), Vec2(1, -1), Vec2(1, 1), Vec2(-1, -1), Vec2(1, 1), Vec2(-1, 1)}) {
        const bool isAtStart = corner.x < 0;
        const Vec3& end = isAtStart ? from : to;
        const Vec2 pixel = Vec2(end) + (along * corner.x + across * corner.y) * padding;
        m_vertices.push_back({.position = {pixel, glm::clamp(end.z, -1.0, 1.0)},
                              .local = corner * Vec2(extent.x + padding, padding),
                              .extent = extent,
                              .color = packed(isAtStart ? fromColor : toColor)});
    }
}

} // namespace diorama
