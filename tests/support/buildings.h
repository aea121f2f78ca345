#pragma once

#include "tests/support/scenes.h"

namespace diorama {

// These give records for the "nodes" of a level's file, without a comma at either end.

/// A box-shaped block or brush. `more` holds further members, each after a comma.
std::string blockRecord(std::string_view id, const Box& box, std::string_view more = {});
std::string brushRecord(std::string_view id, const Box& box, std::string_view more = {});

using BoxRecorder = std::string (*)(std::string_view, const Box&, std::string_view);

/// Six boxes around some air. Their ids are `prefix` and then floor, ceiling, north, south, west or east. North is -Z.
std::string shellRecords(std::string_view prefix, const Box& air, double wall, BoxRecorder record = brushRecord);

/// A "Hall" of 12 by 8 m around the origin, with a door in its south wall, a window, a start and a trigger. A "Loft"
/// with a roof stands on its western half, at a height of 3.25 m, and stairs lead up into it.
SceneText twoStoreyHouse();

} // namespace diorama
