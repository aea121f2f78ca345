#include "engine/geometry/standard_types.h"
#include "engine/reflect/type_builder.h"
#include "engine/render/effect.h"
#include "engine/scene/nodes/camera.h"

// These effects work through one of the scene's cameras. Without their camera, they do nothing.

namespace diorama {

namespace {

/// The shader, effect_projected.glsl, knows these by their numbers.
enum class ProjectedAs : std::uint8_t { Multiply, Add, Decal };

/// Projective texturing: a camera casts an image on the geometry, as a slide projector would.
struct ProjectedTexture final : VisualEffect {
    Reference image;
    Id projector;
    ProjectedAs apply = ProjectedAs::Multiply;
    double strength = 1;

    static const Type& staticType() {
        static const Type type =
            TypeBuilder<ProjectedTexture>("projectedTexture", "Projected texture", &baseType())
                .add("image", &ProjectedTexture::image,
                     {.label = "Image", .tooltip = "The slide in the projector", .target = "image"})
                .add("projector", &ProjectedTexture::projector,
                     {.label = "Projector", .tooltip = "A camera, whose frustum the image fills"})
                .add("apply", &ProjectedTexture::apply,
                     {.label = "Apply",
                      .tooltip = "How the image changes the colour",
                      .choices = {{"modulate", "Multiply"}, {"add", "Add, as light"}, {"decal", "Decal"}}})
                .add(
                    "strength", &ProjectedTexture::strength,
                    {.label = "Strength", .tooltip = "0 leaves the colour as it is", .min = 0, .max = 1, .step = 0.005})
                .build();
        return type;
    }
    [[nodiscard]] const Type& type() const override { return staticType(); }

    [[nodiscard]] std::optional<EffectUse> use(EffectContext& context, const Geometry& geometry) const override {
        const auto* camera = context.find<Camera>(projector);
        EffectUse use{
            .shader = "effect_projected", .stage = EffectStage::Color, .image = imageLayer(image, Wrap::ClampEdge)};
        if (!camera || !use.image) {
            return std::nullopt;
        }

        // The beam has the image's aspect ratio. A geometry outside it needs no effect.
        const Texture& texture = *use.image->texture;
        const double aspect = static_cast<double>(texture.width) / texture.height;
        const View beam{camera->world().rigid(), camera->frustum(aspect)};
        if (const PlaneSet planes(beam.planes()); !planes.test(geometry.worldBound(), planes.all())) {
            return std::nullopt;
        }

        const Affine cameraToProjector = beam.frame.inverse() * context.view().frame;
        const glm::mat4 toClip(beam.frustum.projection() * cameraToProjector.matrix());
        use.vectors = {toClip[0], toClip[1], toClip[2], toClip[3], glm::vec4(static_cast<int>(apply), strength, 0, 0)};
        return use;
    }
};

/// Renders a camera's view to a texture, and shows that on the geometry.
struct Monitor final : VisualEffect {
    Id camera;
    Vec2 pixels{640, 360};

    static const Type& staticType() {
        static const Type type =
            TypeBuilder<Monitor>("monitor", "Monitor", &baseType())
                .add("camera", &Monitor::camera, {.label = "Camera", .tooltip = "Whose picture it shows"})
                .add("pixels", &Monitor::pixels,
                     {.label = "Pixels",
                      .tooltip = "The size of that picture",
                      .min = 1,
                      .max = 4096,
                      .step = 2,
                      .components = {"W", "H"}})
                .build();
        return type;
    }
    [[nodiscard]] const Type& type() const override { return staticType(); }

    [[nodiscard]] std::optional<EffectUse> use(EffectContext& context, const Geometry& /*geometry*/) const override {
        const auto* viewer = context.find<Camera>(camera);
        if (!viewer) {
            return std::nullopt;
        }

        const PixelRect viewport{0, 0, static_cast<int>(pixels.x), static_cast<int>(pixels.y)};
        const View view{viewer->world().rigid(), viewer->frustum(viewport.aspect()), viewport};

        // The texture has a size of its own, so its lines do not widen with the picture's.
        DrawOptions options = context.offscreenOptions();
        options.pixelScale = 1;

        const std::optional<std::size_t> index = context.addOffscreenView(view, options);
        if (!index) {
            return std::nullopt;
        }
        return EffectUse{.shader = "effect_monitor", .offscreenView = index};
    }
};

[[maybe_unused]] const bool camerasRegistered =
    registerType(ProjectedTexture::staticType()) && registerType(Monitor::staticType());

} // namespace

} // namespace diorama
