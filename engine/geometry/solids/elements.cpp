#include "engine/geometry/solids/elements.h"

#include <numeric>

namespace diorama {

namespace {

/// The cosine of 25°. One edit of a value may tilt an element that far and leave it the same element, while on a box
/// or a wedge each element is at least 30° from the next.
constexpr double minLikeness = 0.906;

/// The mean normal of the facets that have all of these corners.
Vec3 meanNormalAt(const Polyhedron& piece, std::span<const Vec3> corners) {
    Vec3 sum(0);
    for (const Facet& facet : piece) {
        const auto hasCorner = [&](const Vec3& corner) { return std::ranges::count(facet.corners, corner) > 0; };
        if (std::ranges::all_of(corners, hasCorner)) {
            sum += facet.normal();
        }
    }
    return normalizeOr(sum, {0, 1, 0});
}

} // namespace

Vec3 ElementShape::centre() const {
    return std::accumulate(corners.begin(), corners.end(), Vec3(0)) / static_cast<double>(corners.size());
}

std::vector<ElementShape> elementsOf(const Polyhedron& piece, ElementKind kind, int pieceIndex) {
    std::vector<ElementShape> elements;
    switch (kind) {
    case ElementKind::Face:
        for (const Facet& facet : piece) {
            elements.push_back({{kind, pieceIndex, facet.normal()}, facet.corners, facet.index});
        }
        break;

    case ElementKind::Edge:
        for (const std::array<Vec3, 2>& ends : edgesOf(piece)) {
            elements.push_back({{kind, pieceIndex, meanNormalAt(piece, ends)}, {ends[0], ends[1]}});
        }
        break;

    case ElementKind::Vertex:
        for (const Vec3& vertex : verticesOf(piece)) {
            elements.push_back({{kind, pieceIndex, meanNormalAt(piece, std::array{vertex})}, {vertex}});
        }
        break;
    }
    return elements;
}

std::vector<ElementShape> elementsOf(const Spatial& object, ElementKind kind) {
    std::vector<ElementShape> elements;
    const auto* solid = dynamic_cast<const Solid*>(&object);
    if (!solid) {
        return elements;
    }

    int pieceIndex = 0;
    for (const Polyhedron& piece : solid->pieces().value_or(std::vector<Polyhedron>())) {
        std::ranges::move(elementsOf(piece, kind, pieceIndex++), std::back_inserter(elements));
    }
    return elements;
}

const ElementShape* findElement(std::span<const ElementShape> elements, const ElementName& name) {
    const ElementShape* best = nullptr;
    double bestLikeness = minLikeness;
    for (const ElementShape& element : elements) {
        const double likeness = dot(element.name.direction, name.direction);
        if (element.name.kind == name.kind && element.name.piece == name.piece && likeness > bestLikeness) {
            best = &element;
            bestLikeness = likeness;
        }
    }
    return best;
}

} // namespace diorama
