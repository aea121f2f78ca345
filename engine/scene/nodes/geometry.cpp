#include "engine/scene/nodes/geometry.h"

#include "engine/reflect/type_builder.h"
#include "engine/scene/nodes/node.h"
#include "engine/scene/nodes/special_nodes.h"

namespace diorama {

const Type& Geometry::baseType() {
    static const Type type =
        TypeBuilder<Geometry>("geometry", "Drawing", &Spatial::staticType())
            .section("drawing", "Drawing")
            .add("surfaces", &Geometry::surfaces, {.target = "surface"})
            .add("textures", &Geometry::textures, {.maxItems = maxTextureLayers})
            .add("screen", &Geometry::screen,
                 {.label = "Draw in",
                  .tooltip = "On the screen, Position runs from 0, 0 at the bottom left to 1, 1 at the top right",
                  .choices = {{"off", "The world"},
                              {"behind", "Screen, behind the level"},
                              {"front", "Screen, in front"}},
                  .invalidates = Invalidation::Bound})
            .add("keepAspect", &Geometry::keepAspect,
                 {.label = "Keep shape",
                  .tooltip = "Do not stretch with the width of the picture",
                  .when = {{"screen", {"behind", "front"}}}})
            .add("bound", &Geometry::bound,
                 {.label = "Bound",
                  .tooltip = "The volume that culling and picking test first",
                  .choices = {{"box", "Box"}, {"sphere", "Sphere"}, {"orientedBox", "Oriented box"}},
                  .invalidates = Invalidation::Bound,
                  .when = {{"screen", {"off"}}}})
            .section("pointsAndLines", "Points and lines")
            .add("activeCount", &Geometry::activeCount,
                 {.label = "Draw only",
                  .tooltip = "Draw only this many of the vertices",
                  .min = 0,
                  .max = 1e9,
                  .step = 0.25,
                  .initial = 10})
            .add("particleSize", &Geometry::particleSize,
                 {.label = "Particle size",
                  .tooltip = "Multiplies the size of every particle",
                  .min = 0,
                  .invalidates = Invalidation::Bound})
            .build();
    return type;
}

const Type& Geometry::staticType() {
    static const Type type = TypeBuilder<Geometry>("geometry", "Mesh", &baseType())
                                 .add("mesh", &Geometry::mesh, {.target = "mesh", .invalidates = Invalidation::Bound})
                                 .add("deform", &Geometry::deform, {.invalidates = Invalidation::Bound})
                                 .build();
    return type;
}

Affine Geometry::worldIn(const View& view) const {
    return billboard() ? billboard()->turnFor(view) * world() : world();
}

const MeshHandle& Geometry::restData() const {
    return mesh.target ? targetOf<Mesh>(mesh)->data : emptyMesh();
}

StatePointers Geometry::statesOf(std::size_t part) const {
    const Surface* surface = surfaceOf(part);
    if (!surface) {
        return resolved().states;
    }

    // The resolved states include its own, but the surface's have to come under those.
    const StatePointers withSurface = overridden(resolved().states, surface->states.get());
    return overridden(withSurface, states.get());
}

Bound Geometry::computeWorldBound() const {
    if (screen != ScreenLayer::Off) {
        return {};
    }

    // A billboard may turn it any way, so the bound covers its farthest corner in every direction from the pivot.
    const MeshData& vertices = *data();
    if (billboard() && !vertices.box().isEmpty()) {
        const Vec3& pivot = billboard()->world().translation();
        const Box box = vertices.box().transformed(world());
        const Vec3 farthestCorner = max(abs(box.min - pivot), abs(box.max - pivot));
        const double radius = length(farthestCorner) + vertices.largestSize() * particleScale();
        return Bound(Box::around(pivot, Vec3(radius)));
    }

    if (vertices.largestSize() == 0 || vertices.box().isEmpty()) {
        return vertices.bound(bound).transformed(world());
    }

    // A particle turns with the camera, so its corners can reach half a diagonal in any direction.
    const double halfDiagonal = vertices.largestSize() * particleScale() * std::numbers::sqrt2 / 2;
    const Box centres = vertices.box().transformed(world());
    return Bound(Box{centres.min - halfDiagonal, centres.max + halfDiagonal});
}

} // namespace diorama
