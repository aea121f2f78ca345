#include "engine/render/drawing/hidden_lines.h"

namespace diorama {

namespace {

// These are in logical pixels.
/// An edge is tried at points that are this far apart. Where two differ, the change is found by bisection.
constexpr double probeSpacing = 1.5;
/// The surface is looked at this far to each side of an edge.
constexpr double sideOffset = 0.05;
/// Two depths that differ by less than the size of this many pixels are the same.
constexpr double sameDepthPixels = 0.3;
constexpr double minDrawnLength = 0.3;

/// The cosine of 18 degrees. The facets of a round room bend less.
constexpr double maxCreaseCosine = 0.951;

/// Finds the face that is seen at a point of the picture, through a uniform grid.
class FaceGrid {
public:
    FaceGrid(std::span<const FlatFace> faces, const View& view) : m_view(view) {
        constexpr double facesInCell = 4;
        constexpr double maxCellsEachWay = 512;
        m_cellsEachWay = static_cast<int>(
            std::clamp(std::sqrt(static_cast<double>(faces.size()) / facesInCell), 1.0, maxCellsEachWay));
        m_cells.resize(static_cast<std::size_t>(m_cellsEachWay) * m_cellsEachWay);

        for (const FlatFace& face : faces) {
            glm::ivec2 low(m_cellsEachWay);
            glm::ivec2 high(-1);
            for (const Vec2& corner : face.corners) {
                low = min(low, cellAt(corner));
                high = max(high, cellAt(corner));
            }
            for (int y = low.y; y <= high.y && face.isOccluder; ++y) {
                for (int x = low.x; x <= high.x; ++x) {
                    m_cells[y * m_cellsEachWay + x].push_back(&face);
                }
            }
        }
    }

    /// The depth of a face's plane at a pixel.
    [[nodiscard]] double depthAt(const FlatFace& face, const Vec2& pixel) const {
        const PixelRect& rect = m_view.viewport;
        const Vec2 fraction = (pixel - Vec2(rect.x, rect.y)) / Vec2(rect.width, rect.height);
        const Vec3 atOne = m_view.frustum.pointAt(fraction, 1);
        const Ray ray = m_view.frustum.orthographic ? Ray{atOne + Vec3(0, 0, 1), {0, 0, -1}} : Ray{Vec3(0), atOne};
        return face.plane.intersect(ray).value_or(infinity);
    }

    /// It is null where nothing is drawn.
    [[nodiscard]] const FlatFace* faceAt(const Vec2& pixel) const {
        const glm::ivec2 cell = cellAt(pixel);
        const std::vector<const FlatFace*>& candidates = m_cells[cell.y * m_cellsEachWay + cell.x];

        // The faces come by their nearest corners, so the search can end at the first that starts behind the best.
        const FlatFace* nearest = nullptr;
        double minDepth = infinity;
        for (auto face = candidates.rbegin(); face != candidates.rend() && (*face)->depth < minDepth; ++face) {
            if (covers(**face, pixel) && depthAt(**face, pixel) < minDepth) {
                nearest = *face;
                minDepth = depthAt(**face, pixel);
            }
        }
        return nearest;
    }

private:
    /// Neighbouring faces overlap by a hair, so that rounding opens no crack between them.
    static bool covers(const FlatFace& face, const Vec2& pixel) {
        constexpr double overlap = 0.01;
        for (std::size_t i = 0; i < face.corners.size(); ++i) {
            const Vec2 side = face.corners[(i + 1) % face.corners.size()] - face.corners[i];
            const Vec2 offset = pixel - face.corners[i];
            if (side.x * offset.y - side.y * offset.x > overlap * length(side)) {
                return false;
            }
        }
        return true;
    }

    [[nodiscard]] glm::ivec2 cellAt(const Vec2& pixel) const {
        const PixelRect& rect = m_view.viewport;
        const Vec2 fraction = (pixel - Vec2(rect.x, rect.y)) / Vec2(rect.width, rect.height);
        return clamp(fraction * static_cast<double>(m_cellsEachWay), 0.0, m_cellsEachWay - 1.0);
    }

    const View& m_view;
    int m_cellsEachWay = 1;
    std::vector<std::vector<const FlatFace*>> m_cells;
};

/// Appends the stretches of one edge that show.
void traceEdge(std::vector<FlatEdge>& lines, const CameraSegment& edge, const FaceGrid& grid, const View& view,
               double pixelScale) {
    const auto pixelAt = [&](double along) { return pixelOfCameraPoint(view, mix(edge[0], edge[1], along)); };
    const Vec2 span = pixelAt(1) - pixelAt(0);
    if (length(span) < minDrawnLength * pixelScale) {
        return;
    }

    const Vec2 aside = normalize(Vec2(span.y, -span.x)) * sideOffset * pixelScale;
    const auto shows = [&](double along) {
        const Vec3 point = mix(edge[0], edge[1], along);
        const Vec2 pixel = pixelOfCameraPoint(view, point);
        const FlatFace* left = grid.faceAt(pixel + aside);
        const FlatFace* right = grid.faceAt(pixel - aside);
        const double leftDepth = left ? grid.depthAt(*left, pixel) : infinity;
        const double rightDepth = right ? grid.depthAt(*right, pixel) : infinity;

        const double tolerance = sameDepthPixels * pixelScale * view.pixelSizeAt(view.frame.point(point));
        if (std::abs(std::min(leftDepth, rightDepth) + point.z) > tolerance) {
            return false;
        }
        return !left || !right || std::abs(leftDepth - rightDepth) > tolerance ||
               dot(left->plane.normal, right->plane.normal) < maxCreaseCosine;
    };

    const auto changeBetween = [&](double from, double to, bool showsAtFrom) {
        constexpr int bisections = 6;
        for (int i = 0; i < bisections; ++i) {
            const double middle = (from + to) / 2;
            if (shows(middle) == showsAtFrom) {
                from = middle;
            } else {
                to = middle;
            }
        }
        return from;
    };

    const int count = static_cast<int>(std::ceil(length(span) / (probeSpacing * pixelScale)));
    bool isShowing = shows(0.5 / count);
    double start = 0;
    for (int i = 1; i < count; ++i) {
        if (shows((i + 0.5) / count) != isShowing) {
            const double change = changeBetween((i - 0.5) / count, (i + 0.5) / count, isShowing);
            if (isShowing) {
                lines.push_back({pixelAt(start), pixelAt(change)});
            }
            start = change;
            isShowing = !isShowing;
        }
    }
    if (isShowing) {
        lines.push_back({pixelAt(start), pixelAt(1)});
    }
}

} // namespace

std::vector<FlatEdge> visibleLinesOf(std::span<const CameraSegment> edges, std::span<const FlatFace> faces,
                                     const View& view, double pixelScale) {
    const FaceGrid grid(faces, view);
    std::vector<FlatEdge> lines;
    for (const CameraSegment& edge : edges) {
        traceEdge(lines, edge, grid, view, pixelScale);
    }
    return lines;
}

} // namespace diorama
