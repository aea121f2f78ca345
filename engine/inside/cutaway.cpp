#include "engine/inside/cutaway.h"

#include "engine/geometry/solids/room.h"
#include "engine/inside/cross_section.h"

namespace diorama {

namespace {

/// A storey's walls end this many metres under the floor above, which is then left out.
constexpr double underUpperFloor = 0.02;
/// An outer wall is left out once the cosine between its outer side and the way to the eye is more than this.
constexpr double minOutwardCosine = 0.05;

/// Thresholds and sills are too small for the columns to tell which air they face. Those of a room always show in a
/// plan.
std::vector<Fragment> withAllSills(const SurveyedObject& room, std::vector<Fragment> inner,
                                   const PlayerMetrics& player) {
    const double floor = room.world.translation().y;
    const auto isLowAndLevel = [&](const Fragment& fragment) {
        const Box box = boxOfPolygon(fragment.polygon);
        return areaVectorOf(fragment.polygon).y > 0 && box.size().y < minThickness &&
               box.min.y > floor - minThickness && box.max.y < floor + planCutHeightOf(player);
    };

    std::erase_if(inner, isLowAndLevel);
    for (Fragment& fragment : fragmentsOf(*room.mesh, room.world)) {
        if (isLowAndLevel(fragment)) {
            fragment.minFloor = fragment.maxFloor = floor;
            inner.push_back(std::move(fragment));
        }
    }

    // A mesh is made of the fragments part by part.
    std::ranges::stable_sort(inner, {}, &Fragment::part);
    return inner;
}

} // namespace

Cutaway::Cutaway(std::shared_ptr<const Interior> interior, const CutChoice& choice,
                 std::shared_ptr<const Cutaway> below)
    : m_interior(std::move(interior)), m_choice(choice), m_below(std::move(below)) {
    if (choice.storey) {
        m_band = m_interior->bandOfStorey(*choice.storey);
    }
    if (choice.kind == CutKind::Plan && m_interior->hasRooms()) {
        m_planCut.emplace(m_interior->air(), m_interior->survey().player, m_band);
    }

    const std::vector<SurveyedObject>& objects = m_interior->survey().objects;
    for (std::size_t i = 0; i < objects.size(); ++i) {
        m_entries[objects[i].id] = entryOf(objects[i], m_interior->roles()[i]);
    }
}

/// An object is on the storey that it stands on, and on those that it reaches well into.
bool Cutaway::isOnStorey(const Box& box) const {
    const double playerHeight = m_interior->survey().player.height;
    const double foot = std::min(box.min.y + playerHeight / 4, box.max.y);
    const bool isItsFloor = box.max.y >= m_band.bottom && box.size().y < playerHeight;
    return foot < m_band.top && (foot >= m_band.bottom || isItsFloor || box.max.y > m_band.floor + playerHeight / 2);
}

/// Stairs show on the plan of the storey that they lead up to as well, through their hole.
bool Cutaway::leadsUpToStorey(Box box) const {
    constexpr double underFloor = 0.05;
    box.max.y = std::min(box.max.y, m_band.floor - underFloor);
    return m_planCut->shareOfStepsIn(box) > 0;
}

bool Cutaway::hidesPart(const SurveyedObject& object, std::size_t part) const {
    return m_choice.hidesTools && object.useOf(part) != SurfaceUse::Ordinary;
}

MeshHandle Cutaway::wholeFacesOf(const SurveyedObject& object) const {
    if (!m_choice.hidesTools || object.uses.empty()) {
        return object.mesh;
    }

    std::vector<Fragment> fragments = fragmentsOf(*object.mesh, object.world);
    std::erase_if(fragments, [&](const Fragment& fragment) { return hidesPart(object, fragment.part); });
    return meshOfFragments(fragments, *object.mesh, object.world);
}

MeshHandle Cutaway::innerFacesOf(const SurveyedObject& object, std::span<const Fragment> fragments) const {
    constexpr double minVisibleRise = 1e-3;
    const double top = m_band.ceiling - underUpperFloor;

    // A room that is taller than its storey shows in its whole height.
    const bool isOwnRoom = object.form == SurveyedObject::Form::Room && m_band.holdsFloor(object.world.translation().y);

    std::vector<Fragment> shown;
    for (const Fragment& fragment : fragments) {
        const bool frontsStorey = fragment.maxFloor >= m_band.bottom && fragment.minFloor < top;
        const bool isEdgeOn = m_planCut && normalize(areaVectorOf(fragment.polygon)).y < minVisibleRise;
        if (hidesPart(object, fragment.part) || !frontsStorey || isEdgeOn) {
            continue;
        }

        std::vector<Polygon3> parts{fragment.polygon};
        if (m_choice.storey) {
            parts.front() =
                partBelow(partAbove(fragment.polygon, 1, m_band.bottom), 1, isOwnRoom ? object.box.max.y + 1 : top);
        }
        if (m_planCut) {
            parts = m_planCut->partsBelow(parts.front());
        }
        for (Polygon3& part : parts) {
            if (hasArea(part)) {
                shown.push_back({.part = fragment.part, .vertices = fragment.vertices, .polygon = std::move(part)});
            }
        }
    }
    return meshOfFragments(shown, *object.mesh, object.world);
}

/// From the side, the tops of a room's walls stand for those that are left out.
MeshHandle Cutaway::capsOf(const SurveyedObject& object) const {
    if (object.form == SurveyedObject::Form::Room) {
        const double floor = object.world.translation().y;
        if (m_band.holdsFloor(floor)) {
            return m_planCut ? object.roomCaps.atPlanHeight : object.roomCaps.atTop;
        }

        // The walls of a tall room below pass through this storey.
        const bool passesThrough =
            floor < m_band.bottom && object.box.max.y > m_band.floor + m_interior->survey().player.height / 2;
        return passesThrough ? object.roomCaps.atTop : nullptr;
    }

    if (!m_planCut || !object.isBarrier || !object.hasOrdinaryPart()) {
        return nullptr;
    }
    return meshOfPolygons(m_planCut->capsOf(object), object.world);
}

ShownMeshes Cutaway::cutPieceOf(const SurveyedObject& object) const {
    const double height = m_planCut->heightThrough(object.box);
    if (height >= object.box.max.y || !object.world.isInvertible()) {
        return {wholeFacesOf(object)};
    }
    if (height <= object.box.min.y) {
        return {};
    }

    constexpr double keySteps = 1e4;
    const glm::vec<4, std::int64_t> plane =
        round(keySteps * Vec4(Vec3(0, 1, 0) * object.world.linear(), height - object.world.translation().y));
    const auto [entry, isNew] = m_pieceCuts.try_emplace({object.mesh, {plane.x, plane.y, plane.z, plane.w}});
    if (isNew) {
        std::vector<Fragment> fragments = fragmentsOf(*object.mesh, object.world);
        for (Fragment& fragment : fragments) {
            fragment.polygon = partBelow(fragment.polygon, 1, height);
        }
        std::erase_if(fragments,
                      [&](const Fragment& each) { return !hasArea(each.polygon) || hidesPart(object, each.part); });

        const std::vector<Polygon3> caps =
            crossSectionOf(*object.mesh, object.world, Plane::through({0, height, 0}, {0, -1, 0}));
        entry->second = {meshOfFragments(fragments, *object.mesh, object.world), meshOfPolygons(caps, object.world)};
    }
    return entry->second;
}

Cutaway::Entry Cutaway::entryOf(const SurveyedObject& object, const ObjectRole& role) const {
    using enum ObjectRole::Kind;
    Entry entry{object.mesh, object.world};
    const ObjectRole::Kind kind = m_choice.kind == CutKind::None ? Apart : role.kind;
    const bool isPiece = object.form == SurveyedObject::Form::Piece;

    if (kind == Hull && m_planCut && object.form == SurveyedObject::Form::Room) {
        entry.shown = {innerFacesOf(object, withAllSills(object, role.innerFaces, m_interior->survey().player)),
                       capsOf(object)};
    } else if (kind == Hull) {
        entry.shown = {innerFacesOf(object, role.innerFaces), capsOf(object)};
    } else if (kind == Lid) {
        entry.shown.caps = isPiece ? nullptr : capsOf(object);
    } else if (m_planCut && kind != Apart && object.form == SurveyedObject::Form::Room) {
        std::vector<Fragment> fragments = fragmentsOf(*object.mesh, object.world);
        for (Fragment& fragment : fragments) {
            fragment.minFloor = fragment.maxFloor = object.world.translation().y;
        }
        entry.shown = {innerFacesOf(object, fragments), capsOf(object)};
    } else if (m_planCut && kind == Within && !isOnStorey(object.box) && leadsUpToStorey(object.box)) {
        entry.shown = {wholeFacesOf(object)};
    } else if (isOnStorey(object.box)) {
        entry.shown = m_planCut && kind != Apart ? cutPieceOf(object) : ShownMeshes{wholeFacesOf(object)};
        entry.outwards = m_planCut || kind == Apart ? std::vector<Vec3>() : role.outwards;
    }

    const bool isStructure = kind == Hull || kind == Lid || kind == OuterWall;
    const bool isShown = object.form == SurveyedObject::Form::Room ? m_band.holdsFloor(object.world.translation().y)
                                                                   : isOnStorey(object.box);
    entry.shown.isFilledBehind = !m_planCut && isStructure && isShown && object.isBarrier && object.hasOrdinaryPart();
    return entry;
}

const Cutaway::Entry* Cutaway::currentEntryOf(const Geometry& geometry) const {
    const auto known = m_entries.find(geometry.id);
    if (known != m_entries.end() && known->second.mesh == geometry.data() && known->second.world == geometry.world()) {
        return &known->second;
    }

    std::optional<SurveyedObject> edited = SurveyedObject::of(geometry);
    if (!edited) {
        return nullptr;
    }

    // Only the skin can cut a room, so one keeps its caps until the next survey.
    if (known != m_entries.end()) {
        edited->roomCaps = {known->second.shown.caps, known->second.shown.caps};
    }
    return &(m_entries[geometry.id] = entryOf(*edited, m_interior->roleOfEdited(*edited)));
}

ShownMeshes Cutaway::shownOf(const Geometry& geometry, const View& view) const {
    const Entry* entry = currentEntryOf(geometry);
    if (!entry) {
        const Box box = geometry.worldBound().box();
        return {box.isEmpty() || isOnStorey(box) ? geometry.data() : nullptr};
    }

    ShownMeshes shown = entry->shown;
    shown.isFilledBehind =
        shown.isFilledBehind && view.frustum.orthographic && std::abs(view.forward().y) < minOutwardCosine;
    for (const Vec3& outward : entry->outwards) {
        if (-dot(outward, view.directionTo(geometry.worldBound().centre())) > minOutwardCosine) {
            shown.faces = nullptr;
        }
    }
    return shown;
}

bool Cutaway::holds(const Geometry& geometry) const {
    if (!m_choice.storey) {
        return true;
    }
    return roomOf(geometry) ? m_band.holdsFloor(geometry.world().translation().y)
                            : isOnStorey(geometry.worldBound().box());
}

bool Cutaway::showsPlace(const Vec3& place) const {
    // A mark that stands on a floor may be sunk a little into it.
    const double playerHeight = m_interior->survey().player.height;
    const double height = place.y + playerHeight / 8;
    const bool isAboveStorey = height >= m_band.ceiling;
    if (isAboveStorey || height < m_band.bottom) {
        return false;
    }

    // What is just under this storey's floor hangs from the ceiling of the one below.
    const AirMap& air = m_interior->air();
    const AirSpan* around = air.spanAt(air.grid().columnAt(place), height);
    if (around && around->hasFloor && around->bottom < m_band.bottom && height < m_band.floor) {
        return false;
    }
    return !m_planCut || height > m_planCut->heightAt(place) - 1.3 * playerHeight;
}

} // namespace diorama
