#include "editor/viewport/reference_images.h"

#include "editor/operations/placement.h"
#include "engine/math/rotation.h"

namespace diorama {

namespace {

/// They come farthest first.
std::vector<const ReferenceImage*> shownReferences(const Scene& scene, const ViewFilter& filter, const View& view) {
    std::vector<const ReferenceImage*> shown = referenceImagesIn(scene);
    std::erase_if(shown, [&](const ReferenceImage* reference) { return !filter.shows(*reference); });
    std::ranges::sort(shown, {}, [&](const ReferenceImage* reference) {
        return std::pair(-view.depthOf(reference->world().translation()), reference->id.bits());
    });
    return shown;
}

/// Two triangles, relative to the camera.
MeshArrays quadOf(const ReferenceImage& reference, const View& view) {
    MeshArrays mesh;
    mesh.uvs.emplace_back();
    for (const Vec2 uv : {Vec2(0, 0), Vec2(0, 1), Vec2(1, 1), Vec2(0, 0), Vec2(1, 1), Vec2(1, 0)}) {
        const Vec2 offset = (uv - 0.5) * reference.size;
        mesh.positions.emplace_back(view.toCamera(reference.world().point({offset.x, 0, offset.y})));
        mesh.uvs.front().emplace_back(uv);
    }
    return mesh;
}

DrawState drawStateOfReference(const ReferenceImage& reference, const View& view) {
    DrawState drawState = plainDrawState({1, 1, 1, reference.opacity});
    drawState.state<AlphaState>().blend = true;
    drawState.state<DepthState>().write = false;
    drawState.state<DepthState>().enabled = !reference.onTop;
    drawState.hasDepthBias = true;

    // It is looked at closely, so it asks for as much detail as any object can.
    drawState.screenSize = 4 * view.viewport.height;

    TextureLayer layer;
    layer.image = reference.image;
    layer.apply = ApplyMode::Modulate;
    addLayers(drawState, std::span(&layer, 1));
    return drawState;
}

} // namespace

void addReferenceImages(DrawList& list, const Scene& scene, const ViewFilter& filter) {
    for (const ReferenceImage* reference : shownReferences(scene, filter, list.view)) {
        list.add(quadOf(*reference, list.view), drawStateOfReference(*reference, list.view), false);
    }
}

Box boxOfReferenceImages(const Scene& scene, const ViewFilter& filter) {
    Box box;
    for (const ReferenceImage* reference : referenceImagesIn(scene)) {
        if (filter.shows(*reference)) {
            box.grow(reference->box().transformed(reference->world()));
        }
    }
    return box;
}

Transform referencePlacementAt(const PaneContext& context, const Vec3& place) {
    const Affine& workPlane = context.document.workPlane();
    Mat3 axes = workPlane.linear();
    if (context.pane.isAxisView(context.scene())) {
        const View view = context.view();
        axes = Mat3(view.right(), -view.forward(), -view.up());
    }

    const Vec3 inPlane = place - axes[1] * dot(place - workPlane.translation(), axes[1]);
    return {tidy(inPlane), tidyRotation(glm::quat_cast(axes))};
}

std::optional<Vec3> pointOnReference(const View& view, const ReferenceImage& reference, const Vec2& position) {
    if (!reference.world().isInvertible()) {
        return std::nullopt;
    }

    const Ray ray = view.rayThrough(position);
    const std::optional<double> t = Plane().intersect(reference.world().inverse().ray(ray));
    if (!t || (*t < 0 && !view.frustum.orthographic)) {
        return std::nullopt;
    }
    return ray.at(*t);
}

const ReferenceImage* referenceImageAt(const PaneContext& context, const Vec2& position) {
    constexpr double edgeSlack = 1e-6;
    const View view = context.view();

    const ReferenceImage* nearest = nullptr;
    double minDepth = infinity;
    for (const ReferenceImage* reference :
         shownReferences(context.scene(), context.pane.filter(context.document), view)) {
        const std::optional<Vec3> point = pointOnReference(view, *reference, position);
        if (!point || reference->box().distance(reference->world().inverse().point(*point)) > edgeSlack) {
            continue;
        }

        // Of images that lie on each other, the selected one is meant.
        const double depth = context.document.selection().contains(reference->id) ? -infinity : view.depthOf(*point);
        if (depth <= minDepth) {
            minDepth = depth;
            nearest = reference;
        }
    }
    return nearest;
}

} // namespace diorama
