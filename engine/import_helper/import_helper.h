#pragma once

#include "engine/platform/files.h"

namespace diorama {

/// Does the work of diorama-import, which importInChildProcess() starts: converts `model` into the importFiles in
/// `folder`. Returns the exit status.
int runImportHelper(const Path& model, const Path& folder);

} // namespace diorama
