#pragma once

#include "engine/format/json_reader.h"
#include "engine/format/prefab_loader.h"

namespace diorama {

/// Adds up the footprints of a level's records and of all the files that it places, from their JSON alone, and fails at
/// the record with which the level passes maxLevelBytes(). It builds no object and no vertex, except that a placed
/// model has to be imported to be counted. Whatever else is wrong with the files is left for the reader to report.
///
/// Without a folder, it reads no other file.
Result<> checkLevelSize(JsonElement root, const Path& folder, PrefabLoader& loader);

} // namespace diorama
