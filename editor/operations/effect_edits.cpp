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

/// Returns the id of an image of a white dot that fades towards its edge, and adds the image if the level lacks it.
Id softDot(const Scene& scene, Command& command) {
    const Id id = idFromText("soft dot");
    if (scene.find(id)) {
        return id;
    }

    constexpr int size = 64;
    Bitmap bitmap{size, size, true};
    for (int i = 0; i < size * size; ++i) {
        const Vec2 fromCentre = (Vec2(i % size, i / size) + 0.5) * (2.0 / size) - 1.0;
        const double radius = std::min(length(fromCentre), 1.0);
        const auto alpha = static_cast<std::uint8_t>(255 * std::pow(1 - radius * radius, 2));
        bitmap.pixels.insert(bitmap.pixels.end(), {255, 255, 255, alpha});
    }

    Warnings none;
    auto image = makeObject<Image>(QObject::tr("Soft dot").toStdString());
    image->id = id;
    image->source = ImageLoader(none).fromBytes(pngOf(bitmap).value_or(""), "dot");
    command.emplace_back(AddObject{std::move(image), {}});
    return id;
}

/// Guesses the camera, the light and the floor that a new effect should refer to, as far as its type has such links.
Record likelyLinks(const Document& document, const Spatial& carrier, const Type& type) {
    const Scene& scene = document.scene();
    Record links;
    const std::vector<const Camera*> cameras = camerasInOrder(scene);
    if (!cameras.empty()) {
        links = {{"camera", cameras.front()->id}, {"projector", cameras.front()->id}};
    }

    // Any light will do if there is no directional one.
    const auto sun = std::ranges::min_element(scene.lights(), {}, [](const Light* light) {
        return std::pair(light->kind != LightKind::Directional, light->id);
    });
    if (sun != scene.lights().end() && type.find("light")) {
        links.emplace_back("light", (*sun)->id);

        const IdSet ignored{carrier.id};
        const Ray down{extentOf(carrier).centre(), {0, -1, 0}};
        if (const std::optional<Hit> floor = document.picker().cast(scene, down, {&ignored})) {
            links.emplace_back("planes", List{floor->geometry->id});
        }
    }

    std::erase_if(links, [&](const auto& link) { return !type.find(link.first); });
    return links;
}

void makeFire(Emitter& emitter) {
    emitter.name = QObject::tr("Fire").toStdString();
    emitter.life = 0.9;
    emitter.area = {0.35, 0, 0.35};
    emitter.velocity = {0, 0.7, 0};
    emitter.pull = {0, 1, 0};
    emitter.sizes = {0.45, 0.1};
    emitter.firstColor = {1, 0.5, 0.12, 0.45};
    emitter.lastColor = {0.9, 0.12, 0, 0};
}

void makeSmoke(Emitter& emitter) {
    emitter.name = QObject::tr("Smoke").toStdString();
    emitter.count = 60;
    emitter.life = 5;
    emitter.velocity = {0, 0.6, 0};
    emitter.pull = {0.08, 0, 0};
    emitter.sizes = {0.4, 1.8};
    emitter.firstColor = {0.3, 0.3, 0.3, 0.35};
    emitter.lastColor = {0.6, 0.6, 0.6, 0};
}

void makeRain(Emitter& emitter) {
    emitter.name = QObject::tr("Rain").toStdString();
    emitter.style = EmitterStyle::Streaks;
    emitter.count = 1500;
    emitter.life = 1;
    emitter.area = {12, 0, 12};
    emitter.velocity = {0.5, -8, 0};
    emitter.sizes = Vec2(0.5);
    emitter.firstColor = {0.8, 0.86, 1, 0.7};
    emitter.lastColor = emitter.firstColor;
    emitter.local.translation.y = 8;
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
        if (!carrier->asGeometry() && !carrier->asNode()) {
            continue;
        }

        std::unique_ptr<Object> effect = type.create();
        effect->id = Id::random();
        writeValues(*effect, type, likelyLinks(document, *carrier, type));

        List effects = valueAt(*carrier, "effects").as<List>();
        effects.emplace_back(effect->id);
        operation.command.emplace_back(AddObject{std::move(effect), {}});
        operation.command.emplace_back(SetValue{carrier->id, "effects", std::move(effects)});
    }

    if (operation.command.empty()) {
        return refusal(QObject::tr("Select objects or groups to put the effect on."));
    }
    return operation;
}

Operation removeEffect(const Spatial& carrier, Id effect) {
    List effects = valueAt(carrier, "effects").as<List>();
    std::erase(effects, Value(effect));
    return {QObject::tr("Remove Effect"), commandOf(SetValue{carrier.id, "effects", std::move(effects)})};
}

Operation addEmitter(const Document& document, EmitterPreset preset, const Vec3& base) {
    auto emitter = makeObject<Emitter>();
    emitter->controllers = {{.kind = ControllerKind::Clock, .property = "time"}};
    emitter->collision = Collision::None;

    // Fire adds its light to what is behind it, while smoke and rain cover that.
    const BlendFactor destination = preset == EmitterPreset::Fire ? BlendFactor::One : BlendFactor::OneMinusSrcAlpha;
    setState<MaterialState>(emitter->states) = {.diffuse = Vec4(1), .lit = false};
    setState<DepthState>(emitter->states).write = false;
    setState<AlphaState>(emitter->states) = {.blend = true, .destination = destination};

    switch (preset) {
    case EmitterPreset::Fire:
        makeFire(*emitter);
        break;
    case EmitterPreset::Smoke:
        makeSmoke(*emitter);
        break;
    case EmitterPreset::Rain:
        makeRain(*emitter);
        break;
    }
    emitter->local.translation += base;

    Operation operation{QObject::tr("Add %1").arg(displayName(*emitter)), {}, std::vector{emitter->id}};
    if (preset != EmitterPreset::Rain) {
        emitter->textures = {{.image = {softDot(document.scene(), operation.command)}, .apply = ApplyMode::Modulate}};
    }
    operation.command.emplace_back(additionOf(document, std::move(emitter)));
    return operation;
}

Result<Operation> groupAs(const Document& document, const Type& type, double gridStep) {
    Result<Operation> operation = groupSelection(document, gridStep);
    DIORAMA_TRY(operation);

    // The first edit adds a plain group. An object of the wanted type takes its place, its id and its values.
    std::unique_ptr<Object>& group = std::get<AddObject>(operation->command.front()).object;
    std::unique_ptr<Object> special = type.create();
    special->id = group->id;
    writeValues(*special, type, readValues(*group, group->type()));
    special->name = translated(type.label).toStdString();
    group = std::move(special);

    operation->text = QObject::tr("Add %1").arg(translated(type.label));
    return operation;
}

} // namespace diorama
