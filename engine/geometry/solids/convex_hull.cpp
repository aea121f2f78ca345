#include "engine/geometry/solids/convex_hull.h"

#include <algorithm>
#include <optional>

namespace diorama {

namespace {

bool liesIn(const HullPlane& plane, const Vec3& point, double tolerance) {
    return dot(point - plane.through, plane.outward) > -tolerance;
}

/// The convex outline of the points that a plane touches, counter-clockwise from outside. It is two points for an edge,
/// and one for a corner. This is Andrew's monotone chain.
std::vector<Vec3> touchedOutline(const HullPlane& plane, std::span<const Vec3> points, double tolerance) {
    struct Touched {
        Vec2 flat;
        Vec3 point;
    };
    const Vec3 right = perpendicular(plane.outward);
    const Vec3 up = cross(plane.outward, right);
    std::vector<Touched> touched;
    for (const Vec3& point : points) {
        if (liesIn(plane, point, tolerance)) {
            touched.push_back({{dot(point - plane.through, right), dot(point - plane.through, up)}, point});
        }
    }
    if (touched.size() == 1) {
        return {touched.front().point};
    }
    std::ranges::sort(touched, {}, [](const Touched& each) { return std::pair(each.flat.x, each.flat.y); });

    // The lower chain runs from left to right, and the upper one back. Each ends where the other begins.
    std::vector<Vec3> outline;
    for (int half = 0; half < 2; ++half) {
        std::vector<Touched> chain;
        for (const Touched& next : touched) {
            while (chain.size() >= 2) {
                const Vec2 along = chain.back().flat - chain[chain.size() - 2].flat;
                const Vec2 onward = next.flat - chain.back().flat;
                if (along.x * onward.y > along.y * onward.x) {
                    break;
                }
                chain.pop_back();
            }
            chain.push_back(next);
        }
        std::transform(chain.begin(), chain.end() - 1, std::back_inserter(outline),
                       [](const Touched& each) { return each.point; });
        std::ranges::reverse(touched);
    }
    return outline;
}

/// Rounding can bend the points along one edge into an outline of three or more, which is no face.
bool hasWidth(std::span<const Vec3> outline, double tolerance) {
    Vec3 twiceArea(0);
    double perimeter = 0;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Vec3& next = outline[(i + 1) % outline.size()];
        twiceArea += cross(outline[i] - outline.front(), next - outline.front());
        perimeter += distance(outline[i], next);
    }
    return length(twiceArea) > tolerance * perimeter;
}

/// Tips a plane over a line in it, away from the side on the line's left, until it meets a point. The result passes
/// through that point. Nothing if all points lie in the plane already.
std::optional<HullPlane> tippedOver(const HullPlane& plane, const Vec3& start, const Vec3& direction,
                                    std::span<const Vec3> points, double tolerance) {
    const Vec3 inward = cross(plane.outward, direction);

    // Seen along the line, the first point to be met is the one at the widest angle from the old face.
    const Vec3* first = nullptr;
    double widestAngle = 0;
    for (const Vec3& point : points) {
        const double angle = std::atan2(-dot(point - start, plane.outward), dot(point - start, inward));
        if (!liesIn(plane, point, tolerance) && angle > widestAngle) {
            widestAngle = angle;
            first = &point;
        }
    }
    if (!first) {
        return std::nullopt;
    }
    return HullPlane{normalize(cross(*first - start, direction)), *first};
}

} // namespace

std::vector<HullPlane> hullPlanesOf(std::span<const Vec3> points, double tolerance) {
    if (points.empty()) {
        return {};
    }

    // The first plane, and the one or two after it, may touch only a corner or an edge.
    std::vector<HullPlane> supports{
        {{-1, 0, 0}, *std::ranges::min_element(points, {}, [](const Vec3& p) { return p.x; })}};
    std::vector<HullPlane> faces;

    // The list grows as it is walked.
    for (std::size_t i = 0; i < supports.size(); ++i) {
        const HullPlane plane = supports[i];
        const std::vector<Vec3> outline = touchedOutline(plane, points, tolerance);
        if (hasWidth(outline, tolerance)) {
            faces.push_back(plane);
        }

        for (std::size_t corner = 0; corner < outline.size(); ++corner) {
            const Vec3& start = outline[corner];
            const Vec3& end = outline[(corner + 1) % outline.size()];
            const Vec3 direction = normalizeOr(end - start, perpendicular(plane.outward));
            const std::optional<HullPlane> next = tippedOver(plane, start, direction, points, tolerance);

            const auto isThatFace = [&](const HullPlane& known) {
                return liesIn(known, start, tolerance) && liesIn(known, end, tolerance) &&
                       liesIn(known, next->through, tolerance);
            };
            if (next && std::ranges::none_of(supports, isThatFace)) {
                supports.push_back(*next);
            }
        }
    }
    return faces;
}

} // namespace diorama
