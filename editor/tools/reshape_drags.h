#pragma once

#include "editor/tools/tool.h"

namespace diorama {

// The Face and Vertex tools, which work on brushes and on blocks of one piece.

/// Null if there is no face, edge or vertex under the pointer.
std::unique_ptr<Drag> beginReshaping(const ToolContext& context, const Pointer& start);

/// Chooses the face under the pointer, and selects its solid. Returns whether there is one.
bool chooseFaceAt(const ToolContext& context, const Vec2& position);

/// The edges and handles of the selection, and the chosen face.
void drawReshapeHandles(Overlay& overlay, const ToolContext& context, const std::optional<Vec2>& hover);

} // namespace diorama
