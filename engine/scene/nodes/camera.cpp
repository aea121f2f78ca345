#include "engine/scene/nodes/camera.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

const Type& Camera::staticType() {
    static const Condition centred{"frustum", {Value()}};
    static const Type type =
        TypeBuilder<Camera>("camera", "Camera", &Spatial::staticType())
            .add("projection", &Camera::projection,
                 {.label = "Projection",
                  .tooltip = "Orthographic keeps parallel lines parallel",
                  .choices = {{"perspective", "Perspective"}, {"orthographic", "Orthographic"}}})
            .add("fov", &Camera::fov,
                 {.label = "Field of view",
                  .tooltip = "From the bottom of the picture to its top",
                  .unit = "°",
                  .min = 0.01,
                  .max = 179.9,
                  .step = 0.25,
                  .when = {{"projection", {"perspective"}}, centred}})
            .add("height", &Camera::height,
                 {.label = "Height",
                  .tooltip = "From the bottom of the picture to its top",
                  .unit = "m",
                  .min = 1e-6,
                  .step = 0.05,
                  .when = {{"projection", {"orthographic"}}, centred}})
            .add("near", &Camera::near, {.label = "Near", .tooltip = "Nothing nearer is drawn", .unit = "m"})
            .add("far", &Camera::far, {.label = "Far", .tooltip = "Nothing farther is drawn", .unit = "m", .step = 1})
            .add("frustum", &Camera::sides,
                 {.label = "Off-centre",
                  .tooltip = "Set the left, right, bottom and top edges, measured at the near distance",
                  .step = 0.001,
                  .components = {"L", "R", "B", "T"},
                  .initial = toValue(Vec4(-0.1, 0.1, -0.056, 0.056))})
            .add("viewport", &Camera::viewport,
                 {.label = "Viewport",
                  .tooltip = "The part of the picture that the camera fills, from the bottom left",
                  .min = 0,
                  .max = 1,
                  .step = 0.002,
                  .components = {"X", "Y", "W", "H"}})
            .add("inset", &Camera::inset,
                 {.label = "Inset",
                  .tooltip = "Also draw into other cameras' pictures: split screen, or picture in picture"})
            .build();
    return type;
}

Frustum Camera::frustum(double aspect) const {
    constexpr double least = 1e-6;
    const bool orthographic = projection == Projection::Orthographic;
    const double front = orthographic ? near : std::max(near, least);
    const double back = std::max(far, front + least * std::max(1.0, std::abs(front)));
    if (sides) {
        const Vec4& s = *sides;
        return {orthographic, s.x, std::max(s.y, s.x + least), s.z, std::max(s.w, s.z + least), front, back};
    }
    return orthographic ? Frustum::parallel(height, aspect, front, back)
                        : Frustum::perspective(fov, aspect, front, back);
}

View Camera::view(const PixelRect& picture) const {
    const auto across = [&](double fraction) {
        return picture.x + static_cast<int>(std::lround(std::min(fraction, 1.0) * picture.width));
    };
    const auto upward = [&](double fraction) {
        return picture.bottom() - static_cast<int>(std::lround(std::min(fraction, 1.0) * picture.height));
    };
    const int left = across(viewport.x);
    const int top = upward(viewport.y + viewport.w);
    const PixelRect rect{left, top, across(viewport.x + viewport.z) - left, upward(viewport.y) - top};
    return {world().rigid(), frustum(rect.aspect()), rect};
}

} // namespace diorama
