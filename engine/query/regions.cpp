#include "engine/query/regions.h"

#include "engine/math/clipper.h"

namespace diorama {
namespace {

/// Whether `test` holds for any triangle, segment or point of the geometry, given in world space.
template <class Test>
bool anyPrimitive(const Geometry& geometry, Test test) {
    const MeshData& mesh = *geometry.data();
    std::array<ClipVertex, 3> vertices;
    for (const MeshPart& whole : mesh.parts) {
        const MeshPart part = whole.limitedTo(geometry.activeCount);
        const int corners = cornerCount(part.primitive);
        for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
            const glm::uvec3 corner = mesh.corners(part, i);
            for (int k = 0; k < corners; ++k) {
                vertices[k].position = geometry.world().point(mesh.positions[corner[k]]);
            }
            if (test(std::span<const ClipVertex>(vertices).first(corners))) {
                return true;
            }
        }
    }
    return false;
}

bool isIn(const Geometry& geometry, const PlaneSet& region, const PlaneSet& section, Containment containment) {
    const std::optional<PlaneMask> regionMask = region.test(geometry.worldBound(), region.all());
    const std::optional<PlaneMask> sectionMask = section.test(geometry.worldBound(), section.all());
    if (!regionMask || !sectionMask || (*regionMask | *sectionMask) == 0) {
        return regionMask && sectionMask;
    }
    Clipper toRegion(region, *regionMask);
    Clipper toSection(section, *sectionMask);
    const auto touches = [&](std::span<const ClipVertex> primitive) {
        return !toRegion.clip(toSection.clip(primitive)).empty();
    };
    const auto sticksOut = [&](std::span<const ClipVertex> primitive) {
        return std::ranges::any_of(toSection.clip(primitive),
                                   [&](const ClipVertex& v) { return region.outcode(v.position, *regionMask) != 0; });
    };
    return (containment == Containment::Touching || !anyPrimitive(geometry, sticksOut)) &&
           anyPrimitive(geometry, touches);
}

/// Where a triangle passes through a plane: from where its rim goes in to where it comes out.
std::optional<std::array<ClipVertex, 2>> cutThrough(std::span<const ClipVertex> triangle, const Plane& plane) {
    std::array<ClipVertex, 2> ends;
    std::size_t count = 0;
    for (std::size_t i = 0; i < 3; ++i) {
        const ClipVertex& from = triangle[i];
        const ClipVertex& to = triangle[(i + 1) % 3];
        const double fromDistance = plane.distance(from.position);
        const double toDistance = plane.distance(to.position);
        if ((fromDistance < 0) != (toDistance < 0)) {
            ends[fromDistance < 0 ? 0 : 1] = crossing(from, fromDistance, to, toDistance);
            ++count;
        }
    }
    return count == 2 ? std::optional(ends) : std::nullopt;
}

bool isAxisAligned(const Mat3& m) {
    const auto isAxis = [](const Vec3& v) {
        return std::abs(v.x) + std::abs(v.y) + std::abs(v.z) == maxComponent(abs(v));
    };
    return isAxis(m[0]) && isAxis(m[1]) && isAxis(m[2]);
}

} // namespace

std::vector<const Geometry*> geometriesIn(const Scene& scene, const PlaneSet& planes, Containment containment,
                                          const ViewFilter& filter) {
    const PlaneSet section(filter.section);
    std::vector<const Geometry*> found = cull(scene.root(), planes, filter).visible;
    std::erase_if(found, [&](const Geometry* geometry) {
        return geometry->worldBound().isEmpty() || !isIn(*geometry, planes, section, containment);
    });
    return found;
}

void forEachCut(const Scene& scene, const PlaneSet& planes, const ViewFilter& filter,
                const std::function<void(const Plane&, std::span<const Segment>)>& visit) {
    const PlaneSet section(filter.section);
    std::vector<Segment> edges;
    for (const Geometry* geometry : cull(scene.root(), planes, filter).visible) {
        const PlaneMask crossed = section.test(geometry->worldBound(), section.all()).value_or(0);
        for (PlaneMask rest = crossed; rest != 0; rest &= rest - 1) {
            const int index = std::countr_zero(rest);
            const Plane& plane = section.planes()[index];
            Clipper toOtherPlanes(section, crossed & ~(PlaneMask{1} << index));
            const std::size_t start = geometry->world().mirrors() ? 1 : 0;
            edges.clear();
            anyPrimitive(*geometry, [&](std::span<const ClipVertex> primitive) {
                const auto cut = primitive.size() == 3 ? cutThrough(primitive, plane) : std::nullopt;
                if (const auto kept = cut ? toOtherPlanes.clip(*cut) : std::span<const ClipVertex>();
                    kept.size() == 2) {
                    edges.push_back({kept[start].position, kept[1 - start].position});
                }
                return false;
            });
            if (!edges.empty()) {
                visit(plane, edges);
            }
        }
    }
}

Box vertexBox(const Spatial& top) {
    Box box;
    walk(top, [&](const Spatial& spatial) {
        const Geometry* geometry = spatial.asGeometry();
        if (!geometry || geometry->screen != ScreenLayer::Off) {
            return;
        }
        const Box loose = geometry->data()->box().transformed(geometry->world());
        if (isAxisAligned(geometry->world().linear())) {
            box.grow(loose);
        } else if (any(lessThan(loose.min, box.min)) || any(greaterThan(loose.max, box.max))) {
            for (const glm::vec3& position : geometry->data()->positions) {
                box.grow(geometry->world().point(position));
            }
        }
    });
    return box;
}

} // namespace diorama
