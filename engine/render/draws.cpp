#include "engine/render/draw_list.h"
#include "engine/render/shadows.h"

#include <glm/gtc/color_space.hpp>

namespace diorama {

void Draws::add(Batch batch, const Instance& instance) {
    if (!batches.empty()) {
        batch.firstInstance = batches.back().firstInstance;
        batch.instanceCount = batches.back().instanceCount;
    }
    // Particles use instancing for their own squares, so each geometry of them is a batch.
    if (batches.empty() || batch != batches.back() || batch.part.primitive == Primitive::Particles) {
        batch.firstInstance = static_cast<std::uint32_t>(instances.size());
        batch.instanceCount = 0;
        batches.push_back(batch);
    }
    ++batches.back().instanceCount;
    instances.push_back(instance);
}

void DrawList::add(MeshArrays mesh, DrawState drawState, bool onScreen, std::span<const Instance> instances) {
    if (mesh.positions.empty()) {
        return;
    }
    Batch batch{static_cast<std::uint32_t>(drawStates.size()), static_cast<std::uint32_t>(meshes.size())};
    batch.part = meshes.emplace_back(std::make_shared<MeshData>(std::move(mesh)))->parts.front();
    batch.onScreen = onScreen;
    drawStates.push_back(std::move(drawState));
    const Instance identity(1);
    for (const Instance& instance : instances.empty() ? std::span(&identity, 1) : instances) {
        scene.add(batch, instance);
    }
}

SkyLight SkyLight::of(const Sky& sky, const Vec3& ambient) {
    const auto linear = [](const Vec3& color) { return glm::vec3(glm::convertSRGBToLinear(color)); };
    return sky.enabled ? SkyLight{linear(sky.zenith), linear(sky.horizon),
                                  linear(sky.ground), static_cast<float>(sky.intensity),
                                  sky.visible,        ambient}
                       : SkyLight();
}

PixelRect pixelsCovered(const View& view, const Box& box) {
    const PixelRect& whole = view.viewport;
    Vec2 low(whole.right(), whole.bottom());
    Vec2 high(whole.x, whole.y);
    for (const Vec3& corner : box.corners()) {
        const std::optional<Vec2> pixel = view.pixelOf(corner);
        if (!pixel) {
            return whole;
        }
        low = max(min(low, *pixel), Vec2(whole.x, whole.y));
        high = min(max(high, *pixel), Vec2(whole.right(), whole.bottom()));
    }
    const glm::ivec2 size(ceil(high) - floor(low));
    return {static_cast<int>(low.x), static_cast<int>(low.y), size.x, size.y};
}

void forEachList(const DrawList& list, const std::function<void(const DrawList&)>& visit) {
    visit(list);
    for (const OffscreenView& picture : list.offscreenViews) {
        forEachList(*picture.list, visit);
    }
    if (list.shadows) {
        std::ranges::for_each(list.shadows->maps, visit);
    }
}

Draws drawsWithin(const DrawList& list, const PixelRect& rect) {
    const std::array<Plane, 6> planes = list.view.part(rect.grown(thinMarginOf(list.pixelScale))).frustum.planes();
    Draws draws;
    for (const Batch& batch : list.scene.batches) {
        const MeshData& mesh = *list.meshes[batch.mesh];
        const Vec4 centre(mesh.box().centre(), 1);
        const Vec3 half = mesh.box().size() / 2.0;
        const double particleReach = mesh.largestSize() * batch.particleScale;
        for (const Instance& instance :
             std::span(list.scene.instances).subspan(batch.firstInstance, batch.instanceCount)) {
            const glm::dmat3x4 rows(instance);
            const auto excludes = [&](const Plane& plane) {
                const Vec4 pulledBack = rows * plane.normal;
                return dot(pulledBack, centre) + plane.offset + dot(abs(Vec3(pulledBack)), half) + particleReach < 0;
            };
            if (batch.onScreen || std::none_of(planes.begin(), planes.begin() + 4, excludes)) {
                draws.add(batch, instance);
            }
        }
    }
    return draws;
}

} // namespace diorama
