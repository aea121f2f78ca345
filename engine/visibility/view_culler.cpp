#include "engine/visibility/view_culler.h"

#include "engine/visibility/occlusion_buffer.h"
#include "engine/visibility/portal_view.h"

namespace diorama {

namespace {

/// The most that the boxes of dropped objects may add up to, as a share of the picture, or of all boxes in view where
/// those lie several deep. Boxes overlap and are larger than what is in them, so about half as many pixels change.
constexpr double mostDroppedShare = 0.055;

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

/// The steps grow, as each attempt walks more of the index than the last.
double nextLeastSize(double pixels) {
    if (pixels < 0.02) {
        return 0;
    }
    return pixels * (pixels > 0.5 ? 0.75 : 0.5);
}

class ViewCuller {
public:
    ViewCuller(const Scene& scene, const View& view, const ViewFilter& filter, const ViewCullOptions& options)
        : m_scene(scene), m_view(view), m_filter(scene, filter), m_options(options),
          m_occlusion(view, filter.section, options.thinMargin),
          m_planes(view.part(view.viewport.grown(static_cast<int>(std::ceil(options.thinMargin)))).planes()),
          m_toCamera(transpose(view.frame.linear())),
          m_extentToCamera(abs(m_toCamera[0]), abs(m_toCamera[1]), abs(m_toCamera[2])),
          m_pixelSize((view.frustum.top - view.frustum.bottom) / view.viewport.height /
                      (view.frustum.orthographic ? 1 : view.frustum.near)) {
        m_planes.push(filter.section);
        // A section opens up the walls of cells.
        if (options.opaque && filter.section.empty() && (!filter.hidden || filter.hidden->empty())) {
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
            if (i < m_passedBeforeLastOccluder && mayHide(entry) &&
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
        return m_droppedPixels / std::max(m_keptPixels + m_droppedPixels, picturePixels());
    }

private:
    [[nodiscard]] double picturePixels() const {
        return static_cast<double>(m_view.viewport.width) * m_view.viewport.height;
    }

    [[nodiscard]] double pixelsCovered(const IndexEntry& entry, double pixelSize) const {
        return dot(abs(m_view.directionTo(entry.box.centre())), Vec3(entry.faceArea)) / (pixelSize * pixelSize);
    }

    [[nodiscard]] bool mayHide(const IndexEntry& entry) const {
        return m_options.opaque &&
               (!m_scene.hasSeeThroughDepth() || (entry.geometry && isOrdinaryOpaque(*entry.geometry)));
    }

    /// The side of a square as large in the picture as any one geometry of the entry, and the size of a pixel there.
    [[nodiscard]] std::pair<double, double> largestOnScreen(const IndexEntry& entry) const {
        const Vec3 size = m_extentToCamera * Vec3(entry.largest);
        if (m_view.frustum.orthographic) {
            return {std::sqrt(size.x * size.y) / m_pixelSize, m_pixelSize};
        }
        const Vec3 centre = m_toCamera * (entry.box.centre() - m_view.eye());
        const double nearest = -centre.z - (m_extentToCamera * entry.box.size()).z / 2;
        if (nearest <= m_view.frustum.near) {
            return {infinity, 0};
        }
        // Away from the middle of the picture, depth shows too.
        const Vec2 seen = Vec2(size) + size.z * abs(Vec2(centre)) / -centre.z;
        return {std::sqrt(seen.x * seen.y) / (m_pixelSize * nearest), m_pixelSize * -centre.z};
    }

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
        // An occluder needs room to cover a few cells, so what is smaller is spared the footprint while there is none.
        constexpr double leastOccluderPixels = 12;
        const auto [pixels, pixelSize] = largestOnScreen(entry);
        const bool mayOcclude = m_options.opaque && entry.geometry && pixels >= leastOccluderPixels &&
                                !entry.geometry->billboard() && !entry.geometry->isDeformed();
        const bool isTiny = pixels < m_options.leastSize && !entry.thin;
        const bool tested = hideable && m_occlusion.occluderCount() > 0 && !(isTiny && entry.geometry);
        const auto footprint =
            tested || mayOcclude ? m_occlusion.footprintOf(entry.box, entry.thin) : OcclusionBuffer::Footprint();
        if (tested && m_occlusion.hides(footprint)) {
            m_result.culled.occlusion += entry.count;
        } else if (isTiny) {
            m_result.culled.tiny += entry.count;
            m_droppedPixels += pixelsCovered(entry, pixelSize);
        } else if (entry.child) {
            visitNearestFirst(entry.child->entries, *crossed, pixels >= leastOccluderPixels);
        } else if (m_filter.shows(*entry.geometry)) {
            const std::size_t occluders = m_occlusion.occluderCount();
            if (mayOcclude) {
                m_occlusion.offer(*entry.geometry, footprint);
            }
            m_passedBeforeLastOccluder =
                m_occlusion.occluderCount() > occluders ? m_passed.size() : m_passedBeforeLastOccluder;
            m_passed.push_back(&entry);
            m_keptPixels += m_options.leastSize > 0 && pixelSize > 0
                                ? std::min(pixelsCovered(entry, pixelSize), picturePixels() / 2)
                                : 0;
        }
    }

    void visitNearestFirst(std::span<const IndexEntry> entries, PlaneMask mask, bool orderMatters) {
        if (!orderMatters) {
            std::ranges::for_each(entries, [&](const IndexEntry& entry) { visit(entry, mask); });
            return;
        }
        std::array<std::pair<double, const IndexEntry*>, GeometryIndex::fanOut> order;
        std::ranges::transform(entries, order.begin(), [&](const IndexEntry& entry) {
            return std::pair(m_view.frustum.orthographic ? m_view.depthOf(entry.box.centre())
                                                         : entry.box.distance(m_view.eye()),
                             &entry);
        });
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
    /// From a box's size to that of the box around it in camera space.
    Mat3 m_extentToCamera;
    /// In perspective, at a depth of 1.
    double m_pixelSize;
    std::vector<const IndexEntry*> m_passed;
    std::size_t m_passedBeforeLastOccluder = 0;
    double m_droppedPixels = 0;
    double m_keptPixels = 0;
    VisibleSet m_result;
};

} // namespace

VisibleSet cullView(const Scene& scene, const View& view, const ViewFilter& filter, const ViewCullOptions& options) {
    // Where tiny objects make up the picture, as the tiles of a distant floor do, fewer of them can go.
    for (ViewCullOptions attempt = options;; attempt.leastSize = nextLeastSize(attempt.leastSize)) {
        ViewCuller culler(scene, view, filter, attempt);
        VisibleSet visible = culler.run();
        if (culler.droppedShare() <= mostDroppedShare) {
            return visible;
        }
    }
}

} // namespace diorama
