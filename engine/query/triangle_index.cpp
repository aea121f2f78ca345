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

} // namespace

struct TriangleIndex::Entry {
    std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)> scene{nullptr, rtcReleaseScene};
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

    if (!m_device) {
        m_device = {rtcNewDevice("threads=1"), rtcReleaseDevice};
    }
    auto entry = std::make_unique<Entry>();
    entry->scene.reset(rtcNewScene(m_device.get()));
    rtcSetSceneFlags(entry->scene.get(), RTC_SCENE_FLAG_ROBUST | RTC_SCENE_FLAG_COMPACT);

    RTCGeometry geometry = rtcNewGeometry(m_device.get(), RTC_GEOMETRY_TYPE_TRIANGLE);
    std::ranges::copy(mesh->positions, static_cast<glm::vec3*>(rtcSetNewGeometryBuffer(
                                           geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof(glm::vec3),
                                           mesh->positions.size())));
    auto* corners = static_cast<glm::uvec3*>(rtcSetNewGeometryBuffer(
        geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, sizeof(glm::uvec3), mesh->triangleCount()));
    std::uint32_t count = 0;
    for (const MeshPart& part : mesh->parts) {
        entry->partStarts.push_back(count);
        for (std::uint32_t i = 0; cornerCount(part.primitive) == 3 && i < part.primitiveCount(); ++i) {
            corners[count++] = mesh->corners(part, i);
        }
    }
    rtcCommitGeometry(geometry);
    rtcAttachGeometry(entry->scene.get(), geometry);
    rtcReleaseGeometry(geometry);
    rtcCommitScene(entry->scene.get());
    return *m_entries.store(mesh, std::move(entry));
}

void TriangleIndex::visitNear(const MeshHandle& mesh, const Vec3& centre, double radius,
                              const std::function<void(const glm::uvec3&)>& visit) {
    if (mesh->triangleCount() == 0) {
        return;
    }
    const Entry& entry = entryFor(mesh);
    const glm::vec3 point(centre);
    RTCPointQuery query{point.x, point.y, point.z, 0, static_cast<float>(radius)};
    RTCPointQueryContext context;
    rtcInitPointQueryContext(&context);
    std::vector<std::uint32_t> found;
    const auto collect = [](RTCPointQueryFunctionArguments* arguments) {
        static_cast<std::vector<std::uint32_t>*>(arguments->userPtr)->push_back(arguments->primID);
        return false;
    };
    rtcPointQuery(entry.scene.get(), &query, &context, collect, &found);
    for (const std::uint32_t triangle : found) {
        const auto start = std::ranges::upper_bound(entry.partStarts, triangle) - 1;
        visit(mesh->corners(mesh->parts[start - entry.partStarts.begin()], triangle - *start));
    }
}

std::optional<TriangleHit> TriangleIndex::cast(const MeshHandle& mesh, const Ray& ray,
                                               const std::function<bool(const TriangleHit&)>& accept) {
    const double size = length(mesh->box().size());
    const std::optional<double> enter = Box{mesh->box().min - size / 100, mesh->box().max + size / 100}.intersect(ray);
    const double speed = length(ray.direction);
    if (!enter || !(speed > 0) || mesh->triangleCount() == 0) {
        return std::nullopt;
    }
    const Entry& entry = entryFor(mesh);
    // Embree works in floats. Starting at the mesh keeps them exact enough, however far away the eye is.
    const glm::vec3 origin(ray.at(*enter));
    const glm::vec3 direction(ray.direction / speed);
    for (float from = 0;;) {
        RTCRayHit query{};
        query.ray = {origin.x,    origin.y,    origin.z,
                     from,        direction.x, direction.y,
                     direction.z, 0,           std::numeric_limits<float>::infinity(),
                     ~0U,         0,           0};
        query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
        findNearestHit(entry.scene.get(), query);
        if (query.hit.geomID == RTC_INVALID_GEOMETRY_ID) {
            return std::nullopt;
        }
        const auto start = std::ranges::upper_bound(entry.partStarts, query.hit.primID) - 1;
        const TriangleHit hit{*enter + query.ray.tfar / speed,
                              static_cast<std::uint32_t>(start - entry.partStarts.begin()), query.hit.primID - *start};
        if (accept(hit)) {
            return hit;
        }
        from = std::nextafter(query.ray.tfar + static_cast<float>(size * 1e-6), std::numeric_limits<float>::infinity());
    }
}

} // namespace diorama
