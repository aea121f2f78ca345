#include "engine/geometry/solids/convex.h"

#include "engine/geometry/solids/convex_hull.h"
#include "engine/math/clipper.h"
#include "engine/math/sphere.h"
#include "engine/reflect/object.h"
#include "engine/reflect/type_builder.h"

#include <numeric>

namespace diorama {

namespace {

/// No brush reaches further from its origin, in metres. Doubles still hold a nanometre there.
constexpr double maxReach = 1e6;
/// Normals that are nearer to each other than this are one direction.
constexpr double sameDirectionTolerance = 1e-7;
/// A normal that is shorter than this says nothing about a direction.
constexpr double minNormalLength = 1e-9;
/// A normal whose length is this near to 1 is left alone, so that its plane keeps its bits from one edit to the next.
constexpr double unitLengthTolerance = 1e-12;

/// Takes the rounding error off a number that is meant to be a whole number of micrometres.
double rounded(double value) {
    constexpr double micrometresPerMetre = 1e6;
    constexpr double maxRoundingError = 2e-9;

    const double nearest = std::round(value * micrometresPerMetre) / micrometresPerMetre;
    if (std::abs(nearest - value) >= maxRoundingError) {
        return value;
    }
    // Adding zero turns -0 into 0, which a file would spell differently.
    return nearest + 0.0;
}

bool isSamePlane(const BrushFace& a, const BrushFace& b) {
    return distance(a.normal(), b.normal()) < sameDirectionTolerance && std::abs(a.plane.w - b.plane.w) < weldDistance;
}

/// What the other facets leave of one's plane. A square as wide as a sphere around the solid is clipped by each of them
/// in turn (Sutherland and Hodgman). The rounding error of the corners is in proportion to that square.
std::vector<ClipVertex> outlineOf(const Facet& facet, std::span<const Facet> all, const Sphere& around) {
    const Vec3 middle = around.origin - facet.normal() * facet.heightOf(around.origin);
    const Vec3 a = perpendicular(facet.normal()) * around.radius;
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

/// The one of `known` that a point welds to. If there is none, the point is added.
Vec3 welded(std::vector<Vec3>& known, const Vec3& point) {
    for (const Vec3& other : known) {
        if (lengthSquared(other - point) < weldDistance * weldDistance) {
            return other;
        }
    }
    return known.emplace_back(rounded(point.x), rounded(point.y), rounded(point.z));
}

/// Each edge of each facet, in that facet's direction. So an edge of a closed solid is there twice, once each way.
std::vector<std::array<Vec3, 2>> halfEdgesOf(const Polyhedron& solid) {
    std::vector<std::array<Vec3, 2>> edges;
    for (const Facet& facet : solid) {
        for (std::size_t i = 0; i < facet.corners.size(); ++i) {
            edges.push_back({facet.corners[i], facet.corners[(i + 1) % facet.corners.size()]});
        }
    }
    return edges;
}

/// On a side where the solid is open, corners of the square that outlineOf() began with are left.
bool isClosed(const Polyhedron& solid) {
    const auto edges = halfEdgesOf(solid);
    return std::ranges::all_of(edges, [&](const auto& edge) {
        return maxComponent(abs(edge[0])) < maxReach && std::ranges::count(edges, std::array{edge[1], edge[0]}) == 1;
    });
}

/// The facets with unit normals and their indices. Of two in one plane, each would clip the other, so the second goes.
Result<Polyhedron> distinctPlanesOf(std::vector<Facet> facets) {
    Polyhedron distinct;
    for (std::size_t i = 0; i < facets.size(); ++i) {
        Facet& facet = facets[i];
        const double size = length(facet.normal());
        if (size < minNormalLength) {
            return fail("face {} has no direction", i + 1);
        }
        if (std::abs(size - 1) > unitLengthTolerance) {
            facet.plane /= size;
        }
        facet.index = i;

        if (std::ranges::none_of(distinct, [&](const Facet& other) { return isSamePlane(facet, other); })) {
            distinct.push_back(std::move(facet));
        }
    }
    return distinct;
}

/// A plane that runs along an edge crosses it somewhere by rounding error alone. That leaves a corner in the middle of
/// the edge on one facet only, or a facet that is no more than a line.
void dropStraightCorners(Polyhedron& solid) {
    // A real corner between two nearly coplanar faces stands out further than this, in metres.
    constexpr double straightTolerance = 1e-7;

    for (Facet& facet : solid) {
        std::vector<Vec3>& corners = facet.corners;
        for (std::size_t i = corners.size(); i-- > 0 && corners.size() >= 3;) {
            const Vec3& before = corners[(i + corners.size() - 1) % corners.size()];
            const Vec3 base = corners[(i + 1) % corners.size()] - before;
            if (length(cross(corners[i] - before, base)) <= straightTolerance * length(base)) {
                corners.erase(corners.begin() + static_cast<std::ptrdiff_t>(i));
            }
        }
    }
}

/// Each facet finds its corners by itself, with its own rounding. Welding gives those that meet the same bits.
void findCorners(Polyhedron& solid, const Sphere& around) {
    std::vector<Vec3> vertices;
    for (Facet& facet : solid) {
        facet.corners.clear();
        for (const ClipVertex& vertex : outlineOf(facet, solid, around)) {
            if (const Vec3 corner = welded(vertices, vertex.position); std::ranges::count(facet.corners, corner) == 0) {
                facet.corners.push_back(corner);
            }
        }
    }
}

/// A plane that misses the solid, or only touches an edge or a corner, is no face of it.
void dropFacetsWithoutArea(Polyhedron& solid) {
    std::erase_if(solid, [](const Facet& facet) { return facet.corners.size() < 3; });
}

/// At least three faces meet in a true corner. This drops the corners that fewer share, and the facets that are then no
/// more than a line.
void dropUnsharedCorners(Polyhedron& solid) {
    for (bool droppedAny = true; droppedAny;) {
        dropFacetsWithoutArea(solid);
        std::vector<Vec3> uses;
        for (const Facet& facet : solid) {
            uses.insert(uses.end(), facet.corners.begin(), facet.corners.end());
        }

        const auto isUnshared = [&](const Vec3& corner) { return std::ranges::count(uses, corner) < 3; };
        droppedAny = std::ranges::any_of(uses, isUnshared);
        for (Facet& facet : solid) {
            std::erase_if(facet.corners, isUnshared);
        }
    }
}

/// What becomes of a solid whose planes meet at so shallow an angle that its facets disagree about a corner.
enum class ShallowAngles : std::uint8_t { Refuse, Resolve };

Result<Polyhedron> solidBehind(std::vector<Facet> facets, ShallowAngles shallowAngles) {
    Result<Polyhedron> solid = distinctPlanesOf(std::move(facets));
    DIORAMA_TRY(solid);

    findCorners(*solid, {Vec3(0), 2 * maxReach});
    dropStraightCorners(*solid);
    dropFacetsWithoutArea(*solid);
    const auto isSolid = [&] { return solid->size() >= 4 && isClosed(*solid); };
    bool encloses = isSolid();

    // The corners are off by a nanometre over the angle between their planes, which can be too far to weld. They do
    // tell where the solid is, and a square of its own size gives them a million times more exactly.
    if (!encloses && solid->size() >= 4 && shallowAngles == ShallowAngles::Resolve) {
        Box box;
        for (const Vec3& corner : verticesOf(*solid)) {
            box.grow(corner);
        }
        if (maxComponent(max(-box.min, box.max)) < maxReach) {
            findCorners(*solid, {box.centre(), length(box.size())});
            dropUnsharedCorners(*solid);
            encloses = isSolid();
        }
    }

    if (solid->size() > maxBrushFaces) {
        return fail("it has more than {} faces", maxBrushFaces);
    }
    if (!encloses) {
        return fail("its faces do not enclose anything");
    }
    return solid;
}

bool holdsAll(const Polyhedron& solid, std::span<const Vec3> points, double tolerance) {
    return std::ranges::all_of(solid, [&](const Facet& facet) {
        return std::ranges::all_of(points, [&](const Vec3& point) { return facet.heightOf(point) <= tolerance; });
    });
}

template <class Owner>
TypeBuilder<Owner> addAlignment(TypeBuilder<Owner> builder) {
    return builder.add("offset", &Owner::offset, {})
        .add("scale", &Owner::scale, {})
        .add("rotation", &Owner::rotation, {.unit = "°"})
        .add("axes", &Owner::axes, {});
}

} // namespace

const Type& TextureAlignment::staticType() {
    static const Type type = addAlignment(TypeBuilder<TextureAlignment>("alignment", "Alignment")).build();
    return type;
}

const Type& BrushFace::staticType() {
    static const Type type =
        addAlignment(TypeBuilder<BrushFace>("face", "Face").add("plane", &BrushFace::plane, {})).build();
    return type;
}

void BrushFace::setPlane(const Vec3& outward, const Vec3& through) {
    // A normal that is one rounding error off an axis is meant to be that axis.
    constexpr double minAxisComponent = 1 - 1e-15;
    Vec3 unit = normalizeOr(outward, {0, 1, 0});
    if (maxComponent(abs(unit)) > minAxisComponent) {
        unit = round(unit) + 0.0;
    }

    plane = {unit, rounded(dot(unit, through))};
}

// This is the box projection of Quake's editors: a face takes the two world axes that lie nearest to its plane.
Vec2 BrushFace::uvOf(const Vec3& point, const Affine& toTexture) const {
    // The bias settles a face at 45° the same way whatever the rounding.
    const Vec3 bias(1 + 1e-6, 1 + 2e-6, 1);
    const Vec3 facing = toTexture.normal(normal());
    const int axis = dominantAxis(facing * bias);
    const Vec3 outward = unitAxis(axis) * (facing[axis] < 0 ? -1.0 : 1.0);
    const Vec3 down = axis == 1 ? Vec3(0, 0, outward.y) : Vec3(0, -1, 0);
    const auto [u, v] = axes.value_or(std::array{cross(outward, down), down});

    const Vec2 flat(dot(toTexture.point(point), u), dot(toTexture.point(point), v));
    const double c = std::cos(glm::radians(rotation));
    const double s = std::sin(glm::radians(rotation));
    const Vec2 turned(c * flat.x - s * flat.y, s * flat.x + c * flat.y);

    // A size of zero, which maps do hold, counts as 1.
    constexpr double minRepeatSize = 1e-6;
    const Vec2 size = mix(scale, Vec2(1), lessThan(abs(scale), Vec2(minRepeatSize)));
    return turned / size + offset;
}

TextureProjection BrushFace::projection(const Affine& toTexture) const {
    const Vec2 atOrigin = uvOf(Vec3(0), toTexture);
    TextureProjection result{Vec4(atOrigin.x), Vec4(atOrigin.y)};
    for (int axis = 0; axis < 3; ++axis) {
        const Vec2 gradient = uvOf(unitAxis(axis), toTexture) - atOrigin;
        result.u[axis] = gradient.x;
        result.v[axis] = gradient.y;
    }
    return result;
}

void BrushFace::setProjection(const TextureProjection& wanted) {
    const Vec3 u = wanted.u;
    const Vec3 v = wanted.v;
    axes = {normalizeOr(u, Vec3(0)), normalizeOr(v, Vec3(0))};
    scale = {u == Vec3(0) ? 1 : 1 / length(u), v == Vec3(0) ? 1 : 1 / length(v)};
    offset = {wanted.u.w, wanted.v.w};
    rotation = 0;
}

TextureProjection TextureProjection::after(const Affine& map) const {
    const Mat4 matrix = map.matrix();
    return {u * matrix, v * matrix};
}

std::array<Vec3, 2> textureAxesAlong(const Vec3& normal) {
    constexpr double minLevelCosine = 1 - 1e-9;
    const bool isLevel = std::abs(normal.y) > minLevelCosine;
    const Vec3 down = isLevel ? Vec3(0, 0, std::round(normal.y)) : normalize(normal * normal.y - Vec3(0, 1, 0));
    return {cross(normal, down), down};
}

Vec3 Facet::centre() const {
    return std::accumulate(corners.begin(), corners.end(), Vec3(0)) / static_cast<double>(corners.size());
}

Result<Polyhedron> makeConvex(std::vector<Facet> facets) {
    return solidBehind(std::move(facets), ShallowAngles::Resolve);
}

Result<Polyhedron> hullOf(std::span<const Vec3> points, std::span<const Facet> styles) {
    std::vector<Vec3> distinct;
    for (const Vec3& point : points) {
        welded(distinct, point);
    }
    if (distinct.size() > maxBrushFaces) {
        return fail("it has more than {} corners", maxBrushFaces);
    }

    // Corners are computed to about a nanometre, which the first tolerance allows for. Points that are nearly in one
    // plane give faces too alike to meet in clean edges, and the later ones take those for one face.
    Result<Polyhedron> hull;
    for (const double tolerance : {1e-7, weldDistance, minThickness / 10, minThickness}) {
        std::vector<Facet> facets;
        for (const HullPlane& plane : hullPlanesOf(distinct, tolerance)) {
            facets.push_back(styles.empty() ? Facet() : facetTowards(styles, plane.outward));
            facets.back().setPlane(plane.outward, plane.through);
        }

        // A plane through three points that are nearly in line can lean far enough to cut others off.
        hull = solidBehind(std::move(facets), ShallowAngles::Refuse);
        if (hull && !holdsAll(*hull, distinct, std::max(2 * tolerance, weldDistance))) {
            hull = fail("its corners lie too nearly in line to tell its faces");
        }
        if (hull) {
            break;
        }
    }
    return hull;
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
    // Of an edge's two directions, the one that ascends is kept.
    auto edges = halfEdgesOf(solid);
    std::erase_if(edges, [](const auto& edge) {
        return std::tie(edge[0].x, edge[0].y, edge[0].z) > std::tie(edge[1].x, edge[1].y, edge[1].z);
    });
    return edges;
}

// Each triangle of each facet spans a tetrahedron with the origin, and their signed volumes add up to the solid's.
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
