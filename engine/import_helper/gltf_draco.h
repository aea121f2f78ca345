#pragma once

#include "engine/import/gltf_importer.h"

namespace diorama {

/// This is the DracoDecoder. Only the import helper links it, so that damaged data cannot crash the editor.
Result<GltfArrays> decodeDraco(std::string_view bytes, const std::map<std::string, int>& attributes);

} // namespace diorama
