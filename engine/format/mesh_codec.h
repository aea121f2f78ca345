#pragma once

#include "engine/format/json_reader.h"
#include "engine/mesh/mesh_data.h"

namespace diorama {

// A mesh is stored as keys in its record, or as a binary file beside the scene. docs/file-format.md defines both forms.

/// Whether a key of a mesh record belongs to its arrays.
bool isMeshKey(std::string_view key);
Result<MeshArrays> meshFromJson(simdjson::dom::object record);
/// Appends the keys, each after a comma.
void appendMeshJson(std::string& out, const MeshData& mesh);

Result<MeshArrays> meshFromBinary(std::string_view bytes);
std::string meshToBinary(const MeshData& mesh);

} // namespace diorama
