#pragma once

#include "engine/inside/air_probe.h"
#include "engine/inside/fragments.h"

namespace diorama {

/// Whether an object is where the air map has it. One that has been edited since is not, and its own old shape would
/// seem to bury its faces.
enum class Freshness : std::uint8_t { Surveyed, Edited };

/// What is left of an object without the faces that are seen only from outside the level, and without buried ones.
struct InnerFaces {
    /// They come part by part.
    std::vector<Fragment> fragments;
    /// Whether they are all of its triangles.
    bool isWhole = true;
    bool facesInside = false;
    bool facesOutdoors = false;
};

InnerFaces innerFacesOf(const SurveyedObject& object, const AirProbe& probe, Freshness freshness);

} // namespace diorama
