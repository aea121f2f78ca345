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
    const double factor = options.metresPerUnit;
    for (const Camera* camera : model.cameras()) {
        for (const auto& [key, distance] :
             {std::pair("near", camera->near), {"far", camera->far}, {"height", camera->height}}) {
            command.emplace_back(SetValue{camera->id, key, distance * factor});
        }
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
    // Ids change with the file's content, so a part goes by its name, and then by the order in which it is used.
    std::map<std::string, int> counts;
    const std::function<void(const Object&)> markUsedBy = [&](const Object& user) {
        for (const Id id : referencesOf(user)) {
            const auto* asset = model.find<Asset>(id);
            const auto* image = model.find<Image>(id);
            if (!asset) {
                markUsedBy(*model.find(id));
            } else if (asset->origin.empty() && (!image || image->source.embedded)) {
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
    std::map<std::pair<std::string_view, std::string_view>, const Asset*> parts;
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
