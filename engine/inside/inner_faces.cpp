#include "engine/inside/inner_faces.h"

#include <numeric>

namespace diorama {

namespace {

/// A face is tried at points that are this many columns apart.
constexpr double sampleSpacing = 1.5;
/// It is tried at no more than about this many points.
constexpr double maxSamplesOfFace = 20'000;

/// A face is buried if a brush holds the point this many metres in front of it.
constexpr double justInFront = 0.005;

// What faces the outside is left out only within this many heights of the player from a room. So hills stay whole.
constexpr double outerWallReach = 1;
constexpr double ledgeReach = 2.5;

enum class Finding : std::uint8_t {
    Shown,
    /// It would be left out, but lies so near to what is shown that it is not worth a cut.
    Fringe,
    LeftOut,
};

struct FaceSample {
    Vec3 point;
    Finding finding = Finding::LeftOut;
};

/// Calls `visit` with points that are spread over a triangle, in rows along its longest side.
template <class Visit>
void forEachSampleOf(std::span<const Vec3> triangle, double minSpacing, Visit visit) {
    std::size_t apex = 0;
    const auto baseLengthOf = [&](std::size_t corner) {
        return distance(triangle[(corner + 1) % 3], triangle[(corner + 2) % 3]);
    };
    for (const std::size_t corner : {1, 2}) {
        if (baseLengthOf(corner) > baseLengthOf(apex)) {
            apex = corner;
        }
    }

    const double area = length(areaVectorOf(triangle));
    const double base = baseLengthOf(apex);
    const double spacing = std::max({minSpacing, std::sqrt(area / maxSamplesOfFace), base / maxSamplesOfFace});
    const int rows = std::max(1, static_cast<int>(std::round(2 * area / base / spacing)));
    for (int row = 0; row < rows; ++row) {
        const double towardsApex = (row + 0.5) / rows;
        const Vec3 from = mix(triangle[(apex + 1) % 3], triangle[apex], towardsApex);
        const Vec3 to = mix(triangle[(apex + 2) % 3], triangle[apex], towardsApex);

        const int count = std::max(1, static_cast<int>(std::round(distance(from, to) / spacing)));
        for (int i = 0; i < count; ++i) {
            visit(mix(from, to, (i + 0.5) / count));
        }
    }
}

/// The triangles of an object. A brush's are joined into its faces again, so that no face keeps one half and loses the
/// other.
std::vector<Fragment> facesOf(const SurveyedObject& object) {
    std::vector<Fragment> faces;
    for (Fragment& triangle : fragmentsOf(*object.mesh, object.world)) {
        Polygon3* fan = faces.empty() || faces.back().part != triangle.part ? nullptr : &faces.back().polygon;
        const bool continuesFan =
            object.isConvex && fan && fan->front() == triangle.polygon[0] && fan->back() == triangle.polygon[1];
        if (continuesFan) {
            fan->push_back(triangle.polygon[2]);
        } else {
            faces.push_back(std::move(triangle));
        }
    }
    return faces;
}

/// Tries each face of an object at many points, and splits those that are partly shown.
class InnerFaceFinder {
public:
    InnerFaceFinder(const SurveyedObject& object, const AirProbe& probe, Freshness freshness)
        : m_object(object), m_probe(probe), m_spacing(sampleSpacing * probe.map().grid().side) {
        if (freshness == Freshness::Surveyed) {
            m_brushes = probe.brushesIn({object.box.min - justInFront, object.box.max + justInFront});
        }
    }

    InnerFaces run() {
        for (Fragment& face : facesOf(m_object)) {
            // A room knows its own inside, whether or not the air map is up to date.
            if (!m_object.facesOwnAir.empty() && m_object.facesOwnAir[face.part]) {
                face.minFloor = face.maxFloor = m_object.world.translation().y;
                m_result.facesInside = true;
                m_result.fragments.push_back(std::move(face));
                continue;
            }

            judge(face);
        }
        return std::move(m_result);
    }

private:
    void judge(Fragment& face) {
        const Polygon3& corners = face.polygon;
        const Vec3 normal = normalize(areaVectorOf(corners));
        const Box inFront = boxOfPolygon(corners).transformed(Affine::translating(normal * justInFront));
        m_brushesOnFace.clear();
        std::ranges::copy_if(m_brushes, std::back_inserter(m_brushesOnFace),
                             [&](const BrushVolume* brush) { return brush->box.overlaps(inFront); });

        // Most buried faces lie wholly against one brush, which is convex.
        const auto buriesAll = [&](const BrushVolume* brush) {
            const Vec3 middle = mix(corners.front(), (corners[1] + corners.back()) / 2.0, 0.5);
            return std::ranges::all_of(corners, [&](const Vec3& corner) {
                return brush->holds(mix(corner, middle, justInFront) + normal * justInFront);
            });
        };
        if (std::ranges::any_of(m_brushesOnFace, buriesAll)) {
            m_result.isWhole = false;
            return;
        }

        m_samples.clear();
        for (std::size_t last = 2; last < corners.size(); ++last) {
            forEachSampleOf(std::array{corners.front(), corners[last - 1], corners[last]}, m_spacing,
                            [&](const Vec3& point) { m_samples.push_back({point, findingAt(point, normal, face)}); });
        }
        if (isMostlyFacade(face, normal)) {
            m_result.isWhole = false;
            return;
        }
        settleStrip(face);
        keepShownParts(face, m_samples);
    }

    /// A narrow face that is covered along one side would break up into dashes, as its samples fall now on one side and
    /// now on the other. So all of them go by the majority.
    void settleStrip(const Fragment& face) {
        constexpr double maxWidthInSamples = 2.5;
        constexpr double minSpread = 0.6;
        const double faceLength = length(boxOfPolygon(face.polygon).size());
        if (length(areaVectorOf(face.polygon)) > maxWidthInSamples * m_spacing * faceLength) {
            return;
        }

        Box shown;
        Box others;
        std::size_t shownCount = 0;
        for (const FaceSample& sample : m_samples) {
            if (sample.finding == Finding::Shown) {
                shown.grow(sample.point);
                ++shownCount;
            } else {
                others.grow(sample.point);
            }
        }

        const bool areMixed =
            !shown.isEmpty() && !others.isEmpty() && distance(shown.centre(), others.centre()) < faceLength / 4;
        if (areMixed && std::min(length(shown.size()), length(others.size())) >
                            minSpread * std::max(length(shown.size()), length(others.size()))) {
            const Finding majority = 2 * shownCount >= m_samples.size() ? Finding::Shown : Finding::LeftOut;
            std::ranges::for_each(m_samples, [&](FaceSample& sample) { sample.finding = majority; });
        }
    }

    static Finding shownFrom(const AirSpan& air, Fragment& face) {
        face.minFloor = std::min<double>(face.minFloor, air.bottom);
        face.maxFloor = std::max<double>(face.maxFloor, air.bottom);
        return Finding::Shown;
    }

    Finding findingAt(const Vec3& point, const Vec3& normal, Fragment& face) {
        const AirSpan* air = m_probe.before(point, normal);
        const bool isSky = m_object.useOf(face.part) == SurfaceUse::Sky;

        // A column may pass in front of something thin that covers the face.
        const auto isBuried = [&] {
            return std::ranges::any_of(
                m_brushesOnFace, [&](const BrushVolume* brush) { return brush->holds(point + normal * justInFront); });
        };
        if (air && air->kind == AirKind::Inside && isBuried()) {
            return Finding::Fringe;
        }
        if (air && (air->kind == AirKind::Inside || (isSky && air->isUnderSky))) {
            m_result.facesInside = true;
            return shownFrom(*air, face);
        }
        if (air && isShownOutside(*air, point, normal)) {
            m_result.facesOutdoors = true;
            return shownFrom(*air, face);
        }

        // A narrow face beside a wall may have only that wall's column in front of it.
        const AirSpan* near = m_probe.insideNear(point, normal);
        if (near && !air && !isBuried()) {
            m_result.facesInside = true;
            return shownFrom(*near, face);
        }
        return near ? Finding::Fringe : Finding::LeftOut;
    }

    /// Such a face goes or stays as a whole, since the outline of the room behind it would leave it ragged.
    [[nodiscard]] bool isMostlyFacade(const Fragment& face, const Vec3& normal) const {
        std::size_t shown = 0;
        std::size_t beforeRoom = 0;
        for (const FaceSample& sample : m_samples) {
            if (sample.finding == Finding::Shown) {
                const AirSpan* air = m_probe.before(sample.point, normal);
                beforeRoom += air && air->isUnderSky && isFacade(sample.point, normal) ? 1 : 0;
                ++shown;
            }
        }
        return m_object.useOf(face.part) != SurfaceUse::Sky && 4 * beforeRoom > shown;
    }

    /// Whether a wall has a room right behind it. Facing a courtyard, it hides that room as any outer wall does.
    [[nodiscard]] bool isFacade(const Vec3& point, const Vec3& normal) const {
        constexpr double maxRise = 0.5;
        // In heights of the player.
        constexpr double maxThickness = 1.7;
        const AirMap& map = m_probe.map();
        const int steps = static_cast<int>(maxThickness * m_probe.playerHeight() / map.grid().side);
        for (int step = 1; step <= steps && std::abs(normal.y) < maxRise; ++step) {
            const Vec3 behind = point - normal * (step * map.grid().side);
            if (const AirSpan* air = map.spanAt(map.grid().columnAt(behind), behind.y)) {
                return air->kind == AirKind::Inside && air->isMainFloor && !air->isUnderSky;
            }
        }
        return false;
    }

    [[nodiscard]] bool isShownOutside(const AirSpan& air, const Vec3& point, const Vec3& normal) const {
        constexpr double minGroundRise = 0.5;
        if (air.kind == AirKind::Outdoors) {
            return normal.y > minGroundRise || m_probe.distanceToInside(point) > outerWallReach;
        }
        return air.kind == AirKind::Ledge && m_object.form == SurveyedObject::Form::Piece &&
               m_probe.distanceToInside(point) > ledgeReach;
    }

    /// Halves a fragment, as a k-d tree does, until each part's samples agree or the part is too small to matter.
    void keepShownParts(const Fragment& fragment, std::span<FaceSample> samples) {
        const auto has = [&](Finding finding) {
            return std::ranges::count(samples, finding, &FaceSample::finding) > 0;
        };
        if (!has(Finding::Shown)) {
            m_result.isWhole = false;
            return;
        }

        const Box box = boxOfPolygon(fragment.polygon);
        const int axis = dominantAxis(box.size());
        if (!has(Finding::LeftOut) || box.size()[axis] < m_spacing) {
            m_result.fragments.push_back(fragment);
            return;
        }

        const double middle = box.centre()[axis];
        const auto high =
            std::ranges::partition(samples, [&](const FaceSample& each) { return each.point[axis] < middle; });
        keepHalf(fragment, partBelow(fragment.polygon, axis, middle), {samples.begin(), high.begin()});
        keepHalf(fragment, partAbove(fragment.polygon, axis, middle), high);
    }

    /// A tip that has only its fringe may still reach a little way into the room. It stays.
    void keepHalf(const Fragment& whole, Polygon3 polygon, std::span<FaceSample> samples) {
        if (!hasArea(polygon)) {
            return;
        }

        Fragment half = whole;
        half.polygon = std::move(polygon);
        std::array<FaceSample, 1> middle{};
        if (samples.empty()) {
            const Vec3 point = std::accumulate(half.polygon.begin(), half.polygon.end(), Vec3(0)) /
                               static_cast<double>(half.polygon.size());
            middle.front() = {point, findingAt(point, normalize(areaVectorOf(half.polygon)), half)};
            samples = middle;
        }

        const auto isFringe = [](const FaceSample& sample) { return sample.finding == Finding::Fringe; };
        const bool isTip = maxComponent(boxOfPolygon(half.polygon).size()) < 2 * m_spacing;
        if (isTip && std::ranges::any_of(samples, isFringe)) {
            m_result.fragments.push_back(std::move(half));
        } else {
            keepShownParts(half, samples);
        }
    }

    const SurveyedObject& m_object;
    const AirProbe& m_probe;
    /// The brushes that may bury its faces.
    std::vector<const BrushVolume*> m_brushes;
    double m_spacing;
    /// These two are about the face that is being tried.
    std::vector<const BrushVolume*> m_brushesOnFace;
    std::vector<FaceSample> m_samples;
    InnerFaces m_result;
};

} // namespace

InnerFaces innerFacesOf(const SurveyedObject& object, const AirProbe& probe, Freshness freshness) {
    return InnerFaceFinder(object, probe, freshness).run();
}

} // namespace diorama
