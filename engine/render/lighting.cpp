#include "engine/render/lighting.h"

#include "engine/render/shadows.h"
#include "engine/scene/nodes/special_nodes.h"

namespace diorama {
namespace {

/// No angle has this cosine, so the shader takes it to mean that the light is no spot.
constexpr float noCone = -2;
/// A box that touches a cone to within this many radians is lit, since acos and asin round.
constexpr double coneTolerance = 1e-6;
/// A spot with a hard edge has equal inner and outer cosines, and their difference is a divisor.
constexpr double minPenumbra = 1e-9;

/// An upper bound on the light that falls on anything in a box.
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
    const double angularRadius = std::asin(radius / length(offset));
    return offAxis - angularRadius <= glm::radians(light.angle) + coneTolerance;
}

ViewLight directionalLight(const Vec3& toLight, const Vec3& diffuse, const Vec3& specular,
                           const Vec3& ambient = Vec3(0)) {
    return {.position = {toLight, 0},
            .axis = {0, 0, -1, 0},
            .attenuation = {1, 0, 0, 0},
            .ambient = {ambient, noCone},
            .diffuse = {diffuse, 1},
            .specular = {specular, 0}};
}

ViewLight viewLightOf(const Light& light, const View& view, double exposure) {
    const double gain = light.intensity * exposure;
    const Vec3 direction = light.direction() * view.frame.linear();
    ViewLight result = directionalLight(-direction, light.diffuse * gain, light.specular * gain, light.ambient * gain);

    if (light.hasPosition()) {
        const Vec3 terms = light.attenuate ? Vec3(light.constant, light.linear, light.quadratic) : Vec3(1, 0, 0);
        const double inverseRange = light.range ? 1 / *light.range : 0;
        result.position = {view.toCamera(light.world().translation()), 1};
        result.attenuation = {terms, inverseRange};
    }

    if (light.kind == LightKind::Spot) {
        const double cosOuter = std::cos(glm::radians(light.angle));
        const double cosInner = std::cos(glm::radians(light.innerAngle.value_or(light.angle)));
        result.axis = {direction, light.exponent};
        result.ambient.w = static_cast<float>(cosOuter);
        result.diffuse.w = static_cast<float>(1 / std::max(cosInner - cosOuter, minPenumbra));
    }
    return result;
}

} // namespace

bool isShining(const Light& light) {
    for (const Spatial* step = &light; step->parent(); step = step->parent()) {
        const auto* switchNode = dynamic_cast<const ManualSwitchNode*>(step->parent()->asSwitch());
        if (switchNode && switchNode->childFor(nullptr) != step) {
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
        if (light->scope || light->hasPosition()) {
            m_sameForAll = false;
        }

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

    if (m_unscoped.size() > maxLightsPerObject) {
        m_sameForAll = false;
    }
    std::ranges::sort(m_unscoped, std::less(), &Light::id);
}

std::span<const Light* const> LightSelector::lightsOn(const Geometry& geometry) {
    if (m_sameForAll) {
        return m_unscoped;
    }

    const Box box = geometry.worldBound().box();
    const auto reachesBox = [&](const Light* light) { return reaches(*light, box); };
    m_chosen.clear();
    std::ranges::copy_if(m_unscoped, std::back_inserter(m_chosen), reachesBox);
    for (const Spatial* step = &geometry; step && !m_scoped.empty(); step = step->parent()) {
        if (const auto scoped = m_scoped.find(step); scoped != m_scoped.end()) {
            std::ranges::copy_if(scoped->second, std::back_inserter(m_chosen), reachesBox);
        }
    }

    // A light's scope may name several of the geometry's ancestors.
    std::ranges::sort(m_chosen, std::less(), &Light::id);
    m_chosen.erase(std::unique(m_chosen.begin(), m_chosen.end()), m_chosen.end());

    keepStrongest(box);
    return m_chosen;
}

void LightSelector::keepStrongest(const Box& box) {
    if (m_chosen.size() <= maxLightsPerObject) {
        return;
    }

    // Ambient lights go to the front and all stay, since they are summed into one colour.
    const auto isAmbient = [](const Light* light) { return light->kind == LightKind::Ambient; };
    const auto direct = std::ranges::stable_partition(m_chosen, isAmbient);
    const std::size_t ambientCount = m_chosen.size() - direct.size();

    std::ranges::stable_sort(direct, std::greater(), [&](const Light* light) { return strengthOn(*light, box); });
    m_chosen.resize(ambientCount + std::min(direct.size(), maxLightsPerObject));
    std::ranges::sort(m_chosen, std::less(), &Light::id);
}

LightSetTable::LightSetTable(const Scene& scene, const View& view, bool workLight, const ShadowMaps* shadows)
    : m_scene(scene), m_view(view), m_shadows(shadows) {
    if (workLight) {
        // The key light is off to one side and the fill light opposite, so that faces at right angles differ and none
        // is black.
        const ViewLight keyLight = directionalLight(normalize(Vec3(-0.35, 0.5, 0.8)), Vec3(0.68), Vec3(0.1));
        const ViewLight fillLight = directionalLight(normalize(Vec3(0.7, -0.3, 0.6)), Vec3(0.2), Vec3(0));
        m_sets.push_back({glm::vec3(0.3F), {keyLight, fillLight}});
    } else if (scene.lights().empty()) {
        const Vec3 headlight(0.8 * scene.root().exposure);
        m_sets.push_back({scene.root().ambient, {directionalLight({0, 0, 1}, headlight, headlight)}});
    } else {
        // The first set is for the geometries that no light reaches.
        m_selector.emplace(scene);
        m_sets.push_back({scene.root().ambient});
        m_indices[{}] = 0;
    }
}

std::uint32_t LightSetTable::indexFor(const Geometry& geometry) {
    if (!m_selector) {
        return 0;
    }

    const std::span<const Light* const> lights = m_selector->lightsOn(geometry);
    if (std::ranges::equal(lights, m_lastLights)) {
        return m_lastIndex;
    }

    m_lastLights.assign(lights.begin(), lights.end());
    const auto [entry, isNew] = m_indices.try_emplace(m_lastLights, static_cast<std::uint32_t>(m_sets.size()));
    if (isNew) {
        m_sets.push_back(makeSet(lights));
    }
    m_lastIndex = entry->second;
    return m_lastIndex;
}

LightSet LightSetTable::makeSet(std::span<const Light* const> lights) const {
    // This is 2^64 divided by the golden ratio, as in Fibonacci hashing.
    constexpr std::uint64_t hashMultiplier = 0x9E3779B97F4A7C15U;
    const double exposure = m_scene.root().exposure;

    LightSet set{m_scene.root().ambient};
    for (const Light* light : lights) {
        set.orderKey = set.orderKey * hashMultiplier + light->id.bits();
        if (light->kind == LightKind::Ambient) {
            set.ambient += light->ambient * light->intensity * exposure;
            continue;
        }

        ViewLight viewLight = viewLightOf(*light, m_view, exposure);
        if (m_shadows && m_shadows->byLight.contains(light->id)) {
            // A light has at most six maps, so the count fits into the three low bits.
            const ShadowMaps::Run maps = m_shadows->byLight.at(light->id);
            viewLight.specular.w = static_cast<float>(8 * maps.first + maps.count);
        }
        set.lights.push_back(viewLight);
    }
    return set;
}

} // namespace diorama
