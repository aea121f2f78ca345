#include "engine/geometry/standard_types.h"
#include "engine/reflect/type_builder.h"
#include "engine/render/effect.h"
#include "engine/scene/nodes/camera.h"

// The effects that work through one of the scene's cameras. Without their camera, they do nothing.

namespace diorama {

namespace {

enum class ProjectedAs : std::uint8_t { Multiply, Add, Decal };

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
        EffectUse use{"effect_projected", EffectStage::Color, {}, imageLayer(image, Wrap::ClampEdge)};
        if (!camera || !use.image) {
            return std::nullopt;
        }
        const View beam{camera->world().rigid(),
                        camera->frustum(1.0 * use.image->texture->width / use.image->texture->height)};
        if (const PlaneSet planes(beam.planes()); !planes.test(geometry.worldBound(), planes.all())) {
            return std::nullopt;
        }
        const glm::mat4 toSlide(beam.frustum.projection() * (beam.frame.inverse() * context.view().frame).matrix());
        use.vectors = {toSlide[0], toSlide[1], toSlide[2], toSlide[3],
                       glm::vec4(static_cast<int>(apply), strength, 0, 0)};
        return use;
    }
};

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
        const PixelRect picture{0, 0, static_cast<int>(pixels.x), static_cast<int>(pixels.y)};
        DrawOptions options = context.offscreenOptions();
        options.pixelScale = 1;
        const std::optional<std::size_t> index =
            context.addOffscreenView({viewer->world().rigid(), viewer->frustum(picture.aspect()), picture}, options);
        return index ? std::optional(EffectUse{.shader = "effect_monitor", .offscreenView = index}) : std::nullopt;
    }
};

[[maybe_unused]] const bool camerasRegistered =
    registerType(ProjectedTexture::staticType()) && registerType(Monitor::staticType());

} // namespace

} // namespace diorama
