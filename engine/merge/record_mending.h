#pragma once

#include "engine/format/bad_record.h"
#include "engine/platform/files.h"
#include "engine/scene/command.h"

namespace diorama {

/// Returns the edits that put `mended` into the scene, in place of a bad record and of what stands in for it. Relative
/// paths start from `folder`. It fails if the text is still bad.
Result<Command> putBack(const Scene& scene, const BadRecord& record, const std::string& mended, const Path& folder);

} // namespace diorama
