#include "engine/effects/reflectance.h"
#include "engine/geometry/standard_types.h"
#include "engine/reflect/type_builder.h"
#include "engine/render/effect.h"
#include "engine/scene/nodes/light.h"

// These effects draw their carrier's subtree once more for each plane, into an offscreen view that is aligned with the
// main view's pixels. The plane samples that as it is drawn, which clips it to the plane without a stencil buffer and
// blends each pixel only once.

namespace diorama {

namespace {

/// What lies within this many metres of a plane is clipped, so that what lies flat on the plane does not show in it.
constexpr double clearance = 1e-3;

/// The plane of a flat geometry: of the two sides of its box across its thinnest axis, the one that faces the view.
/// The result is unset if neither does.
std::optional<Plane> faceTowards(const Geometry& geometry, const View& view) {
    const Box box = geometry.data()->box();
    const Affine& world = geometry.world();
    const Vec3 scale(length(world.linear()[0]), length(world.linear()[1]), length(world.linear()[2]));
    const Vec3 size = box.size() * scale;

    // The thinnest axis has the largest reciprocal. A flat mesh has a thickness of zero, which must not be the divisor.
    constexpr double minThickness = 1e-9;
    const Vec3 thinAxis = unitAxis(dominantAxis(1.0 / (size + minThickness)));

    for (const Plane& side : {Plane::through(box.max, thinAxis), Plane::through(box.min, -thinAxis)}) {
        const Plane face = world.plane(side);
        const bool facesView =
            view.frustum.orthographic ? dot(face.normal, view.forward()) < 0 : face.distance(view.eye()) > 0;
        if (facesView) {
            return face;
        }
    }
    return std::nullopt;
}

/// The coefficients of a world plane in camera space.
Vec4 inCamera(const Plane& plane, const View& view) {
    return {plane.normal * view.frame.linear(), plane.distance(view.eye())};
}

/// The Householder reflection in a plane.
Affine reflectionIn(const Plane& plane) {
    return {Mat3(1) - 2.0 * outerProduct(plane.normal, plane.normal), -2 * plane.offset * plane.normal};
}

/// A mirror, which shows the scene from a camera that is reflected in its plane.
struct PlanarReflection final : VisualEffect {
    std::vector<Id> planes;
    double reflectance = 0.8;

    static const Type& staticType() {
        static const Type type = TypeBuilder<PlanarReflection>("planarReflection", "Mirror", &baseType())
                                     .add("planes", &PlanarReflection::planes,
                                          {.label = "Mirrors",
                                           .tooltip = "The flat objects that reflect this group. With none, this "
                                                      "object is a mirror of the whole level"})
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

        // A pane fits its far plane to the scene, and the scene in a mirror lies further off.
        View reflected = context.view();
        reflected.frame = reflectionIn(*plane) * reflected.frame;
        reflected.frustum.far *= 3;

        // What lies behind the mirror is clipped, or it would block the reflected camera's view.
        DrawOptions options = context.offscreenOptions();
        options.filter.section = {{plane->normal, plane->offset - clearance}};
        if (!planes.empty()) {
            options.only = &context.carrier();
        }

        const std::optional<std::size_t> index = context.addOffscreenView(reflected, options, &geometry);
        if (!index) {
            return std::nullopt;
        }
        return EffectUse{.shader = "effect_mirror",
                         .stage = EffectStage::Color,
                         .vectors = {inCamera(*plane, context.view()), glm::vec4(reflectance)},
                         .offscreenView = index};
    }
};

/// A planar projected shadow (Blinn, 1988): a matrix flattens the casters onto the plane, along the light's rays.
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
        if (!lamp || !lamp->on || planes.empty()) {
            return std::nullopt;
        }
        const std::optional<Plane> plane = faceTowards(geometry, view);
        if (!plane) {
            return std::nullopt;
        }

        // In homogeneous coordinates, a directional light is a point at infinity. From behind the plane, it casts
        // nothing.
        const Vec3& origin = lamp->world().translation();
        const Vec4 lightInCamera =
            lamp->hasPosition() ? Vec4(view.toCamera(origin), 1) : Vec4(-lamp->direction() * view.frame.linear(), 0);
        const Vec4 planeInCamera = inCamera(*plane, view);
        const double lightHeight = dot(planeInCamera, lightInCamera);
        if (lightHeight < clearance) {
            return std::nullopt;
        }

        // A caster outside the view may have its shadow inside, so none is culled.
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

        const Mat4 shadowMatrix = Mat4(1) - outerProduct(lightInCamera, planeInCamera) / lightHeight;
        return EffectUse{.shader = "effect_planar_shadow",
                         .stage = EffectStage::Color,
                         .vectors = {planeInCamera, color},
                         .offscreenView = context.addOffscreenView(view, options, &geometry, shadowMatrix)};
    }
};

[[maybe_unused]] const bool planesRegistered =
    registerType(PlanarReflection::staticType()) && registerType(PlanarShadow::staticType());

} // namespace

} // namespace diorama
