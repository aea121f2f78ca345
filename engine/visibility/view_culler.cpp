#include "engine/visibility/view_culler.h"

#include "engine/visibility/occlusion_buffer.h"
#include "engine/visibility/portal_view.h"

namespace diorama {

namespace {

/// The boxes of dropped objects may add up to this share of the viewport, or of all boxes in view where those lie
/// several deep. Boxes overlap and are larger than what is in them, so about half as many pixels change.
constexpr double maxDroppedShare = 0.055;

/// An occluder has to cover a few cells of the occlusion buffer, which takes a square of this many pixels a side.
constexpr double minOccluderPixels = 12;

/// Whether nothing of it can show behind an opaque face, in a scene where some things do.
bool isOrdinaryOpaque(const Geometry& geometry) {
    for (std::size_t part = 0; part < geometry.data()->parts.size(); ++part) {
        const StateValues states = stateValues(geometry.statesOf(part));
        if (!std::get<DepthState>(states).isOrdinary() || std::get<AlphaState>(states).blend) {
            return false;
        }
    }
    return true;
}

/// Returns the size in pixels for the next attempt, after one that dropped too much. The steps grow, as each attempt
/// walks more of the index than the last.
double nextMinSize(double pixels) {
    constexpr double minUsefulPixels = 0.02;
    if (pixels < minUsefulPixels) {
        return 0;
    }
    return pixels * (pixels > 0.5 ? 0.75 : 0.5);
}

View widened(const View& view, double pixels) {
    return view.part(view.viewport.grown(static_cast<int>(std::ceil(pixels))));
}

/// Returns the side of a pixel in metres. Without perspective, it is the same at every depth.
double pixelSizeAtUnitDepth(const View& view) {
    const Frustum& frustum = view.frustum;
    const double atNearPlane = (frustum.top - frustum.bottom) / view.viewport.height;
    return frustum.orthographic ? atNearPlane : atNearPlane / frustum.near;
}

/// How large the geometries of an entry of the index are on screen.
struct ScreenSize {
    /// The side of a square as large as the largest one of them.
    double pixels = 0;
    /// The side of one pixel at their depth, in metres. It is 0 for an entry that reaches the near plane.
    double pixelSize = 0;
};

/// Walks the scene's spatial index once, roughly from near to far, and drops whole branches of it.
///
/// Occlusion is culled in the same pass. Each large geometry that passes is drawn into a coarse depth buffer on the
/// processor, and the boxes of later entries are tested against that.
class ViewCuller {
public:
    ViewCuller(const Scene& scene, const View& view, const ViewFilter& filter, const ViewCullOptions& options)
        : m_scene(scene), m_view(view), m_filter(scene, filter), m_options(options),
          m_occlusion(view, filter.section, options.thinMargin), m_planes(widened(view, options.thinMargin).planes()),
          m_toCamera(transpose(view.frame.linear())),
          m_extentToCamera(abs(m_toCamera[0]), abs(m_toCamera[1]), abs(m_toCamera[2])),
          m_pixelSize(pixelSizeAtUnitDepth(view)) {
        m_planes.push(filter.section);

        // A section or a hidden subtree may open up the walls of cells.
        if (options.opaque && filter.section.empty() && !filter.hidesSubtrees()) {
            m_portals.emplace(scene.cellMap(), view);
        }
    }

    VisibleSet run() {
        for (const auto& [size, top] : m_scene.index().trees()) {
            visit(top, m_planes.all());
        }

        // The order is only roughly from near to far, so later occluders may hide what passed before them.
        for (std::size_t i = 0; i < m_passed.size(); ++i) {
            const IndexEntry& entry = *m_passed[i];
            if (i < m_retestCount && mayHide(entry) &&
                m_occlusion.hides(m_occlusion.footprintOf(entry.box, entry.thin))) {
                ++m_result.culled.occlusion;
            } else {
                m_result.geometries.push_back(entry.geometry);
            }
        }

        std::ranges::copy_if(m_scene.index().screenPolygons(), std::back_inserter(m_result.geometries),
                             [&](const Geometry* polygon) { return m_filter.shows(*polygon); });
        m_result.culled.occluders = m_occlusion.occluderCount();
        return std::move(m_result);
    }

    [[nodiscard]] double droppedShare() const {
        return m_droppedPixels / std::max(m_keptPixels + m_droppedPixels, viewportPixels());
    }

private:
    [[nodiscard]] double viewportPixels() const {
        return static_cast<double>(m_view.viewport.width) * m_view.viewport.height;
    }

    [[nodiscard]] double pixelsCovered(const IndexEntry& entry, double pixelSize) const {
        return dot(abs(m_view.directionTo(entry.box.centre())), Vec3(entry.faceArea)) / (pixelSize * pixelSize);
    }

    [[nodiscard]] bool mayHide(const IndexEntry& entry) const {
        return m_options.opaque &&
               (!m_scene.hasSeeThroughDepth() || (entry.geometry && isOrdinaryOpaque(*entry.geometry)));
    }

    [[nodiscard]] ScreenSize screenSizeOf(const IndexEntry& entry) const {
        const Vec3 size = m_extentToCamera * Vec3(entry.largest);
        if (m_view.frustum.orthographic) {
            return {std::sqrt(size.x * size.y) / m_pixelSize, m_pixelSize};
        }

        const Vec3 centre = m_toCamera * (entry.box.centre() - m_view.eye());
        const double nearest = -centre.z - (m_extentToCamera * entry.box.size()).z / 2;
        if (nearest <= m_view.frustum.near) {
            return {infinity, 0};
        }

        // Away from the middle of the view, depth shows too.
        const Vec2 seen = Vec2(size) + size.z * abs(Vec2(centre)) / -centre.z;
        return {std::sqrt(seen.x * seen.y) / (m_pixelSize * nearest), m_pixelSize * -centre.z};
    }

    /// Tries each kind of culling on an entry, the cheapest first. `mask` has the planes that its parent's box crosses:
    /// what lies wholly inside a plane has children that do too.
    void visit(const IndexEntry& entry, PlaneMask mask) {
        const std::optional<PlaneMask> crossed = mask == 0 ? mask : m_planes.test(entry.box, mask);
        if (!crossed) {
            m_result.culled.frustum += entry.count;
            return;
        }

        const bool hideable = mayHide(entry);
        if (hideable && m_portals && m_portals->isActive() && m_portals->hides(entry.box)) {
            m_result.culled.portals += entry.count;
            return;
        }

        // Points and lines cover pixels however small their boxes are.
        const ScreenSize size = screenSizeOf(entry);
        const bool isTiny = size.pixels < m_options.minSize && !entry.thin;
        const bool isLarge = size.pixels >= minOccluderPixels;
        const bool mayOcclude = isLarge && m_options.opaque && entry.geometry && !entry.geometry->billboard() &&
                                !entry.geometry->isDeformed();

        // Projecting the box is the dear step, so it is done only for a test or for an occluder. A single tiny geometry
        // goes either way, and is not worth the test.
        const bool testsOcclusion = hideable && m_occlusion.occluderCount() > 0 && !(isTiny && entry.geometry);
        OcclusionBuffer::Footprint footprint{};
        if (testsOcclusion || mayOcclude) {
            footprint = m_occlusion.footprintOf(entry.box, entry.thin);
        }
        if (testsOcclusion && m_occlusion.hides(footprint)) {
            m_result.culled.occlusion += entry.count;
            return;
        }

        if (isTiny) {
            m_result.culled.tiny += entry.count;
            m_droppedPixels += pixelsCovered(entry, size.pixelSize);
            return;
        }

        if (entry.child) {
            // Order matters only where there may be an occluder.
            if (isLarge) {
                visitNearestFirst(entry.child->entries, *crossed);
            } else {
                visitInAnyOrder(entry.child->entries, *crossed);
            }
        } else if (m_filter.shows(*entry.geometry)) {
            if (mayOcclude) {
                offerAsOccluder(*entry.geometry, footprint);
            }
            keep(entry, size);
        }
    }

    void offerAsOccluder(const Geometry& geometry, const OcclusionBuffer::Footprint& footprint) {
        const std::size_t occludersBefore = m_occlusion.occluderCount();
        m_occlusion.offer(geometry, footprint);

        // What passed before this occluder was not tested against it, so run() tests it again.
        if (m_occlusion.occluderCount() > occludersBefore) {
            m_retestCount = m_passed.size();
        }
    }

    void keep(const IndexEntry& entry, const ScreenSize& size) {
        m_passed.push_back(&entry);

        // One huge box, such as a floor's, must not make all that was dropped look like a small share.
        if (m_options.minSize > 0 && size.pixelSize > 0) {
            m_keptPixels += std::min(pixelsCovered(entry, size.pixelSize), viewportPixels() / 2);
        }
    }

    void visitInAnyOrder(std::span<const IndexEntry> entries, PlaneMask mask) {
        for (const IndexEntry& entry : entries) {
            visit(entry, mask);
        }
    }

    [[nodiscard]] double distanceTo(const Box& box) const {
        return m_view.frustum.orthographic ? m_view.depthOf(box.centre()) : box.distance(m_view.eye());
    }

    void visitNearestFirst(std::span<const IndexEntry> entries, PlaneMask mask) {
        std::array<std::pair<double, const IndexEntry*>, GeometryIndex::fanOut> order;
        std::ranges::transform(entries, order.begin(),
                               [&](const IndexEntry& entry) { return std::pair(distanceTo(entry.box), &entry); });
        const std::span used = std::span(order).first(entries.size());
        std::ranges::sort(used);

        for (const auto& [distance, entry] : used) {
            visit(*entry, mask);
        }
    }

    const Scene& m_scene;
    const View& m_view;
    LeafFilter m_filter;
    ViewCullOptions m_options;
    OcclusionBuffer m_occlusion;
    std::optional<PortalView> m_portals;
    PlaneSet m_planes;
    Mat3 m_toCamera;
    /// This maps a box's size to that of the box around it in camera space.
    Mat3 m_extentToCamera;
    /// The side of a pixel in metres, at a depth of 1.
    double m_pixelSize;
    std::vector<const IndexEntry*> m_passed;
    /// How many of those passed before the last occluder was drawn.
    std::size_t m_retestCount = 0;
    double m_droppedPixels = 0;
    double m_keptPixels = 0;
    VisibleSet m_result;
};

} // namespace

VisibleSet cullView(const Scene& scene, const View& view, const ViewFilter& filter, const ViewCullOptions& options) {
    // Where tiny objects fill the view, as the tiles of a distant floor do, fewer of them can go.
    for (ViewCullOptions attempt = options;; attempt.minSize = nextMinSize(attempt.minSize)) {
        ViewCuller culler(scene, view, filter, attempt);
        VisibleSet visible = culler.run();
        if (culler.droppedShare() <= maxDroppedShare) {
            return visible;
        }
    }
}

} // namespace diorama
