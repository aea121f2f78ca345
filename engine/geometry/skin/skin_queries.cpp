#include "engine/geometry/skin/skin_queries.h"

namespace diorama {

namespace {

double totalAreaOf(std::span<const SkinFace> faces) {
    double area = 0;
    for (const SkinFace& face : faces) {
        area += areaOf(face.corners);
    }
    return area;
}

} // namespace

bool skinDependsOn(const Skin& skin, const SkinBody& body, const std::function<bool(const SkinBody&)>& isLeftOut) {
    // In square metres. The same faces, divided in another way, add up to within far less than this.
    constexpr double sameAreaTolerance = 1e-6;

    std::vector<const SkinBody*> others = skin.neighboursOf(body);
    if (std::erase_if(others, [&](const SkinBody* other) { return isLeftOut(*other); }) == 0) {
        return false;
    }
    return std::abs(totalAreaOf(skinFacesOf(body, others)) - totalAreaOf(body.faces)) > sameAreaTolerance;
}

bool cutsAnything(const Skin& skin, const SkinBody& cutter) {
    std::vector<const SkinBody*> reached = skin.bodiesIn(cutter.box);
    std::erase_if(reached, [&](const SkinBody* body) { return !cutter.affects(*body); });

    // Nearly every cutter that cuts leaves a face of its own. One that swallows a solid whole does not.
    const auto showsItsFace = [&](const SkinBody* body) {
        return std::ranges::any_of(body->faces, [&](const SkinFace& face) { return face.source == cutter.solid; });
    };
    const auto differsWithoutIt = [&](const SkinBody* body) {
        return skinDependsOn(skin, *body, [&](const SkinBody& other) { return &other == &cutter; });
    };
    return std::ranges::any_of(reached, showsItsFace) || std::ranges::any_of(reached, differsWithoutIt);
}

std::vector<Polygon> sectionOfRoom(const Skin& skin, const SkinBody& room, const Plane& plane) {
    // A square in the plane that covers the room is clipped down to its hull.
    const Vec3 middle = room.box.centre() - plane.normal * plane.distance(room.box.centre());
    const Vec3 across = perpendicular(plane.normal) * length(room.box.size());
    const Vec3 up = cross(plane.normal, across);
    Patch square(plane.normal,
                 {middle - across - up, middle + across - up, middle + across + up, middle - across + up});
    Patch section(plane.normal);
    square.moveTo(section, room.hull, FillsInFront);

    section.remove(room.air, FillsInFront);
    for (const SkinBody* other : skin.neighboursOf(room)) {
        if (other->role == SkinBody::Role::Cutter) {
            section.remove(other->hull, FillsInFront);
        } else if (room.role == SkinBody::Role::JoiningRoom && other->role == SkinBody::Role::JoiningRoom) {
            section.remove(other->air, FillsInFront);
        }
    }
    return std::move(section).finish();
}

} // namespace diorama
