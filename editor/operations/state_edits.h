#pragma once

#include "editor/document/document.h"

namespace diorama {

// An owner of states is a spatial, the scene's settings or a surface.

enum class StateSource : std::uint8_t { Default, Inherited, Surface, Here };

/// It tells where the state of one kind that is in force on an owner comes from.
struct StateOrigin {
    StateSource source = StateSource::Default;
    /// This is the node or the surface that sets the state. It is null for the default.
    const Object* setter = nullptr;
    /// It is null for the default, and has an id if it is shared.
    const Object* state = nullptr;

    /// Returns the id of the shared state that the owner itself names, or none.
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

/// Returns the named states of a kind.
std::vector<const Resource*> sharedStates(const Scene& scene, std::size_t kind);

struct BlendPreset {
    QString label;
    QString tooltip;
    /// These are the values of an alpha state that are not at their default.
    Record values;
    /// A fully opaque colour is given this opacity, so that the blending shows.
    double opacity = 1;
};

std::span<const BlendPreset> blendPresets();

/// Returns the preset that gives the blending in force on all the owners, or null.
const BlendPreset* matchingBlendPreset(const Scene& scene, std::span<const Id> owners);

Operation applyBlendPreset(const Scene& scene, std::span<const Id> owners, const BlendPreset& preset);

} // namespace diorama
