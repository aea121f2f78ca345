#include "engine/render/drawing/vector_page.h"

#include "engine/render/drawing/hidden_lines.h"
#include "engine/render/drawing/marks.h"

namespace diorama {

namespace {

/// Adds shapes to a page, and joins each to the one before if they look the same.
class PageBuilder final : public ShapeSink {
public:
    explicit PageBuilder(VectorPage& page) : m_shapes(page.shapes) {}

    void polygon(std::vector<Vec2> corners, const Rgba& color) {
        auto* fill = m_shapes.empty() ? nullptr : std::get_if<VectorPage::Fill>(&m_shapes.back());
        if (!fill || fill->color != color) {
            fill = &std::get<VectorPage::Fill>(m_shapes.emplace_back(VectorPage::Fill{.color = color}));
        }
        fill->polygons.push_back(std::move(corners));
    }

    void rectangle(const PixelRect& rect, const Rgba& color) {
        polygon({{rect.x, rect.y}, {rect.x, rect.bottom()}, {rect.right(), rect.bottom()}, {rect.right(), rect.y}},
                color);
    }

    void line(const Vec2& from, const Vec2& to, const Rgba& color, double width) override {
        auto* stroke = m_shapes.empty() ? nullptr : std::get_if<VectorPage::Stroke>(&m_shapes.back());
        if (!stroke || stroke->color != color || stroke->width != width) {
            stroke = &std::get<VectorPage::Stroke>(
                m_shapes.emplace_back(VectorPage::Stroke{.color = color, .width = width}));
        }
        stroke->lines.push_back({from, to});
    }

    void triangle(const std::array<Vec2, 3>& corners, const Rgba& color) override {
        const Vec2 first = corners[1] - corners[0];
        const Vec2 second = corners[2] - corners[0];
        if (first.x * second.y < first.y * second.x) {
            polygon({corners[0], corners[1], corners[2]}, color);
        } else {
            polygon({corners[0], corners[2], corners[1]}, color);
        }
    }

    void text(const OverlayText& text) override { m_shapes.emplace_back(text); }

private:
    std::vector<VectorPage::Shape>& m_shapes;
};

} // namespace

// Fills go by the painter's algorithm, which is exact for the level faces of a plan. Lines are tested against the
// faces.
VectorPage vectorPageOf(const Frame& frame) {
    constexpr double edgeWidth = 0.6;
    VectorPage page{.size = {frame.width, frame.height}, .dpi = frame.dpi};
    PageBuilder builder(page);
    if (!frame.transparent) {
        builder.rectangle({0, 0, frame.width, frame.height}, frame.background);
    }

    for (const DrawList& list : frame.views) {
        const std::vector<FlatFace> faces = flatFacesOf(list);
        for (const FlatFace& face : faces) {
            builder.polygon(face.corners, face.color);
        }
        for (const FlatEdge& edge : visibleLinesOf(edgesOfList(list), faces, list.view, list.pixelScale)) {
            builder.line(edge[0], edge[1], drawingInk, edgeWidth * list.pixelScale);
        }
        list.guides.replay(builder);
    }
    return page;
}

} // namespace diorama
