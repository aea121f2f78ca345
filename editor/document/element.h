#pragma once

#include "engine/geometry/solids/elements.h"
#include "engine/scene/scene.h"

namespace diorama {

/// A wall is one face to the tools that shape it, and two to those that paint it.
enum class WallSide : std::uint8_t { Both, Inside, Outside };

/// A face, an edge or a vertex of one object, as a selection holds it.
struct Element {
    Id object;
    ElementName name;
    WallSide side = WallSide::Both;

    friend bool operator==(const Element&, const Element&) = default;
};

struct ElementHash {
    std::size_t operator()(const Element& element) const;
};

/// An element as it is in a scene now. Edits outdate it.
struct PlacedElement {
    const Spatial* object = nullptr;
    ElementShape shape;
    WallSide side = WallSide::Both;

    [[nodiscard]] Element element() const { return {object->id, shape.name, side}; }
    [[nodiscard]] std::vector<Vec3> worldCorners() const;
    [[nodiscard]] Vec3 worldCentre() const { return object->world().point(shape.centre()); }
    [[nodiscard]] Vec3 worldDirection() const { return object->world().normal(shape.normal); }
};

/// Looks elements up, in their order. Those that are gone are left out.
std::vector<PlacedElement> placeElements(const Scene& scene, std::span<const Element> elements);

/// Their names as they are now.
std::vector<Element> elementsIn(std::span<const PlacedElement> placed);

} // namespace diorama
