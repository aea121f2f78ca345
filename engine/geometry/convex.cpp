#include "engine/geometry/convex.h"

#include "engine/math/clipper.h"
#include "engine/scene/object.h"
#include "engine/scene/type_builder.h"

#include <numeric>

namespace diorama {

namespace {

/// No brush reaches further from its origin. Doubles still hold a nanometre there.
constexpr double farthest = 1e6;

/// Takes the rounding error off a number that is meant to be round.
double rounded(double value) {
    const double round = std::round(value * 1e6) / 1e6;
    return std::abs(round - value) < 2e-9 ? round + 0.0 : value;
}

bool isSamePlane(const BrushFace& a, const BrushFace& b) {
    return distance(a.normal(), b.normal()) < 1e-7 && std::abs(a.plane.w - b.plane.w) < weldDistance;
}

/// What the other facets leave of one's plane.
std::vector<ClipVertex> outlineOf(const Facet& facet, std::span<const Facet> all) {
    const Vec3 middle = facet.normal() * facet.plane.w;
    const Vec3 a = perpendicular(facet.normal()) * (2 * farthest);
    const Vec3 b = cross(facet.normal(), a);
    std::vector<ClipVertex> outline{{middle - a - b}, {middle + a - b}, {middle + a + b}, {middle - a + b}};
    PlaneSet planes;
    Clipper clipper(planes, 1);
    for (const Facet& other : all) {
        if (&other != &facet && !outline.empty()) {
            planes.push({-other.normal(), other.plane.w});
            const std::span<const ClipVertex> kept = clipper.clip(outline);
            outline.assign(kept.begin(), kept.end());
            planes.pop();
        }
    }
    return outline;
}

/// The one of `known` that a point welds to, which may be new.
Vec3 welded(std::vector<Vec3>& known, const Vec3& point) {
    const auto found = std::ranges::find_if(
        known, [&](const Vec3& other) { return lengthSquared(other - point) < weldDistance * weldDistance; });
    return found != known.end() ? *found : known.emplace_back(rounded(point.x), rounded(point.y), rounded(point.z));
}

std::vector<std::array<Vec3, 2>> halfEdgesOf(const Polyhedron& solid) {
    std::vector<std::array<Vec3, 2>> edges;
    for (const Facet& facet : solid) {
        for (std::size_t i = 0; i < facet.corners.size(); ++i) {
            edges.push_back({facet.corners[i], facet.corners[(i + 1) % facet.corners.size()]});
        }
    }
    return edges;
}

bool isClosed(const Polyhedron& solid) {
    const auto edges = halfEdgesOf(solid);
    return std::ranges::all_of(edges, [&](const auto& edge) {
        return maxComponent(abs(edge[0])) < farthest && std::ranges::count(edges, std::array{edge[1], edge[0]}) == 1;
    });
}

/// The face through three points that has all the others behind it, if there is one.
std::optional<Facet> supportThrough(const Vec3& a, const Vec3& b, const Vec3& c, std::span<const Vec3> points) {
    const Vec3 across = cross(b - a, c - a);
    if (length(across) < weldDistance * std::max(distance(a, b), distance(a, c))) {
        return std::nullopt;
    }
    const Vec3 normal = normalize(across);
    bool above = false;
    bool below = false;
    for (const Vec3& point : points) {
        const double height = dot(point - a, normal);
        above = above || height > 1e-7;
        below = below || height < -1e-7;
        if (above && below) {
            return std::nullopt;
        }
    }
    Facet facet;
    facet.setPlane(above ? -normal : normal, a);
    return facet;
}

} // namespace

const Type& BrushFace::staticType() {
    static const Type type =
        TypeBuilder<BrushFace>("face", "Face")
            .add("plane", &BrushFace::plane, {})
            .add(
                "offset", &BrushFace::offset,
                {.label = "Offset", .tooltip = "Slides the image, in repeats", .step = 0.005, .components = {"U", "V"}})
            .add("scale", &BrushFace::scale,
                 {.label = "Size",
                  .tooltip = "Metres for one repeat of the image. A negative size mirrors it",
                  .components = {"U", "V"}})
            .add("rotation", &BrushFace::rotation,
                 {.label = "Turn", .tooltip = "Turns the image on the face", .unit = "°", .step = 0.5})
            .add("axes", &BrushFace::axes, {})
            .build();
    return type;
}

void BrushFace::setPlane(const Vec3& outward, const Vec3& through) {
    Vec3 unit = normalizeOr(outward, {0, 1, 0});
    unit = maxComponent(abs(unit)) > 1 - 1e-15 ? round(unit) + 0.0 : unit;
    plane = {unit, rounded(dot(unit, through))};
}

Vec2 BrushFace::uvOf(const Vec3& point, const Affine& toTexture) const {
    // The bias settles a face at 45° the same way whatever the rounding.
    const Vec3 facing = toTexture.normal(normal());
    const int axis = dominantAxis(facing * Vec3(1 + 1e-6, 1 + 2e-6, 1));
    const Vec3 outward = unitAxis(axis) * (facing[axis] < 0 ? -1.0 : 1.0);
    const Vec3 down = axis == 1 ? Vec3(0, 0, outward.y) : Vec3(0, -1, 0);
    const auto [u, v] = axes.value_or(std::array{cross(outward, down), down});

    const Vec2 flat(dot(toTexture.point(point), u), dot(toTexture.point(point), v));
    const double c = std::cos(glm::radians(rotation));
    const double s = std::sin(glm::radians(rotation));
    const Vec2 size = mix(scale, Vec2(1), lessThan(abs(scale), Vec2(1e-6)));
    return Vec2(c * flat.x - s * flat.y, s * flat.x + c * flat.y) / size + offset;
}

Vec3 Facet::centre() const {
    return std::accumulate(corners.begin(), corners.end(), Vec3(0)) / static_cast<double>(corners.size());
}

Result<Polyhedron> makeConvex(std::vector<Facet> facets) {
    Polyhedron distinct;
    for (std::size_t i = 0; i < facets.size(); ++i) {
        Facet& facet = facets[i];
        const double size = length(facet.normal());
        if (size < 1e-9) {
            return fail("face {} has no direction", i + 1);
        }
        facet.plane /= std::abs(size - 1) > 1e-12 ? size : 1;
        facet.index = i;
        if (std::ranges::none_of(distinct, [&](const Facet& other) { return isSamePlane(facet, other); })) {
            distinct.push_back(std::move(facet));
        }
    }
    std::vector<Vec3> vertices;
    for (Facet& facet : distinct) {
        facet.corners.clear();
        for (const ClipVertex& vertex : outlineOf(facet, distinct)) {
            if (const Vec3 corner = welded(vertices, vertex.position); std::ranges::count(facet.corners, corner) == 0) {
                facet.corners.push_back(corner);
            }
        }
    }
    std::erase_if(distinct, [](const Facet& facet) { return facet.corners.size() < 3; });
    if (distinct.size() > maxBrushFaces) {
        return fail("it has more than {} faces", maxBrushFaces);
    }
    if (distinct.size() < 4 || !isClosed(distinct)) {
        return fail("its faces do not enclose anything");
    }
    return distinct;
}

// Brushes have few corners, many of them in one plane. Trying every three is quick enough, and has no special cases.
Result<Polyhedron> hullOf(std::span<const Vec3> points, std::span<const Facet> styles) {
    std::vector<Vec3> distinct;
    std::ranges::for_each(points, [&](const Vec3& point) { welded(distinct, point); });
    if (distinct.size() > maxBrushFaces) {
        return fail("it has more than {} corners", maxBrushFaces);
    }
    std::vector<Facet> facets;
    for (std::size_t a = 0; a < distinct.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            for (std::size_t c = 0; c < b; ++c) {
                const std::optional<Facet> found = supportThrough(distinct[a], distinct[b], distinct[c], distinct);
                const auto holdsAll = [&](const Facet& facet) {
                    return std::max({-facet.heightOf(distinct[a]), -facet.heightOf(distinct[b]),
                                     -facet.heightOf(distinct[c])}) < 1e-7;
                };
                if (found && std::ranges::none_of(facets, holdsAll)) {
                    facets.push_back(styles.empty() ? *found : facetTowards(styles, found->normal()));
                    facets.back().plane = found->plane;
                }
            }
        }
    }
    return makeConvex(std::move(facets));
}

Polyhedron convexOf(const Box& box) {
    std::vector<Facet> facets(6);
    for (int axis = 0; axis < 3; ++axis) {
        facets[axis].setPlane(unitAxis(axis), box.max);
        facets[axis + 3].setPlane(-unitAxis(axis), box.min);
    }
    return makeConvex(std::move(facets)).value_or(Polyhedron());
}

Polyhedron transformed(Polyhedron solid, const Affine& map) {
    for (Facet& facet : solid) {
        std::ranges::for_each(facet.corners, [&](Vec3& corner) { corner = map.point(corner); });
        if (map.mirrors()) {
            std::ranges::reverse(facet.corners);
        }
        facet.setPlane(map.normal(facet.normal()), facet.corners.front());
    }
    return solid;
}

std::vector<Vec3> verticesOf(const Polyhedron& solid) {
    std::vector<Vec3> vertices;
    for (const Facet& facet : solid) {
        std::ranges::copy_if(facet.corners, std::back_inserter(vertices),
                             [&](const Vec3& corner) { return std::ranges::count(vertices, corner) == 0; });
    }
    return vertices;
}

std::vector<std::array<Vec3, 2>> edgesOf(const Polyhedron& solid) {
    auto edges = halfEdgesOf(solid);
    std::erase_if(edges, [](const auto& edge) {
        return std::tie(edge[0].x, edge[0].y, edge[0].z) > std::tie(edge[1].x, edge[1].y, edge[1].z);
    });
    return edges;
}

double volumeOf(const Polyhedron& solid) {
    double sixTimes = 0;
    for (const Facet& facet : solid) {
        for (std::size_t i = 2; i < facet.corners.size(); ++i) {
            sixTimes += dot(facet.corners[0], cross(facet.corners[i - 1], facet.corners[i]));
        }
    }
    return sixTimes / 6;
}

double depthBehind(const Polyhedron& solid, const BrushFace& face) {
    double depth = -infinity;
    for (const Facet& facet : solid) {
        for (const Vec3& corner : facet.corners) {
            depth = std::max(depth, -face.heightOf(corner));
        }
    }
    return depth;
}

const Facet& facetTowards(std::span<const Facet> facets, const Vec3& direction) {
    return *std::ranges::max_element(facets, {}, [&](const Facet& facet) { return dot(facet.normal(), direction); });
}

} // namespace diorama
