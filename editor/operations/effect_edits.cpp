#include "editor/operations/effect_edits.h"

#include "editor/document/document.h"
#include "editor/operations/creation.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/placement.h"
#include "engine/format/image_reader.h"
#include "engine/geometry/emitter.h"
#include "engine/geometry/standard_types.h"
#include "engine/pictures/png_encoder.h"
#include "engine/reflect/property_path.h"
#include "engine/render/frames.h"
#include "engine/scene/nodes/light.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

namespace {

/// A white dot that fades towards its edge.
Id softDot(const Scene& scene, Command& command) {
    const Id id = idFromText("soft dot");
    if (!scene.find(id)) {
        constexpr int size = 64;
        Bitmap bitmap{size, size, true};
        for (int i = 0; i < size * size; ++i) {
            const double reach = std::min(length((Vec2(i % size, i / size) + 0.5) * (2.0 / size) - 1.0), 1.0);
            bitmap.pixels.insert(bitmap.pixels.end(),
                                 {255, 255, 255, static_cast<std::uint8_t>(255 * std::pow(1 - reach * reach, 2))});
        }
        Warnings none;
        auto image = makeObject<Image>(QObject::tr("Soft dot").toStdString());
        image->id = id;
        image->source = ImageLoader(none).fromBytes(pngOf(bitmap).value_or(""), "dot");
        command.emplace_back(AddObject{std::move(image), {}});
    }
    return id;
}

Record likelyLinks(const Document& document, const Spatial& carrier, const Type& type) {
    const Scene& scene = document.scene();
    const std::vector<const Camera*> cameras = camerasInOrder(scene);
    const auto sun = std::ranges::min_element(scene.lights(), {}, [](const Light* light) {
        return std::pair(light->kind != LightKind::Directional, light->id);
    });
    Record links;
    if (!cameras.empty()) {
        links = {{"camera", cameras.front()->id}, {"projector", cameras.front()->id}};
    }
    if (sun != scene.lights().end() && type.find("light")) {
        links.emplace_back("light", (*sun)->id);
        const IdSet own{carrier.id};
        if (const auto floor = document.picker().cast(scene, {extentOf(carrier).centre(), {0, -1, 0}}, {&own})) {
            links.emplace_back("planes", List{floor->geometry->id});
        }
    }
    std::erase_if(links, [&](const auto& link) { return !type.find(link.first); });
    return links;
}

} // namespace

std::vector<const Type*> effectTypes() {
    std::vector<const Type*> types;
    std::ranges::copy_if(standardTypes().types(), std::back_inserter(types),
                         [](const Type* type) { return type->is("effect"); });
    std::ranges::sort(types, {}, &Type::label);
    return types;
}

Result<Operation> addEffect(const Document& document, const Type& type) {
    Operation operation{QObject::tr("Add %1").arg(translated(type.label))};
    for (const Spatial* carrier : document.selectedTops()) {
        if (carrier->asGeometry() || carrier->asNode()) {
            std::unique_ptr<Object> effect = type.create();
            effect->id = Id::random();
            writeValues(*effect, type, likelyLinks(document, *carrier, type));
            List effects = valueAt(*carrier, "effects").as<List>();
            effects.emplace_back(effect->id);
            operation.command.emplace_back(AddObject{std::move(effect), {}});
            operation.command.emplace_back(SetValue{carrier->id, "effects", std::move(effects)});
        }
    }
    return operation.command.empty() ? refusal(QObject::tr("Select objects or groups to put the effect on."))
                                     : Result<Operation>(std::move(operation));
}

Operation removeEffect(const Spatial& carrier, Id effect) {
    List effects = valueAt(carrier, "effects").as<List>();
    std::erase(effects, Value(effect));
    return {QObject::tr("Remove Effect"), commandOf(SetValue{carrier.id, "effects", std::move(effects)})};
}

Operation addEmitter(const Document& document, EmitterPreset preset, const Vec3& base) {
    auto emitter = makeObject<Emitter>(
        std::array{QObject::tr("Fire"), QObject::tr("Smoke"), QObject::tr("Rain")}[static_cast<std::size_t>(preset)]
            .toStdString());
    Emitter& e = *emitter;
    e.controllers = {{.kind = ControllerKind::Clock, .property = "time"}};
    e.collision = Collision::None;
    setState<MaterialState>(e.states) = {.diffuse = Vec4(1), .lit = false};
    setState<DepthState>(e.states).write = false;
    setState<AlphaState>(e.states) = {
        .blend = true, .destination = preset == EmitterPreset::Fire ? BlendFactor::One : BlendFactor::OneMinusSrcAlpha};
    switch (preset) {
    case EmitterPreset::Fire:
        std::tie(e.life, e.area, e.velocity, e.pull, e.sizes, e.firstColor, e.lastColor) =
            std::tuple(0.9, Vec3(0.35, 0, 0.35), Vec3(0, 0.7, 0), Vec3(0, 1, 0), Vec2(0.45, 0.1),
                       Vec4(1, 0.5, 0.12, 0.45), Vec4(0.9, 0.12, 0, 0));
        break;
    case EmitterPreset::Smoke:
        std::tie(e.count, e.life, e.velocity, e.pull, e.sizes, e.firstColor, e.lastColor) =
            std::tuple(60, 5.0, Vec3(0, 0.6, 0), Vec3(0.08, 0, 0), Vec2(0.4, 1.8), Vec4(0.3, 0.3, 0.3, 0.35),
                       Vec4(0.6, 0.6, 0.6, 0));
        break;
    case EmitterPreset::Rain:
        std::tie(e.style, e.count, e.life, e.area, e.velocity, e.sizes, e.firstColor, e.lastColor) =
            std::tuple(EmitterStyle::Streaks, 1500, 1.0, Vec3(12, 0, 12), Vec3(0.5, -8, 0), Vec2(0.5),
                       Vec4(0.8, 0.86, 1, 0.7), Vec4(0.8, 0.86, 1, 0.7));
        e.local.translation.y = 8;
        break;
    }
    e.local.translation += base;
    Operation operation{QObject::tr("Add %1").arg(displayName(e)), {}, std::vector{e.id}};
    if (preset != EmitterPreset::Rain) {
        e.textures = {{.image = {softDot(document.scene(), operation.command)}, .apply = ApplyMode::Modulate}};
    }
    operation.command.emplace_back(additionOf(document, std::move(emitter)));
    return operation;
}

Result<Operation> groupAs(const Document& document, const Type& type, double gridStep) {
    return groupSelection(document, gridStep).map([&](Operation operation) {
        std::unique_ptr<Object>& group = std::get<AddObject>(operation.command.front()).object;
        std::unique_ptr<Object> special = type.create();
        special->id = group->id;
        writeValues(*special, type, readValues(*group, group->type()));
        special->name = translated(type.label).toStdString();
        group = std::move(special);
        operation.text = QObject::tr("Add %1").arg(translated(type.label));
        return operation;
    });
}

} // namespace diorama
