#include "engine/geometry/solids/brush.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

const Type& Brush::staticType() {
    static const Type type =
        TypeBuilder<Brush>("brush", "Brush", &solidType())
            .add("faces", &Brush::faces, {.maxItems = maxBrushFaces, .invalidates = Invalidation::Bound})
            .add("smooth", &Brush::smooth, smoothTraits())
            .build();
    return type;
}

void Brush::setShape(const Polyhedron& shape) {
    faces.assign(shape.begin(), shape.end());

    // Axes that the face would have anyway are left out, so that they follow it when it is tilted.
    for (BrushFace& face : faces) {
        if (texturesInFaces && textureLock && face.axes == textureAxesAlong(toTexture().normal(face.normal()))) {
            face.axes.reset();
        }
    }

    surfaces.clear();
    std::ranges::transform(shape, std::back_inserter(surfaces),
                           [](const Facet& facet) { return Reference{facet.surface}; });

    // A part beyond the end of the list has no surface, so the list need not say so.
    while (!surfaces.empty() && !surfaces.back().id) {
        surfaces.pop_back();
    }
}

Result<std::vector<Polyhedron>> Brush::build() {
    std::vector<Facet> facets;
    std::ranges::transform(faces, std::back_inserter(facets), [](const BrushFace& face) { return Facet{face}; });

    return makeConvex(facets).map([](const Polyhedron& shape) { return std::vector<Polyhedron>(1, shape); });
}

} // namespace diorama
