#include "engine/visibility/occlusion_buffer.h"

namespace diorama {

namespace {

constexpr double cellsInBuffer = 320 * 180;
/// Clipping this many cells beyond the view keeps the edges that it makes away from the view's own cells.
constexpr double guardBand = 2;

// An occluder must be this many cells wide and high, cover this many, and have no more triangles than this for each.
constexpr double minOccluderSide = 4;
constexpr double minOccluderArea = 48;
constexpr double maxTrianglesPerCell = 2;

// These bound the time that occluders may take.
constexpr std::size_t maxOccluderTriangles = 60'000;
constexpr std::size_t maxRasterWork = 3'000'000;

glm::ivec2 bufferSizeFor(const PixelRect& viewport) {
    const Vec2 pixels(viewport.width, viewport.height);
    const double forArea = std::sqrt(pixels.x * pixels.y / cellsInBuffer);
    const double forLongerSide = std::max(pixels.x, pixels.y) / CoverageRaster::maxCells;
    const double pixelsPerCell = std::max({forArea, forLongerSide, 1.0});
    return clamp(glm::ivec2(pixels / pixelsPerCell), 1, CoverageRaster::maxCells);
}

struct DrawnFaces {
    bool counterClockwise = true;
    bool clockwise = true;
};

/// Returns the windings of the faces that every part of a geometry draws as opaque.
DrawnFaces opaqueFacesOf(const Geometry& geometry) {
    DrawnFaces faces;
    for (std::size_t part = 0; part < geometry.data()->parts.size(); ++part) {
        const StateValues states = stateValues(geometry.statesOf(part));
        const auto& alpha = std::get<AlphaState>(states);
        if (alpha.blend || alpha.test || std::get<WireframeState>(states).enabled ||
            !std::get<DepthState>(states).isOrdinary()) {
            return {false, false};
        }

        const auto& cull = std::get<CullState>(states);
        if (!cull.enabled) {
            continue;
        }
        const bool cullsClockwise = (cull.front == Winding::CounterClockwise) == (cull.face == Face::Back);
        if (cullsClockwise) {
            faces.clockwise = false;
        } else {
            faces.counterClockwise = false;
        }
    }
    return faces;
}

} // namespace

OcclusionBuffer::OcclusionBuffer(const View& view, std::span<const Plane> section, double thinMargin)
    : m_view(view), m_size(bufferSizeFor(view.viewport)), m_thinMargin(thinMargin * m_size.x / view.viewport.width) {
    // The frustum may be off centre. Without perspective that is an offset, and with it a shear along the depth.
    const Frustum& frustum = view.frustum;
    const Vec2 extent(frustum.right - frustum.left, frustum.top - frustum.bottom);
    const Vec2 shift = Vec2(frustum.right + frustum.left, frustum.top + frustum.bottom) / extent;
    const Vec2 scale = (frustum.orthographic ? 2 : 2 * frustum.near) / extent;
    Mat3 projection({scale.x, 0, 0}, {0, scale.y, 0}, {0, 0, -1});
    if (frustum.orthographic) {
        m_clipOffset = Vec3(-shift, 0);
    } else {
        projection[2] = Vec3(shift, -1);
    }
    m_toClip = projection * transpose(view.frame.linear());

    // Triangles are clipped to the near and far planes, to the four sides with their guard band, and to the section.
    m_planes.push(std::array{Plane{{0, 0, 1}, -frustum.near}, Plane{{0, 0, -1}, frustum.far}});
    for (int axis = 0; axis < 2; ++axis) {
        const double limit = 1 + 2 * guardBand / m_size[axis];
        for (const double sign : {1.0, -1.0}) {
            const Vec3 inward = unitAxis(axis) * sign;
            if (frustum.orthographic) {
                m_planes.push(Plane{inward, limit});
            } else {
                m_planes.push(Plane{normalize(inward + Vec3(0, 0, limit)), 0});
            }
        }
    }
    for (const Plane& plane : section) {
        m_planes.push(Affine(m_toClip, m_clipOffset).plane({plane.normal, plane.distance(view.eye())}));
    }
}

Vec3 OcclusionBuffer::toRaster(const Vec3& point) const {
    const Frustum& frustum = m_view.frustum;
    Vec2 normalised(point);
    double nearness = (frustum.far - point.z) / (frustum.far - frustum.near);
    if (!frustum.orthographic) {
        const double perW = 1 / point.z;
        normalised *= perW;
        nearness *= frustum.near * perW;
    }
    return {(normalised + 1.0) * 0.5 * Vec2(m_size), nearness};
}

OcclusionBuffer::Footprint OcclusionBuffer::footprintOf(const Box& box, bool thin) const {
    // In clip space, the box is one corner and the three edges that leave it.
    const Vec3 origin = m_toClip * (box.min - m_view.eye()) + m_clipOffset;
    const Vec3 size = box.size();
    const std::array edges{m_toClip[0] * size.x, m_toClip[1] * size.y, m_toClip[2] * size.z};

    // A box that reaches the near plane cannot be projected, and may be anywhere in the view.
    const double minDepth =
        origin.z + std::min(edges[0].z, 0.0) + std::min(edges[1].z, 0.0) + std::min(edges[2].z, 0.0);
    if (minDepth <= m_view.frustum.near) {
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
    return {.low = (low + 1.0) * toCells - margin,
            .high = (high + 1.0) * toCells + margin,
            .nearness = toRaster({0, 0, minDepth}).z};
}

bool OcclusionBuffer::hides(const Footprint& footprint) const {
    // A device rounds depth to 24 bits, after working in floats. Anything this close could still win its depth test.
    constexpr double relativeDepthError = 1e-4;
    constexpr double absoluteDepthError = 1e-6;

    const double nearness = footprint.nearness * (1 + relativeDepthError) + absoluteDepthError;
    return m_raster && m_raster->covers(footprint.low, footprint.high, static_cast<float>(nearness));
}

void OcclusionBuffer::offer(const Geometry& geometry, const Footprint& footprint) {
    if (!isWorthDrawing(geometry, footprint)) {
        return;
    }

    const DrawnFaces faces = opaqueFacesOf(geometry);
    const Affine& world = geometry.world();
    if ((!faces.counterClockwise && !faces.clockwise) || !world.isInvertible()) {
        return;
    }

    if (!m_raster) {
        m_raster.emplace(m_size.x, m_size.y);
    }
    const MeshData& mesh = *geometry.data();
    ++m_occluders;
    m_triangles += mesh.triangleCount();

    const MeshTopology& topology = mesh.topology();
    const PlaneMask crossed = transformVertices(mesh, world);
    findFacing(topology, world);

    if (faces.counterClockwise) {
        drawFaces(topology, true, world.mirrors(), crossed);
    }

    // From outside, the back of a closed mesh adds nothing to its front.
    const bool frontHidesBack = faces.counterClockwise && topology.closed && footprint.nearness < 1;
    if (faces.clockwise && !frontHidesBack) {
        drawFaces(topology, false, !world.mirrors(), crossed);
    }
}

bool OcclusionBuffer::isWorthDrawing(const Geometry& geometry, const Footprint& footprint) const {
    const Vec2 extent = min(footprint.high, Vec2(m_size)) - max(footprint.low, 0.0);
    const double area = extent.x * extent.y;
    const bool isTooSmall = std::min(extent.x, extent.y) < minOccluderSide || area < minOccluderArea;
    if (isTooSmall || (m_raster && m_raster->work() > maxRasterWork)) {
        return false;
    }

    const std::size_t triangles = geometry.data()->triangleCount();
    const bool isTooDetailed = static_cast<double>(triangles) > maxTrianglesPerCell * area;
    return triangles > 0 && !isTooDetailed && m_triangles + triangles <= maxOccluderTriangles;
}

PlaneMask OcclusionBuffer::transformVertices(const MeshData& mesh, const Affine& world) {
    const Mat3 linear = m_toClip * world.linear();
    const Vec3 offset = m_toClip * (world.translation() - m_view.eye()) + m_clipOffset;
    const Box box = mesh.box().transformed({linear, offset});
    const PlaneMask crossed = m_planes.test(box, m_planes.all()).value_or(m_planes.all());

    m_vertices.clear();
    m_outcodes.clear();
    for (const glm::vec3& position : mesh.topology().positions) {
        m_vertices.push_back(linear * Vec3(position) + offset);
        m_outcodes.push_back(m_planes.outcode(m_vertices.back(), crossed));
    }
    return crossed;
}

void OcclusionBuffer::findFacing(const MeshTopology& mesh, const Affine& world) {
    // The test is made in the mesh's space, where mirroring does not change it.
    const Affine toModel = world.inverse();
    const Vec3 eye = toModel.point(m_view.eye());
    const Vec3 backward = -toModel.vector(m_view.forward());

    m_facesEye.clear();
    for (const auto& [corners, neighbours] : mesh.triangles) {
        const Vec3 origin(mesh.positions[corners.x]);
        const Vec3 normal = cross(Vec3(mesh.positions[corners.y]) - origin, Vec3(mesh.positions[corners.z]) - origin);
        const Vec3 toEye = m_view.frustum.orthographic ? backward : eye - origin;
        m_facesEye.push_back(dot(normal, toEye) > 0 ? 1 : 0);
    }
}

void OcclusionBuffer::drawFaces(const MeshTopology& mesh, bool frontFacing, bool reversed, PlaneMask crossed) {
    Clipper clipper(m_planes, crossed);
    const auto isDrawn = [&](std::size_t triangle) {
        return triangle != MeshTopology::none && (m_facesEye[triangle] != 0) == frontFacing;
    };
    const glm::ivec3 order = reversed ? glm::ivec3(0, 2, 1) : glm::ivec3(0, 1, 2);

    for (std::size_t index = 0; index < mesh.triangles.size(); ++index) {
        if (!isDrawn(index)) {
            continue;
        }

        // As in Cohen and Sutherland's clipping, a triangle is out of view if all its corners are outside one plane.
        const auto& [vertices, neighbours] = mesh.triangles[index];
        if ((m_outcodes[vertices.x] & m_outcodes[vertices.y] & m_outcodes[vertices.z]) != 0) {
            continue;
        }

        // The surface ends at each edge that has no drawn triangle across it.
        unsigned boundary = 0;
        std::array<Vec3, 3> corners{};
        for (int i = 0; i < 3; ++i) {
            corners[i] = m_vertices[vertices[order[i]]];
            if (!isDrawn(neighbours[order[i]])) {
                boundary |= 1U << i;
            }
        }

        const bool needsClipping = (m_outcodes[vertices.x] | m_outcodes[vertices.y] | m_outcodes[vertices.z]) != 0;
        if (needsClipping) {
            drawClipped(corners, boundary, clipper);
        } else {
            m_raster->addTriangle({toRaster(corners[0]), toRaster(corners[1]), toRaster(corners[2])}, boundary);
        }
    }

    m_raster->finishSurface();
}

void OcclusionBuffer::drawClipped(const std::array<Vec3, 3>& corners, unsigned boundary, Clipper& clipper) {
    // The colours are barycentric coordinates: one that is zero at both ends of an edge says which edge it is part of.
    const std::span<const ClipVertex> polygon =
        clipper.clip(std::array{ClipVertex{corners[0], {1, 0, 0, 0}}, ClipVertex{corners[1], {0, 1, 0, 0}},
                                ClipVertex{corners[2], {0, 0, 1, 0}}});

    // An edge of the polygon bounds the surface unless it is part of one that the triangle shares with a neighbour.
    const auto isBoundary = [&](std::size_t from, std::size_t to) {
        for (int i = 0; i < 3; ++i) {
            const bool isPartOfEdge = polygon[from].color[i] == 0 && polygon[to].color[i] == 0;
            const bool isShared = (boundary >> i & 1U) == 0;
            if (isPartOfEdge && isShared) {
                return false;
            }
        }
        return true;
    };

    // The polygon is drawn as a fan. Its spokes lie inside it, except for the first and the last.
    for (std::size_t i = 1; i + 1 < polygon.size(); ++i) {
        unsigned fanBoundary = 0;
        if (isBoundary(i, i + 1)) {
            fanBoundary |= 0b001U;
        }
        if (i + 2 == polygon.size() && isBoundary(i + 1, 0)) {
            fanBoundary |= 0b010U;
        }
        if (i == 1 && isBoundary(0, 1)) {
            fanBoundary |= 0b100U;
        }

        m_raster->addTriangle(
            {toRaster(polygon[0].position), toRaster(polygon[i].position), toRaster(polygon[i + 1].position)},
            fanBoundary);
    }
}

} // namespace diorama
