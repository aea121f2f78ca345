#include "engine/render/overlay.h"

namespace diorama {
namespace {

glm::u8vec4 packed(const Rgba& color) {
    return {round(clamp(color, 0.0F, 1.0F) * 255.0F)};
}

} // namespace

Overlay::Overlay(const View& view, double pixelScale)
    : m_view(view), m_pixelScale(pixelScale), m_planes(view.part(view.viewport.grown(16)).planes()) {
    // Guides may lie beyond the scene, which near and far are fitted to.
    m_planes.pop();
    if (view.frustum.orthographic) {
        m_planes.pop();
    }
}

void Overlay::fadingLine(const Vec3& from, const Rgba& fromColor, const Vec3& to, const Rgba& toColor, double width) {
    Clipper clipper(m_planes);
    const auto kept = clipper.clip(std::array{ClipVertex{from, fromColor}, ClipVertex{to, toColor}});
    if (kept.size() == 2) {
        addCapsule(m_view.project(kept[0].position), kept[0].color, m_view.project(kept[1].position), kept[1].color,
                   width);
    }
}

void Overlay::circle(const Vec3& centre, const Vec3& a, const Vec3& b, const Rgba& color, double width) {
    constexpr int steps = 64;
    const auto at = [&](int step) {
        return centre + a * std::cos(2 * pi * step / steps) + b * std::sin(2 * pi * step / steps);
    };
    for (int step = 0; step < steps; ++step) {
        line(at(step), at(step + 1), color, width);
    }
}

void Overlay::edges(const std::array<Vec3, 8>& corners, const Rgba& color, double width) {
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
    for (std::size_t i = 2; i < corners.size(); ++i) {
        for (const Vec2& corner : {corners[0], corners[i - 1], corners[i]}) {
            // On a coarse lattice, a corner stays where it is through each tile's own rounding.
            m_vertices.push_back({{round(corner * 32.0) / 32.0, -1}, {0, 0}, {1, 1}, packed(color)});
        }
    }
}

void Overlay::screenLoop(std::span<const Vec2> corners, const Rgba& color, double width) {
    for (std::size_t i = 0; i < corners.size(); ++i) {
        screenLine(corners[i], corners[(i + 1) % corners.size()], color, width);
    }
}

void Overlay::addOnTop(const Overlay& other) {
    for (const OverlayVertex& vertex : other.m_vertices) {
        m_vertices.emplace_back(vertex).position.z = -1;
    }
}

void Overlay::scale(double factor) {
    m_view.viewport = m_view.viewport.scaled(factor);
    m_pixelScale *= factor;
    const auto by = static_cast<float>(factor);
    for (OverlayVertex& vertex : m_vertices) {
        vertex = {vertex.position * glm::vec3(by, by, 1), vertex.local * by,
                  vertex.local == glm::vec2(0) ? vertex.extent : vertex.extent * by, vertex.color};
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
    const double span = distance(Vec2(from), Vec2(to));
    const Vec2 along = span > 1e-9 ? Vec2(to - from) / span : Vec2(1, 0);
    const Vec2 across(-along.y, along.x);
    const Vec2 extent(span / 2, width * m_pixelScale / 2);
    const double reach = extent.y + 0.5;
    for (const Vec2 side : {Vec2(-1, -1), Vec2(1, -1), Vec2(1, 1), Vec2(-1, -1), Vec2(1, 1), Vec2(-1, 1)}) {
        const Vec3& end = side.x < 0 ? from : to;
        m_vertices.push_back({{Vec2(end) + (along * side.x + across * side.y) * reach, glm::clamp(end.z, -1.0, 1.0)},
                              side * Vec2(extent.x + reach, reach),
                              extent,
                              packed(side.x < 0 ? fromColor : toColor)});
    }
}

} // namespace diorama
