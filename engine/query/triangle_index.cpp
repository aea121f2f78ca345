#include "engine/query/triangle_index.h"

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <algorithm>

namespace diorama {

namespace {

void findNearestHit(RTCScene scene, RTCRayHit& query) {
#if RTC_VERSION_MAJOR >= 4
    rtcIntersect1(scene, &query);
#else
    RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    rtcIntersect1(scene, &context, &query);
#endif
}

/// Returns a query for the nearest hit that is at least `minDistance` along a ray.
RTCRayHit rayQuery(const glm::vec3& origin, const glm::vec3& direction, float minDistance) {
    RTCRayHit query{};
    query.ray = {.org_x = origin.x,
                 .org_y = origin.y,
                 .org_z = origin.z,
                 .tnear = minDistance,
                 .dir_x = direction.x,
                 .dir_y = direction.y,
                 .dir_z = direction.z,
                 .tfar = std::numeric_limits<float>::infinity(),
                 .mask = ~0U};
    query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    return query;
}

} // namespace

/// Embree's copy of one mesh, in which the triangles of all parts are numbered in one run.
struct TriangleIndex::Entry {
    struct Place {
        std::uint32_t part = 0;
        std::uint32_t triangle = 0;
    };

    Entry(RTCDevice device, const MeshData& mesh) : scene(rtcNewScene(device), rtcReleaseScene) {
        rtcSetSceneFlags(scene.get(), RTC_SCENE_FLAG_ROBUST | RTC_SCENE_FLAG_COMPACT);
        RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);

        auto* positions = static_cast<glm::vec3*>(rtcSetNewGeometryBuffer(
            geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof(glm::vec3), mesh.positions.size()));
        std::ranges::copy(mesh.positions, positions);

        auto* corners = static_cast<glm::uvec3*>(rtcSetNewGeometryBuffer(
            geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, sizeof(glm::uvec3), mesh.triangleCount()));
        std::uint32_t count = 0;
        for (const MeshPart& part : mesh.parts) {
            partStarts.push_back(count);
            if (cornerCount(part.primitive) != 3) {
                continue;
            }
            for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
                corners[count++] = mesh.corners(part, i);
            }
        }

        rtcCommitGeometry(geometry);
        rtcAttachGeometry(scene.get(), geometry);
        rtcReleaseGeometry(geometry);
        rtcCommitScene(scene.get());
    }

    /// Finds the mesh's triangle that has Embree's number `id`.
    [[nodiscard]] Place placeOf(std::uint32_t id) const {
        const auto start = std::ranges::upper_bound(partStarts, id) - 1;
        return {static_cast<std::uint32_t>(start - partStarts.begin()), id - *start};
    }

    std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)> scene;
    /// For each part, the number of triangles before it.
    std::vector<std::uint32_t> partStarts;
};

TriangleIndex::TriangleIndex() = default;
TriangleIndex::~TriangleIndex() = default;

const TriangleIndex::Entry& TriangleIndex::entryFor(const MeshHandle& mesh) {
    m_entries.collectIfGrown();
    if (const std::unique_ptr<Entry>* known = m_entries.find(mesh)) {
        return **known;
    }

    if (mesh->triangleCount() >= largeMeshTriangles) {
        m_entries.collect();
    }
    if (!m_device) {
        m_device = {rtcNewDevice("threads=1"), rtcReleaseDevice};
    }
    return *m_entries.store(mesh, std::make_unique<Entry>(m_device.get(), *mesh));
}

void TriangleIndex::visitNear(const MeshHandle& mesh, const Vec3& centre, double radius,
                              const std::function<void(const glm::uvec3&)>& visit) {
    if (mesh->triangleCount() == 0) {
        return;
    }
    const Entry& entry = entryFor(mesh);

    const glm::vec3 point(centre);
    RTCPointQuery query{.x = point.x, .y = point.y, .z = point.z, .radius = static_cast<float>(radius)};
    RTCPointQueryContext context;
    rtcInitPointQueryContext(&context);

    // The callback returns false to tell Embree that it has not shrunk the sphere.
    std::vector<std::uint32_t> found;
    const auto collect = [](RTCPointQueryFunctionArguments* arguments) {
        static_cast<std::vector<std::uint32_t>*>(arguments->userPtr)->push_back(arguments->primID);
        return false;
    };
    rtcPointQuery(entry.scene.get(), &query, &context, collect, &found);

    for (const std::uint32_t id : found) {
        const auto [part, triangle] = entry.placeOf(id);
        visit(mesh->corners(mesh->parts[part], triangle));
    }
}

std::optional<TriangleHit> TriangleIndex::cast(const MeshHandle& mesh, const Ray& ray,
                                               const std::function<bool(const TriangleHit&)>& accept) {
    // After a hit is refused, the ray goes on this share of the mesh's size beyond it, so as not to find it again.
    constexpr double skipShare = 1e-6;

    // The box is padded, so that the ray does not start on a face that lies in one of its sides.
    const double size = length(mesh->box().size());
    const Box padded{mesh->box().min - size / 100, mesh->box().max + size / 100};
    const std::optional<double> enter = padded.intersect(ray);
    const double directionLength = length(ray.direction);
    if (!enter || !(directionLength > 0) || mesh->triangleCount() == 0) {
        return std::nullopt;
    }
    const Entry& entry = entryFor(mesh);

    // Embree works in floats. Starting at the mesh keeps them exact enough, however far away the eye is.
    const glm::vec3 origin(ray.at(*enter));
    const glm::vec3 direction(ray.direction / directionLength);

    float minDistance = 0;
    while (true) {
        RTCRayHit query = rayQuery(origin, direction, minDistance);
        findNearestHit(entry.scene.get(), query);
        if (query.hit.geomID == RTC_INVALID_GEOMETRY_ID) {
            return std::nullopt;
        }

        const float hitDistance = query.ray.tfar;
        const auto [part, triangle] = entry.placeOf(query.hit.primID);
        const TriangleHit hit{*enter + hitDistance / directionLength, part, triangle};
        if (accept(hit)) {
            return hit;
        }

        const float beyondHit = hitDistance + static_cast<float>(size * skipShare);
        minDistance = std::nextafter(beyondHit, std::numeric_limits<float>::infinity());
    }
}

} // namespace diorama
