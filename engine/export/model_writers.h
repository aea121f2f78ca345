#pragma once

#include "engine/export/model_source.h"

namespace diorama {

Result<FileSet> encodeGltf(ModelSource& source);
Result<FileSet> encodeObj(ModelSource& source);
Result<FileSet> encodeStl(ModelSource& source);

} // namespace diorama
