#include "engine/geometry/solids/face_mapping.h"

namespace diorama {

namespace {

/// A face covers at least this many repeats each way, so that dividing by its size is safe.
constexpr double minUvSize = 1e-9;

/// The same function on a plane, without any slope across it.
Vec4 flattenedOnto(const Vec4& function, const Vec3& normal, const Vec3& point) {
    const double slope = dot(Vec3(function), normal);
    return {Vec3(function) - slope * normal, function.w + slope * dot(normal, point)};
}

/// Takes the rounding error off a number that is meant to have nine decimals or fewer.
double withoutNoise(double value) {
    constexpr double stepsInOne = 1e9;
    return std::round(value * stepsInOne) / stepsInOne + 0.0;
}

/// The edges on the outside of the face's convex hull, each as its start and its direction, with the face on its left.
std::vector<Ray> outerEdgesOf(const FaceMapping& face) {
    std::vector<Ray> edges;
    const auto addIfOuter = [&](const Vec3& start, const Vec3& direction) {
        const auto isOnLeft = [&](const std::vector<Vec3>& polygon) {
            return std::ranges::all_of(polygon, [&](const Vec3& corner) {
                return dot(cross(face.normal, direction), corner - start) > -weldDistance;
            });
        };
        if (direction != Vec3(0) && std::ranges::all_of(face.polygons, isOnLeft)) {
            edges.push_back({start, direction});
        }
    };

    for (const std::vector<Vec3>& polygon : face.polygons) {
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            const Vec3& next = polygon[(i + 1) % polygon.size()];
            const Vec3 direction = normalizeOr(next - polygon[i], Vec3(0));
            addIfOuter(polygon[i], direction);
            addIfOuter(next, -direction);
        }
    }
    return edges;
}

} // namespace

Vec3 FaceMapping::centre() const {
    Vec3 sum(0);
    double count = 0;
    for (const std::vector<Vec3>& polygon : polygons) {
        for (const Vec3& corner : polygon) {
            sum += corner;
            ++count;
        }
    }
    return sum / count;
}

UvBox FaceMapping::uvBox() const {
    UvBox box;
    for (const std::vector<Vec3>& polygon : polygons) {
        for (const Vec3& corner : polygon) {
            box = {min(box.min, projection.uvOf(corner)), max(box.max, projection.uvOf(corner))};
        }
    }
    return box;
}

std::array<Vec3, 2> FaceMapping::repeatVectors() const {
    constexpr double minDeterminant = 1e-14;
    const Vec3 u = projection.u;
    const Vec3 v = projection.v;
    const double determinant = dot(cross(u, v), normal);
    if (std::abs(determinant) < minDeterminant) {
        return {Vec3(0), Vec3(0)};
    }
    return {cross(v, normal) / determinant, cross(normal, u) / determinant};
}

void FaceMapping::shift(const Vec2& repeats) {
    projection.u.w += repeats.x;
    projection.v.w += repeats.y;
}

void FaceMapping::stretch(const Vec2& factors, const Vec2& fixedUv) {
    projection.u *= factors.x;
    projection.v *= factors.y;
    shift(fixedUv * (1.0 - factors));
}

void FaceMapping::turn(double angle) {
    projection = projection.after(Affine::about(centre(), glm::mat3_cast(glm::angleAxis(-angle, normal))));
}

void FaceMapping::fitTo(const UvBox& wanted) {
    const UvBox covered = uvBox();
    stretch(wanted.size() / max(covered.size(), minUvSize), covered.min);
    shift(wanted.min - covered.min);
}

void FaceMapping::alignToNextEdge() {
    // An edge that the image is along already, to within this many radians, comes last.
    constexpr double sameAngle = 1e-4;
    const Vec3 rightwards = cross(normal, Vec3(projection.v));

    std::optional<Ray> next;
    double minAngle = infinity;
    for (const Ray& edge : outerEdgesOf(*this)) {
        double angle = std::atan2(dot(cross(rightwards, edge.direction), normal), dot(rightwards, edge.direction));
        angle += angle < sameAngle ? 2 * pi : 0;
        if (angle < minAngle) {
            minAngle = angle;
            next = edge;
        }
    }

    if (next) {
        turn(minAngle);
        shift(-Vec2(uvBox().min.x, projection.uvOf(next->origin).y));
    }
}

void FaceMapping::wrapFrom(const FaceMapping& source) {
    constexpr double minFoldSine = 1e-6;
    const Vec3 fold = cross(normal, source.normal);
    const double sine = length(fold);
    projection = source.projection;
    if (sine < minFoldSine) {
        return;
    }

    // The point on the fold is found from this face's centre, which keeps it precise far from the origin.
    const Vec3 towardsFold = cross(fold, normal) / sine;
    const Vec3 onFold = centre() + towardsFold * (dot(source.normal, source.centre() - centre()) / sine);
    const Quat unfolding = glm::angleAxis(std::atan2(sine, dot(normal, source.normal)), fold / sine);
    projection = projection.after(Affine::about(onFold, glm::mat3_cast(unfolding)));
}

TextureAlignment alignmentFor(const FaceMapping& face, const Affine& toTexture) {
    constexpr double maxShear = 1e-7;
    const TextureProjection inSpace = face.projection.after(toTexture.inverse());
    const Vec3 normal = toTexture.normal(face.normal);
    const Vec3 point = toTexture.point(face.centre());
    const TextureProjection flat{flattenedOnto(inSpace.u, normal, point), flattenedOnto(inSpace.v, normal, point)};

    BrushFace result;
    result.setProjection(flat);
    const auto [u, v] = result.axes.value_or(std::array<Vec3, 2>{});
    if (std::abs(dot(u, v)) < maxShear && u != Vec3(0) && v != Vec3(0)) {
        const auto [right, down] = textureAxesAlong(normal);

        // A mirrored image gets a negative size on whichever side leaves it turned less.
        const bool isMirrored = dot(cross(u, v), cross(right, down)) < 0;
        const double signOfU = isMirrored && dot(u, right) < 0 ? -1 : 1;
        result.scale *= Vec2(signOfU, isMirrored ? -signOfU : 1);
        result.rotation = withoutNoise(glm::degrees(std::atan2(-signOfU * dot(u, down), signOfU * dot(u, right))));
        result.axes = {right, down};
    }

    // Whole repeats do not show.
    for (int axis = 0; axis < 2; ++axis) {
        result.scale[axis] = withoutNoise(result.scale[axis]);
        result.offset[axis] = withoutNoise(glm::fract(withoutNoise(result.offset[axis])));
    }
    return result.alignment();
}

} // namespace diorama
