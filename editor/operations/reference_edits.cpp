#include "editor/operations/reference_edits.h"

#include "editor/operations/creation.h"
#include "editor/operations/placement.h"
#include "editor/operations/texture_layer_edits.h"
#include "engine/reflect/codec.h"
#include "engine/scene/materials/image.h"

namespace diorama {

Result<Operation> addReferenceImage(const Document& document, const Path& file, const Transform& world) {
    Operation operation{QObject::tr("Add Reference Image")};
    const Id id = imageFor(document.scene(), file, operation);

    // The level has the image already, unless the operation adds it.
    const auto* image = document.scene().find<Image>(id);
    if (!image) {
        image = static_cast<const Image*>(std::get<AddObject>(operation.command.back()).object.get());
    }
    if (!image->source.texture) {
        return refusal(operation.note);
    }

    auto reference = makeObject<ReferenceImage>(file.stem().string());
    const Vec2 pixels(image->source.texture->width, image->source.texture->height);
    reference->image = {id};
    reference->size = max(reference->size * pixels / std::max(pixels.x, pixels.y), 1e-3);
    reference->local = world;

    operation.select = std::vector{reference->id};
    operation.command.emplace_back(additionOf(document, std::move(reference)));
    return operation;
}

Operation scaleReferenceImage(const ReferenceImage& reference, const Vec3& fixed, double factor) {
    Operation operation{QObject::tr("Scale Reference Image")};
    operation.command.emplace_back(SetValue{reference.id, "size", toValue(reference.size * factor)});

    const Vec3 shift = (reference.world().translation() - fixed) * (factor - 1);
    setTransform(operation.command, reference,
                 Placement::of(reference).moved(rigidMotion(Affine::translating(shift))).transform);
    return operation;
}

} // namespace diorama
