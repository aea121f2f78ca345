#include "editor/operations/texturing/decals.h"

#include "editor/operations/placement.h"
#include "editor/operations/rooms/room_edits.h"
#include "editor/operations/texturing/painting.h"
#include "engine/geometry/shapes.h"
#include "engine/math/rotation.h"

namespace diorama {

Result<Operation> addDecal(const Document& document, const Hit& hit, double width) {
    // This many metres keep it from flickering, even from across a large hall.
    constexpr double lift = 0.005;

    const Surface* surface = document.currentSurface().surfaceIn(document.scene());
    if (!surface) {
        return refusal(QObject::tr("Click an image in the Surfaces panel first."));
    }

    Operation operation{QObject::tr("Add Decal")};
    document.currentSurface().addTo(document.scene(), operation.command);

    auto decal = makeObject<PanelShape>(QObject::tr("Decal %1").arg(displayName(*surface)).toStdString());
    const Vec2 natural = naturalSizeOf(surface);
    const auto [right, down] = textureAxesAlong(hit.normal);
    decal->size = {width, tidy(width * natural.y / natural.x)};
    decal->local.translation = tidy(hit.point + lift * hit.normal);
    decal->local.rotation = tidyRotation(glm::quat_cast(Mat3(right, -down, hit.normal)));
    decal->surfaces = {{surface->id}};
    decal->collision = Collision::None;
    setState<AlphaState>(decal->states) = {.blend = true, .test = true, .compare = Compare::Greater};

    const Room* room = roomAround(document.scene(), decal->local.translation);
    operation.command.emplace_back(additionUnder(document, std::move(decal), room));
    return operation;
}

} // namespace diorama
