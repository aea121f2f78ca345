#include "engine/query/picker.h"

namespace diorama {
namespace {

/// `towards` is the ray's direction and `normal` the counter-clockwise normal, both in the mesh's space. That test
/// holds under mirroring too, since a mirror flips the front face along with the winding.
bool isFaceDrawn(const Geometry& geometry, std::uint32_t part, const Vec3& normal, const Vec3& towards) {
    const auto cull = std::get<CullState>(stateValues(geometry.statesOf(part)));
    const bool seesFront = (dot(normal, towards) < 0) == (cull.front == Winding::CounterClockwise);
    return !cull.enabled || seesFront == (cull.face == Face::Back);
}

/// The point of the segment from `a` to `b` that comes nearest to a ray's line.
Vec3 nearestOnSegment(const Vec3& a, const Vec3& b, const Ray& ray) {
    const auto across = [&](const Vec3& v) { return v - dot(v, ray.direction) * ray.direction; };
    const Vec3 span = across(b - a);
    return lengthSquared(span) > 0
               ? mix(a, b, std::clamp(dot(across(ray.origin - a), span) / lengthSquared(span), 0.0, 1.0))
               : a;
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
        for (std::uint32_t i = 0; corners < 3 && i < part.primitiveCount(); ++i) {
            const glm::uvec3 vertex = mesh.corners(part, i);
            const Vec3 a = geometry.world().point(mesh.positions[vertex[0]]);
            const Vec3 b = geometry.world().point(mesh.positions[vertex[corners - 1]]);
            const Vec3 point = nearestOnSegment(a, b, ray);
            double reach = tolerance;
            if (part.primitive == Primitive::Particles) {
                const double side = (mesh.sizes.empty() ? 1 : mesh.sizes[vertex[0]]) * geometry.particleScale();
                reach = std::max(reach, side / 2 / view.pixelSizeAt(point));
            }
            const std::optional<Vec2> shown = view.pixelOf(point);
            const double along = dot(point - ray.origin, ray.direction);
            if (shown && all(lessThanEqual(abs(*shown - pixel), Vec2(reach))) && filter.keeps(point) &&
                (!best || along < best->distance)) {
                best = Hit{&geometry, index,          along,
                           point,     -ray.direction, distance(point, a) < distance(point, b) ? a : b};
            }
        }
    }
    return best;
}

} // namespace

Affine screenPlacement(const Geometry& geometry, double aspect) {
    Mat3 squeeze(1);
    squeeze[0][0] = geometry.keepAspect ? 1 / aspect : 1;
    return {squeeze * geometry.local.affine().linear(), geometry.local.translation};
}

std::optional<Hit> Picker::hitTriangles(const Geometry& geometry, const Ray& ray, const ViewFilter& filter) {
    // A scale of zero flattens an object without hiding it: give it back a little thickness, so that it has an inverse.
    Affine world = filter.view ? geometry.worldIn(*filter.view) : geometry.world();
    if (!world.isInvertible()) {
        world = {world.linear() + 1e-6 * world.largestStretch() * world.rigid().linear(), world.translation()};
    }
    const MeshData& mesh = *geometry.data();
    const Ray local = world.inverse().ray(ray);
    std::optional<Hit> hit;
    m_triangles.cast(geometry.data(), local, [&](const TriangleHit& candidate) {
        const glm::uvec3 vertex = mesh.corners(mesh.parts[candidate.part], candidate.triangle);
        std::array<Vec3, 3> corner{mesh.positions[vertex.x], mesh.positions[vertex.y], mesh.positions[vertex.z]};
        const Vec3 normal = normalizeOr(cross(corner[1] - corner[0], corner[2] - corner[0]), {0, 1, 0});
        // Doubles refine the distance, so that an object dropped on a floor rests exactly on it.
        const double t = Plane::through(corner[0], normal).intersect(local).value_or(candidate.t);
        const Vec3 point = ray.at(t);
        if (!filter.keeps(point) || !isFaceDrawn(geometry, candidate.part, normal, local.direction)) {
            return false;
        }
        std::ranges::transform(corner, corner.begin(), [&](const Vec3& p) { return world.point(p); });
        const Vec3 facing = world.normal(normal);
        hit = Hit{&geometry,
                  candidate.part,
                  t,
                  point,
                  dot(facing, ray.direction) > 0 ? -facing : facing,
                  *std::ranges::min_element(corner, {}, [&](const Vec3& p) { return distance(p, point); })};
        return true;
    });
    return hit;
}

std::optional<Hit> Picker::hitScreenPolygon(const Geometry& geometry, const View& view, const Vec2& pixel) {
    const PixelRect& rect = view.viewport;
    const Affine placement = screenPlacement(geometry, rect.aspect());
    const double above = geometry.data()->box().transformed(placement).max.z + 1;
    const Ray ray{{(pixel.x - rect.x) / rect.width, (rect.bottom() - pixel.y) / rect.height, above}, {0, 0, -1}};
    const auto hit =
        m_triangles.cast(geometry.data(), placement.inverse().ray(ray), [](const TriangleHit&) { return true; });
    if (!hit) {
        return std::nullopt;
    }
    const Vec3 point = view.rayThrough(pixel).origin;
    return Hit{&geometry, hit->part,       geometry.screen == ScreenLayer::Front ? -infinity : infinity,
               point,     -view.forward(), point};
}

std::vector<Hit> Picker::pick(const Scene& scene, const View& view, const Vec2& pixel, const ViewFilter& filter,
                              double tolerance) {
    std::vector<Hit> hits;
    if (!view.viewport.contains(pixel)) {
        return hits;
    }
    const Ray ray = view.rayThrough(pixel);
    const PixelRect around = PixelRect{static_cast<int>(pixel.x), static_cast<int>(pixel.y), 1, 1}.grown(
        static_cast<int>(std::ceil(tolerance)));
    const PlaneSet nearby(view.part(around).planes());
    const ViewFilter seen = filter.seenFrom(view);
    LeafFilter leaves(scene, seen);
    for (const Geometry* polygon : scene.index().screenPolygons()) {
        if (const auto hit = leaves.shows(*polygon) ? hitScreenPolygon(*polygon, view, pixel) : std::nullopt) {
            hits.push_back(*hit);
        }
    }
    scene.index().visit([&](const IndexEntry& entry) {
        const bool reached =
            entry.thin ? nearby.test(entry.box, nearby.all()).has_value() : entry.box.intersect(ray).has_value();
        if (!reached || !entry.geometry || !leaves.shows(*entry.geometry)) {
            return reached;
        }
        std::optional<Hit> hit = hitTriangles(*entry.geometry, ray, seen);
        if (const auto thin = hitThinParts(*entry.geometry, view, pixel, filter, tolerance);
            thin && (!hit || thin->distance < hit->distance)) {
            hit = thin;
        }
        if (hit && view.depthOf(hit->point) <= view.frustum.far) {
            hits.push_back(*hit);
        }
        return false;
    });
    // Of two screen polygons, the later in the tree is drawn on top.
    std::ranges::sort(hits, [](const Hit& a, const Hit& b) {
        return a.distance != b.distance ? a.distance < b.distance : precedesInTree(*b.geometry, *a.geometry);
    });
    return hits;
}

std::optional<Hit> Picker::cast(const Scene& scene, const Ray& ray, const ViewFilter& filter) {
    std::optional<Hit> best;
    LeafFilter leaves(scene, filter);
    scene.index().visit([&](const IndexEntry& entry) {
        const std::optional<double> enter = entry.box.intersect(ray);
        if (!enter || (best && *enter > best->distance)) {
            return false;
        }
        if (const Geometry* geometry = entry.geometry; geometry && leaves.shows(*geometry)) {
            if (const auto hit = hitTriangles(*geometry, ray, filter);
                hit && (!best || hit->distance < best->distance)) {
                best = hit;
            }
        }
        return true;
    });
    return best;
}

} // namespace diorama
