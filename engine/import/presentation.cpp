#include "engine/import/presentation.h"

#include "engine/core/assert.h"
#include "engine/reflect/codec.h"

namespace diorama {
namespace {

constexpr std::size_t sampledGeometries = 128;
constexpr std::size_t samplesPerGeometry = 64;

/// Estimates the light that falls on a point, without shadows.
double irradiance(const Scene& scene, const Vec3& point, const Vec3& normal) {
    double sum = 0;
    for (const Light* light : scene.lights()) {
        const Vec3 offset = light->world().translation() - point;
        const Vec3 toLight = light->hasPosition() ? normalizeOr(offset, normal) : -light->direction();
        const bool inCone =
            light->kind != LightKind::Spot || dot(-toLight, light->direction()) >= std::cos(glm::radians(light->angle));
        if (inCone) {
            sum += maxComponent(light->diffuse) * light->intensity * light->falloff(length(offset)) *
                   std::max(dot(normal, toLight), 0.0);
        }
    }
    return sum;
}

/// Returns the irradiance at evenly spaced vertices of evenly spaced geometries. Unlit vertices are left out.
std::vector<double> sampleIrradiance(const Scene& scene) {
    std::vector<const Geometry*> geometries;
    walk(scene.root(), [&](const Spatial& spatial) {
        if (spatial.drawn()) {
            geometries.push_back(spatial.drawn());
        }
    });

    std::vector<double> samples;
    const std::size_t geometryStep = 1 + geometries.size() / sampledGeometries;
    for (std::size_t g = 0; g < geometries.size(); g += geometryStep) {
        const MeshData& mesh = *geometries[g]->data();
        const Affine& world = geometries[g]->world();
        const std::size_t vertexStep = 1 + mesh.normals.size() / samplesPerGeometry;
        for (std::size_t v = 0; v < mesh.normals.size(); v += vertexStep) {
            samples.push_back(irradiance(scene, world.point(mesh.positions[v]), world.normal(mesh.normals[v])));
        }
    }

    std::erase_if(samples, [](double sample) { return !(sample > 0); });
    return samples;
}

/// Exporters' light units differ by factors of hundreds, so the exposure is measured. It is chosen so that the
/// brightest fifth of the lit surface comes out near white.
double fittedExposure(const Scene& scene) {
    constexpr double nearWhite = 0.75;

    std::vector<double> samples = sampleIrradiance(scene);
    if (samples.empty()) {
        return 1;
    }

    std::ranges::sort(samples);
    const double eightiethPercentile = samples[samples.size() * 4 / 5];
    const double exposure = std::clamp(nearWhite / eightiethPercentile, 1e-9, 1e9);

    // Two significant digits are enough, and read well in the panel.
    const double unit = std::pow(10, 1 - std::floor(std::log10(exposure)));
    return std::round(exposure * unit) / unit;
}

} // namespace

void presentModel(Scene& scene) {
    Record settings{{"background", toValue(Vec4(0.2, 0.22, 0.25, 1))},
                    {"ambient", toValue(Vec3(0.3))},
                    {"states/shade", Record{{"mode", "pixel"}}},
                    {"exposure", fittedExposure(scene)}};
    for (auto& [path, value] : settings) {
        const bool accepted = scene.set({}, path, std::move(value)).has_value();
        DIORAMA_ASSERT(accepted);
    }
    scene.update();
}

} // namespace diorama
