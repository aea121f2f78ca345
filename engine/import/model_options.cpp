#include "engine/import/model_options.h"

#include "engine/core/assert.h"
#include "engine/math/rotation.h"
#include "engine/reflect/codec.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/nodes/camera.h"
#include "engine/scene/nodes/light.h"

namespace diorama {

Transform ModelOptions::transform() const {
    return {Vec3(0), rotationAbout({1, 0, 0}, zUp ? -90 : 0), Vec3(metresPerUnit)};
}

Result<> applyModelOptions(Scene& model, const ModelOptions& options) {
    const Transform change = options.transform();
    if (change == Transform()) {
        return {};
    }

    Command command;
    for (const Spatial* top : model.root().children()) {
        command.emplace_back(SetValue{top->id, "translation", toValue(change.affine().point(top->local.translation))});
        command.emplace_back(
            SetValue{top->id, "rotation", toValue(tidyRotation(change.rotation * top->local.rotation))});
        command.emplace_back(SetValue{top->id, "scale", toValue(top->local.scale * change.scale)});
    }

    // The distances of cameras and lights are in world units, so they do not follow the scale of their parents.
    const double factor = options.metresPerUnit;
    for (const Camera* camera : model.cameras()) {
        command.emplace_back(SetValue{camera->id, "near", camera->near * factor});
        command.emplace_back(SetValue{camera->id, "far", camera->far * factor});
        command.emplace_back(SetValue{camera->id, "height", camera->height * factor});
    }
    for (const Light* light : model.lights()) {
        command.emplace_back(SetValue{light->id, "range", light->range ? Value(*light->range * factor) : Value()});
        command.emplace_back(SetValue{light->id, "linear", light->linear / factor});
        command.emplace_back(SetValue{light->id, "quadratic", light->quadratic / factor / factor});
    }

    const Result<Command> applied = applyCommand(model, std::move(command));
    model.update();
    DIORAMA_TRY(applied);
    return {};
}

void markOrigins(Scene& model, const Path& file, const std::string& hash) {
    // Ids change with the file's content, so a part is identified by its type, its name, and a number that counts the
    // parts of that name in the order in which they are used.
    std::map<std::string, int> counts;
    const std::function<void(const Object&)> markUsedBy = [&](const Object& user) {
        for (const Id id : referencesOf(user)) {
            const auto* asset = model.find<Asset>(id);
            if (!asset) {
                // A surface is not an asset, but it refers to images.
                markUsedBy(*model.find(id));
                continue;
            }

            const auto* image = model.find<Image>(id);
            const bool hasOwnFile = image && !image->source.embedded;
            if (asset->origin.empty() && !hasOwnFile) {
                const std::string part = fmt::format("{} {}", asset->typeName(), asset->name);
                const bool marked = model.set(id, "originFile", file.string()) && model.set(id, "originHash", hash) &&
                                    model.set(id, "originPart", fmt::format("{} {}", part, ++counts[part]));
                DIORAMA_ASSERT(marked);
            }
        }
    };

    walk(model.root(), markUsedBy);
    model.update();
}

Command followOrigins(const Scene& scene, const Scene& model) {
    struct PartKey {
        std::string_view file;
        std::string_view part;

        auto operator<=>(const PartKey&) const = default;
    };

    std::map<PartKey, const Asset*> parts;
    for (const Asset* part : model.resources<Asset>()) {
        if (!part->origin.empty()) {
            parts[{part->origin, part->originPart}] = part;
        }
    }

    Command command;
    for (const Asset* asset : scene.resources<Asset>()) {
        const auto part = parts.find({asset->origin, asset->originPart});
        if (part != parts.end() && part->second->contentName() != asset->contentName()) {
            command.emplace_back(SwapContent{asset->id, part->second->clone()});
            command.emplace_back(SetValue{asset->id, "originHash", part->second->originHash});
        }
    }
    return command;
}

} // namespace diorama
