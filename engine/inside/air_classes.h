#pragma once

#include "engine/inside/air_map.h"

namespace diorama {

/// Works out what each span of air is: part of a room or a courtyard, outdoors, or over a roof or a ledge. It needs
/// neither a sealed level nor a start.
void classifyAir(AirMap& map, const Survey& survey);

} // namespace diorama
