#pragma once

#include "engine/scene/scene.h"

namespace diorama {

/// A moment of a scene's animation.
struct Playhead {
    double time = 0;
    /// If this is empty, each model plays its first clip.
    std::string clip;

    friend bool operator==(const Playhead&, const Playhead&) = default;
};

/// Poses the scene for a moment. It runs keys and clocks, then paths, then inverse kinematics, and then morphs and
/// skins, with an update after each. What the scene would save stays the same. It costs nothing for a scene without
/// animation.
void animate(Scene& scene, const Playhead& playhead);

/// Returns the names of the scene's clips, sorted.
std::vector<std::string> clipsOf(const Scene& scene);

/// Returns the time at which the last of the active controllers has run through its range once.
double durationOf(const Scene& scene, std::string_view clip);

/// Says what is wrong with an object's controllers and skin, as sentences without its name.
std::vector<std::string> animationFaultsOf(const Scene& scene, const Object& object);

} // namespace diorama
