#pragma once

#include "engine/core/hash.h"
#include "engine/scene/scene.h"

namespace diorama {

/// Each object takes this many of its strongest lights. Ambient lights are summed, and do not count.
inline constexpr std::size_t maxLightsPerObject = 32;

/// A light in camera space, with its intensity and the scene's exposure multiplied in. Six vectors, as shaders read it.
struct ViewLight {
    /// For a directional light, the way to the light, with w = 0.
    glm::vec4 position;
    /// A spot's direction, and its exponent.
    glm::vec4 axis;
    /// Constant, linear, quadratic, and 1 / range.
    glm::vec4 attenuation;
    /// Ambient colour, and the cosine of the cone's edge, which is below -1 when there is no cone.
    glm::vec4 ambient;
    /// Diffuse colour, and how steeply the edge rises with the cosine.
    glm::vec4 diffuse;
    /// Specular colour, and 8 times the index of its first shadow map, plus how many it has.
    glm::vec4 specular;
};

struct ShadowMaps;

/// Whether it is on, shown, and not under a child that its switch leaves out.
bool isShining(const Light& light);

/// The lights on one object.
struct LightSet {
    /// The scene's ambient colour and the ambient lights that reach the object.
    glm::vec3 ambient{0};
    std::vector<ViewLight> lights;
    /// Sorts sets the same way in every frame.
    std::size_t orderKey = 0;
};

/// Whether a light can fall on anything in a box, whatever its scope.
bool reaches(const Light& light, const Box& box);

/// Decides which lights reach which geometry. It must not outlive a change to the scene.
class LightSelector {
public:
    explicit LightSelector(const Scene& scene);

    /// The lights that are on, have the geometry in their scope and range, and are among its strongest. Sorted by id,
    /// and valid until the next call.
    std::span<const Light* const> lightsOn(const Geometry& geometry);

private:
    std::vector<const Light*> m_unscoped;
    std::unordered_map<const Spatial*, std::vector<const Light*>> m_scoped;
    /// Every geometry gets m_unscoped.
    bool m_sameForAll = true;
    std::vector<const Light*> m_chosen;
};

/// Gathers the distinct light sets of one view.
class LightSetTable {
public:
    /// With `workLight`, or in a scene without any light, everything is lit from the camera.
    LightSetTable(const Scene& scene, const View& view, bool workLight, const ShadowMaps* shadows = nullptr);

    std::uint32_t indexFor(const Geometry& geometry);
    [[nodiscard]] std::vector<LightSet>& sets() { return m_sets; }

private:
    const Scene& m_scene;
    const View& m_view;
    const ShadowMaps* m_shadows;
    std::optional<LightSelector> m_chooser;
    std::vector<LightSet> m_sets;
    std::unordered_map<std::vector<const Light*>, std::uint32_t, ArrayHash> m_indices;
    std::vector<const Light*> m_lastLights;
    std::uint32_t m_lastIndex = 0;
};

} // namespace diorama
