#pragma once

#include "engine/scene/nodes/spatial.h"

namespace diorama {

enum class LightKind : std::uint8_t { Ambient, Directional, Point, Spot };

/// A leaf that shines along its -Z. Its place in the tree moves it, and its scope says what it lights.
class Light final : public Spatial {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] const Light* asLight() const override { return this; }

    [[nodiscard]] bool hasPosition() const { return kind == LightKind::Point || kind == LightKind::Spot; }
    /// The unit world direction in which it shines.
    [[nodiscard]] Vec3 direction() const { return normalizeOr(-world().linear()[2], {0, 0, -1}); }
    /// What attenuation and range leave of the light at a distance.
    [[nodiscard]] double falloff(double distance) const;

    LightKind kind = LightKind::Point;
    bool on = true;
    Vec3 ambient{0};
    Vec3 diffuse{0};
    Vec3 specular{0};
    double intensity = 1;
    bool attenuate = false;
    double constant = 1;
    double linear = 0;
    double quadratic = 0;
    std::optional<double> range;
    /// Half the cone's opening, in degrees.
    double angle = 45;
    std::optional<double> innerAngle;
    double exponent = 0;
    bool shadows = false;
    /// The subtrees that it lights. If unset, it lights the whole scene. If the list is empty, it lights nothing.
    std::optional<std::vector<Id>> scope;
};

/// The min divisor of attenuation, so that three zero terms give a bright light instead of NaN.
inline constexpr double minAttenuation = 1e-6;

} // namespace diorama
