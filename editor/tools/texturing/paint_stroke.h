#pragma once

#include "editor/operations/texturing/painting.h"
#include "editor/tools/drag.h"

namespace diorama {

/// What becomes of the alignment as paint goes from one face on to the next.
enum class Continuation : std::uint8_t { Wrap, Project, Keep };

/// The nearest hit under a position that is not locked. One on a cut stands for the face beside it.
std::optional<Hit> paintableHitAt(const PaneContext& context, const Vec2& position);
std::optional<TexturedFace> paintableFaceAt(const PaneContext& context, const Vec2& position);

/// Lets a face go on with the image of another.
void continueFrom(TexturedFace& face, const FaceMapping& source, Continuation continuation);

/// Puts the current surface on every face that the pointer passes over.
std::unique_ptr<Drag> paintStroke(const ToolContext& context, const Pointer& start, Continuation continuation);
/// Adds every face that the pointer passes over to the selection.
std::unique_ptr<Drag> selectingStroke(const ToolContext& context, const Pointer& start);

} // namespace diorama
