#pragma once

#include "editor/operations/rooms/reshaping.h"
#include "editor/operations/scopes.h"

namespace diorama {

/// Fails, saying why, unless the object has faces, edges and vertices that can be changed.
Result<> checkElementsEditable(const Spatial& object);
bool hasEditableElements(const Spatial& object);
/// Whether a view shows anything of an object, so that its elements can be picked there.
bool showsElementsOf(const ViewFilter& filter, const Spatial& object);

/// The objects at and below the selection whose elements can be changed. What a selected room holds is left out.
std::vector<const Spatial*> selectedElementOwners(const Document& document);

/// Some of the elements of one object.
struct ObjectElements {
    const Spatial* object = nullptr;
    std::vector<ElementShape> shapes;

    /// The corners of all of them, in the object's space. Those that they share come more than once.
    [[nodiscard]] std::vector<Vec3> corners() const;
};

/// The objects come in the order of their first elements.
std::vector<ObjectElements> groupedByObject(const Scene& scene, std::span<const Element> elements);

/// The selected elements of some kinds.
std::vector<Element> selectedElements(const Document& document, std::initializer_list<ElementKind> kinds);

/// Turns one convex piece, given those of some elements that lie on it, into any number of others.
using PieceEdit = std::function<Result<std::vector<Polyhedron>>(const Polyhedron&, std::span<const ElementShape>)>;

/// A solid's pieces, after `edit` has had each that any of the shapes lies on.
Result<std::vector<Polyhedron>> editedPiecesOf(const Solid& solid, std::span<const ElementShape> shapes,
                                               const PieceEdit& edit);

/// Gathers the new shapes of several objects into one operation, and works out what is selected after it.
///
/// An element's name may not outlast an edit, so those to select are given by where they then are, in the solid's
/// space. Objects that it does not reshape keep their selected elements.
class ElementEdit {
public:
    using SolidEdit = std::function<Result<>(const Solid&, const ObjectElements&)>;
    using OutlinedEdit = std::function<Result<>(const Outlined&, const ObjectElements&)>;

    ElementEdit(const Document& document, const QString& text);

    /// Calls one of the two for each object, and stops at the first error or at an object that cannot be changed.
    Result<> forEach(std::span<const ObjectElements> objects, const SolidEdit& onSolid, const OutlinedEdit& onOutlined);

    /// A block stays a block if another size gives it these pieces. Otherwise each piece is a brush.
    void reshape(const Solid& solid, std::span<const Polyhedron> pieces, std::span<const ElementShape> selected = {});
    /// Adds a brush beside a solid, in its space and with its settings. The solid's own elements are deselected.
    void addBrush(const Solid& model, const Polyhedron& piece, const ElementShape& selected);

    /// The object keeps its selected elements. Only the first edit of each object counts.
    void reshape(OutlineEdit edit);
    void reshape(OutlineEdit edit, std::span<const ElementName> selected);

    /// For edits of any other kind. They are applied last, so they overrule what follows from a room's new shape.
    [[nodiscard]] Command& command() { return m_operation.command; }
    void setNote(const QString& note) { m_operation.note = note; }

    /// It may be called once.
    Result<Operation> finish();

private:
    void selectOn(Id object, std::span<const Polyhedron> pieces, std::span<const ElementShape> wanted);

    const Document& m_document;
    Operation m_operation;
    std::vector<OutlineEdit> m_outlines;
    /// The objects whose selected elements are replaced by those in m_selected.
    IdSet m_reselected;
    std::vector<Element> m_selected;
    NameMaker m_names;
    /// The brushes that each reshaped solid has become.
    Heirs m_heirs;
    Appender m_appender;
};

} // namespace diorama
