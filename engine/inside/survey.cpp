#include "engine/inside/survey.h"

#include "engine/geometry/solids/brush.h"
#include "engine/geometry/solids/room.h"
#include "engine/inside/cross_section.h"
#include "engine/inside/fragments.h"
#include "engine/scene/nodes/marker.h"

namespace diorama {

namespace {

bool isHiddenBy(const std::unordered_set<Id>* hidden, const Spatial& spatial) {
    for (const Spatial* step = &spatial; hidden && !hidden->empty() && step; step = step->parent()) {
        if (hidden->contains(step->id)) {
            return true;
        }
    }
    return false;
}

std::vector<SurfaceUse> usesOf(const Geometry& geometry) {
    std::vector<SurfaceUse> uses(geometry.data()->parts.size());
    for (std::size_t part = 0; part < uses.size(); ++part) {
        uses[part] = useOf(geometry.surfaceOf(part));
    }
    if (std::ranges::count(uses, SurfaceUse::Ordinary) == std::ssize(uses)) {
        return {};
    }
    return uses;
}

std::vector<bool> partsFacingOwnAir(const Shell& shell) {
    std::vector<bool> facing(shell.data()->parts.size());
    for (std::size_t part = 0; part < facing.size(); ++part) {
        const std::optional<std::size_t> wall = shell.wallOfPart(part);
        facing[part] =
            part == Shell::floorPart || part == Shell::ceilingPart || (wall && part == Shell::insidePartOf(*wall));
    }
    return facing;
}

std::string mapClassOf(const Spatial& marker) {
    return marker.properties ? memberOf(marker.properties->as<Record>(), "classname").as<std::string>() : "";
}

/// Maps keep their relays and the like on roofs, so only what is for the player counts.
bool isPlayerMarker(const Spatial& spatial) {
    const auto* marker = dynamic_cast<const Marker*>(&spatial);
    if (!marker || marker->role != MarkerRole::Plain) {
        return marker != nullptr;
    }

    const std::string name = mapClassOf(spatial);
    return name.starts_with("info_player") || name.starts_with("info_teleport");
}

bool isPickupOrMonster(const Spatial& marker) {
    const std::string name = mapClassOf(marker);
    return name.starts_with("item_") || name.starts_with("weapon_") || name.starts_with("monster_");
}

/// A point in a room, just over its floor.
Vec3 landmarkIn(const Shell& shell) {
    const std::vector<Vec3> corners = verticesOf(shell.air().front());
    Vec3 sum(0);
    for (const Vec3& corner : corners) {
        sum += corner;
    }

    const Vec3 middle = sum / static_cast<double>(corners.size());
    return shell.world().point({middle.x, shell.room().height / 4, middle.z});
}

} // namespace

std::optional<SurveyedObject> SurveyedObject::of(const Geometry& geometry) {
    if (geometry.isDeformed() || geometry.billboard() || geometry.screen != ScreenLayer::Off ||
        geometry.data()->triangleCount() == 0) {
        return std::nullopt;
    }

    SurveyedObject object{.id = geometry.id,
                          .mesh = geometry.data(),
                          .world = geometry.world(),
                          .box = geometry.data()->box().transformed(geometry.world()),
                          .isBarrier = geometry.collisionInForce() != Collision::None,
                          .uses = usesOf(geometry)};
    if (const Room* room = roomOf(geometry)) {
        object.form = Form::Room;
        object.facesOwnAir = partsFacingOwnAir(room->shell());
    } else if (const auto* brush = dynamic_cast<const Brush*>(&geometry)) {
        object.isConvex = !brush->skin();
        object.form = Form::Brush;
    }
    return object;
}

bool Survey::isSameAs(const Survey& other) const {
    const auto sameObject = [](const SurveyedObject& a, const SurveyedObject& b) {
        return a.id == b.id && a.mesh == b.mesh && a.world == b.world && a.isBarrier == b.isBarrier && a.uses == b.uses;
    };
    const auto sameStorey = [](const Storey& a, const Storey& b) { return a.name == b.name && a.floor == b.floor; };
    const auto metricsOf = [](const PlayerMetrics& each) {
        return std::array{each.height, each.step, each.slope, each.jump};
    };
    return std::ranges::equal(objects, other.objects, sameObject) && landmarks == other.landmarks &&
           std::ranges::equal(storeys, other.storeys, sameStorey) && metricsOf(player) == metricsOf(other.player);
}

std::size_t Survey::triangleCount() const {
    std::size_t count = 0;
    for (const SurveyedObject& object : objects) {
        count += object.mesh->triangleCount();
    }
    return count;
}

Survey Surveyor::survey(const Scene& scene, const std::unordered_set<Id>* hidden) {
    Survey survey{.player = scene.root().player, .storeys = scene.root().storeys};
    if (scene.index().size() > maxObjects) {
        return survey;
    }

    m_roomCaps.collectIfGrown();
    scene.index().visit([&](const IndexEntry& entry) {
        const bool counts = entry.geometry && !isHiddenBy(hidden, *entry.geometry);
        std::optional<SurveyedObject> object = counts ? SurveyedObject::of(*entry.geometry) : std::nullopt;
        if (!object) {
            return true;
        }

        if (const Room* room = roomOf(*entry.geometry); room && !room->shell().air().empty()) {
            object->roomCaps = capsOf(scene, room->shell());
            survey.landmarks.push_back(landmarkIn(room->shell()));
        }
        survey.objects.push_back(std::move(*object));
        return true;
    });

    for (const Spatial* marker : scene.markers()) {
        if (isPlayerMarker(*marker) && marker->isShown()) {
            survey.landmarks.push_back(marker->world().translation());
        } else if (isPickupOrMonster(*marker)) {
            survey.pickups.push_back(marker->world().translation());
        }
    }
    return survey;
}

SurveyedObject::RoomCaps Surveyor::capsOf(const Scene& scene, const Geometry& shell) {
    if (const SurveyedObject::RoomCaps* known = m_roomCaps.find(shell.data())) {
        return *known;
    }

    const Affine& world = shell.world();
    const auto capsAt = [&](double height) {
        const Plane plane = Plane::through(world.point({0, height, 0}), -world.normal({0, 1, 0}));
        return meshOfPolygons(crossSectionOf(scene, shell, plane), world);
    };

    // Just under the ceiling, the section has only the walls.
    constexpr double underCeiling = 0.01;
    const double top = roomOf(shell)->height - underCeiling;
    const double planHeight = std::min(planCutHeightOf(scene.root().player), top);
    return m_roomCaps.store(shell.data(), {capsAt(planHeight), capsAt(top)});
}

} // namespace diorama
