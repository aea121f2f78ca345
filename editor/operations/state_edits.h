#pragma once

#include "editor/document/document.h"

namespace diorama {

// An owner of states is a spatial, the scene's settings or a surface.

enum class StateSource : std::uint8_t { Default, Inherited, Surface, Here };

/// Where the state of one kind that is in force on an owner comes from.
struct StateOrigin {
    StateSource source = StateSource::Default;
    /// The node or surface that sets it. Null for the default.
    const Object* setter = nullptr;
    /// Null for the default. It has an id if it is shared.
    const Object* state = nullptr;

    /// The id of the shared state that the owner itself names, or none.
    [[nodiscard]] Id sharedHere() const { return source == StateSource::Here ? state->id : Id(); }

    friend bool operator==(const StateOrigin&, const StateOrigin&) = default;
};

/// For a geometry with several surfaces, this describes its first part.
StateOrigin originOf(const Object& owner, std::size_t kind);

std::string statePath(std::size_t kind);

/// Gives each owner its own copy of the state in force, which also makes a shared state unique. Fog that was never
/// set starts out fitted to the scene.
Operation overrideState(const Scene& scene, std::span<const Id> owners, std::size_t kind);

/// Goes back to what is inherited.
Operation revertState(std::span<const Id> owners, std::size_t kind);

/// Names the state in force on the last owner, and has all the owners share it.
Operation shareState(const Scene& scene, std::span<const Id> owners, std::size_t kind, const std::string& name);

Operation useSharedState(std::span<const Id> owners, std::size_t kind, Id state);

/// The named states of a kind.
std::vector<const Resource*> sharedStates(const Scene& scene, std::size_t kind);

struct BlendPreset {
    QString label;
    QString tooltip;
    /// The values of an alpha state that are not at their default.
    Record values;
    /// The most opacity with which its effect shows.
    double opacity = 1;
};

std::span<const BlendPreset> blendPresets();

/// The preset that gives the blending in force on all the owners, or null.
const BlendPreset* matchingBlendPreset(const Scene& scene, std::span<const Id> owners);

Operation applyBlendPreset(const Scene& scene, std::span<const Id> owners, const BlendPreset& preset);

} // namespace diorama
