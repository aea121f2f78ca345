#include "engine/effects/reflectance.h"
#include "engine/geometry/standard_types.h"
#include "engine/reflect/type_builder.h"
#include "engine/render/effect.h"

// These effects sample one image on the geometry itself.

namespace diorama {

namespace {

Traits imageTraits(std::string_view tooltip) {
    return {.label = "Image", .tooltip = tooltip, .target = "image"};
}

Traits tilingTraits() {
    return {.label = "Tiling", .tooltip = "How often the image repeats", .components = {"U", "V"}};
}

/// Gives an effect its image. Without one, the effect is left out.
std::optional<EffectUse> withImage(EffectUse use, const Reference& image, Wrap wrap) {
    use.image = imageLayer(image, wrap);
    if (!use.image) {
        return std::nullopt;
    }
    return use;
}

enum class BumpSource : std::uint8_t { Normals, Heights };

/// Perturbs the normal by a tangent-space normal map, or by the slope of a height map.
struct BumpMap final : VisualEffect {
    Reference image;
    BumpSource holds = BumpSource::Normals;
    double strength = 1;
    Vec2 tiling{1};

    static const Type& staticType() {
        static const Type type =
            TypeBuilder<BumpMap>("bumpMap", "Bump map", &baseType())
                .add("image", &BumpMap::image, imageTraits("A normal map, with green up, or a grey height map"))
                .add("holds", &BumpMap::holds,
                     {.label = "Holds",
                      .tooltip = "What the image's colours mean",
                      .choices = {{"normals", "Normals"}, {"heights", "Heights"}}})
                .add("strength", &BumpMap::strength,
                     {.label = "Strength", .tooltip = "How strongly it bends the light", .min = -100, .max = 100})
                .add("tiling", &BumpMap::tiling, tilingTraits())
                .build();
        return type;
    }
    [[nodiscard]] const Type& type() const override { return staticType(); }

    [[nodiscard]] std::optional<EffectUse> use(EffectContext& /*context*/,
                                               const Geometry& /*geometry*/) const override {
        const glm::vec4 parameters(tiling, strength, holds == BumpSource::Heights);
        return withImage({"effect_bump", EffectStage::Surface, {parameters}}, image, Wrap::Repeat);
    }
};

/// Masks the specular highlights.
struct GlossMap final : VisualEffect {
    Reference image;
    Vec2 tiling{1};

    static const Type& staticType() {
        static const Type type =
            TypeBuilder<GlossMap>("glossMap", "Gloss map", &baseType())
                .add("image", &GlossMap::image, imageTraits("Highlights show where it is bright and opaque"))
                .add("tiling", &GlossMap::tiling, tilingTraits())
                .build();
        return type;
    }
    [[nodiscard]] const Type& type() const override { return staticType(); }

    [[nodiscard]] std::optional<EffectUse> use(EffectContext& /*context*/,
                                               const Geometry& /*geometry*/) const override {
        return withImage({"effect_gloss", EffectStage::Surface, {glm::vec4(tiling, 0, 0)}}, image, Wrap::Repeat);
    }
};

enum class EnvironmentLayout : std::uint8_t { Sphere, Cube };

/// Mixes in a reflection, which it looks up in a sphere map or a cube map.
struct EnvironmentMap final : VisualEffect {
    Reference image;
    EnvironmentLayout layout = EnvironmentLayout::Sphere;
    double reflectance = 1;

    static const Type& staticType() {
        static const Type type =
            TypeBuilder<EnvironmentMap>("environmentMap", "Environment map", &baseType())
                .add("image", &EnvironmentMap::image, imageTraits("What the surface reflects"))
                .add("layout", &EnvironmentMap::layout,
                     {.label = "Layout",
                      .tooltip = "A cube is a cross of 4 by 3 faces, or a row of +X, -X, +Y, -Y, +Z and -Z",
                      .choices = {{"sphere", "Sphere"}, {"cube", "Cube"}}})
                .add("reflectance", &EnvironmentMap::reflectance, reflectanceTraits())
                .build();
        return type;
    }
    [[nodiscard]] const Type& type() const override { return staticType(); }

    [[nodiscard]] std::optional<EffectUse> use(EffectContext& /*context*/,
                                               const Geometry& /*geometry*/) const override {
        const std::string_view shader = layout == EnvironmentLayout::Cube ? "effect_cube" : "effect_sphere";
        return withImage({shader, EffectStage::Color, {glm::vec4(reflectance)}}, image, Wrap::ClampEdge);
    }
};

[[maybe_unused]] const bool mapsRegistered = registerType(BumpMap::staticType()) &&
                                             registerType(GlossMap::staticType()) &&
                                             registerType(EnvironmentMap::staticType());

} // namespace

} // namespace diorama
