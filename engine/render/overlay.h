#pragma once

#include "engine/math/box.h"
#include "engine/math/clipper.h"
#include "engine/math/frustum.h"

#include <string>

namespace diorama {

using Rgba = glm::vec4;

/// A vertex of an overlay triangle. A line is a quad around a capsule, which the fragment shader antialiases by its
/// signed distance.
struct OverlayVertex {
    /// x and y are in pixels, and z is depth from -1 to 1.
    glm::vec3 position;
    /// The position along and across the line, in pixels from its middle. It is zero in a fill.
    glm::vec2 local;
    /// Half the line's length, and half its width. The shader reads this and `local` as one attribute.
    glm::vec2 extent;
    glm::u8vec4 color;
};

/// Text or an icon that the window draws over a pane, centred on `position` unless `anchor` says otherwise.
struct OverlayLabel {
    Vec2 position{0};
    std::string text;
    Rgba color{1};
    /// The point of the label that lies on `position`, from (0, 0) at its top left to (1, 1).
    Vec2 anchor{0.5};
    bool boxed = false;
    /// Whether `text` is the name of an icon.
    bool icon = false;

    friend bool operator==(const OverlayLabel&, const OverlayLabel&) = default;
};

/// A line of text that an overlay holds as filled outlines.
struct OverlayText {
    /// The left end of its baseline.
    Vec2 start{0};
    /// The height of the type, in pixels.
    double size = 12;
    std::string text;
    Rgba color{1};
};

/// Takes the contents of an overlay as the shapes that they were added as. Everything is in pixels.
class ShapeSink {
public:
    virtual ~ShapeSink() = default;

    virtual void line(const Vec2& from, const Vec2& to, const Rgba& color, double width) = 0;
    virtual void triangle(const std::array<Vec2, 3>& corners, const Rgba& color) = 0;
    virtual void text(const OverlayText& text) = 0;
};

/// Lines, fills and labels over one view, drawn in the order they were added. World shapes are clipped and projected
/// here, in doubles, so they hold still at any distance from the origin. Widths are in logical pixels.
class Overlay {
public:
    Overlay() = default;
    /// `pixelScale` is how many of the picture's pixels make one logical pixel.
    Overlay(const View& view, double pixelScale);

    void line(const Vec3& from, const Vec3& to, const Rgba& color, double width = 1) {
        fadingLine(from, color, to, color, width);
    }
    void fadingLine(const Vec3& from, const Rgba& fromColor, const Vec3& to, const Rgba& toColor, double width = 1);
    /// A circle through centre + a and centre + b, which are at right angles.
    void circle(const Vec3& centre, const Vec3& a, const Vec3& b, const Rgba& color, double width = 1);
    /// The twelve edges between eight corners numbered as in Box::corners.
    void edges(const std::array<Vec3, 8>& corners, const Rgba& color, double width = 1);
    /// The twelve edges of a transformed box.
    void edges(const Box& box, const Affine& toWorld, const Rgba& color, double width = 1);

    void screenLine(const Vec2& from, const Vec2& to, const Rgba& color, double width = 1, double depth = -1);
    void screenDisc(const Vec2& centre, double radius, const Rgba& color) {
        screenLine(centre, centre, color, 2 * radius);
    }
    /// Fills a convex polygon.
    void screenFill(std::span<const Vec2> corners, const Rgba& color);
    void screenRect(const Vec2& low, const Vec2& high, const Rgba& color) {
        screenFill(std::array{low, Vec2(high.x, low.y), high, Vec2(low.x, high.y)}, color);
    }
    void screenLoop(std::span<const Vec2> corners, const Rgba& color, double width = 1);

    /// Fills the triangles of a text's glyphs, three corners each, and remembers what they spell.
    void screenText(OverlayText text, std::span<const Vec2> corners);

    void label(OverlayLabel label) { m_labels.push_back(std::move(label)); }

    /// Appends the lines and fills of another overlay on the same view, in front of the whole scene.
    void addOnTop(const Overlay& other);
    /// Moves its lines and fills to a picture with `factor` times as many pixels each way.
    void scale(double factor);

    [[nodiscard]] const View& view() const { return m_view; }
    [[nodiscard]] double pixelScale() const { return m_pixelScale; }
    /// Replaces the contents of `triangles` by the triangles whose bounds touch `rect`.
    void collectWithin(const PixelRect& rect, std::vector<OverlayVertex>& triangles) const;
    [[nodiscard]] std::span<const OverlayLabel> labels() const { return m_labels; }
    void replay(ShapeSink& sink) const;

private:
    struct TextRun {
        OverlayText text;
        std::size_t firstVertex = 0;
        std::size_t endVertex = 0;
    };

    void addCapsule(const Vec3& from, const Rgba& fromColor, const Vec3& to, const Rgba& toColor, double width);

    View m_view;
    double m_pixelScale = 1;
    PlaneSet m_planes;
    std::vector<OverlayVertex> m_vertices;
    std::vector<OverlayLabel> m_labels;
    std::vector<TextRun> m_texts;
};

inline Rgba withAlpha(const Rgba& color, double alpha) {
    return {glm::vec3(color), color.a * alpha};
}

} // namespace diorama
