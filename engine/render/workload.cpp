#include "engine/render/workload.h"

namespace diorama {

double pixelsReached(const DrawList& list, const Batch& batch, const Instance& instance) {
    const PixelRect& viewport = list.view.viewport;
    const double wholeView = static_cast<double>(viewport.width) * viewport.height;
    if (batch.onScreen) {
        return wholeView;
    }

    const MeshData& mesh = *list.meshes[batch.mesh];
    double diameter = mesh.largestSize() * batch.particleScale;
    if (batch.part.primitive != Primitive::Particles) {
        const double scale =
            std::max({length(Vec3(instance[0])), length(Vec3(instance[1])), length(Vec3(instance[2]))});
        diameter = scale * length(mesh.box().size());
    }

    const Frustum& frustum = list.view.frustum;
    double pixelsAcross = diameter * viewport.height / (frustum.top - frustum.bottom);
    if (!frustum.orthographic) {
        const double centreDepth = -dot(Vec4(instance[2]), Vec4(mesh.box().centre(), 1));
        const double nearestDepth = centreDepth - diameter / 2;
        pixelsAcross *= frustum.near / std::max(nearestDepth, frustum.near);
    }
    return std::min(wholeView, pixelsAcross * pixelsAcross);
}

std::vector<MeshPart> splitPart(const MeshPart& part, std::uint32_t maxCount) {
    if (part.primitive == Primitive::LineLoop) {
        return {part};
    }

    // A strip's next piece starts on the last corners of the one before.
    std::uint32_t overlap = 0;
    if (part.primitive == Primitive::TriangleStrip || part.primitive == Primitive::LineStrip) {
        overlap = cornerCount(part.primitive) - 1;
    }

    // A multiple of six holds whole lines and whole triangles, and keeps the winding of a strip, which alternates.
    const std::uint32_t count = maxCount / 6 * 6;
    std::vector<MeshPart> pieces;
    for (std::uint32_t done = 0; done + overlap < part.count; done += count - overlap) {
        pieces.push_back({part.primitive, part.first + done, std::min(count, part.count - done)});
    }
    return pieces;
}

} // namespace diorama
