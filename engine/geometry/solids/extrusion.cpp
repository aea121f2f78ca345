#include "engine/geometry/solids/extrusion.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

namespace {

/// Adds the stretch of wall between two points on each of its sides. Its ends are inner facets, unless they are open.
/// Beside an edge that has vanished, it may take two convex parts.
void addStretchOfWall(std::vector<ConvexPart>& parts, const std::array<Vec2, 4>& corners, bool isFirst, bool isLast) {
    // Edges 0 and 2 are its sides, edge 1 is its far end and edge 3 its near one.
    for (ConvexPart& part : convexPartsOf(corners)) {
        for (std::size_t& edge : part.edges) {
            if ((edge == 1 && !isLast) || (edge == 3 && !isFirst)) {
                edge = innerFacet;
            }
        }
        parts.push_back(std::move(part));
    }
}

Result<std::vector<ConvexPart>> wallAlong(std::span<const Vec2> line, double wall) {
    const Result<Outline> band = outlineAround(line, wall);
    DIORAMA_TRY(band);

    std::vector<ConvexPart> parts;
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        const std::size_t opposite = band->size() - 1 - i;
        const std::array corners{(*band)[i], (*band)[i + 1], (*band)[opposite - 1], (*band)[opposite]};
        addStretchOfWall(parts, corners, i == 0, i + 2 == line.size());
    }
    return parts;
}

Result<std::vector<ConvexPart>> wallAround(std::span<const Vec2> outline, double wall) {
    DIORAMA_TRY(checkOutline(outline));
    const Result<Outline> inner = offsetOutline(outline, -wall / 2);
    DIORAMA_TRY(inner);
    const Result<Outline> outer = offsetOutline(outline, wall / 2);
    DIORAMA_TRY(outer);

    std::vector<ConvexPart> parts;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const std::size_t next = (i + 1) % outline.size();
        if ((*outer)[i] != (*outer)[next] || (*inner)[i] != (*inner)[next]) {
            addStretchOfWall(parts, {(*outer)[i], (*outer)[next], (*inner)[next], (*inner)[i]}, false, false);
        }
    }
    return parts;
}

Result<std::vector<ConvexPart>> groundPlanOf(ExtrusionForm form, std::span<const Vec2> outline, double wall) {
    if (form == ExtrusionForm::Wall) {
        return wallAlong(outline, wall);
    }
    if (form == ExtrusionForm::Ring) {
        return wallAround(outline, wall);
    }

    DIORAMA_TRY(checkOutline(outline));
    return convexPartsOf(outline);
}

} // namespace

const Type& Extrusion::staticType() {
    static const Type type =
        TypeBuilder<Extrusion>("extrusion", "Extrusion", &parametricType())
            .add("form", &Extrusion::form,
                 {.label = "Form",
                  .tooltip = "What stands on the outline",
                  .choices = {{"platform", "Platform"}, {"wall", "Wall"}, {"ring", "Wall all round"}},
                  .invalidates = Invalidation::Bound})
            .add("outline", &Extrusion::outline,
                 {.min = -1e5, .max = 1e5, .maxItems = maxOutlineCorners, .invalidates = Invalidation::Bound})
            .add("height", &Extrusion::height,
                 {.label = "Height",
                  .tooltip = "From its base to its top",
                  .unit = "m",
                  .min = 0.01,
                  .max = 1e4,
                  .invalidates = Invalidation::Bound})
            .add("wall", &Extrusion::wall,
                 {.label = "Wall",
                  .tooltip = "The thickness of the wall",
                  .unit = "m",
                  .min = 0.01,
                  .max = 1e4,
                  .invalidates = Invalidation::Bound,
                  .when = {{"form", {"wall", "ring"}}}})
            .add("smooth", &Extrusion::smooth, smoothTraits())
            .build();
    return type;
}

Result<std::vector<Polyhedron>> Extrusion::build() {
    return extrude(form, outline, height, wall);
}

Result<std::vector<Polyhedron>> extrude(ExtrusionForm form, std::span<const Vec2> outline, double height, double wall) {
    const Result<std::vector<ConvexPart>> parts = groundPlanOf(form, outline, wall);
    DIORAMA_TRY(parts);

    std::vector<Polyhedron> pieces;
    for (const ConvexPart& part : *parts) {
        pieces.push_back(prismOf(part, 0, height));
    }
    return pieces;
}

} // namespace diorama
