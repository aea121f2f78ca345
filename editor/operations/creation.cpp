#include "editor/operations/creation.h"

#include "editor/operations/placement.h"
#include "editor/operations/texturing/texture_lock.h"
#include "engine/core/assert.h"
#include "engine/core/order_key.h"
#include "engine/geometry/shapes.h"
#include "engine/math/rotation.h"
#include "engine/reflect/codec.h"
#include "engine/scene/nodes/marker.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

namespace {

QString defaultNameOf(LightKind kind) {
    switch (kind) {
    case LightKind::Ambient:
        return QObject::tr("Ambient light");
    case LightKind::Directional:
        return QObject::tr("Sun");
    case LightKind::Point:
        return QObject::tr("Point light");
    case LightKind::Spot:
        break;
    }
    return QObject::tr("Spot light");
}

/// Returns how far an object must rise for its lowest vertex to be at the height of its origin.
double standingLiftOf(const Geometry* geometry) {
    // Meshes hold floats, which would leave their noise in the position.
    constexpr double precision = 1e-3;
    if (!geometry || geometry->data()->box().isEmpty()) {
        return 0;
    }
    return snapped(-geometry->data()->box().min.y, precision);
}

} // namespace

Scene newScene() {
    Scene scene;
    std::unique_ptr<Light> sun = newLight(LightKind::Directional);
    sun->local.translation = {0, 6, 0};

    Command command;
    command.emplace_back(SetValue{{}, "background", toValue(Vec4(0.42, 0.52, 0.64, 1))});
    command.emplace_back(SetValue{{}, "ambient", toValue(Vec3(0.4, 0.42, 0.47))});
    command.emplace_back(SetValue{{}, "occlusion", true});
    command.emplace_back(SetValue{{}, "edges", true});
    command.emplace_back(SetValue{{}, "states/shade", Record{{"mode", "pixel"}}});
    command.emplace_back(SetValue{{}, "states/material", Record{{"ambient", toValue(Vec3(0.8))}}});
    command.emplace_back(AddObject{std::move(sun), Appender().next(scene.root())});

    const bool accepted = applyCommand(scene, std::move(command)).has_value();
    DIORAMA_ASSERT(accepted);
    scene.update();
    return scene;
}

std::unique_ptr<Light> newLight(LightKind kind) {
    auto light = makeObject<Light>(defaultNameOf(kind).toStdString());
    light->kind = kind;
    light->diffuse = light->specular = Vec3(1);
    // This is below the ceiling of a new room.
    light->local.translation.y = 2.5;

    switch (kind) {
    case LightKind::Ambient:
        light->ambient = Vec3(0.25);
        break;
    case LightKind::Directional:
        light->intensity = 0.8;
        light->local.rotation = fromEulerDegrees({-50, 20, 0});
        break;
    case LightKind::Point:
        light->intensity = 0.5;
        light->range = 10;
        break;
    case LightKind::Spot:
        light->range = 15;
        light->angle = 35;
        light->innerAngle = 25;
        light->local.rotation = rotationAbout(unitAxis(0), -90);
        break;
    }
    return light;
}

std::unique_ptr<Spatial> newObject(const Type& type) {
    std::unique_ptr<Spatial> object(static_cast<Spatial*>(type.create().release()));
    object->id = Id::random();
    object->name = translated(type.label).toStdString();

    if (auto* text = dynamic_cast<TextShape*>(object.get())) {
        text->text = QObject::tr("Text").toStdString();
        setState<CullState>(text->states).enabled = false;
    } else if (auto* particles = dynamic_cast<ParticleShape*>(object.get())) {
        particles->particleSize = 0.1;
    } else if (auto* trigger = dynamic_cast<Trigger*>(object.get())) {
        trigger->local.translation.y = trigger->size.y / 2;
    } else if (auto* note = dynamic_cast<Note*>(object.get())) {
        note->text = QObject::tr("Note").toStdString();
        note->local.translation.y = 1;
    }
    return object;
}

std::unique_ptr<Spatial> newScreenObject(const Type& type) {
    std::unique_ptr<Spatial> object = newObject(type);
    auto& geometry = dynamic_cast<Geometry&>(*object);
    geometry.name = QObject::tr("Screen %1").arg(translated(type.label).toLower()).toStdString();
    geometry.screen = ScreenLayer::Front;
    geometry.keepAspect = true;
    geometry.local = {{0.1, 0.85, 0}, {1, 0, 0, 0}, Vec3(0.15)};
    return object;
}

const Prefab* openPrefabOf(const Scene& scene) {
    const auto found = std::ranges::find_if(scene.prefabs(), &Prefab::open);
    return found == scene.prefabs().end() ? nullptr : *found;
}

AddObject additionOf(const Document& document, std::unique_ptr<Spatial> object) {
    const Node* parent = openPrefabOf(document.scene());
    if (parent) {
        object->local = decompose(parent->world().inverse() * object->local.affine(), object->local).transform;
        object->local.translation = tidy(object->local.translation);
    } else {
        parent = &document.scene().root();
        object->layer = {document.currentLayer() ? document.currentLayer()->id : Id()};
    }

    object->name = NameMaker().next(*parent, object->name);
    return {std::move(object), Appender().next(*parent)};
}

Operation addPath(const Document& document, const Vec3& base) {
    Operation operation = addObject(document, newObject(PathNode::staticType()), base);
    const Id path = operation.select->front();

    std::string order;
    for (int i = 0; i < 3; ++i) {
        auto point = makeObject<Marker>(QObject::tr("Point %1").arg(i + 1).toStdString());
        point->local.translation.x = 2 * (i + 1);
        order = orderAfter(order);
        operation.command.emplace_back(AddObject{std::move(point), {path, order}});
    }
    return operation;
}

Result<Operation> extendPath(const Document& document, const std::optional<Vec3>& place) {
    const Spatial* active = document.active();
    const bool mayBeAPoint = active && !active->asNode();
    const auto* path = dynamic_cast<const PathNode*>(mayBeAPoint ? active->parent() : active);
    if (!path) {
        return refusal(QObject::tr("Select a path, or one of its points."));
    }

    // Without a place, the new point repeats the last stride of the path.
    const auto points = path->children();
    const Vec3 last = points.empty() ? Vec3(0) : points.back()->local.translation;
    const Vec3 stride = points.size() < 2 ? Vec3(2, 0, 0) : last - points[points.size() - 2]->local.translation;

    auto point = makeObject<Marker>(NameMaker().next(*path, QObject::tr("Point").toStdString()));
    point->local.translation = tidy(place ? path->world().inverse().point(*place) : last + stride);

    Operation operation{QObject::tr("Add Path Point"), {}, std::vector{point->id}};
    operation.command.emplace_back(AddObject{std::move(point), Appender().next(*path)});
    return operation;
}

Operation addObject(const Document& document, std::unique_ptr<Spatial> object, const Vec3& base) {
    object->refresh();
    const Geometry* geometry = object->asGeometry();
    if (!geometry || geometry->screen == ScreenLayer::Off) {
        object->local.translation = tidy(object->local.translation + base + Vec3(0, standingLiftOf(geometry), 0));
    }

    lockNewTextures(*object);

    Operation operation{QObject::tr("Add %1").arg(displayName(*object)), {}, std::vector{object->id}};
    operation.command.emplace_back(additionOf(document, std::move(object)));
    return operation;
}

} // namespace diorama
