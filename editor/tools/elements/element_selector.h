#pragma once

#include "editor/tools/drag.h"

namespace diorama {

/// Selects faces, edges or vertices for a tool.
///
/// The objects that the designer selected come first: if one of them has an element at the pointer or in a marquee, no
/// other object counts. Selecting an element selects its object too, but that must not shut the other objects out the
/// next time. So this remembers when the selected objects are only those that it took up itself.
class ElementSelector {
public:
    /// Gives the elements that a stroke takes at one position.
    using Finder = std::function<std::vector<PlacedElement>(const Vec2&)>;

    /// The objects with elements that the designer selected as objects.
    [[nodiscard]] std::vector<const Spatial*> chosenObjects(const Document& document) const;

    /// The elements whose dots are under a position, on any object.
    [[nodiscard]] std::vector<PlacedElement> dotsAt(const PaneContext& context, std::span<const ElementKind> kinds,
                                                    const Vec2& position) const;

    void select(Document& document, const std::vector<Element>& elements, SelectMode mode);
    /// Selects some elements and their objects, and nothing else.
    void selectOnly(Document& document, const std::vector<Element>& elements);

    // The selector must outlive these drags.

    [[nodiscard]] std::unique_ptr<Drag> marquee(const ToolContext& context, const Pointer& start, ElementKind kind,
                                                SelectMode mode);
    /// Adds what the pointer passes over to the selection.
    [[nodiscard]] std::unique_ptr<Drag> paint(const ToolContext& context, const Pointer& start, Finder find);

private:
    std::vector<Id> m_takenUp;
};

} // namespace diorama
