#pragma once

#include "engine/geometry/skin/box_grid.h"
#include "engine/geometry/skin/skin_body.h"
#include "engine/scene/scene.h"

namespace diorama {

class Room;

/// Keeps the meshes of a scene's rooms, and of the blocks and brushes that cutters cut, equal to their skin: the
/// boundary of what is solid, with no buried face and none twice.
///
/// A solid's share of the skin depends only on the solids that touch it. So an edit rebuilds those near it, and the
/// result is the same as that of rebuilding all. A scene makes its Skin when it first meets a room or a cutter.
class Skin final : public GeometryJoiner {
public:
    /// It is null if the scene has never held a room or a cutter.
    static const Skin* of(const Scene& scene) { return dynamic_cast<const Skin*>(scene.joiner()); }

    void forget(const Geometry& geometry) override;
    std::vector<Geometry*> update(const Scene& scene, std::span<Geometry* const> refreshed) override;

    /// It is null for a solid that is neither a room's shell, a cutter nor in a cutter's scope.
    [[nodiscard]] const SkinBody* bodyOf(const Solid& solid) const;
    /// The bodies that shape this one, with each before those that it outranks.
    [[nodiscard]] std::vector<const SkinBody*> neighboursOf(const SkinBody& body) const;
    /// The bodies whose boxes overlap one, with each before those that it outranks.
    [[nodiscard]] std::vector<const SkinBody*> bodiesIn(const Box& box) const;

    template <class Visit>
    void forEachBody(Visit visit) const {
        for (const auto& [geometry, body] : m_bodies) {
            visit(body);
        }
    }

private:
    [[nodiscard]] bool isInAnyScope(const Solid& solid) const;
    void place(Solid& solid, std::vector<Id>& newScopes);
    void lift(SkinBody& body);
    void updateCrowding();
    /// It may return more than the bodies that overlap the boxes.
    [[nodiscard]] std::vector<SkinBody*> bodiesNear(std::span<const Box> boxes);
    [[nodiscard]] std::vector<SkinBody*> skinnedBodiesIn(std::span<const Box> boxes);

    std::unordered_map<const Geometry*, SkinBody> m_bodies;
    BoxGrid<SkinBody*> m_grid;
    /// How many cutters have each node in their scope.
    std::unordered_map<Id, int> m_scopes;
    /// Where something has come or gone since the last update.
    std::vector<Box> m_edited;
};

/// The rooms whose hulls' boxes overlap a box.
std::vector<const Room*> roomsIn(const Scene& scene, const Box& box);
/// The cutters whose boxes overlap a box.
std::vector<const Solid*> cuttersIn(const Scene& scene, const Box& box);

} // namespace diorama
