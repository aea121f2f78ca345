#include "engine/geometry/solids/elements.h"

#include "engine/geometry/solids/outlined.h"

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

void addOutlineFaces(std::vector<ElementShape>& faces, const Outlined& outlined) {
    constexpr ElementKind kind = ElementKind::Face;
    ElementShape bottom{.name = {kind, 0, outlineElement::below}, .normal = outlineElement::below};
    ElementShape top{.name = {kind, 0, outlineElement::above}, .normal = outlineElement::above};
    for (const Vec2& corner : outlined.outline) {
        bottom.corners.push_back(atHeight(corner, 0));
        top.corners.push_back(atHeight(corner, outlined.height));
    }

    for (std::size_t i = 0; i < outlined.edgeCount(); ++i) {
        const std::size_t next = outlined.cornerAfter(i);
        faces.push_back({{kind, static_cast<int>(i), outlineElement::upright},
                         {bottom.corners[next], bottom.corners[i], top.corners[i], top.corners[next]},
                         i,
                         atHeight(outlined.normalOf(i), 0)});
    }
    faces.push_back(std::move(bottom));
    faces.push_back(std::move(top));
}

std::vector<ElementShape> outlineElementsOf(const Outlined& outlined, ElementKind kind) {
    std::vector<ElementShape> elements;
    if (kind == ElementKind::Face) {
        addOutlineFaces(elements, outlined);
        return elements;
    }

    const auto add = [&](std::size_t number, const Vec3& direction, std::vector<Vec3> corners) {
        elements.push_back({{kind, static_cast<int>(number), direction}, std::move(corners), number, direction});
    };
    for (std::size_t i = 0; i < outlined.outline.size(); ++i) {
        const Vec3 foot = atHeight(outlined.outline[i], 0);
        const Vec3 next = atHeight(outlined.outline[outlined.cornerAfter(i)], 0);
        const Vec3 up(0, outlined.height, 0);
        if (kind == ElementKind::Vertex) {
            add(i, outlineElement::below, {foot});
            add(i, outlineElement::above, {foot + up});
            continue;
        }

        add(i, outlineElement::upright, {foot, foot + up});
        if (i < outlined.edgeCount()) {
            add(i, outlineElement::below, {foot, next});
            add(i, outlineElement::above, {foot + up, next + up});
        }
    }
    return elements;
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

    for (ElementShape& element : elements) {
        element.normal = element.name.direction;
    }
    return elements;
}

std::vector<ElementShape> elementsOf(const Spatial& object, ElementKind kind) {
    if (const std::optional<Outlined> outlined = Outlined::of(object)) {
        return outlineElementsOf(*outlined, kind);
    }

    std::vector<ElementShape> elements;
    const auto* solid = dynamic_cast<const Solid*>(&object);
    if (!solid) {
        return elements;
    }

    int pieceIndex = 0;
    for (const Polyhedron& piece : solid->ownPieces()) {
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
