#include "engine/inside/object_role.h"

namespace diorama {

namespace {

/// An object that is farther than this many heights of the player from any room hides none.
constexpr double maxHullDistance = 2.5;
/// Brushes that are built onto each other reach farther, as the box around a map does.
constexpr double maxMasonryDistance = 15;
/// A piece must be this many heights of the player wide and deep to be a whole building.
constexpr double minBuildingWidth = 1.6;

/// The shares of some samples that are in each sort of air. The rest are in something solid.
struct AirShares {
    double inside = 0;
    double outside = 0;
    /// This is the part of `outside` that is over ground on which the object stands.
    double groundAtFoot = 0;
};

/// One of the six sides of a piece's own box.
struct PieceSide {
    Vec3 normal;
    AirShares air;
};

AirShares airBefore(const SurveyedObject& piece, const AirProbe& probe, int axis, double position, const Vec3& normal) {
    constexpr int samplesEachWay = 5;
    constexpr double share = 1.0 / (samplesEachWay * samplesEachWay);
    const Box& box = piece.mesh->box();

    AirShares shares;
    for (int i = 0; i < samplesEachWay * samplesEachWay; ++i) {
        const int row = i / samplesEachWay;
        Vec3 fraction(0);
        fraction[axis] = position;
        fraction[(axis + 1) % 3] = (i % samplesEachWay + 0.5) / samplesEachWay;
        fraction[(axis + 2) % 3] = (row + 0.5) / samplesEachWay;

        const AirSpan* air = probe.before(piece.world.point(mix(box.min, box.max, fraction)), normal);
        if (air && air->kind == AirKind::Inside) {
            shares.inside += share;
        } else if (air) {
            shares.outside += share;
            const bool isAtFoot = std::abs(air->bottom - piece.box.min.y) < probe.playerHeight() / 4;
            shares.groundAtFoot += air->kind == AirKind::Outdoors && isAtFoot ? share : 0;
        }
    }
    return shares;
}

/// Opposite sides differ in the lowest bit of their index.
std::array<PieceSide, 6> sidesOf(const SurveyedObject& piece, const AirProbe& probe) {
    std::array<PieceSide, 6> sides{};
    for (int i = 0; i < 6; ++i) {
        const int axis = i / 2;
        const bool isHigh = i % 2 == 1;
        const Vec3 normal = piece.world.normal(unitAxis(axis)) * (isHigh ? 1.0 : -1.0);
        sides[i] = {normal, airBefore(piece, probe, axis, isHigh ? 1 : 0, normal)};
    }
    return sides;
}

/// The shares of the columns under an object's box, by what is above and below it.
struct ColumnShares {
    /// A room is under it, and nothing that anyone walks on is above.
    double roofing = 0;
    /// Its top is a floor.
    double flooring = 0;
    /// Its box holds inside air at half its height.
    double housing = 0;
};

ColumnShares columnSharesOf(const Box& box, const AirProbe& probe) {
    constexpr double heightTolerance = 0.05;
    const ColumnRange range = probe.map().grid().rangeOf(box);
    const double share = 1 / std::max(static_cast<double>(range.size().x) * range.size().y, 1.0);

    ColumnShares shares;
    range.forEach([&](const ColumnXZ& column) {
        bool isOverRoom = false;
        bool isUnderFloor = false;
        for (const AirSpan& air : probe.map().spansIn(column)) {
            const bool isInside = air.kind == AirKind::Inside;
            const bool reachesAbove = air.top > box.max.y + heightTolerance;
            isOverRoom = isOverRoom || (isInside && !reachesAbove);
            isUnderFloor = isUnderFloor || (reachesAbove && (isInside || air.kind == AirKind::Outdoors));
            shares.housing += isInside && air.bottom < box.centre().y && air.top > box.centre().y ? share : 0;
        }
        shares.roofing += isOverRoom && !isUnderFloor ? share : 0;
        shares.flooring += isUnderFloor ? share : 0;
    });
    return shares;
}

ObjectRole roleByFaces(const SurveyedObject& object, const AirProbe& probe, Freshness freshness) {
    using enum ObjectRole::Kind;
    InnerFaces inner = innerFacesOf(object, probe, freshness);
    if (inner.facesInside && inner.isWhole) {
        return {Within};
    }

    constexpr double minRoofingShare = 0.1;
    if (inner.facesInside || (inner.facesOutdoors && columnSharesOf(object.box, probe).roofing > minRoofingShare)) {
        return {.kind = Hull, .innerFaces = std::move(inner.fragments)};
    }
    return {inner.facesOutdoors || freshness == Freshness::Edited ? Apart : Lid};
}

/// A piece is judged by the air around its box, since the faces of a detailed one are too small for the columns.
ObjectRole roleOfPiece(const SurveyedObject& piece, const AirProbe& probe, Freshness freshness) {
    using enum ObjectRole::Kind;
    constexpr double some = 0.2;
    constexpr double much = 0.4;

    ObjectRole wall{OuterWall};
    AirShares around;
    double insideAnywhere = 0;
    const std::array<PieceSide, 6> sides = sidesOf(piece, probe);
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const AirShares& air = sides[i].air;
        insideAnywhere = std::max(insideAnywhere, air.inside);
        if (dominantAxis(sides[i].normal) == 1) {
            continue;
        }

        around = {std::max(around.inside, air.inside), std::max(around.outside, air.outside),
                  std::max(around.groundAtFoot, air.groundAtFoot)};
        if (air.outside > much && sides[i ^ 1U].air.inside > some) {
            wall.outwards.push_back(sides[i].normal);
        }
    }

    // A whole building in one mesh, and a slab that is part roof and part floor, go face by face.
    const ColumnShares columns = columnSharesOf(piece.box, probe);
    const Vec3 size = piece.mesh->box().size() * Vec3(length(piece.world.linear()[0]), length(piece.world.linear()[1]),
                                                      length(piece.world.linear()[2]));
    const double width =
        std::min(size.x + size.y + size.z - maxComponent(size), std::min(piece.box.size().x, piece.box.size().z));
    const bool isWide = width > minBuildingWidth * probe.playerHeight();
    const bool isTall = std::min({size.x, size.y, size.z}) > probe.playerHeight();
    const bool isBuilding =
        isWide && isTall && around.outside > much && (columns.housing > some || columns.roofing > 0);
    if (isBuilding || (isWide && columns.roofing > some / 2 && columns.flooring > much)) {
        return roleByFaces(piece, probe, freshness);
    }

    if (!wall.outwards.empty()) {
        return wall;
    }
    if (columns.roofing > some && around.inside < some && around.groundAtFoot < some) {
        return {Lid};
    }
    return {insideAnywhere > 0 || columns.housing > 0 ? Within : Apart};
}

} // namespace

ObjectRole roleOf(const SurveyedObject& object, const AirProbe& probe, Freshness freshness) {
    const bool isRoom = object.form == SurveyedObject::Form::Room;
    const bool isSky = std::ranges::count(object.uses, SurfaceUse::Sky) > 0;
    const auto isNearRooms = [&] {
        constexpr std::size_t minTouchingBrushes = 4;
        return probe.comesNearInside(object.box, maxHullDistance) ||
               (object.isConvex && probe.comesNearInside(object.box, maxMasonryDistance) &&
                probe.brushesIn(object.box).size() >= minTouchingBrushes);
    };
    if (!isRoom && !isSky && (!object.hasOrdinaryPart() || !isNearRooms())) {
        return {};
    }

    if (object.form == SurveyedObject::Form::Piece && !isSky) {
        return roleOfPiece(object, probe, freshness);
    }
    return roleByFaces(object, probe, freshness);
}

} // namespace diorama
