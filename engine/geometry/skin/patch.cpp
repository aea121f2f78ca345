#include "engine/geometry/skin/patch.h"

namespace diorama {

namespace {

double heightOver(const Vec4& plane, const Vec3& point) {
    return dot(Vec3(plane), point) - plane.w;
}

/// The lowest and the highest that a polygon reaches over a plane.
struct Heights {
    double min = infinity;
    double max = -infinity;

    Heights(const Polygon& polygon, const Vec4& plane) {
        for (const Vec3& corner : polygon) {
            const double height = heightOver(plane, corner);
            min = std::min(min, height);
            max = std::max(max, height);
        }
    }

    [[nodiscard]] bool reachesInFront() const { return max > skinTolerance; }
    [[nodiscard]] bool reachesBehind() const { return min < -skinTolerance; }
};

/// Cuts off what lies in front of a plane, and returns it. A corner within the tolerance goes to both sides as it is,
/// which is what keeps slivers from being made.
Polygon splitOff(Polygon& polygon, const Vec4& plane) {
    Polygon behind;
    Polygon inFront;
    behind.reserve(polygon.size() + 1);
    inFront.reserve(polygon.size() + 1);

    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec3& from = polygon[i];
        const Vec3& to = polygon[(i + 1) % polygon.size()];
        const double fromHeight = heightOver(plane, from);
        const double toHeight = heightOver(plane, to);
        if (fromHeight <= skinTolerance) {
            behind.push_back(from);
        }
        if (fromHeight >= -skinTolerance) {
            inFront.push_back(from);
        }

        if (std::min(fromHeight, toHeight) < -skinTolerance && std::max(fromHeight, toHeight) > skinTolerance) {
            const Vec3 crossing = from + (to - from) * (fromHeight / (fromHeight - toHeight));
            behind.push_back(crossing);
            inFront.push_back(crossing);
        }
    }
    polygon = std::move(behind);
    return inFront;
}

/// It is 0 if one of the volume's planes keeps the two apart. They may be apart all the same, near an edge.
unsigned contactBetween(const Polygon& polygon, const Vec3& normal, const ConvexVolume& volume) {
    // A narrow polygon can be within the tolerance of a plane that stands across it, and is then not in that plane.
    constexpr double minParallelCosine = 0.9;

    unsigned contact = Through;
    for (const Vec4& plane : volume.planes) {
        const Heights heights(polygon, plane);
        if (heights.reachesBehind()) {
            continue;
        }

        const double facing = dot(Vec3(plane), normal);
        if (heights.reachesInFront() || std::abs(facing) < minParallelCosine) {
            return 0;
        }
        contact = facing > 0 ? TouchesBehind : TouchesInFront;
    }
    return contact;
}

bool isSamePoint(const Vec3& a, const Vec3& b) {
    return lengthSquared(a - b) <= skinTolerance * skinTolerance;
}

/// How far a corner stands out from the line between its neighbours. It is negative at a dent.
double bulgeAt(const Polygon& polygon, std::size_t corner, const Vec3& normal) {
    const Vec3& before = polygon[(corner + polygon.size() - 1) % polygon.size()];
    const Vec3& after = polygon[(corner + 1) % polygon.size()];
    return dot(cross(polygon[corner] - before, normalizeOr(after - before, Vec3(0))), normal);
}

/// Makes one polygon of two that share a whole edge, if that one is convex. Returns whether it did.
bool absorb(Polygon& polygon, const Polygon& other, const Vec3& normal) {
    // Only rounding error is forgiven here, so that joining never moves an edge by anything like the tolerance.
    constexpr double straightTolerance = skinTolerance / 1000;

    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const std::size_t next = (i + 1) % polygon.size();
        for (std::size_t j = 0; j < other.size(); ++j) {
            if (!isSamePoint(polygon[next], other[j]) || !isSamePoint(polygon[i], other[(j + 1) % other.size()])) {
                continue;
            }

            // It goes round the first from the end of the shared edge to its start, and on round the second.
            Polygon both;
            for (std::size_t k = 0; k < polygon.size(); ++k) {
                both.push_back(polygon[(next + k) % polygon.size()]);
            }
            for (std::size_t k = 2; k < other.size(); ++k) {
                both.push_back(other[(j + k) % other.size()]);
            }

            for (const std::size_t seam : {polygon.size() - 1, std::size_t{0}}) {
                const double bulge = bulgeAt(both, seam, normal);
                if (bulge < -straightTolerance) {
                    return false;
                }
                if (bulge <= straightTolerance && both.size() > 3) {
                    both.erase(both.begin() + static_cast<std::ptrdiff_t>(seam));
                }
            }
            polygon = std::move(both);
            return true;
        }
    }
    return false;
}

} // namespace

Box looseBoxOf(std::span<const Vec3> points) {
    Box box;
    for (const Vec3& point : points) {
        box.grow(point);
    }
    return {box.min - skinTolerance, box.max + skinTolerance};
}

double areaOf(std::span<const Vec3> polygon) {
    Vec3 twice(0);
    for (std::size_t i = 2; i < polygon.size(); ++i) {
        twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    }
    return length(twice) / 2;
}

ConvexVolume::ConvexVolume(const Polyhedron& piece, const Affine& toWorld) {
    planes.reserve(piece.size());
    polygons.reserve(piece.size());
    for (const Facet& facet : piece) {
        Polygon& polygon = polygons.emplace_back(facet.corners);
        for (Vec3& corner : polygon) {
            corner = toWorld.point(corner);
        }
        if (toWorld.mirrors()) {
            std::ranges::reverse(polygon);
        }

        const Vec3 normal = toWorld.normal(facet.normal());
        planes.emplace_back(normal, dot(normal, polygon.front()));
        box.grow(looseBoxOf(polygon));
    }
}

Patch::Patch(const Vec3& normal, Polygon polygon) : m_normal(normal), m_box(looseBoxOf(polygon)) {
    m_polygons.push_back(std::move(polygon));
}

void Patch::add(Patch other) {
    std::ranges::move(other.m_polygons, std::back_inserter(m_polygons));
    m_box.grow(other.m_box);
}

void Patch::moveTo(Patch& taken, std::span<const ConvexVolume> volumes, unsigned contacts) {
    for (const ConvexVolume& volume : volumes) {
        divide(volume, contacts, &taken);
    }
}

void Patch::remove(std::span<const ConvexVolume> volumes, unsigned contacts) {
    for (const ConvexVolume& volume : volumes) {
        divide(volume, contacts, nullptr);
    }
}

void Patch::divide(const ConvexVolume& volume, unsigned contacts, Patch* taken) {
    if (!m_box.overlaps(volume.box)) {
        return;
    }

    // What is cut off is appended, and needs no second look.
    std::vector<Polygon> outside;
    for (std::size_t i = 0, count = m_polygons.size(); i < count; ++i) {
        if ((contactBetween(m_polygons[i], m_normal, volume) & contacts) == 0) {
            continue;
        }

        // Each plane in turn cuts off what lies outside it. What is left is inside the volume.
        Polygon inside = m_polygons[i];
        outside.clear();
        for (std::size_t p = 0; p < volume.planes.size() && !inside.empty(); ++p) {
            const Heights heights(inside, volume.planes[p]);
            if (heights.reachesInFront() && heights.reachesBehind()) {
                outside.push_back(splitOff(inside, volume.planes[p]));
            } else if (heights.reachesInFront()) {
                inside.clear();
            }
        }

        // A polygon that the volume misses after all stays in one piece.
        if (inside.empty()) {
            continue;
        }
        m_polygons[i].clear();
        std::ranges::move(outside, std::back_inserter(m_polygons));
        if (taken) {
            taken->add(Patch(m_normal, std::move(inside)));
        }
    }
    std::erase_if(m_polygons, [](const Polygon& polygon) { return polygon.empty(); });
}

std::vector<Polygon> Patch::finish() && {
    std::vector<Polygon> finished;
    std::vector<Box> boxes;
    for (Polygon& polygon : m_polygons) {
        Box box = looseBoxOf(polygon);

        // A polygon that has grown may fit one that it did not fit before, so the search then starts again.
        for (std::size_t i = 0; i < finished.size();) {
            if (!boxes[i].overlaps(box) || !absorb(polygon, finished[i], m_normal)) {
                ++i;
                continue;
            }
            box.grow(boxes[i]);
            finished.erase(finished.begin() + static_cast<std::ptrdiff_t>(i));
            boxes.erase(boxes.begin() + static_cast<std::ptrdiff_t>(i));
            i = 0;
        }
        finished.push_back(std::move(polygon));
        boxes.push_back(box);
    }
    return finished;
}

} // namespace diorama
