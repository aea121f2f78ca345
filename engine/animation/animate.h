#pragma once

#include "engine/scene/scene.h"

namespace diorama {

/// A moment of a scene's animation.
struct Playhead {
    double time = 0;
    /// Empty for each model's first.
    std::string clip;

    friend bool operator==(const Playhead&, const Playhead&) = default;
};

/// Runs keys and clocks, then paths, then goals, then morphs and skins, with an update after each. What the scene
/// would save stays the same. It costs nothing for a scene that has none of them.
void animate(Scene& scene, const Playhead& playhead);

/// Sorted.
std::vector<std::string> clipsOf(const Scene& scene);

/// When the last of the active controllers has run through its range once.
double durationOf(const Scene& scene, std::string_view clip);

/// What is wrong with an object's controllers and skin, as sentences without its name.
std::vector<std::string> animationFaultsOf(const Scene& scene, const Object& object);

} // namespace diorama
