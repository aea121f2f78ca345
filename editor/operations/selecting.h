#pragma once

#include "editor/document/document.h"

namespace diorama {

// These return what the Select menu's commands choose. Those that search the scene pass over what is invisible, hidden
// or locked.

/// Returns every object at the top level.
std::vector<Id> allObjects(const Document& document);
/// Returns the largest subtrees that hold nothing selected.
std::vector<Id> unselectedObjects(const Document& document);
/// An object at the top level stands for itself.
std::vector<Id> parentsOfSelection(const Document& document);
/// An object without children stands for itself.
std::vector<Id> childrenOfSelection(const Document& document);
std::vector<Id> objectsWithSameMesh(const Document& document);
std::vector<Id> objectsWithSameSurface(const Document& document);
std::vector<Id> usersOfSurfaces(const Document& document, const IdSet& surfaces);

/// Returns the geometries at and below the given nodes, each once. A room's shell is among them.
std::vector<const Geometry*> geometriesBelow(std::span<const Spatial* const> tops);
/// The geometries that a designer means by some objects, each once. A group stands for all that is in it, but a room
/// only for its shell, and not for its doors or furniture.
std::vector<const Geometry*> geometriesMeantBy(std::span<const Spatial* const> objects);
/// The same for the selection.
std::vector<const Geometry*> selectedGeometries(const Document& document);

/// Hides the selection for now, and deselects it.
void hideSelection(Document& document);
/// Hides everything else for now.
void isolateSelection(Document& document);

} // namespace diorama
