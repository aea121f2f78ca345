#include "engine/geometry/skin/crowding.h"

namespace diorama {

namespace {

/// A room in a block of rooms touches 26 others.
constexpr int maxLargerBodies = 64;
/// Each face of a body is tested against each body that shapes it.
constexpr int maxShapingBodies = 2048;
/// The body's faces times those of the larger ones. Two ragged rooms with the max number of corners stay below it.
constexpr std::size_t maxFacePairs = 8'000'000;

std::size_t hullFaceCountOf(const SkinBody& body) {
    std::size_t count = 0;
    for (const ConvexVolume& piece : body.hull) {
        count += piece.planes.size();
    }
    return count;
}

/// Cutters do not shape each other, but each clips the faces that the other exposes.
bool areClippedTogether(const SkinBody& a, const SkinBody& b) {
    const bool areCutters = a.role == SkinBody::Role::Cutter && b.role == SkinBody::Role::Cutter;
    return &a != &b && (areCutters || a.affects(b) || b.affects(a));
}

} // namespace

bool isTooCrowded(const SkinBody& body, const BoxGrid<SkinBody*>& grid) {
    // Copies that differ in size by rounding alone all count as larger than each other.
    const double minLargerSize = length(body.box.size()) - skinTolerance;
    const std::size_t ownFaces = hullFaceCountOf(body);

    int larger = 0;
    int shaping = 0;
    std::size_t facePairs = 0;
    return grid.anyIn(body.box, [&](const SkinBody* other) {
        if (other->affects(body)) {
            ++shaping;
        }
        if (length(other->box.size()) >= minLargerSize && areClippedTogether(body, *other)) {
            ++larger;
            facePairs += ownFaces * hullFaceCountOf(*other);
        }
        return larger > maxLargerBodies || shaping > maxShapingBodies || facePairs > maxFacePairs;
    });
}

} // namespace diorama
