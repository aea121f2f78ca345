#include "engine/geometry/skin/skin_body.h"

#include "engine/geometry/solids/room.h"

namespace diorama {

namespace {

using Role = SkinBody::Role;

std::vector<ConvexVolume> volumesOf(std::span<const Polyhedron> pieces, const Affine& toWorld) {
    std::vector<ConvexVolume> volumes;
    if (toWorld.isInvertible()) {
        volumes.reserve(pieces.size());
        for (const Polyhedron& piece : pieces) {
            volumes.emplace_back(piece, toWorld);
        }
    }
    return volumes;
}

const Spatial* alternativeOf(const Spatial& spatial) {
    const Spatial* step = &spatial;
    while (step->parent() && !step->parent()->asSwitch()) {
        step = step->parent();
    }
    return step->parent() ? step : nullptr;
}

/// Bodies whose air opens each other's hulls: all the joining rooms, or any other body by itself.
using Group = std::vector<const SkinBody*>;

/// Finds one body's share of the boundary of
///
///     solid = all hulls of its group - all their air - all cutters.
///
/// That boundary can only lie on a face of a hull, of air or of a cutter. So each such face is clipped down to where it
/// has solid behind it and none in front. Where faces coincide, that of air is kept before that of a hull, and that of
/// a hull before that of a cutter. Among equals, SkinBody::outranks decides.
class FaceFinder {
public:
    FaceFinder(const SkinBody& body, std::span<const SkinBody* const> neighbours) : m_body(body), m_group{&body} {
        Group joining;
        for (const SkinBody* other : neighbours) {
            if (other->role == Role::Cutter) {
                m_cutters.push_back(other);
            } else if (other->role == Role::FreeRoom) {
                m_otherGroups.push_back({other});
            } else if (body.role == Role::JoiningRoom) {
                m_group.push_back(other);
            } else {
                joining.push_back(other);
            }
        }
        if (!joining.empty()) {
            m_otherGroups.push_back(std::move(joining));
        }
    }

    std::vector<SkinFace> run() && {
        addFaces(m_body, m_body.hull, m_body.solid->ownPieces(), false, &FaceFinder::clipHullFace);
        if (const Shell* shell = m_body.solid->asShell()) {
            addFaces(m_body, m_body.air, shell->air(), true, &FaceFinder::clipAirFace);
        }
        for (const SkinBody* cutter : m_cutters) {
            addFaces(*cutter, cutter->hull, cutter->solid->ownPieces(), true, &FaceFinder::clipCutterFace);
        }
        return std::move(m_faces);
    }

private:
    using Clip = void (FaceFinder::*)(Patch&, const SkinBody& source, const Facet&) const;

    void addFaces(const SkinBody& source, std::span<const ConvexVolume> volumes, std::span<const Polyhedron> pieces,
                  bool isReversed, Clip clip) {
        for (std::size_t piece = 0; piece < volumes.size(); ++piece) {
            for (std::size_t i = 0; i < pieces[piece].size(); ++i) {
                const Facet& facet = pieces[piece][i];
                if (facet.index == innerFacet) {
                    continue;
                }

                Polygon polygon = volumes[piece].polygons[i];
                Vec3 normal = volumes[piece].planes[i];
                if (isReversed) {
                    std::ranges::reverse(polygon);
                    normal = -normal;
                }

                Patch patch(normal, std::move(polygon));
                (this->*clip)(patch, source, facet);
                removeOtherGroups(patch);
                for (Polygon& kept : std::move(patch).finish()) {
                    m_faces.push_back({std::move(kept), normal, source.solid, &facet, isReversed});
                }
            }
        }
    }

    void clipHullFace(Patch& patch, const SkinBody& /*source*/, const Facet& /*facet*/) const {
        for (const SkinBody* member : m_group) {
            patch.remove(member->hull, member->outranks(m_body) ? AnyContact : FillsInFront);
        }
        for (const SkinBody* member : m_group) {
            patch.remove(member->air, AnyContact);
        }
        removeCutters(patch);
    }

    void clipAirFace(Patch& patch, const SkinBody& /*source*/, const Facet& facet) const {
        // Air lies within its own hull, except at an open floor or ceiling. Another room's hull may close that.
        const Room& room = m_body.solid->asShell()->room();
        if ((facet.index == Shell::floorPart && !room.floor) || (facet.index == Shell::ceilingPart && !room.ceiling)) {
            patch = takeHulls(patch, m_group, FillsBehind);
        }

        for (const SkinBody* member : m_group) {
            patch.remove(member->air, member->outranks(m_body) ? AnyContact : FillsBehind);
        }
        removeCutters(patch);
    }

    void clipCutterFace(Patch& patch, const SkinBody& cutter, const Facet& /*facet*/) const {
        // Where the face lies on the hull's own, the cutter only touches it, unless another hull stands in front.
        Patch flush(patch.normal());
        patch.moveTo(flush, m_body.hull, TouchesBehind);
        Patch exposed = takeHulls(flush, m_group, FillsInFront);
        patch.moveTo(exposed, m_body.hull, Through);
        patch = std::move(exposed);

        for (const SkinBody* member : m_group) {
            if (member->outranks(m_body)) {
                patch.remove(member->hull, FillsBehind);
            }
            patch.remove(member->air, AnyContact);
        }
        for (const SkinBody* other : m_cutters) {
            patch.remove(other->hull, other->outranks(cutter) ? AnyContact : FillsBehind);
        }
    }

    void removeCutters(Patch& patch) const {
        for (const SkinBody* cutter : m_cutters) {
            patch.remove(cutter->hull, FillsBehind);
        }
    }

    /// Groups do not open each other, but the skin is that of their union: one may bury a face, or have the same one.
    void removeOtherGroups(Patch& patch) const {
        for (const Group& group : m_otherGroups) {
            removeSolidOf(patch, group, FillsInFront);
            if (group.front()->outranks(m_body)) {
                removeSolidOf(patch, group, FillsBehind);
            }
        }
    }

    /// `side` is FillsInFront or FillsBehind.
    void removeSolidOf(Patch& patch, const Group& group, unsigned side) const {
        Patch rest = patch;
        Patch buried = takeHulls(rest, group, side);
        for (const SkinBody* member : group) {
            buried.moveTo(rest, member->air, side);
        }
        for (const SkinBody* cutter : m_cutters) {
            buried.moveTo(rest, cutter->hull, side);
        }

        // If all of it came back, the patch is better left undivided.
        if (!buried.isEmpty()) {
            patch = std::move(rest);
        }
    }

    static Patch takeHulls(Patch& patch, const Group& group, unsigned contacts) {
        Patch taken(patch.normal());
        for (const SkinBody* member : group) {
            patch.moveTo(taken, member->hull, contacts);
        }
        return taken;
    }

    const SkinBody& m_body;
    Group m_group;
    std::vector<Group> m_otherGroups;
    std::vector<const SkinBody*> m_cutters;
    std::vector<SkinFace> m_faces;
};

} // namespace

void SkinBody::place(Solid& placed) {
    solid = &placed;
    hull = volumesOf(placed.ownPieces(), placed.world());
    box = {};
    for (const ConvexVolume& volume : hull) {
        box.grow(volume.box);
    }

    isShown = placed.isShown();
    alternative = alternativeOf(placed);
    scope.clear();

    if (const Shell* shell = placed.asShell()) {
        role = shell->room().joins ? Role::JoiningRoom : Role::FreeRoom;
        air = volumesOf(shell->air(), placed.world());
        area = std::abs(signedAreaOf(shell->room().outline));
    } else if (placed.cuts) {
        role = Role::Cutter;
        scope = placed.scope.value_or(std::vector<Id>());
    } else {
        role = Role::Target;
    }
}

bool SkinBody::affects(const SkinBody& other) const {
    // What is invisible leaves what is visible alone, and so do the children of a switch each other.
    if (&other == this || isShown != other.isShown || other.role == Role::Cutter) {
        return false;
    }
    if (role != Role::Cutter) {
        return isRoom() && other.isRoom() && alternative == other.alternative;
    }
    if (alternative && !other.solid->isWithin(*alternative)) {
        return false;
    }

    for (const Spatial* step = other.solid; step && !other.isRoom(); step = step->parent()) {
        if (std::ranges::count(scope, step->id) > 0) {
            return true;
        }
    }
    return other.isRoom();
}

// A hut keeps its own floor inside a hall, and a hall keeps its floor where a corridor reaches in.
bool SkinBody::outranks(const SkinBody& other) const {
    if (role != other.role) {
        return role > other.role;
    }
    if (area != other.area) {
        return area > other.area;
    }
    return solid->id < other.solid->id;
}

std::vector<SkinFace> skinFacesOf(const SkinBody& body, std::span<const SkinBody* const> neighbours) {
    return FaceFinder(body, neighbours).run();
}

} // namespace diorama
