#include "engine/render/lighting.h"

#include "engine/render/shadows.h"
#include "engine/scene/nodes/special_nodes.h"

namespace diorama {
namespace {

constexpr float noCone = -2;

/// The most light that can fall on anything in a box.
double strengthOn(const Light& light, const Box& box) {
    const double brightest = maxComponent(light.ambient + light.diffuse + light.specular);
    return brightest * light.intensity * light.falloff(box.distance(light.world().translation()));
}

/// Whether the sphere around a box reaches into a spot's cone.
bool reachesCone(const Light& light, const Box& box) {
    const Vec3 offset = box.centre() - light.world().translation();
    const double radius = length(box.size()) / 2;
    if (light.kind != LightKind::Spot || length(offset) <= radius) {
        return true;
    }
    const double offAxis = std::acos(std::clamp(dot(normalize(offset), light.direction()), -1.0, 1.0));
    return offAxis - std::asin(radius / length(offset)) <= glm::radians(light.angle) + 1e-6;
}

ViewLight directionalLight(const Vec3& toLight, const Vec3& diffuse, const Vec3& specular,
                           const Vec3& ambient = Vec3(0)) {
    return {{toLight, 0}, {0, 0, -1, 0}, {1, 0, 0, 0}, {ambient, noCone}, {diffuse, 1}, {specular, 0}};
}

ViewLight inView(const Light& light, const View& view, double exposure) {
    const double gain = light.intensity * exposure;
    const Vec3 direction = light.direction() * view.frame.linear();
    ViewLight result = directionalLight(-direction, light.diffuse * gain, light.specular * gain, light.ambient * gain);
    if (light.hasPosition()) {
        result.position = {view.toCamera(light.world().translation()), 1};
        result.attenuation = {light.attenuate ? Vec3(light.constant, light.linear, light.quadratic) : Vec3(1, 0, 0),
                              light.range ? 1 / *light.range : 0};
    }
    if (light.kind == LightKind::Spot) {
        const double edge = std::cos(glm::radians(light.angle));
        const double core = std::cos(glm::radians(light.innerAngle.value_or(light.angle)));
        result.axis = {direction, light.exponent};
        result.ambient.w = static_cast<float>(edge);
        result.diffuse.w = static_cast<float>(1 / std::max(core - edge, 1e-9));
    }
    return result;
}

} // namespace

bool isShining(const Light& light) {
    for (const Spatial* step = &light; step->parent(); step = step->parent()) {
        const auto* chooser = dynamic_cast<const ManualSwitchNode*>(step->parent()->asSwitch());
        if (chooser && chooser->childFor(nullptr) != step) {
            return false;
        }
    }
    return light.on && light.isShown();
}

bool reaches(const Light& light, const Box& box) {
    return !box.isEmpty() && strengthOn(light, box) > 0 && reachesCone(light, box);
}

LightSelector::LightSelector(const Scene& scene) {
    for (const Light* light : scene.lights()) {
        if (!isShining(*light)) {
            continue;
        }
        m_sameForAll = m_sameForAll && !light->scope && !light->hasPosition();
        if (!light->scope) {
            m_unscoped.push_back(light);
            continue;
        }
        for (const Id id : *light->scope) {
            if (const auto* top = id ? scene.find<Spatial>(id) : nullptr) {
                m_scoped[top].push_back(light);
            }
        }
    }
    m_sameForAll = m_sameForAll && m_unscoped.size() <= maxLightsPerObject;
    std::ranges::sort(m_unscoped, std::less(), &Light::id);
}

std::span<const Light* const> LightSelector::lightsOn(const Geometry& geometry) {
    if (m_sameForAll) {
        return m_unscoped;
    }
    const Box box = geometry.worldBound().box();
    const auto falls = [&](const Light* light) { return reaches(*light, box); };
    m_chosen.clear();
    std::ranges::copy_if(m_unscoped, std::back_inserter(m_chosen), falls);
    for (const Spatial* step = &geometry; step && !m_scoped.empty(); step = step->parent()) {
        if (const auto scoped = m_scoped.find(step); scoped != m_scoped.end()) {
            std::ranges::copy_if(scoped->second, std::back_inserter(m_chosen), falls);
        }
    }
    std::ranges::sort(m_chosen, std::less(), &Light::id);
    m_chosen.erase(std::unique(m_chosen.begin(), m_chosen.end()), m_chosen.end());

    if (m_chosen.size() > maxLightsPerObject) {
        const auto directed =
            std::ranges::stable_partition(m_chosen, [](const Light* l) { return l->kind == LightKind::Ambient; });
        std::ranges::stable_sort(directed, std::greater(), [&](const Light* light) { return strengthOn(*light, box); });
        m_chosen.resize(m_chosen.size() - directed.size() + std::min(directed.size(), maxLightsPerObject));
        std::ranges::sort(m_chosen, std::less(), &Light::id);
    }
    return m_chosen;
}

LightSetTable::LightSetTable(const Scene& scene, const View& view, bool workLight, const ShadowMaps* shadows)
    : m_scene(scene), m_view(view), m_shadows(shadows) {
    if (workLight) {
        // Off to one side, with a weaker light opposite, so that faces at right angles differ and none is black.
        m_sets.push_back({glm::vec3(0.3F),
                          {directionalLight(normalize(Vec3(-0.35, 0.5, 0.8)), Vec3(0.68), Vec3(0.1)),
                           directionalLight(normalize(Vec3(0.7, -0.3, 0.6)), Vec3(0.2), Vec3(0))}});
    } else if (scene.lights().empty()) {
        const Vec3 headlight(0.8 * scene.root().exposure);
        m_sets.push_back({scene.root().ambient, {directionalLight({0, 0, 1}, headlight, headlight)}});
    } else {
        m_chooser.emplace(scene);
        m_sets.push_back({scene.root().ambient});
        m_indices[{}] = 0;
    }
}

std::uint32_t LightSetTable::indexFor(const Geometry& geometry) {
    if (!m_chooser) {
        return 0;
    }
    const std::span<const Light* const> lights = m_chooser->lightsOn(geometry);
    if (std::ranges::equal(lights, m_lastLights)) {
        return m_lastIndex;
    }
    m_lastLights.assign(lights.begin(), lights.end());
    const auto [entry, isNew] = m_indices.try_emplace(m_lastLights, static_cast<std::uint32_t>(m_sets.size()));
    if (isNew) {
        LightSet set{m_scene.root().ambient};
        for (const Light* light : lights) {
            set.orderKey = set.orderKey * 0x9E3779B97F4A7C15U + light->id.bits();
            if (light->kind == LightKind::Ambient) {
                set.ambient += light->ambient * light->intensity * m_scene.root().exposure;
            } else {
                set.lights.push_back(inView(*light, m_view, m_scene.root().exposure));
                if (m_shadows && m_shadows->byLight.contains(light->id)) {
                    const auto [first, count] = m_shadows->byLight.at(light->id);
                    set.lights.back().specular.w = static_cast<float>(8 * first + count);
                }
            }
        }
        m_sets.push_back(std::move(set));
    }
    m_lastIndex = entry->second;
    return m_lastIndex;
}

} // namespace diorama
