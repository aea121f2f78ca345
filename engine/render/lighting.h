#pragma once

#include "engine/core/hash.h"
#include "engine/scene/scene.h"

namespace diorama {

/// Each object takes this many of its strongest lights. Ambient lights are summed, and do not count.
inline constexpr std::size_t maxLightsPerObject = 32;

/// A light in camera space, with its intensity and the scene's exposure multiplied in. It is uploaded as it is, so its
/// six vectors must match `Light` in scene_common.glsl.
struct ViewLight {
    /// xyz: the position, with w = 1. For a directional light, the direction to the light, with w = 0.
    glm::vec4 position;
    /// xyz: a spot's direction. w: its exponent.
    glm::vec4 axis;
    /// xyz: the constant, linear and quadratic terms. w: 1 / range.
    glm::vec4 attenuation;
    /// rgb: the ambient colour. w: the cosine of the outer cone angle, or less than -1 if there is no cone.
    glm::vec4 ambient;
    /// rgb: the diffuse colour. w: 1 / (cosine of the inner angle - cosine of the outer angle).
    glm::vec4 diffuse;
    /// rgb: the specular colour. w: 8 times the index of its first shadow map, plus how many it has.
    glm::vec4 specular;
};

struct ShadowMaps;

/// Whether a light is on and shown, and no manual switch node above it has chosen another child.
bool isShining(const Light& light);

/// The lights on one object.
struct LightSet {
    /// The scene's ambient colour and the ambient lights that reach the object.
    glm::vec3 ambient{0};
    std::vector<ViewLight> lights;
    /// A hash of the lights' ids, which sorts sets the same way in every frame.
    std::size_t orderKey = 0;
};

/// Whether a light can fall on anything in a box, whatever its scope.
bool reaches(const Light& light, const Box& box);

/// Decides which lights reach which geometry. It must not outlive a change to the scene.
class LightSelector {
public:
    explicit LightSelector(const Scene& scene);

    /// The lights that are on, have the geometry in their scope and range, and are among its strongest. They are sorted
    /// by id, and valid until the next call.
    std::span<const Light* const> lightsOn(const Geometry& geometry);

private:
    /// Drops the weakest of m_chosen if there are too many.
    void keepStrongest(const Box& box);

    std::vector<const Light*> m_unscoped;
    /// The key is the top of a subtree in the lights' scope.
    std::unordered_map<const Spatial*, std::vector<const Light*>> m_scoped;
    /// Whether every geometry simply gets m_unscoped.
    bool m_sameForAll = true;
    std::vector<const Light*> m_chosen;
};

/// Gathers the distinct light sets of one view.
class LightSetTable {
public:
    /// With `workLight`, or in a scene without any light, everything is lit from the camera.
    LightSetTable(const Scene& scene, const View& view, bool workLight, const ShadowMaps* shadows = nullptr);

    /// The index in sets() of the lights on a geometry. The set is added if it is new.
    std::uint32_t indexFor(const Geometry& geometry);
    [[nodiscard]] std::vector<LightSet>& sets() { return m_sets; }

private:
    [[nodiscard]] LightSet makeSet(std::span<const Light* const> lights) const;

    const Scene& m_scene;
    const View& m_view;
    const ShadowMaps* m_shadows;
    /// This is unset if everything is lit from the camera.
    std::optional<LightSelector> m_selector;
    std::vector<LightSet> m_sets;
    std::unordered_map<std::vector<const Light*>, std::uint32_t, ArrayHash> m_indices;
    /// Neighbours mostly have the same lights, so the last answer is kept.
    std::vector<const Light*> m_lastLights;
    std::uint32_t m_lastIndex = 0;
};

} // namespace diorama
