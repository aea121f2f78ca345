#include "engine/animation/motion.h"

#include "engine/animation/keys.h"
#include "engine/math/rotation.h"
#include "engine/reflect/codec.h"
#include "engine/scene/nodes/marker.h"

#include <glm/gtc/quaternion.hpp>

namespace diorama {

namespace {

/// A Catmull-Rom spline through the points, as many short lines.
std::vector<Vec3> smoothed(const std::vector<Vec3>& points) {
    constexpr int pieces = 16;
    const auto last = std::ssize(points) - 1;
    const bool closed = points.front() == points.back();
    const auto at = [&](std::ptrdiff_t i) {
        return points[closed ? (i + last) % last : std::clamp<std::ptrdiff_t>(i, 0, last)];
    };
    std::vector<Vec3> line;
    for (std::ptrdiff_t i = 0; i < last; ++i) {
        for (int piece = 0; piece < pieces; ++piece) {
            const double s = static_cast<double>(piece) / pieces;
            line.push_back(mix(at(i), at(i + 1), s * s * (3 - 2 * s)) +
                           s * (1 - s) / 2 * ((1 - s) * (at(i + 1) - at(i - 1)) - s * (at(i + 2) - at(i))));
        }
    }
    line.push_back(points.back());
    return line;
}

/// The turn from a joint's own rotation that brings one direction nearest to another. Both are in that rotation's axes.
Quat swung(const Quat& turn, Vec3 from, Vec3 to, const Controller& limits) {
    if (limits.hinge == Hinge::Free) {
        const Vec3 axis = normalizeOr(cross(from, to), perpendicular(normalizeOr(from, {0, 1, 0})));
        const Quat wanted = tidyRotation(angleAxis(std::atan2(length(cross(from, to)), dot(from, to)), axis) * turn);
        return glm::degrees(angle(wanted)) > limits.maxAngle ? rotationAbout(glm::axis(wanted), limits.maxAngle)
                                                             : wanted;
    }
    const Vec3 axis = unitAxis(static_cast<int>(limits.hinge) - 1);
    from -= axis * dot(from, axis);
    to -= axis * dot(to, axis);
    const double now = 2 * std::atan2(dot(Vec3(turn.x, turn.y, turn.z), axis), turn.w);
    const double wanted =
        std::remainder(glm::degrees(now + std::atan2(dot(cross(from, to), axis), dot(from, to))), 360.0);
    return rotationAbout(axis, std::clamp(wanted, limits.minAngle, limits.maxAngle));
}

} // namespace

void followPath(const Scene& scene, const Spatial& owner, const Controller& controller, double time,
                std::vector<PosedValue>& pose) {
    const auto* path = scene.find<PathNode>(controller.target);
    std::vector<Vec3> points =
        path && !owner.isWithin(*path) && !path->isWithin(owner) ? path->points() : std::vector<Vec3>();
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 2) {
        return;
    }
    points = controller.interpolation == Interpolation::Cubic ? smoothed(points) : points;
    std::vector<double> along{0};
    for (std::size_t i = 1; i < points.size(); ++i) {
        along.push_back(along.back() + distance(points[i - 1], points[i]));
    }
    const double way = along.back() * (time - controller.start) / std::max(endOf(controller) - controller.start, 1e-9);
    const auto next = std::upper_bound(along.begin() + 1, along.end() - 1, way) - along.begin();
    const double share = (way - along[next - 1]) / std::max(along[next] - along[next - 1], 1e-12);
    const Affine toParent = owner.parent()->world().inverse();
    const double shown = controller.interpolation == Interpolation::Step ? std::floor(share) : share;
    pose.push_back({owner.id, "translation", toValue(toParent.point(mix(points[next - 1], points[next], shown)))});
    if (controller.turns) {
        const Vec3 ahead = normalizeOr(toParent.vector(points[next] - points[next - 1]), {0, 0, -1});
        pose.push_back({owner.id, "rotation", toValue(lookRotation(ahead))});
    }
}

void reachForGoal(const Scene& scene, const Spatial& tip, const Controller& controller, std::vector<PosedValue>& pose) {
    constexpr int maxRounds = 200;
    std::vector<const Node*> joints;
    for (const Node* joint = tip.parent(); joint->id && std::ssize(joints) < controller.joints;
         joint = joint->parent()) {
        joints.push_back(joint);
    }
    const auto* goal = controller.target ? scene.find<Spatial>(controller.target) : nullptr;
    if (!goal || joints.empty()) {
        return;
    }
    std::vector<Quat> turns(joints.size(), Quat(1, 0, 0, 0));
    const auto localOf = [&](std::size_t i) {
        return Transform{joints[i]->local.translation, joints[i]->local.rotation * turns[i], joints[i]->local.scale}
            .affine();
    };
    const Vec3 target = joints.back()->parent()->world().inverse().point(goal->world().translation());
    double lastGap = infinity;
    for (int round = 0; round < maxRounds; ++round) {
        // The goal as each joint's parent sees it. Only joints below that parent turn before it is used.
        std::vector<Vec3> goals(joints.size(), target);
        for (std::size_t i = joints.size() - 1; i > 0; --i) {
            goals[i - 1] = localOf(i).inverse().point(goals[i]);
        }
        Vec3 end = tip.local.translation;
        for (std::size_t i = 0; i < joints.size(); ++i) {
            const Transform& own = joints[i]->local;
            const Quat back = inverse(normalize(own.rotation));
            turns[i] = swung(turns[i], back * localOf(i).vector(end), back * (goals[i] - own.translation), controller);
            end = localOf(i).point(end);
        }
        const double gap = distance(end, target);
        // A straight chain cannot tell which way to bend towards a goal on its own line, so it is given a start.
        if (round == 0 && gap > 1e-6 && length(cross(end - joints.back()->local.translation, target - end)) < 1e-9 &&
            distance(end, joints.back()->local.translation) > distance(target, joints.back()->local.translation)) {
            turns.front() = swung(turns.front(), {1, 1, 1},
                                  controller.maxAngle > 0 ? Vec3(1.2, 0.8, 1.1) : Vec3(0.8, 1.2, 0.9), controller);
        } else if (gap < 1e-6 || std::abs(std::exchange(lastGap, gap) - gap) < 1e-9) {
            break;
        }
    }
    for (std::size_t i = 0; i < joints.size(); ++i) {
        pose.push_back({joints[i]->id, "rotation", toValue(normalize(joints[i]->local.rotation * turns[i]))});
    }
}

} // namespace diorama
