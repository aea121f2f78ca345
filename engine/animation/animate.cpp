#include "engine/animation/animate.h"

#include "engine/animation/deformation.h"
#include "engine/animation/keys.h"
#include "engine/animation/motion.h"
#include "engine/scene/nodes/marker.h"

#include <set>

namespace diorama {

namespace {

bool isKeyed(const Controller& controller) {
    return controller.kind == ControllerKind::Keys || controller.kind == ControllerKind::Clock;
}

void run(const Scene& scene, const Object& owner, const Controller& controller, double time,
         std::vector<PosedValue>& pose) {
    const auto* spatial = owner.id ? dynamic_cast<const Spatial*>(&owner) : nullptr;
    if (isKeyed(controller)) {
        if (Result<Value> value = valueAtTime(owner, controller, time)) {
            pose.push_back({owner.id, controller.property, std::move(*value)});
        }
    } else if (spatial && controller.kind == ControllerKind::Follow) {
        followPath(scene, *spatial, controller, time, pose);
    } else if (spatial) {
        reachForGoal(scene, *spatial, controller, pose);
    }
}

} // namespace

void animate(Scene& scene, const Playhead& playhead) {
    if (!scene.isAnimated()) {
        return;
    }
    const std::vector<const Object*> objects = scene.animated();
    std::vector<PosedValue> pose;
    for (const ControllerKind stage : {ControllerKind::Keys, ControllerKind::Follow, ControllerKind::InverseKinematics}) {
        const std::size_t before = pose.size();
        for (const Object* object : objects) {
            for (const Controller& controller : object->controllers) {
                if ((isKeyed(controller) ? ControllerKind::Keys : controller.kind) == stage &&
                    isActive(controller, playhead.clip)) {
                    run(scene, *object, controller, localTime(controller, playhead.time), pose);
                }
            }
        }
        if (stage == ControllerKind::Keys || pose.size() > before) {
            scene.pose(pose);
            scene.update();
        }
    }
    for (const Object* object : objects) {
        if (const auto* geometry = dynamic_cast<const Geometry*>(object); geometry && geometry->deform) {
            // Vertices that are as they were keep their place in every cache.
            MeshHandle vertices = deformedMesh(scene, *geometry);
            if (!vertices || !geometry->isDeformed() || vertices->contentName() != geometry->data()->contentName()) {
                scene.deform(*geometry, std::move(vertices));
            }
        }
    }
    scene.update();
}

std::vector<std::string> clipsOf(const Scene& scene) {
    std::set<std::string> clips;
    for (const Object* object : scene.animated()) {
        for (const Controller& controller : object->controllers) {
            clips.insert(controller.clip);
        }
    }
    clips.erase("");
    return {clips.begin(), clips.end()};
}

double durationOf(const Scene& scene, std::string_view clip) {
    double duration = 0;
    for (const Object* object : scene.animated()) {
        for (const Controller& controller : object->controllers) {
            const double end =
                endOf(controller) * (controller.repeat == Repeat::PingPong ? 2 : 1) / std::abs(controller.speed);
            duration = isActive(controller, clip) && controller.kind != ControllerKind::InverseKinematics && std::isfinite(end)
                           ? std::max(duration, end)
                           : duration;
        }
    }
    return duration;
}

std::vector<std::string> animationFaultsOf(const Scene& scene, const Object& object) {
    std::vector<std::string> faults;
    for (const Controller& controller : object.controllers) {
        if (const Result<Value> value = isKeyed(controller) ? valueAtTime(object, controller, 0) : Value(); !value) {
            faults.push_back(value.error().message);
        } else if (controller.kind == ControllerKind::Follow && !scene.find<PathNode>(controller.target)) {
            faults.emplace_back("it has no path to follow");
        } else if (controller.kind == ControllerKind::InverseKinematics &&
                   !(controller.target && scene.find<Spatial>(controller.target))) {
            faults.emplace_back("it has no goal to reach for");
        }
    }
    if (const auto* geometry = dynamic_cast<const Geometry*>(&object); geometry && geometry->deform) {
        if (const auto gone =
                std::ranges::count_if(geometry->deform->joints, [&](Id id) { return !id || !scene.find<Spatial>(id); });
            gone > 0) {
            faults.push_back(fmt::format("{} of its bones {} gone", gone, gone == 1 ? "is" : "are"));
        }
    }
    return faults;
}

} // namespace diorama
