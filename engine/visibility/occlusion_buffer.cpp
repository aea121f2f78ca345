#include "engine/visibility/occlusion_buffer.h"

namespace diorama {

namespace {

constexpr double cellsInBuffer = 320 * 180;
/// Clipping this many cells beyond the picture keeps the edges that it makes away from the picture's own cells.
constexpr double guardBand = 2;
/// An occluder covers at least this many cells, and at least one for every two triangles.
constexpr double minOccluderArea = 48;
// These bound the time that occluders may take.
constexpr std::size_t maxOccluderTriangles = 60'000;
constexpr std::size_t maxRasterWork = 3'000'000;

glm::ivec2 bufferSizeFor(const PixelRect& viewport) {
    const Vec2 pixels(viewport.width, viewport.height);
    const double pixelsPerCell = std::max(
        {std::sqrt(pixels.x * pixels.y / cellsInBuffer), std::max(pixels.x, pixels.y) / CoverageRaster::maxCells, 1.0});
    return clamp(glm::ivec2(pixels / pixelsPerCell), 1, CoverageRaster::maxCells);
}

struct DrawnFaces {
    bool counterClockwise = true;
    bool clockwise = true;
};

/// The faces that every part draws as a solid.
DrawnFaces solidFacesOf(const Geometry& geometry) {
    DrawnFaces faces;
    for (std::size_t part = 0; part < geometry.data()->parts.size(); ++part) {
        const StateValues states = stateValues(geometry.statesOf(part));
        const auto& alpha = std::get<AlphaState>(states);
        if (alpha.blend || alpha.test || std::get<WireframeState>(states).enabled ||
            !std::get<DepthState>(states).isOrdinary()) {
            return {false, false};
        }
        if (const auto& cull = std::get<CullState>(states); cull.enabled) {
            ((cull.front == Winding::CounterClockwise) == (cull.face == Face::Back) ? faces.clockwise
                                                                                    : faces.counterClockwise) = false;
        }
    }
    return faces;
}

} // namespace

OcclusionBuffer::OcclusionBuffer(const View& view, std::span<const Plane> section, double thinMargin)
    : m_view(view), m_size(bufferSizeFor(view.viewport)), m_thinMargin(thinMargin * m_size.x / view.viewport.width) {
    const Frustum& frustum = view.frustum;
    const Vec2 half(frustum.right - frustum.left, frustum.top - frustum.bottom);
    const Vec2 shift = Vec2(frustum.right + frustum.left, frustum.top + frustum.bottom) / half;
    const Vec2 scale = (frustum.orthographic ? 2 : 2 * frustum.near) / half;
    m_toClip = Mat3({scale.x, 0, 0}, {0, scale.y, 0}, Vec3(frustum.orthographic ? Vec2(0) : shift, -1)) *
               transpose(view.frame.linear());
    m_clipOffset = {frustum.orthographic ? -shift : Vec2(0), 0};

    m_planes.push(std::array{Plane{{0, 0, 1}, -frustum.near}, Plane{{0, 0, -1}, frustum.far}});
    for (int side = 0; side < 4; ++side) {
        const double w = 1 + 2 * guardBand / m_size[side / 2];
        const Vec3 inward = unitAxis(side / 2) * (side % 2 == 0 ? 1.0 : -1.0);
        m_planes.push(frustum.orthographic ? Plane{inward, w} : Plane{normalize(inward + Vec3(0, 0, w)), 0});
    }
    for (const Plane& plane : section) {
        m_planes.push(Affine(m_toClip, m_clipOffset).plane({plane.normal, plane.distance(view.eye())}));
    }
}

Vec3 OcclusionBuffer::divided(const Vec3& point) const {
    const Frustum& frustum = m_view.frustum;
    const double perW = frustum.orthographic ? 1 : 1 / point.z;
    const double nearness =
        (frustum.far - point.z) / (frustum.far - frustum.near) * (frustum.orthographic ? 1 : frustum.near * perW);
    return {(Vec2(point) * perW + 1.0) * 0.5 * Vec2(m_size), nearness};
}

OcclusionBuffer::Footprint OcclusionBuffer::footprintOf(const Box& box, bool thin) const {
    const Vec3 origin = m_toClip * (box.min - m_view.eye()) + m_clipOffset;
    const Vec3 size = box.size();
    const std::array edges{m_toClip[0] * size.x, m_toClip[1] * size.y, m_toClip[2] * size.z};
    const double nearest = origin.z + std::min(edges[0].z, 0.0) + std::min(edges[1].z, 0.0) + std::min(edges[2].z, 0.0);
    if (nearest <= m_view.frustum.near) {
        return {Vec2(0), m_size};
    }
    Vec2 low(infinity);
    Vec2 high(-infinity);
    for (const Vec3& base : {origin, origin + edges[0], origin + edges[1], origin + edges[0] + edges[1]}) {
        for (const Vec3& corner : {base, base + edges[2]}) {
            const Vec2 point = m_view.frustum.orthographic ? Vec2(corner) : Vec2(corner) / corner.z;
            low = min(low, point);
            high = max(high, point);
        }
    }
    const Vec2 toCells = 0.5 * Vec2(m_size);
    const double margin = thin ? m_thinMargin : 0;
    return {(low + 1.0) * toCells - margin, (high + 1.0) * toCells + margin, divided({0, 0, nearest}).z};
}

bool OcclusionBuffer::hides(const Footprint& footprint) const {
    // A device rounds depth to 24 bits, after working in floats. Anything that close could still win its depth test.
    return m_raster &&
           m_raster->covers(footprint.low, footprint.high, static_cast<float>(footprint.nearness * (1 + 1e-4) + 1e-6));
}

void OcclusionBuffer::offer(const Geometry& geometry, const Footprint& footprint) {
    const Vec2 extent = min(footprint.high, Vec2(m_size)) - max(footprint.low, 0.0);
    const double area = extent.x * extent.y;
    if (std::min(extent.x, extent.y) < 4 || area < minOccluderArea || (m_raster && m_raster->work() > maxRasterWork)) {
        return;
    }
    const MeshData& mesh = *geometry.data();
    const std::size_t triangles = mesh.triangleCount();
    if (triangles == 0 || static_cast<double>(triangles) > 2 * area || m_triangles + triangles > maxOccluderTriangles) {
        return;
    }
    const DrawnFaces faces = solidFacesOf(geometry);
    const Affine& world = geometry.world();
    if ((!faces.counterClockwise && !faces.clockwise) || !world.isInvertible()) {
        return;
    }
    if (!m_raster) {
        m_raster.emplace(m_size.x, m_size.y);
    }
    ++m_occluders;
    m_triangles += triangles;

    const MeshTopology& topology = mesh.topology();
    const Mat3 linear = m_toClip * world.linear();
    const Vec3 offset = m_toClip * (world.translation() - m_view.eye()) + m_clipOffset;
    const PlaneMask crossed =
        m_planes.test(mesh.box().transformed({linear, offset}), m_planes.all()).value_or(m_planes.all());
    m_vertices.clear();
    m_outcodes.clear();
    for (const glm::vec3& position : topology.positions) {
        m_outcodes.push_back(m_planes.outcode(m_vertices.emplace_back(linear * Vec3(position) + offset), crossed));
    }
    const Affine toModel = world.inverse();
    const Vec3 eye = toModel.point(m_view.eye());
    const Vec3 backward = -toModel.vector(m_view.forward());
    m_facesEye.clear();
    for (const auto& [corners, neighbours] : topology.triangles) {
        const Vec3 a(topology.positions[corners.x]);
        const Vec3 normal = cross(Vec3(topology.positions[corners.y]) - a, Vec3(topology.positions[corners.z]) - a);
        m_facesEye.push_back(dot(normal, m_view.frustum.orthographic ? backward : eye - a) > 0 ? 1 : 0);
    }

    if (faces.counterClockwise) {
        drawFaces(topology, true, world.mirrors(), crossed);
    }
    // From outside, the back of a closed mesh adds nothing to its front.
    if (faces.clockwise && !(faces.counterClockwise && topology.closed && footprint.nearness < 1)) {
        drawFaces(topology, false, !world.mirrors(), crossed);
    }
}

void OcclusionBuffer::drawFaces(const MeshTopology& mesh, bool frontFacing, bool reversed, PlaneMask crossed) {
    Clipper clipper(m_planes, crossed);
    const auto isDrawn = [&](std::size_t triangle) {
        return triangle != MeshTopology::none && (m_facesEye[triangle] != 0) == frontFacing;
    };
    const glm::ivec3 order = reversed ? glm::ivec3(0, 2, 1) : glm::ivec3(0, 1, 2);
    for (std::size_t index = 0; index < mesh.triangles.size(); ++index) {
        const auto& [corner, neighbours] = mesh.triangles[index];
        if (!isDrawn(index) || (m_outcodes[corner.x] & m_outcodes[corner.y] & m_outcodes[corner.z]) != 0) {
            continue;
        }
        unsigned rim = 0;
        std::array<Vec3, 3> corners{};
        for (int i = 0; i < 3; ++i) {
            corners[i] = m_vertices[corner[order[i]]];
            rim |= isDrawn(neighbours[order[i]]) ? 0 : 1U << i;
        }
        if ((m_outcodes[corner.x] | m_outcodes[corner.y] | m_outcodes[corner.z]) == 0) {
            m_raster->addTriangle({divided(corners[0]), divided(corners[1]), divided(corners[2])}, rim);
        } else {
            drawClipped(corners, rim, clipper);
        }
    }
    m_raster->finishSurface();
}

void OcclusionBuffer::drawClipped(const std::array<Vec3, 3>& corners, unsigned rim, Clipper& clipper) {
    // The colours are barycentric coordinates: one that is zero at both ends of an edge says which edge it is part of.
    const std::span<const ClipVertex> polygon =
        clipper.clip(std::array{ClipVertex{corners[0], {1, 0, 0, 0}}, ClipVertex{corners[1], {0, 1, 0, 0}},
                                ClipVertex{corners[2], {0, 0, 1, 0}}});
    const auto isRim = [&](std::size_t from, std::size_t to) {
        for (int i = 0; i < 3; ++i) {
            if (polygon[from].color[i] == 0 && polygon[to].color[i] == 0 && (rim >> i & 1U) == 0) {
                return 0U;
            }
        }
        return 1U;
    };
    for (std::size_t i = 1; i + 1 < polygon.size(); ++i) {
        const unsigned fanRim =
            isRim(i, i + 1) | (i + 2 == polygon.size() ? isRim(i + 1, 0) << 1U : 0) | (i == 1 ? isRim(0, 1) << 2U : 0);
        m_raster->addTriangle(
            {divided(polygon[0].position), divided(polygon[i].position), divided(polygon[i + 1].position)}, fanRim);
    }
}

} // namespace diorama
