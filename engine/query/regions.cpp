#include "engine/query/regions.h"

#include "engine/math/clipper.h"

#include <bit>

namespace diorama {
namespace {

/// Whether `test` holds for any triangle, segment or point of a mesh in the geometry's space, given in the world.
template <class Test>
bool anyPrimitive(const Geometry& geometry, const MeshData& mesh, Test test) {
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

bool isIn(const Geometry& geometry, const ShownMeshes& shown, const PlaneSet& region, const PlaneSet& section,
          Containment containment) {
    const std::optional<PlaneMask> regionMask = region.test(geometry.worldBound(), region.all());
    const std::optional<PlaneMask> sectionMask = section.test(geometry.worldBound(), section.all());
    if (!regionMask || !sectionMask) {
        return false;
    }

    // If the bound crosses no plane, it is wholly inside, and the primitives need not be looked at.
    if ((*regionMask | *sectionMask) == 0) {
        return true;
    }

    Clipper toRegion(region, *regionMask);
    Clipper toSection(section, *sectionMask);
    const auto touches = [&](std::span<const ClipVertex> primitive) {
        return !toRegion.clip(toSection.clip(primitive)).empty();
    };
    const auto sticksOut = [&](std::span<const ClipVertex> primitive) {
        return std::ranges::any_of(toSection.clip(primitive), [&](const ClipVertex& vertex) {
            return region.outcode(vertex.position, *regionMask) != 0;
        });
    };

    const auto anyShown = [&](auto test) {
        return (shown.faces && anyPrimitive(geometry, *shown.faces, test)) ||
               (shown.caps && anyPrimitive(geometry, *shown.caps, test));
    };
    if (containment == Containment::Enclosed && anyShown(sticksOut)) {
        return false;
    }
    return anyShown(touches);
}

/// Returns the segment in which a triangle passes through a plane. It runs from where the triangle's outline goes
/// inside the plane to where it comes out.
std::optional<std::array<ClipVertex, 2>> cutThrough(std::span<const ClipVertex> triangle, const Plane& plane) {
    std::optional<ClipVertex> goingIn;
    std::optional<ClipVertex> comingOut;
    for (std::size_t i = 0; i < 3; ++i) {
        const ClipVertex& from = triangle[i];
        const ClipVertex& to = triangle[(i + 1) % 3];
        const double fromDistance = plane.distance(from.position);
        const double toDistance = plane.distance(to.position);

        const bool startsOutside = fromDistance < 0;
        const bool endsOutside = toDistance < 0;
        if (startsOutside && !endsOutside) {
            goingIn = crossing(from, fromDistance, to, toDistance);
        } else if (!startsOutside && endsOutside) {
            comingOut = crossing(from, fromDistance, to, toDistance);
        }
    }

    if (!goingIn || !comingOut) {
        return std::nullopt;
    }
    return std::array{*goingIn, *comingOut};
}

/// Appends the edges that a plane leaves in a geometry's triangles, as far as `clipper` keeps them.
void appendCutEdges(std::vector<Segment>& edges, const Geometry& geometry, const Plane& plane, Clipper& clipper) {
    const bool mirrors = geometry.world().mirrors();
    const auto addEdgeOf = [&](std::span<const ClipVertex> triangle) {
        const auto cut = cutThrough(triangle, plane);
        if (!cut) {
            return;
        }

        const std::span<const ClipVertex> kept = clipper.clip(*cut);
        if (kept.size() != 2) {
            return;
        }

        // Mirroring reverses the winding, and with it the direction of the cut.
        if (mirrors) {
            edges.push_back({kept[1].position, kept[0].position});
        } else {
            edges.push_back({kept[0].position, kept[1].position});
        }
    };

    // The test never holds, so every primitive is visited.
    anyPrimitive(geometry, *geometry.data(), [&](std::span<const ClipVertex> primitive) {
        if (primitive.size() == 3) {
            addEdgeOf(primitive);
        }
        return false;
    });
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

    // Culling goes by bounds, which leaves candidates for the exact test.
    std::vector<const Geometry*> found = cull(scene.root(), planes, filter).visible;
    std::erase_if(found, [&](const Geometry* geometry) {
        return geometry->worldBound().isEmpty() || !filter.leavesAnyOf(*geometry) ||
               !isIn(*geometry, filter.meshesOf(*geometry), planes, section, containment);
    });
    return found;
}

void forEachCut(const Scene& scene, const PlaneSet& planes, const ViewFilter& filter,
                const std::function<void(const Geometry&, const Plane&, std::span<const Segment>)>& visit) {
    const PlaneSet section(filter.section);
    std::vector<Segment> edges;
    for (const Geometry* geometry : cull(scene.root(), planes, filter).visible) {
        // Each plane that the bound crosses has a bit in the mask, and each round clears the lowest.
        const PlaneMask crossed = section.test(geometry->worldBound(), section.all()).value_or(0);
        for (PlaneMask rest = crossed; rest != 0 && filter.meshesOf(*geometry).faces; rest &= rest - 1) {
            const int index = std::countr_zero(rest);
            const Plane& plane = section.planes()[index];
            Clipper toOtherPlanes(section, crossed & ~(PlaneMask{1} << index));

            edges.clear();
            appendCutEdges(edges, *geometry, plane, toOtherPlanes);
            if (!edges.empty()) {
                visit(*geometry, plane, edges);
            }
        }
    }
}

Box vertexBox(const Spatial& top) {
    Box box;
    walk(top, [&](const Spatial& spatial) {
        const Geometry* geometry = spatial.drawn();
        if (!geometry || geometry->screen != ScreenLayer::Off) {
            return;
        }

        // The mesh's own box is exact unless it is turned. Its vertices are visited only if they could add anything.
        const Box loose = geometry->data()->box().transformed(geometry->world());
        const bool reachesBeyond = any(lessThan(loose.min, box.min)) || any(greaterThan(loose.max, box.max));
        if (isAxisAligned(geometry->world().linear())) {
            box.grow(loose);
        } else if (reachesBeyond) {
            for (const glm::vec3& position : geometry->data()->positions) {
                box.grow(geometry->world().point(position));
            }
        }
    });
    return box;
}

} // namespace diorama
