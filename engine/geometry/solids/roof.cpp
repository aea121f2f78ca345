#include "engine/geometry/solids/roof.h"

#include "engine/geometry/skin/patch.h"
#include "engine/geometry/solids/convex_edits.h"
#include "engine/geometry/solids/room.h"
#include "engine/reflect/type_builder.h"

#include <numeric>

namespace diorama {

namespace {

/// An edge of the eaves, as the vertical plane through it, whose normal points out.
using Eave = Vec4;

double heightOverEave(const Eave& eave, const Vec3& point) {
    return dot(Vec3(eave), point) - eave.w;
}

/// Whether more than the tolerance of a segment lies inside all the eaves.
bool passesInside(std::span<const Eave> bounds, const Vec3& a, const Vec3& b) {
    double from = 0;
    double to = 1;
    for (const Eave& eave : bounds) {
        const double atA = heightOverEave(eave, a) + minThickness;
        const double atB = heightOverEave(eave, b) + minThickness;
        if (atA >= 0 && atB >= 0) {
            return false;
        }
        if (atA > 0) {
            from = std::max(from, atA / (atA - atB));
        } else if (atB > 0) {
            to = std::min(to, atA / (atA - atB));
        }
    }
    return from < to;
}

/// The eaves of a wing: a convex area around `seed` that lies within the outline, and is bounded only by the lines of
/// its edges. Starting from the whole plane, the nearest edge that still passes through the area cuts it down, until
/// none does.
std::vector<Eave> wingAround(const Vec3& seed, std::span<const Vec2> outline) {
    struct Edge {
        Vec3 a;
        Vec3 b;
        Eave eave;
        double distance = 0;
    };

    std::vector<Edge> facing;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Vec2& a = outline[i];
        const Vec2& b = outline[(i + 1) % outline.size()];
        const Vec2 outward = outwardNormalOf(outline, i);
        const Eave eave(outward.x, 0, outward.y, dot(outward, a));
        if (heightOverEave(eave, seed) < -minThickness) {
            facing.push_back({atHeight(a, 0), atHeight(b, 0), eave, distanceToEdge(onGround(seed), a, b)});
        }
    }
    std::ranges::stable_sort(facing, {}, &Edge::distance);

    std::vector<Eave> eaves;
    for (const Edge& edge : facing) {
        if (passesInside(eaves, edge.a, edge.b)) {
            eaves.push_back(edge.eave);
        }
    }
    return eaves;
}

/// What lies within the eaves and under slopes that rise from them. `gables` are the eaves that stay upright.
Result<Polyhedron> roofOver(std::span<const Eave> eaves, std::span<const Eave> gables, double base, double degrees) {
    std::vector<Facet> facets(1);
    facets.front().setPlane({0, -1, 0}, {0, base, 0});

    const double rise = std::tan(glm::radians(degrees));
    for (const Eave& eave : eaves) {
        const Vec3 outward = eave;
        const bool isGable = std::ranges::count(gables, eave) > 0;
        facets.emplace_back().setPlane(isGable ? outward : outward * rise + Vec3(0, 1, 0),
                                       outward * eave.w + Vec3(0, base, 0));
    }
    return makeConvex(std::move(facets));
}

/// The ground that eaves enclose, as a slab around y = 0.
Result<Polyhedron> groundWithin(std::span<const Eave> eaves) {
    std::vector<Facet> facets;
    for (const Eave& eave : eaves) {
        facets.emplace_back().plane = eave;
    }
    facets.emplace_back().plane = {0, 1, 0, 1};
    facets.emplace_back().plane = {0, -1, 0, 1};
    return makeConvex(std::move(facets));
}

/// The two ends of a wing with four sides: the opposite ones that are shortest together. Any other wing has none.
std::vector<Eave> endsOf(const Polyhedron& ground) {
    std::vector<const Facet*> sides;
    for (const Facet& facet : ground) {
        if (facet.normal().y == 0) {
            sides.push_back(&facet);
        }
    }
    if (sides.size() != 4) {
        return {};
    }

    std::ranges::sort(sides, {}, [](const Facet* side) { return std::atan2(side->plane.z, side->plane.x); });
    const auto sizeOf = [&](std::size_t first) {
        return areaOf(sides[first]->corners) + areaOf(sides[first + 2]->corners);
    };
    const std::size_t first = sizeOf(0) <= sizeOf(1) + skinTolerance ? 0 : 1;
    return {sides[first]->plane, sides[first + 2]->plane};
}

Result<Polyhedron> roofOfWing(std::span<const Eave> eaves, const Polyhedron& ground, const Roof& roof, double base) {
    const std::vector<Eave> gables = roof.form == RoofForm::Gable ? endsOf(ground) : std::vector<Eave>();
    Result<Polyhedron> piece = roofOver(eaves, gables, base, roof.pitch);

    // The slopes over a round room miss one apex by about the welding distance, which leaves the tip open. Moving each
    // eave by a different fraction of a millimetre parts them enough.
    for (int attempt = 1; !piece && gables.empty() && attempt <= 8; ++attempt) {
        std::vector<Eave> moved(eaves.begin(), eaves.end());
        for (std::size_t i = 0; i < moved.size(); ++i) {
            moved[i].w += minThickness * glm::fract(0.618034 * static_cast<double>(attempt * (i + 1) * (i + 1)));
        }
        piece = roofOver(moved, gables, base, roof.pitch);
    }
    return piece;
}

/// Adds what a new piece has that the earlier ones lack, so that no two faces lie in one place.
void addWithoutOverlap(std::vector<Polyhedron>& pieces, Polyhedron piece) {
    std::vector<Polyhedron> rest{std::move(piece)};
    for (const Polyhedron& earlier : pieces) {
        std::vector<Polyhedron> left;
        for (const Polyhedron& each : rest) {
            std::ranges::move(subtracted(each, earlier).value_or(std::vector<Polyhedron>{each}),
                              std::back_inserter(left));
        }
        rest = std::move(left);
    }
    std::ranges::move(rest, std::back_inserter(pieces));
}

} // namespace

const Type& Roof::staticType() {
    static const Type type =
        TypeBuilder<Roof>("roof", "Roof", &parametricType())
            .add("form", &Roof::form,
                 {.label = "Form",
                  .tooltip = "A hip slopes on every side. A gable stands upright at the ends of each four-sided wing",
                  .choices = {{"hip", "Hip"}, {"gable", "Gable"}},
                  .invalidates = Invalidation::Bound})
            .add("pitch", &Roof::pitch,
                 {.label = "Pitch",
                  .tooltip = "How steep it is",
                  .unit = "°",
                  .min = 5,
                  .max = 80,
                  .step = 0.25,
                  .invalidates = Invalidation::Bound})
            .add("overhang", &Roof::overhang,
                 {.label = "Overhang",
                  .tooltip = "How far the eaves reach beyond the walls",
                  .unit = "m",
                  .min = 0,
                  .max = 100,
                  .invalidates = Invalidation::Bound})
            .build();
    return type;
}

void Roof::followWorld() {
    std::optional<Fit> fit;
    if (const Room* room = roomOf(*parent()); room && room->shell().check()) {
        fit = {room->outline, room->wall, room->top()};
    }
    if (fit != m_fit) {
        m_fit = std::move(fit);
        refresh();
    }
    Solid::followWorld();
}

// The roof is the union of a convex roof over each wing. On a plan of rectangles, that is what a straight skeleton
// gives.
Result<std::vector<Polyhedron>> Roof::build() {
    // Wings overlap, and each is taken from all later ones, so a ragged outline would take too long.
    constexpr int maxWings = 32;
    // The slopes of a wing meet each other, at a cost that grows with the cube of their number.
    constexpr std::size_t maxCorners = 128;

    if (!m_fit) {
        return fail("a roof has to be directly inside a room that has an outline");
    }

    if (m_fit->outline.size() > maxCorners) {
        return fail("a roof fits a room of at most {} corners", maxCorners);
    }

    // In a narrow yard the eaves would run into each other, and then there are none.
    Result<Outline> eaves = offsetOutline(m_fit->outline, m_fit->wall / 2 + overhang);
    if (!eaves) {
        eaves = offsetOutline(m_fit->outline, m_fit->wall / 2);
    }
    DIORAMA_TRY(eaves);
    eaves->erase(std::unique(eaves->begin(), eaves->end()), eaves->end());
    if (eaves->front() == eaves->back()) {
        eaves->pop_back();
    }

    Patch uncovered({0, 1, 0});
    for (const ConvexPart& part : convexPartsOf(*eaves)) {
        uncovered.add(Patch({0, 1, 0}, prismOf(part, -1, 0).back().corners));
    }

    std::vector<Polyhedron> pieces;
    for (int wing = 0; !uncovered.isEmpty(); ++wing) {
        const Polygon& largest =
            *std::ranges::max_element(uncovered.polygons(), {}, [](const Polygon& p) { return areaOf(p); });
        if (wing > 0 && areaOf(largest) < 0.01) {
            break;
        }
        if (wing == maxWings) {
            return fail("its room's outline is too ragged for a roof");
        }

        const Vec3 seed =
            std::accumulate(largest.begin(), largest.end(), Vec3(0)) / static_cast<double>(largest.size());
        const std::vector<Eave> bounds = wingAround(seed, *eaves);
        const Result<Polyhedron> ground = groundWithin(bounds);
        DIORAMA_TRY(ground);
        Result<Polyhedron> piece = roofOfWing(bounds, *ground, *this, m_fit->top);
        DIORAMA_TRY(piece);

        addWithoutOverlap(pieces, std::move(*piece));
        uncovered.remove(std::array{ConvexVolume(*ground, {})}, AnyContact);
    }
    return pieces;
}

} // namespace diorama
