#pragma once

#include "editor/operations/texturing/textured_face.h"

namespace diorama {

/// Appends the edits that give faces their surfaces and alignments. No solid gives up its parameters for that. A face
/// without a surface goes back to that of its solid, or of its room's walls.
void restyle(Command& command, std::span<const TexturedFace> faces);

/// Lets `change` restyle each of the selected faces. It refuses if there are none.
Result<Operation> restyleSelection(const Document& document, const QString& text,
                                   const std::function<void(TexturedFace&)>& change);
/// The same, for a change of how the image lies.
Result<Operation> remapSelection(const Document& document, const QString& text,
                                 const std::function<void(FaceMapping&)>& change);

} // namespace diorama
