#include "engine/effects/reflectance.h"
#include "engine/geometry/standard_types.h"
#include "engine/reflect/type_builder.h"
#include "engine/render/effect.h"
#include "engine/scene/nodes/light.h"

// The effects that draw their carrier's subtree once more for each plane, into a picture that lies on the plane's own
// pixels. The plane reads that picture as it is drawn, which clips it to the plane and touches each pixel once.

namespace diorama {

namespace {

/// Keeps what lies flat on a plane from showing in it.
constexpr double clearance = 1e-3;

/// The side of a geometry's box, across its thinnest axis, that faces a point or a direction. Nothing from within it.
std::optional<Plane> faceTowards(const Geometry& geometry, const View& view) {
    const Box box = geometry.data()->box();
    const Affine& world = geometry.world();
    const Vec3 size =
        box.size() * Vec3(length(world.linear()[0]), length(world.linear()[1]), length(world.linear()[2]));
    const Vec3 axis = unitAxis(dominantAxis(1.0 / (size + 1e-9)));
    for (const Plane& side : {Plane::through(box.max, axis), Plane::through(box.min, -axis)}) {
        const Plane face = world.plane(side);
        if (view.frustum.orthographic ? dot(face.normal, view.forward()) < 0 : face.distance(view.eye()) > 0) {
            return face;
        }
    }
    return std::nullopt;
}

Vec4 inCamera(const Plane& plane, const View& view) {
    return {plane.normal * view.frame.linear(), plane.distance(view.eye())};
}

struct PlanarReflection final : VisualEffect {
    std::vector<Id> planes;
    double reflectance = 0.8;

    static const Type& staticType() {
        static const Type type = TypeBuilder<PlanarReflection>("planarReflection", "Mirror", &baseType())
                                     .add("planes", &PlanarReflection::planes,
                                          {.label = "Mirrors",
                                           .tooltip = "The flat objects that reflect this group. With none, this "
                                                      "object is a mirror of the whole scene"})
                                     .add("reflectance", &PlanarReflection::reflectance, reflectanceTraits())
                                     .build();
        return type;
    }
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] std::vector<Id> receivers() const override { return planes; }

    [[nodiscard]] std::optional<EffectUse> use(EffectContext& context, const Geometry& geometry) const override {
        const std::optional<Plane> plane = faceTowards(geometry, context.view());
        if (!plane) {
            return std::nullopt;
        }
        View beyond = context.view();
        beyond.frame =
            Affine(Mat3(1) - 2.0 * outerProduct(plane->normal, plane->normal), -2 * plane->offset * plane->normal) *
            beyond.frame;
        // A pane fits its far plane to the scene, and the scene in a mirror lies further off.
        beyond.frustum.far *= 3;
        DrawOptions options = context.offscreenOptions();
        options.filter.section = {{plane->normal, plane->offset - clearance}};
        options.only = planes.empty() ? nullptr : &context.carrier();
        const std::optional<std::size_t> index = context.addOffscreenView(beyond, options, &geometry);
        return index ? std::optional(EffectUse{"effect_mirror",
                                               EffectStage::Color,
                                               {inCamera(*plane, context.view()), glm::vec4(reflectance)},
                                               {},
                                               index})
                     : std::nullopt;
    }
};

struct PlanarShadow final : VisualEffect {
    Id light;
    std::vector<Id> planes;
    Vec4 color{0, 0, 0, 0.5};

    static const Type& staticType() {
        static const Type type =
            TypeBuilder<PlanarShadow>("planarShadow", "Planar shadow", &baseType())
                .add("light", &PlanarShadow::light, {.label = "Light", .tooltip = "Where the shadow falls from"})
                .add("planes", &PlanarShadow::planes,
                     {.label = "Falls on", .tooltip = "The flat objects that take the shadow"})
                .add("color", &PlanarShadow::color, colorTraits("Colour", "Its alpha is how dark the shadow is"))
                .build();
        return type;
    }
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] std::vector<Id> receivers() const override { return planes; }

    [[nodiscard]] std::optional<EffectUse> use(EffectContext& context, const Geometry& geometry) const override {
        const View& view = context.view();
        const auto* lamp = context.find<Light>(light);
        const std::optional<Plane> plane =
            lamp && lamp->on && !planes.empty() ? faceTowards(geometry, view) : std::nullopt;
        if (!plane) {
            return std::nullopt;
        }
        const Vec3& origin = lamp->world().translation();
        const Vec4 from =
            lamp->hasPosition() ? Vec4(view.toCamera(origin), 1) : Vec4(-lamp->direction() * view.frame.linear(), 0);
        const Vec4 onto = inCamera(*plane, view);
        const double height = dot(onto, from);
        if (height < clearance) {
            return std::nullopt;
        }
        DrawOptions options = context.offscreenOptions();
        options.purpose = Purpose::Silhouette;
        options.only = &context.carrier();
        options.cull = false;
        options.background = Vec4(0);
        // Only what lies between the plane and the light casts on it.
        options.filter.section = {{plane->normal, plane->offset - clearance}};
        if (lamp->hasPosition()) {
            options.filter.section.push_back(Plane::through(origin - plane->normal * clearance, -plane->normal));
        }
        const std::optional<std::size_t> index =
            context.addOffscreenView(view, options, &geometry, Mat4(1) - outerProduct(from, onto) / height);
        return EffectUse{"effect_planar_shadow", EffectStage::Color, {onto, color}, {}, index};
    }
};

[[maybe_unused]] const bool planesRegistered =
    registerType(PlanarReflection::staticType()) && registerType(PlanarShadow::staticType());

} // namespace

} // namespace diorama
