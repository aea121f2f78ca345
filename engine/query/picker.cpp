#include "engine/query/picker.h"

#include "engine/inside/cross_section.h"
#include "engine/inside/fragments.h"

namespace diorama {
namespace {

/// Whether a ray meets a face on a side that face culling leaves. `towards` is the ray's direction and `normal` the
/// counter-clockwise normal, both in the mesh's space. That test holds under mirroring too, since a mirror flips the
/// front face along with the winding.
bool isFaceDrawn(const Geometry& geometry, std::uint32_t part, const Vec3& normal, const Vec3& towards) {
    const auto cull = std::get<CullState>(stateValues(geometry.statesOf(part)));
    const bool seesFront = (dot(normal, towards) < 0) == (cull.front == Winding::CounterClockwise);
    return !cull.enabled || seesFront == (cull.face == Face::Back);
}

/// Returns the point of the segment from `a` to `b` that comes nearest to a ray's line.
Vec3 nearestOnSegment(const Vec3& a, const Vec3& b, const Ray& ray) {
    // Seen along the ray, the ray is a point. A segment that is a point too is equally near all along.
    const auto across = [&](const Vec3& v) { return v - dot(v, ray.direction) * ray.direction; };
    const Vec3 span = across(b - a);
    if (lengthSquared(span) > 0) {
        const double share = dot(across(ray.origin - a), span) / lengthSquared(span);
        return mix(a, b, std::clamp(share, 0.0, 1.0));
    }
    return a;
}

/// Whether a point of the world shows in the square that reaches `radius` pixels each way from `pixel`.
bool showsNear(const View& view, const Vec3& point, const Vec2& pixel, double radius) {
    const std::optional<Vec2> shown = view.pixelOf(point);
    return shown && all(lessThanEqual(abs(*shown - pixel), Vec2(radius)));
}

/// Returns half the side of one particle, in metres.
double particleRadiusOf(const Geometry& geometry, std::uint32_t vertex) {
    const std::vector<float>& sizes = geometry.data()->sizes;
    const float size = sizes.empty() ? 1 : sizes[vertex];
    return size * geometry.particleScale() / 2;
}

/// Hits lines, points and particles by their distance on screen.
std::optional<Hit> hitThinParts(const Geometry& geometry, const View& view, const Vec2& pixel, const ViewFilter& filter,
                                double tolerance) {
    const MeshData& mesh = *geometry.data();
    const Ray ray = view.rayThrough(pixel);

    std::optional<Hit> best;
    for (std::uint32_t index = 0; index < mesh.parts.size(); ++index) {
        const MeshPart part = mesh.parts[index].limitedTo(geometry.activeCount);
        const int corners = cornerCount(part.primitive);
        if (corners == 3) {
            continue;
        }

        for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
            // A point is taken as a segment whose ends are the same.
            const glm::uvec3 vertices = mesh.corners(part, i);
            const Vec3 a = geometry.world().point(mesh.positions[vertices[0]]);
            const Vec3 b = geometry.world().point(mesh.positions[vertices[corners - 1]]);
            const Vec3 point = nearestOnSegment(a, b, ray);

            double radius = tolerance;
            if (part.primitive == Primitive::Particles) {
                radius = std::max(radius, particleRadiusOf(geometry, vertices[0]) / view.pixelSizeAt(point));
            }

            const double along = dot(point - ray.origin, ray.direction);
            const bool isNearest = !best || along < best->distance;
            if (isNearest && showsNear(view, point, pixel, radius) && filter.keeps(point)) {
                best = Hit{.geometry = &geometry,
                           .part = index,
                           .distance = along,
                           .point = point,
                           .normal = -ray.direction,
                           .nearestVertex = distance(point, a) < distance(point, b) ? a : b};
            }
        }
    }
    return best;
}

/// A scale of zero flattens an object without hiding it. This gives it back a little thickness, so that a ray can be
/// taken into its space.
Affine madeInvertible(const Affine& world) {
    constexpr double relativeThickness = 1e-6;
    if (world.isInvertible()) {
        return world;
    }
    return {world.linear() + relativeThickness * world.largestStretch() * world.rigid().linear(), world.translation()};
}

/// Replaces `best` if `candidate` is a hit that is nearer.
void keepNearer(std::optional<Hit>& best, const std::optional<Hit>& candidate) {
    if (candidate && (!best || candidate->distance < best->distance)) {
        best = candidate;
    }
}

/// Whether a point in the plane of a convex polygon is inside it.
bool polygonHolds(std::span<const Vec3> polygon, const Vec3& point) {
    const Vec3 normal = areaVectorOf(polygon);
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        if (dot(cross(polygon[(i + 1) % polygon.size()] - polygon[i], point - polygon[i]), normal) < 0) {
            return false;
        }
    }
    return true;
}

/// Where a ray enters the filter's section within a geometry.
std::optional<Hit> hitSectionCap(const Scene& scene, const Geometry& geometry, const Ray& ray,
                                 const ViewFilter& filter) {
    for (const Plane& plane : filter.section) {
        const std::optional<double> t = plane.intersect(ray);
        if (!t || *t < 0 || dot(plane.normal, ray.direction) < 0) {
            continue;
        }

        const Vec3 point = ray.at(*t);
        if (geometry.worldBound().box().distance(point) > 0 || !filter.keeps(point + plane.normal * weldDistance)) {
            continue;
        }
        const auto holdsPoint = [&](const Polygon3& polygon) { return polygonHolds(polygon, point); };
        if (std::ranges::any_of(crossSectionOf(scene, geometry, plane), holdsPoint)) {
            return Hit{.geometry = &geometry,
                       .distance = *t,
                       .point = point,
                       .normal = -plane.normal,
                       .nearestVertex = point,
                       .isCap = true};
        }
    }
    return std::nullopt;
}

bool isInFrontOf(const Hit& a, const Hit& b) {
    if (a.distance != b.distance) {
        return a.distance < b.distance;
    }
    // Of two screen polygons, the later in the tree is drawn on top.
    return precedesInTree(*b.geometry, *a.geometry);
}

} // namespace

Affine screenPlacement(const Geometry& geometry, double aspect) {
    Mat3 squeeze(1);
    if (geometry.keepAspect) {
        squeeze[0][0] = 1 / aspect;
    }
    return {squeeze * geometry.local.affine().linear(), geometry.local.translation};
}

Hit onSideOfCap(const Hit& hit) {
    if (!hit.isCap) {
        return hit;
    }

    const MeshData& mesh = *hit.geometry->data();
    const Affine& world = hit.geometry->world();
    const Plane cut = Plane::through(hit.point, hit.normal);
    Hit best = hit;
    double minGap = infinity;
    for (const Fragment& triangle : fragmentsOf(mesh, world)) {
        // The face meets the cut in what is left of it between two planes that nearly coincide.
        const Vec4 below(cut.normal, -cut.offset);
        const Polygon3 sliver = partBehind(partBehind(triangle.polygon, below, weldDistance), -below, weldDistance);
        for (std::size_t i = 0; i < sliver.size(); ++i) {
            const Vec3 point = nearestOnSegment(sliver[i], sliver[(i + 1) % sliver.size()], {hit.point, hit.normal});
            const Vec3 normal = normalize(areaVectorOf(triangle.polygon));
            constexpr double maxParallelCosine = 0.99;
            if (distance(point, hit.point) < minGap && std::abs(dot(normal, hit.normal)) < maxParallelCosine) {
                minGap = distance(point, hit.point);
                best = {.geometry = hit.geometry,
                        .part = triangle.part,
                        .distance = hit.distance,
                        .point = point,
                        .normal = normal,
                        .nearestVertex = hit.nearestVertex};
            }
        }
    }
    return best;
}

std::optional<Hit> Picker::hitShown(const Scene& scene, const Geometry& geometry, const Ray& ray,
                                    const ViewFilter& filter) {
    const ShownMeshes shown = filter.meshesOf(geometry);
    std::optional<Hit> hit = shown.faces ? hitTriangles(geometry, shown.faces, ray, filter) : std::nullopt;
    if (std::optional<Hit> cap = shown.caps ? hitTriangles(geometry, shown.caps, ray, filter) : std::nullopt) {
        cap->isCap = true;
        keepNearer(hit, cap);
    }
    if (shown.faces) {
        keepNearer(hit, hitSectionCap(scene, geometry, ray, filter));
    }
    return hit;
}

std::optional<Hit> Picker::hitTriangles(const Geometry& geometry, const MeshHandle& triangles, const Ray& ray,
                                        const ViewFilter& filter) {
    const MeshData& mesh = *triangles;
    const Affine world = madeInvertible(filter.view ? geometry.worldIn(*filter.view) : geometry.world());
    const Ray localRay = world.inverse().ray(ray);

    std::optional<Hit> hit;
    m_triangles.cast(triangles, localRay, [&](const TriangleHit& candidate) {
        const glm::uvec3 vertices = mesh.corners(mesh.parts[candidate.part], candidate.triangle);
        const Vec3 a(mesh.positions[vertices.x]);
        const Vec3 b(mesh.positions[vertices.y]);
        const Vec3 c(mesh.positions[vertices.z]);
        const Vec3 localNormal = normalizeOr(cross(b - a, c - a), {0, 1, 0});

        // Doubles refine the distance, so that an object dropped on a floor rests exactly on it.
        const double t = Plane::through(a, localNormal).intersect(localRay).value_or(candidate.t);
        const Vec3 point = ray.at(t);
        if (!filter.keeps(point) || !isFaceDrawn(geometry, candidate.part, localNormal, localRay.direction)) {
            return false;
        }

        const Vec3 normal = world.normal(localNormal);
        const std::array corners{world.point(a), world.point(b), world.point(c)};
        const auto distanceToHit = [&](const Vec3& corner) { return distance(corner, point); };
        hit = Hit{.geometry = &geometry,
                  .part = candidate.part,
                  .distance = t,
                  .point = point,
                  .normal = dot(normal, ray.direction) > 0 ? -normal : normal,
                  .nearestVertex = *std::ranges::min_element(corners, {}, distanceToHit)};
        return true;
    });
    return hit;
}

std::optional<Hit> Picker::hitScreenPolygon(const Geometry& geometry, const View& view, const Vec2& pixel) {
    // The ray runs straight into the viewport, from in front of the polygon.
    const PixelRect& rect = view.viewport;
    const Affine placement = screenPlacement(geometry, rect.aspect());
    const double inFront = geometry.data()->box().transformed(placement).max.z + 1;
    const Vec3 origin((pixel.x - rect.x) / rect.width, (rect.bottom() - pixel.y) / rect.height, inFront);
    const Ray localRay = placement.inverse().ray({origin, {0, 0, -1}});

    const auto hit = m_triangles.cast(geometry.data(), localRay, [](const TriangleHit&) { return true; });
    if (!hit) {
        return std::nullopt;
    }

    // A screen polygon has no place in the world, so the start of the pixel's ray stands in.
    const Vec3 point = view.rayThrough(pixel).origin;
    return Hit{.geometry = &geometry,
               .part = hit->part,
               .distance = geometry.screen == ScreenLayer::Front ? -infinity : infinity,
               .point = point,
               .normal = -view.forward(),
               .nearestVertex = point};
}

std::vector<Hit> Picker::pick(const Scene& scene, const View& view, const Vec2& pixel, const ViewFilter& filter,
                              double tolerance) {
    if (!view.viewport.contains(pixel)) {
        return {};
    }

    const ViewFilter viewFilter = filter.seenFrom(view);
    LeafFilter leaves(scene, viewFilter);
    std::vector<Hit> hits;

    for (const Geometry* polygon : scene.index().screenPolygons()) {
        if (!leaves.shows(*polygon)) {
            continue;
        }
        if (const std::optional<Hit> hit = hitScreenPolygon(*polygon, view, pixel)) {
            hits.push_back(*hit);
        }
    }

    // Triangles must lie on the ray. Lines and points need only lie in the narrow frustum around it.
    const Ray ray = view.rayThrough(pixel);
    const PixelRect underPointer{static_cast<int>(pixel.x), static_cast<int>(pixel.y), 1, 1};
    const PlaneSet nearby(view.part(underPointer.grown(static_cast<int>(std::ceil(tolerance)))).planes());
    const auto mayBeHit = [&](const IndexEntry& entry) {
        if (entry.thin) {
            return nearby.test(entry.box, nearby.all()).has_value();
        }
        return entry.box.intersect(ray).has_value();
    };

    std::optional<Hit> fill;
    scene.index().visit([&](const IndexEntry& entry) {
        if (!mayBeHit(entry)) {
            return false;
        }

        if (entry.geometry && leaves.shows(*entry.geometry)) {
            std::optional<Hit> hit = hitShown(scene, *entry.geometry, ray, viewFilter);
            keepNearer(hit, hitThinParts(*entry.geometry, view, pixel, filter, tolerance));
            if (hit && view.depthOf(hit->point) <= view.frustum.far) {
                hits.push_back(*hit);
            } else if (viewFilter.cutaway && viewFilter.meshesOf(*entry.geometry).isFilledBehind) {
                keepNearer(fill, hitTriangles(*entry.geometry, entry.geometry->data(), ray, viewFilter));
            }
        }
        return true;
    });

    // A fill that lies behind all faces is hit only where it shows.
    if (hits.empty() && fill) {
        fill->isCap = true;
        hits.push_back(*fill);
    }

    std::ranges::sort(hits, isInFrontOf);
    return hits;
}

bool Picker::isBlocked(const Scene& scene, const Vec3& from, const Vec3& to, const ViewFilter& filter) {
    const Ray ray{from, normalizeOr(to - from, {0, 1, 0})};
    const double reach = distance(from, to);
    LeafFilter leaves(scene, filter);

    bool found = false;
    scene.index().visit([&](const IndexEntry& entry) {
        if (found || entry.box.intersect(ray).value_or(infinity) > reach) {
            return false;
        }

        if (entry.geometry && leaves.shows(*entry.geometry)) {
            const std::optional<Hit> hit = hitShown(scene, *entry.geometry, ray, filter);
            found = hit && hit->distance < reach;
        }
        return true;
    });
    return found;
}

std::optional<Hit> Picker::cast(const Scene& scene, const Ray& ray, const ViewFilter& filter) {
    LeafFilter leaves(scene, filter);

    std::optional<Hit> best;
    scene.index().visit([&](const IndexEntry& entry) {
        // A box that begins beyond the best hit so far holds no better one.
        const std::optional<double> enter = entry.box.intersect(ray);
        if (!enter || (best && *enter > best->distance)) {
            return false;
        }

        if (entry.geometry && leaves.shows(*entry.geometry)) {
            keepNearer(best, hitShown(scene, *entry.geometry, ray, filter));
        }
        return true;
    });
    return best;
}

} // namespace diorama
