#pragma once

#include "engine/inside/interior.h"
#include "engine/inside/plan_cut.h"
#include "engine/inside/shown_meshes.h"
#include "engine/math/frustum.h"

#include <map>

namespace diorama {

enum class CutKind : std::uint8_t {
    /// No room is opened.
    None,
    /// The outer faces are left out, so that the near walls and the ceilings are gone from any side.
    Walls,
    /// The level is seen from above, and cut a little above each floor.
    Plan,
};

struct CutChoice {
    CutKind kind = CutKind::None;
    /// An index into the interior's storeys. If it is unset, all show.
    std::optional<std::size_t> storey;
    bool hidesTools = false;

    friend auto operator<=>(const CutChoice&, const CutChoice&) = default;
};

/// What is left of each geometry when a level is opened up in one way.
///
/// It can be made on any thread, but only one may use it: a geometry that has been edited since the survey is cut
/// when it is first asked for.
class Cutaway {
public:
    /// `below` is the same for the storey below, if there is one.
    Cutaway(std::shared_ptr<const Interior> interior, const CutChoice& choice,
            std::shared_ptr<const Cutaway> below = {});

    [[nodiscard]] const Interior& interior() const { return *m_interior; }
    [[nodiscard]] const CutChoice& choice() const { return m_choice; }
    /// What is shown as a ghost. It may be null.
    [[nodiscard]] const Cutaway* below() const { return m_below.get(); }

    [[nodiscard]] ShownMeshes shownOf(const Geometry& geometry, const View& view) const;
    /// Whether a geometry is on the storey as a whole. A room below may show only its roof, and stairs their top.
    [[nodiscard]] bool holds(const Geometry& geometry) const;
    /// Whether a mark at a place belongs in the picture: it is on the storey, and in a plan, under no other floor.
    [[nodiscard]] bool showsPlace(const Vec3& place) const;

private:
    struct Entry {
        /// These two tell whether the geometry has changed.
        MeshHandle mesh;
        Affine world;
        ShownMeshes shown;
        std::vector<Vec3> outwards;
    };

    /// A mesh and a plane in its space. The pieces of a kit share their cuts, so that they stay instances of one mesh.
    using PieceCutKey = std::pair<MeshHandle, std::array<std::int64_t, 4>>;

    [[nodiscard]] Entry entryOf(const SurveyedObject& object, const ObjectRole& role) const;
    [[nodiscard]] const Entry* currentEntryOf(const Geometry& geometry) const;

    [[nodiscard]] bool isOnStorey(const Box& box) const;
    [[nodiscard]] bool leadsUpToStorey(Box box) const;
    [[nodiscard]] bool hidesPart(const SurveyedObject& object, std::size_t part) const;
    [[nodiscard]] MeshHandle wholeFacesOf(const SurveyedObject& object) const;
    [[nodiscard]] MeshHandle innerFacesOf(const SurveyedObject& object, std::span<const Fragment> fragments) const;
    [[nodiscard]] MeshHandle capsOf(const SurveyedObject& object) const;
    [[nodiscard]] ShownMeshes cutPieceOf(const SurveyedObject& object) const;

    std::shared_ptr<const Interior> m_interior;
    CutChoice m_choice;
    std::shared_ptr<const Cutaway> m_below;
    StoreyBand m_band;
    std::optional<PlanCut> m_planCut;
    mutable std::unordered_map<Id, Entry> m_entries;
    mutable std::map<PieceCutKey, ShownMeshes> m_pieceCuts;
};

} // namespace diorama
