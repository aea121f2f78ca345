#include "engine/render/draw_list.h"
#include "engine/render/shadows.h"

#include <glm/gtc/color_space.hpp>

namespace diorama {

void Draws::add(Batch batch, const Instance& instance) {
    // With the last batch's range of instances, the comparison below sees only the other members.
    if (!batches.empty()) {
        batch.firstInstance = batches.back().firstInstance;
        batch.instanceCount = batches.back().instanceCount;
    }

    // Particles use instancing for their own quads, so each geometry of them is a batch.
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

    Batch batch{.drawState = static_cast<std::uint32_t>(drawStates.size()),
                .mesh = static_cast<std::uint32_t>(meshes.size()),
                .onScreen = onScreen};
    meshes.push_back(std::make_shared<MeshData>(std::move(mesh)));
    drawStates.push_back(std::move(drawState));
    batch.part = meshes.back()->parts.front();

    if (instances.empty()) {
        scene.add(batch, Instance(1));
    }
    for (const Instance& instance : instances) {
        scene.add(batch, instance);
    }
}

SkyLight SkyLight::of(const Sky& sky, const Vec3& ambient) {
    if (!sky.enabled) {
        return {};
    }

    const auto linear = [](const Vec3& color) { return glm::vec3(glm::convertSRGBToLinear(color)); };
    return {.zenith = linear(sky.zenith),
            .horizon = linear(sky.horizon),
            .ground = linear(sky.ground),
            .intensity = static_cast<float>(sky.intensity),
            .visible = sky.visible,
            .replacedAmbient = ambient};
}

PixelRect pixelsCovered(const View& view, const Box& box) {
    const PixelRect& whole = view.viewport;
    const Vec2 topLeft(whole.x, whole.y);
    const Vec2 bottomRight(whole.right(), whole.bottom());

    Vec2 low = bottomRight;
    Vec2 high = topLeft;
    for (const Vec3& corner : box.corners()) {
        const std::optional<Vec2> pixel = view.pixelOf(corner);
        if (!pixel) {
            return whole;
        }
        low = max(min(low, *pixel), topLeft);
        high = min(max(high, *pixel), bottomRight);
    }

    const glm::ivec2 size(ceil(high) - floor(low));
    return {static_cast<int>(low.x), static_cast<int>(low.y), size.x, size.y};
}

double occlusionRadiusOf(const DrawList& list) {
    constexpr double logicalRadius = 26;
    // This keeps a tile with its margins within what any device can draw.
    constexpr double maxRadius = 500;
    return std::min(logicalRadius * list.pixelScale, maxRadius);
}

int edgeWidthOf(const DrawList& list) {
    constexpr double maxWidth = 200;
    return static_cast<int>(std::clamp(std::floor(list.pixelScale), 1.0, maxWidth));
}

int formMarginOf(const DrawList& list) {
    const int forOcclusion = list.occlusionRings > 0 ? static_cast<int>(occlusionRadiusOf(list)) + 2 : 0;
    return std::max(forOcclusion, list.hasEdges ? 2 * edgeWidthOf(list) : 0);
}

void forEachList(const DrawList& list, const std::function<void(const DrawList&)>& visit) {
    visit(list);
    for (const OffscreenView& offscreen : list.offscreenViews) {
        forEachList(*offscreen.list, visit);
    }
    if (list.shadows) {
        std::ranges::for_each(list.shadows->maps, visit);
    }
}

Draws drawsWithin(const DrawList& list, const PixelRect& rect) {
    // A part of the picture has the near and far planes of the whole, so only its four sides can cull anything more.
    const std::array<Plane, 6> planes = list.view.part(rect.grown(thinMarginOf(list.pixelScale))).frustum.planes();
    const std::span sides = std::span(planes).first<4>();

    Draws draws;
    for (const Batch& batch : list.scene.batches) {
        const MeshData& mesh = *list.meshes[batch.mesh];
        const Vec4 centre(mesh.box().centre(), 1);
        const Vec3 halfSize = mesh.box().size() / 2.0;
        const double particleMargin = mesh.largestSize() * batch.particleScale;

        for (const Instance& instance : list.scene.instancesOf(batch)) {
            // The plane is taken into object space, where the mesh's box is axis-aligned.
            const glm::dmat3x4 rows(instance);
            const auto isOutside = [&](const Plane& plane) {
                const Vec4 localPlane = rows * plane.normal;
                const double centreDistance = dot(localPlane, centre) + plane.offset;
                const double projectedRadius = dot(abs(Vec3(localPlane)), halfSize);
                return centreDistance + projectedRadius + particleMargin < 0;
            };
            if (batch.onScreen || std::ranges::none_of(sides, isOutside)) {
                draws.add(batch, instance);
            }
        }
    }
    return draws;
}

} // namespace diorama
