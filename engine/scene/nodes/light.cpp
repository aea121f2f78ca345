#include "engine/scene/nodes/light.h"

#include "engine/reflect/type_builder.h"

namespace diorama {
namespace {

Type describeLight() {
    const Condition directed{"light", {"directional", "point", "spot"}};
    const Condition placed{"light", {"point", "spot"}};
    const Condition spot{"light", {"spot"}};
    const auto term = [&](std::string_view label, std::string_view tooltip) {
        return Traits{
            .label = label, .tooltip = tooltip, .min = 0, .step = 0.002, .when = {placed, {"attenuate", {true}}}};
    };
    // Unlike a material's, a light's colours may pass 1.
    const auto color = [](std::string_view label, std::string_view tooltip, std::vector<Condition> when) {
        return Traits{.label = label, .tooltip = tooltip, .min = 0, .color = true, .when = std::move(when)};
    };
    return TypeBuilder<Light>("light", "Light", &Spatial::staticType())
        .add("light", &Light::kind,
             {.label = "Type",
              .tooltip = "The shape of the light",
              .choices = {{"ambient", "Ambient"}, {"directional", "Sun"}, {"point", "Point"}, {"spot", "Spot"}}})
        .add("on", &Light::on, {.label = "On", .tooltip = "Switch the light on or off"})
        .add("intensity", &Light::intensity,
             {.label = "Intensity", .tooltip = "Multiplies all the light's colours", .min = 0})
        .add("shadows", &Light::shadows,
             {.label = "Shadows", .tooltip = "Opaque objects block this light", .when = {directed}})
        .add("diffuse", &Light::diffuse, color("Colour", "The light on faces turned towards it", {directed}))
        .add("specular", &Light::specular, color("Highlight", "The light in highlights", {directed}))
        .add("ambient", &Light::ambient, color("Ambient", "The light on all faces, whichever way they turn", {}))
        .add("angle", &Light::angle,
             {.label = "Cone",
              .tooltip = "From the middle of the beam to its edge",
              .unit = "°",
              .min = 0,
              .max = 180,
              .step = 0.25,
              .when = {spot}})
        .add("innerAngle", &Light::innerAngle,
             {.label = "Soft from",
              .tooltip = "The beam fades from this angle to its edge",
              .unit = "°",
              .min = 0,
              .max = 180,
              .step = 0.25,
              .when = {spot},
              .initial = 20})
        .add("exponent", &Light::exponent,
             {.label = "Focus",
              .tooltip = "Higher values gather the light in the middle of the beam",
              .min = 0,
              .max = 10000,
              .step = 0.1,
              .when = {spot}})
        .add("range", &Light::range,
             {.label = "Range",
              .tooltip = "The light fades to nothing at this distance",
              .unit = "m",
              .min = 1e-6,
              .step = 0.05,
              .when = {placed},
              .initial = 10})
        .add("attenuate", &Light::attenuate,
             {.label = "Attenuate",
              .tooltip = "Divide by constant + linear × distance + quadratic × distance²",
              .when = {placed}})
        .add("constant", &Light::constant, term("Constant", "Dims the light at every distance"))
        .add("linear", &Light::linear, term("Linear", "Dims the light in step with distance"))
        .add("quadratic", &Light::quadratic,
             term("Quadratic", "Dims the light with the square of distance, as in nature"))
        .add("scope", &Light::scope, {})
        .build();
}

} // namespace

const Type& Light::staticType() {
    static const Type type = describeLight();
    return type;
}

double Light::falloff(double distance) const {
    if (!hasPosition()) {
        return 1;
    }

    // The window 1 - (distance / range)^4 takes the light smoothly to zero at its range.
    const double x = range ? distance / *range : 0;
    const double window = std::max(1 - x * x * x * x, 0.0);

    const double attenuation = attenuate ? constant + (linear + quadratic * distance) * distance : 1;
    return window / std::max(attenuation, minAttenuation);
}

} // namespace diorama
