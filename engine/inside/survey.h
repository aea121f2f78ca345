#pragma once

#include "engine/core/derived_cache.h"
#include "engine/inside/tool_surfaces.h"
#include "engine/scene/scene.h"

namespace diorama {

/// What finding the inside of a level needs of a geometry. It holds no pointer into the scene.
struct SurveyedObject {
    enum class Form : std::uint8_t {
        /// A room's shell.
        Room,
        /// A convex solid, of which a map is built, and whose faces may be buried in others.
        Brush,
        /// A block or a model, which is mostly shown or left out as a whole.
        Piece,
    };

    /// The walls of a room in two level planes, in the room's space.
    struct RoomCaps {
        MeshHandle atPlanHeight;
        MeshHandle atTop;
    };

    Id id;
    MeshHandle mesh;
    Affine world;
    Box box;
    Form form = Form::Piece;
    /// A brush is, unless a cutter has a hole in it.
    bool isConvex = false;
    /// Whether the player bumps into it. Water does not divide a level.
    bool isBarrier = true;
    /// There is one for each part. It is empty if all are ordinary.
    std::vector<SurfaceUse> uses;
    /// For a room, this says of each part whether it faces the room's own air.
    std::vector<bool> facesOwnAir;
    RoomCaps roomCaps;

    /// It is unset for what is always shown whole, since it turns to the eye, bends or is fixed to the screen.
    static std::optional<SurveyedObject> of(const Geometry& geometry);

    [[nodiscard]] SurfaceUse useOf(std::size_t part) const { return uses.empty() ? SurfaceUse::Ordinary : uses[part]; }
    [[nodiscard]] bool hasOrdinaryPart() const {
        return uses.empty() || std::ranges::count(uses, SurfaceUse::Ordinary) > 0;
    }
};

/// A copy of all that the inside of a level is found from, which another thread can work on.
struct Survey {
    PlayerMetrics player;
    std::vector<SurveyedObject> objects;
    /// Places that the player is meant to get to: the markers, and a point in each room.
    std::vector<Vec3> landmarks;
    /// Where a map has its items, weapons and monsters.
    std::vector<Vec3> pickups;
    /// The storeys that the designer has set, if any.
    std::vector<Storey> storeys;

    /// Whether another survey would give the same interior.
    [[nodiscard]] bool isSameAs(const Survey& other) const;
    [[nodiscard]] std::size_t triangleCount() const;
};

/// Surveys a scene again and again, and keeps what it worked out for the rooms that have not changed.
class Surveyor {
public:
    /// A level with more geometries is not surveyed, and so has no inside.
    static constexpr std::size_t maxObjects = 50'000;

    /// `hidden` are the tops of the subtrees to leave out. It may be null.
    Survey survey(const Scene& scene, const std::unordered_set<Id>* hidden = nullptr);

private:
    SurveyedObject::RoomCaps capsOf(const Scene& scene, const Geometry& shell);

    DerivedCache<MeshData, SurveyedObject::RoomCaps> m_roomCaps;
};

/// A plan is cut this far above the floor, which is through doors and windows.
inline double planCutHeightOf(const PlayerMetrics& player) {
    return 0.72 * player.height;
}

} // namespace diorama
