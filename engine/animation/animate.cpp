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

/// Controllers run in stages, since each kind works from where the earlier ones have put things. Clocks run with keys.
ControllerKind stageOf(const Controller& controller) {
    return isKeyed(controller) ? ControllerKind::Keys : controller.kind;
}

/// Appends the values that one controller sets at its own time.
void runController(const Scene& scene, const Object& owner, const Controller& controller, double time,
                   std::vector<PosedValue>& pose) {
    if (isKeyed(controller)) {
        if (Result<Value> value = valueAtTime(owner, controller, time)) {
            pose.push_back({owner.id, controller.property, std::move(*value)});
        }
        return;
    }

    // The other kinds move their owner, which the root and resources cannot do.
    const auto* spatial = owner.id ? dynamic_cast<const Spatial*>(&owner) : nullptr;
    if (!spatial) {
        return;
    }

    if (controller.kind == ControllerKind::Follow) {
        followPath(scene, *spatial, controller, time, pose);
    } else {
        solveInverseKinematics(scene, *spatial, controller, pose);
    }
}

void updateDeformation(Scene& scene, const Geometry& geometry) {
    MeshHandle vertices = deformedMesh(scene, geometry);

    // Vertices that are as they were keep their place in every cache.
    const bool isUnchanged =
        vertices && geometry.isDeformed() && vertices->contentName() == geometry.data()->contentName();
    if (!isUnchanged) {
        scene.deform(geometry, std::move(vertices));
    }
}

/// Says why a controller can do nothing, if that is so.
std::optional<std::string> faultOf(const Scene& scene, const Object& owner, const Controller& controller) {
    if (isKeyed(controller)) {
        if (const Result<Value> value = valueAtTime(owner, controller, 0); !value) {
            return value.error().message;
        }
    } else if (controller.kind == ControllerKind::Follow) {
        if (!scene.find<PathNode>(controller.target)) {
            return "it has no path to follow";
        }
    } else if (!controller.target || !scene.find<Spatial>(controller.target)) {
        return "it has no goal to reach for";
    }
    return std::nullopt;
}

} // namespace

void animate(Scene& scene, const Playhead& playhead) {
    if (!scene.isAnimated()) {
        return;
    }

    const std::vector<const Object*> objects = scene.animated();
    std::vector<PosedValue> pose;
    for (const ControllerKind stage :
         {ControllerKind::Keys, ControllerKind::Follow, ControllerKind::InverseKinematics}) {
        const std::size_t valuesBefore = pose.size();
        for (const Object* object : objects) {
            for (const Controller& controller : object->controllers) {
                if (stageOf(controller) == stage && isActive(controller, playhead.clip)) {
                    runController(scene, *object, controller, localTime(controller, playhead.time), pose);
                }
            }
        }

        // The first stage poses the scene even with no values, since that takes the last frame's pose off.
        if (stage == ControllerKind::Keys || pose.size() > valuesBefore) {
            scene.pose(pose);
            scene.update();
        }
    }

    for (const Object* object : objects) {
        if (const auto* geometry = dynamic_cast<const Geometry*>(object); geometry && geometry->deform) {
            updateDeformation(scene, *geometry);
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
            // Inverse kinematics does not depend on time.
            if (!isActive(controller, clip) || controller.kind == ControllerKind::InverseKinematics) {
                continue;
            }

            // An endless clock, or a controller with a speed of zero, never finishes.
            const int passes = controller.repeat == Repeat::PingPong ? 2 : 1;
            const double end = endOf(controller) * passes / std::abs(controller.speed);
            if (std::isfinite(end)) {
                duration = std::max(duration, end);
            }
        }
    }
    return duration;
}

std::vector<std::string> animationFaultsOf(const Scene& scene, const Object& object) {
    std::vector<std::string> faults;
    for (const Controller& controller : object.controllers) {
        if (std::optional<std::string> fault = faultOf(scene, object, controller)) {
            faults.push_back(std::move(*fault));
        }
    }

    if (const auto* geometry = dynamic_cast<const Geometry*>(&object); geometry && geometry->deform) {
        const auto isGone = [&](Id id) { return !id || !scene.find<Spatial>(id); };
        if (const auto gone = std::ranges::count_if(geometry->deform->joints, isGone); gone > 0) {
            faults.push_back(fmt::format("{} of its bones {} gone", gone, gone == 1 ? "is" : "are"));
        }
    }
    return faults;
}

} // namespace diorama
