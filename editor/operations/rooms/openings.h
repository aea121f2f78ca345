#pragma once

#include "editor/operations/placement.h"
#include "engine/geometry/solids/block.h"
#include "engine/geometry/solids/outlined.h"

namespace diorama {

/// A place in a wall, or in a floor, where an opening can go.
struct WallSpot {
    /// X runs along the wall and Z across it, from its middle plane. In a room the origin is the wall's start, on the
    /// floor.
    Affine frame;
    /// The place that was pointed at, in X and Y of the frame.
    Vec2 point{0};
    double thickness = 0;
    /// The Y that a door stands on. It is unset in a floor or a ceiling.
    std::optional<double> floor;
    /// The part of the wall that is clear of its corners, its floor and its ceiling. It may be endless.
    Vec2 min{-infinity};
    Vec2 max{infinity};
    /// The room, or the block, brush or extrusion, that it is a wall of.
    Id owner;

    /// The spot on one wall of a room or an extrusion that is nearest to a world point.
    static WallSpot onWall(const Scene& scene, const Outlined& outlined, std::size_t edge, const Vec3& point);
    /// It is unset unless the hit is on a room or on a solid that can be cut.
    static std::optional<WallSpot> ofHit(const Document& document, const Hit& hit);
};

/// The edge of an outline that is nearest to a world point, as seen from above.
std::size_t nearestEdgeOf(const Outlined& outlined, const Vec3& point);

/// An opening's rectangle in the frame of its wall.
struct OpeningRect {
    Vec2 min{0};
    Vec2 max{0};

    [[nodiscard]] Vec2 size() const { return max - min; }
    [[nodiscard]] Vec2 centre() const { return (min + max) / 2.0; }
};

enum class OpeningKind : std::uint8_t { Door, Window };

/// A size that the player passes through with room to spare, or looks out of, in whole steps.
Vec2 standardOpeningSize(const PlayerMetrics& player, OpeningKind kind, BlockForm form, double step);

/// A rectangle of this size at the spot, on the grid and within the wall. A door stands on the floor.
OpeningRect openingAt(const WallSpot& spot, const Vec2& size, OpeningKind kind, double step);

/// Adds a cutter that goes through the wall. In a room it becomes the room's child, and elsewhere it takes the blocks
/// and brushes that it reaches into its scope.
Result<Operation> addOpening(const Document& document, const WallSpot& spot, const OpeningRect& rect, BlockForm form);

/// What moves as one with a cutter: a door's whole prefab, or its frame if the two are picked as one.
const Spatial& carrierOf(const Solid& cutter);

/// The spot that a cutter sits at. It is unset unless it sits upright in the wall of a room or of a solid in its scope.
std::optional<WallSpot> wallSpotOf(const Document& document, const Solid& cutter);

/// The rectangle that a cutter covers in a wall's frame.
OpeningRect rectOf(const Solid& cutter, const WallSpot& spot);

/// Takes a cutter and its carrier from where it sits to a rectangle in a wall, which may be another room's.
Operation moveOpening(const Document& document, const Solid& cutter, const WallSpot& from, const WallSpot& to,
                      const OpeningRect& rect);

} // namespace diorama
