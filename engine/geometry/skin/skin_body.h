#pragma once

#include "engine/geometry/skin/patch.h"
#include "engine/geometry/solids/solid.h"

namespace diorama {

/// A convex piece of the skin, with the face that it came from. Picking, texturing and merging go by that.
struct SkinFace {
    Polygon corners;
    Vec3 normal{0};
    /// The solid that the face is on, or the cutter that exposed it.
    const Solid* source = nullptr;
    /// One of the source's own, or of its air.
    const Facet* facet = nullptr;
    /// It looks into what the facet bounds, as the faces of air and of cutters do.
    bool isReversed = false;
};

/// A solid as the Skin sees it: its convex volumes in the world, and its share of the skin.
struct SkinBody {
    enum class Role : std::uint8_t {
        JoiningRoom,
        FreeRoom,
        Cutter,
        /// A block or a brush in some cutter's scope.
        Target,
    };

    Solid* solid = nullptr;
    Role role = Role::Target;
    /// One for each of the solid's own pieces.
    std::vector<ConvexVolume> hull;
    /// One for each piece of a room's air.
    std::vector<ConvexVolume> air;
    Box box;

    /// The area of a room's outline.
    double area = 0;
    bool isShown = true;
    /// The nearest ancestor that is a child of a switch, or the solid itself if it is one.
    const Spatial* alternative = nullptr;
    /// A cutter's scope, as it was when it was last placed.
    std::vector<Id> scope;

    /// A crowded body neither shapes others nor is shaped by them. See isTooCrowded().
    bool isCrowded = false;
    std::vector<SkinFace> faces;

    /// Takes all but `isCrowded` and `faces` from a solid whose world transform is up to date.
    void place(Solid& placed);

    [[nodiscard]] bool isRoom() const { return role == Role::JoiningRoom || role == Role::FreeRoom; }
    /// Whether it shapes the other's skin, given that they touch.
    [[nodiscard]] bool affects(const SkinBody& other) const;
    /// Where two have a face in one place, this says whose it is. It depends on no order in the tree or in time.
    [[nodiscard]] bool outranks(const SkinBody& other) const;
};

/// The share of the skin that belongs to a room or a target. `neighbours` are the bodies that affect it and touch its
/// box, with each before those that it outranks.
std::vector<SkinFace> skinFacesOf(const SkinBody& body, std::span<const SkinBody* const> neighbours);

} // namespace diorama
