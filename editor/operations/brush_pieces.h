#pragma once

#include "editor/operations/placement.h"
#include "editor/operations/scopes.h"
#include "engine/geometry/solids/solid.h"

namespace diorama {

// These turn convex pieces, which are in the space of the solid that they stem from, into brushes. Whatever takes a
// solid's place has its id and its name, so links and scopes go on finding it.

/// A piece that is to become a brush in a group.
struct NamedPiece {
    /// Pieces that share a name are numbered.
    QString name;
    Polyhedron shape;
    /// Lower ones come first in the outliner.
    std::size_t rank = 0;
};

/// Appends the edits that put one brush in a solid's place, or a group of brushes if there are several pieces. It adds
/// that to the operation's selection, if it has one.
void replaceByBrushes(Operation& operation, const Solid& solid, std::span<const Polyhedron> pieces);
/// The same, but it always makes a group.
void replaceByGroup(Operation& operation, const Solid& solid, std::vector<NamedPiece> pieces);

/// Appends the edits that add a brush for each piece to a group that has the solid's space, after `last`.
void addPiecesAfter(Command& command, Location last, const Solid& solid, std::vector<NamedPiece> pieces);

/// Makes each piece a part by itself, for Splitter::split().
std::vector<std::vector<Polyhedron>> partsOfOnePiece(std::span<const Polyhedron> pieces);

/// Replaces solids by several objects each, which follow one another in the outliner and have names of their own.
class Splitter {
public:
    explicit Splitter(Operation& operation) : m_operation(operation) {}

    /// Each part that has any pieces becomes a brush or a group of them. The first takes the solid's place.
    void split(const Solid& solid, std::span<const std::vector<Polyhedron>> parts);
    /// Lets the lights and cutters that reached a solid reach all its parts. It has to come after all other edits.
    void finish(const Scene& scene) { updateScopes(m_operation.command, scene, m_heirs); }

private:
    Operation& m_operation;
    NameMaker m_names;
    Heirs m_heirs;
};

} // namespace diorama
