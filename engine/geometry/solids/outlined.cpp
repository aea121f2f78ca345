#include "engine/geometry/solids/outlined.h"

#include "engine/geometry/solids/extrusion.h"
#include "engine/geometry/solids/room.h"

namespace diorama {

std::optional<Outlined> Outlined::of(const Spatial& spatial) {
    if (const Room* room = roomOf(spatial); room && room->outline.size() >= 3) {
        return Outlined{room, room->outline, room->height, room->wall};
    }
    if (const auto* extrusion = dynamic_cast<const Extrusion*>(&spatial); extrusion && extrusion->outline.size() >= 2) {
        const double wall = extrusion->form == ExtrusionForm::Platform ? 0 : extrusion->wall;
        return Outlined{extrusion, extrusion->outline, extrusion->height, wall, extrusion->form != ExtrusionForm::Wall};
    }
    return std::nullopt;
}

Vec2 Outlined::normalOf(std::size_t edge) const {
    const Vec2 along = onGround(normalizeOr(atHeight(outline[cornerAfter(edge)] - outline[edge], 0), {1, 0, 0}));
    return Vec2(along.y, -along.x) * (isClosed && signedAreaOf(outline) < 0 ? -1.0 : 1.0);
}

Result<> Outlined::check(std::span<const Vec2> other) const {
    if (const auto* extrusion = dynamic_cast<const Extrusion*>(object)) {
        DIORAMA_TRY(extrude(extrusion->form, other, height, wall));
        return {};
    }
    return checkRoomOutline(other, wall);
}

} // namespace diorama
