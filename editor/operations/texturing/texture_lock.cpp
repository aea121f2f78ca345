#include "editor/operations/texturing/texture_lock.h"

#include "editor/operations/placement.h"
#include "engine/geometry/solids/room.h"
#include "engine/reflect/codec.h"

namespace diorama {

void lockNewTextures(Spatial& object) {
    std::array<Vec3, 4> lock = textureLockAt(object.local.affine());
    std::ranges::transform(lock, lock.begin(), [](const Vec3& column) { return tidy(column); });

    if (auto* room = dynamic_cast<Room*>(&object)) {
        room->textureLock = lock;
    } else if (auto* solid = dynamic_cast<Solid*>(&object)) {
        solid->textureLock = lock;
        solid->texturesInFaces = true;
    }
}

Operation setTextureLock(std::span<const Solid* const> solids, bool locked) {
    Operation operation{locked ? QObject::tr("Lock Textures") : QObject::tr("Unlock Textures")};
    for (const Solid* solid : solids) {
        const Value lock = locked ? textureLockValueOf(solid->toTexture()) : Value();
        operation.command.emplace_back(SetValue{solid->id, "textureLock", lock});
    }
    return operation;
}

Value textureLockValueOf(const Affine& toTexture) {
    List columns;
    for (const Vec3& column : textureLockAt(toTexture)) {
        columns.push_back(toValue(column));
    }
    return columns;
}

} // namespace diorama
