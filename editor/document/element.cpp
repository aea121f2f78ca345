#include "editor/document/element.h"

#include <map>

namespace diorama {

std::size_t ElementHash::operator()(const Element& element) const {
    // Any fixed direction that is square to nothing tells the elements of one piece apart.
    const double direction = dot(element.name.direction, Vec3(0.267, 0.535, 0.802));
    return std::hash<Id>()(element.object) ^ std::hash<double>()(direction + element.name.piece);
}

std::vector<Vec3> PlacedElement::worldCorners() const {
    std::vector<Vec3> corners = shape.corners;
    for (Vec3& corner : corners) {
        corner = object->world().point(corner);
    }
    return corners;
}

std::vector<PlacedElement> placeElements(const Scene& scene, std::span<const Element> elements) {
    std::map<std::pair<const Spatial*, ElementKind>, std::vector<ElementShape>> shapesOfObjects;
    std::vector<PlacedElement> placed;
    for (const Element& element : elements) {
        const auto* object = scene.find<Spatial>(element.object);
        if (!object) {
            continue;
        }

        const auto [shapes, isNew] = shapesOfObjects.try_emplace({object, element.name.kind});
        if (isNew) {
            shapes->second = elementsOf(*object, element.name.kind);
        }
        if (const ElementShape* shape = findElement(shapes->second, element.name)) {
            placed.push_back({object, *shape, element.side});
        }
    }
    return placed;
}

std::vector<Element> elementsIn(std::span<const PlacedElement> placed) {
    std::vector<Element> elements;
    elements.reserve(placed.size());
    for (const PlacedElement& each : placed) {
        elements.push_back(each.element());
    }
    return elements;
}

} // namespace diorama
