#include "engine/animation/motion.h"

#include "engine/animation/keys.h"
#include "engine/math/rotation.h"
#include "engine/reflect/codec.h"
#include "engine/scene/nodes/marker.h"

#include <glm/gtc/quaternion.hpp>

namespace diorama {

namespace {

/// Returns a Catmull-Rom spline through the points, as many short lines.
std::vector<Vec3> smoothed(const std::vector<Vec3>& points) {
    constexpr int linesPerSpan = 16;

    // Beyond its ends, a closed path goes round again, and an open one repeats its end points.
    const auto last = std::ssize(points) - 1;
    const bool closed = points.front() == points.back();
    const auto at = [&](std::ptrdiff_t i) {
        if (closed) {
            return points[(i + last) % last];
        }
        return points[std::clamp<std::ptrdiff_t>(i, 0, last)];
    };

    std::vector<Vec3> line;
    for (std::ptrdiff_t i = 0; i < last; ++i) {
        const Vec3 twiceSlopeOut = at(i + 1) - at(i - 1);
        const Vec3 twiceSlopeIn = at(i + 2) - at(i);
        for (int step = 0; step < linesPerSpan; ++step) {
            const double s = static_cast<double>(step) / linesPerSpan;
            const Vec3 eased = mix(at(i), at(i + 1), s * s * (3 - 2 * s));
            const Vec3 fromSlopes = s * (1 - s) / 2 * ((1 - s) * twiceSlopeOut - s * twiceSlopeIn);
            line.push_back(eased + fromSlopes);
        }
    }
    line.push_back(points.back());
    return line;
}

/// Returns the line that the owner follows, in the world. It has fewer than two points if there is nothing to follow.
std::vector<Vec3> routeOf(const Scene& scene, const Spatial& owner, const Controller& controller) {
    // An object cannot follow a path that moves with it, or of which it is a point.
    const auto* path = scene.find<PathNode>(controller.target);
    if (!path || owner.isWithin(*path) || path->isWithin(owner)) {
        return {};
    }

    std::vector<Vec3> points = path->points();
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() >= 2 && controller.interpolation == Interpolation::Cubic) {
        return smoothed(points);
    }
    return points;
}

// The next two functions add to a joint's turn the swing that brings the direction `from` nearest to `to`, within the
// joint's limits. The turn is measured from the joint's own rotation, and the directions are in that rotation's axes.

Quat swingBallJoint(const Quat& turn, const Vec3& from, const Vec3& to, double maxDegrees) {
    // Between opposite directions, any axis across them will do.
    const Vec3 normal = cross(from, to);
    const Vec3 axis = normalizeOr(normal, perpendicular(normalizeOr(from, {0, 1, 0})));
    const double swing = std::atan2(length(normal), dot(from, to));

    const Quat wanted = tidyRotation(angleAxis(swing, axis) * turn);
    if (glm::degrees(angle(wanted)) > maxDegrees) {
        return rotationAbout(glm::axis(wanted), maxDegrees);
    }
    return wanted;
}

Quat swingHinge(const Quat& turn, Vec3 from, Vec3 to, const Controller& limits) {
    // Only what lies across the hinge's axis can be turned.
    const Vec3 axis = unitAxis(static_cast<int>(limits.hinge) - static_cast<int>(Hinge::X));
    from -= axis * dot(from, axis);
    to -= axis * dot(to, axis);

    const double current = 2 * std::atan2(dot(Vec3(turn.x, turn.y, turn.z), axis), turn.w);
    const double swing = std::atan2(dot(cross(from, to), axis), dot(from, to));
    const double wantedDegrees = std::remainder(glm::degrees(current + swing), 360.0);
    return rotationAbout(axis, std::clamp(wantedDegrees, limits.minAngle, limits.maxAngle));
}

/// The joints that an inverse kinematics controller turns, from the tip's parent upwards, with how far it has turned
/// each. Its points are in the space of the top joint's parent.
class JointChain {
public:
    JointChain(const Spatial& tip, const Controller& controller) : m_tip(tip), m_controller(controller) {
        // The root, which has no id, never turns.
        const Node* joint = tip.parent();
        while (joint->id && std::ssize(m_joints) < controller.joints) {
            m_joints.push_back(joint);
            joint = joint->parent();
        }
        m_turns.assign(m_joints.size(), Quat(1, 0, 0, 0));
    }

    [[nodiscard]] bool isEmpty() const { return m_joints.empty(); }
    [[nodiscard]] Vec3 fromWorld(const Vec3& point) const {
        return m_joints.back()->parent()->world().inverse().point(point);
    }

    /// Swings each joint once, from the tip up, and returns where that leaves the tip.
    Vec3 swingTowards(const Vec3& goal) {
        // Each joint needs the goal in its parent's space, which stays put while the joints below it turn.
        std::vector<Vec3> goals(m_joints.size(), goal);
        for (std::size_t i = m_joints.size() - 1; i > 0; --i) {
            goals[i - 1] = turnedTransformOf(i).inverse().point(goals[i]);
        }

        Vec3 tip = m_tip.local.translation;
        for (std::size_t i = 0; i < m_joints.size(); ++i) {
            const Transform& own = m_joints[i]->local;
            const Quat toOwnAxes = inverse(normalize(own.rotation));
            swing(i, toOwnAxes * turnedTransformOf(i).vector(tip), toOwnAxes * (goals[i] - own.translation));
            tip = turnedTransformOf(i).point(tip);
        }
        return tip;
    }

    /// Whether the chain points straight through the goal and past it. No swing then brings the tip any nearer.
    [[nodiscard]] bool overshoots(const Vec3& tip, const Vec3& goal) const {
        constexpr double inLineTolerance = 1e-9;

        const Vec3& base = m_joints.back()->local.translation;
        const bool isInLine = length(cross(tip - base, goal - tip)) < inLineTolerance;
        return isInLine && distance(tip, base) > distance(goal, base);
    }

    /// Bends the lowest joint a little. The directions are askew, so that a hinge about any axis turns.
    void nudge() {
        const Vec3 askew = m_controller.maxAngle > 0 ? Vec3(1.2, 0.8, 1.1) : Vec3(0.8, 1.2, 0.9);
        swing(0, {1, 1, 1}, askew);
    }

    void appendTo(std::vector<PosedValue>& pose) const {
        for (std::size_t i = 0; i < m_joints.size(); ++i) {
            pose.push_back({m_joints[i]->id, "rotation", toValue(normalize(m_joints[i]->local.rotation * m_turns[i]))});
        }
    }

private:
    [[nodiscard]] Affine turnedTransformOf(std::size_t joint) const {
        const Transform& own = m_joints[joint]->local;
        return Transform{own.translation, own.rotation * m_turns[joint], own.scale}.affine();
    }

    void swing(std::size_t joint, const Vec3& from, const Vec3& to) {
        if (m_controller.hinge == Hinge::Free) {
            m_turns[joint] = swingBallJoint(m_turns[joint], from, to, m_controller.maxAngle);
        } else {
            m_turns[joint] = swingHinge(m_turns[joint], from, to, m_controller);
        }
    }

    const Spatial& m_tip;
    const Controller& m_controller;
    std::vector<const Node*> m_joints;
    std::vector<Quat> m_turns;
};

} // namespace

void followPath(const Scene& scene, const Spatial& owner, const Controller& controller, double time,
                std::vector<PosedValue>& pose) {
    // These keep a range or a segment without length from dividing by zero.
    constexpr double minDuration = 1e-9;
    constexpr double minSegmentLength = 1e-12;

    const std::vector<Vec3> points = routeOf(scene, owner, controller);
    if (points.size() < 2) {
        return;
    }

    // An even speed takes each point's distance along the route.
    std::vector<double> arcLengths{0};
    for (std::size_t i = 1; i < points.size(); ++i) {
        arcLengths.push_back(arcLengths.back() + distance(points[i - 1], points[i]));
    }

    // The owner is on the segment that ends at the point `next`.
    const double duration = std::max(endOf(controller) - controller.start, minDuration);
    const double travelled = arcLengths.back() * (time - controller.start) / duration;
    const auto next = std::upper_bound(arcLengths.begin() + 1, arcLengths.end() - 1, travelled) - arcLengths.begin();
    const double segmentLength = std::max(arcLengths[next] - arcLengths[next - 1], minSegmentLength);
    double share = (travelled - arcLengths[next - 1]) / segmentLength;
    if (controller.interpolation == Interpolation::Step) {
        share = std::floor(share);
    }

    const Affine toParent = owner.parent()->world().inverse();
    pose.push_back({owner.id, "translation", toValue(toParent.point(mix(points[next - 1], points[next], share)))});
    if (controller.turns) {
        const Vec3 ahead = normalizeOr(toParent.vector(points[next] - points[next - 1]), {0, 0, -1});
        pose.push_back({owner.id, "rotation", toValue(lookRotation(ahead))});
    }
}

void solveInverseKinematics(const Scene& scene, const Spatial& tip, const Controller& controller,
                            std::vector<PosedValue>& pose) {
    constexpr int maxRounds = 200;
    // The tip touches the goal within this many metres.
    constexpr double maxGap = 1e-6;
    // A round that changes the gap by less than this has met a limit, or the goal is out of reach.
    constexpr double minProgress = 1e-9;

    JointChain chain(tip, controller);
    const auto* target = controller.target ? scene.find<Spatial>(controller.target) : nullptr;
    if (!target || chain.isEmpty()) {
        return;
    }

    const Vec3 goal = chain.fromWorld(target->world().translation());
    double lastGap = infinity;
    for (int round = 0; round < maxRounds; ++round) {
        const Vec3 reached = chain.swingTowards(goal);
        const double gap = distance(reached, goal);

        // A straight chain cannot tell which way to bend towards a goal on its own line, so it is given a start.
        if (round == 0 && gap > maxGap && chain.overshoots(reached, goal)) {
            chain.nudge();
            continue;
        }

        if (gap < maxGap || std::abs(lastGap - gap) < minProgress) {
            break;
        }
        lastGap = gap;
    }

    chain.appendTo(pose);
}

} // namespace diorama
