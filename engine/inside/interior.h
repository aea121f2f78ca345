#pragma once

#include "engine/inside/object_role.h"
#include "engine/inside/storeys.h"

namespace diorama {

/// The inside of a level, as it was when it was surveyed: its air, its storeys, and what each object is to its rooms.
/// It never changes and holds no pointer into the scene, so it can be made on any thread.
///
///     Survey -> AirMap -> classifyAir -> storeys, ObjectRole -> Cutaway -> what a view draws and picks
class Interior {
public:
    /// If `progress` is cancelled, the result is of no use.
    explicit Interior(Survey survey, const Progress& progress = {});
    Interior(const Interior&) = delete;
    Interior& operator=(const Interior&) = delete;
    ~Interior() = default;

    [[nodiscard]] const Survey& survey() const { return m_survey; }
    [[nodiscard]] const AirMap& air() const { return m_air; }
    /// Whether the level has a room or a courtyard. If not, it is an outdoor level.
    [[nodiscard]] bool hasRooms() const { return m_hasRooms; }
    [[nodiscard]] bool hasToolSurfaces() const { return m_hasToolSurfaces; }
    /// The designer's, or else those that were found. They run from the bottom up.
    [[nodiscard]] std::span<const Storey> storeys() const { return m_storeys; }
    [[nodiscard]] std::span<const Storey> foundStoreys() const { return m_foundStoreys; }
    [[nodiscard]] StoreyBand bandOfStorey(std::size_t index) const { return bandOf(m_storeys, index, m_survey.player); }

    /// The box around the floors that plans show. It is empty if there are none.
    [[nodiscard]] const Box& floorExtent() const { return m_floorExtent; }

    /// There is one for each of the survey's objects.
    [[nodiscard]] std::span<const ObjectRole> roles() const { return m_roles; }
    /// The role of an object that has changed since the survey, or is new.
    [[nodiscard]] ObjectRole roleOfEdited(const SurveyedObject& object) const;

    /// Whether an eye is in a room or a courtyard.
    [[nodiscard]] bool isInside(const Vec3& eye) const;
    /// Whether an eye is under a sky surface, where that is what a player would see.
    [[nodiscard]] bool isUnderSky(const Vec3& eye) const;

private:
    Survey m_survey;
    AirMap m_air;
    std::optional<AirProbe> m_probe;
    bool m_hasRooms = false;
    bool m_hasToolSurfaces = false;
    /// A courtyard without a sky surface ends at the top of the level.
    double m_top = -infinity;
    Box m_floorExtent;
    std::vector<Storey> m_foundStoreys;
    std::vector<Storey> m_storeys;
    std::vector<ObjectRole> m_roles;
};

} // namespace diorama
