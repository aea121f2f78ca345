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
    // A projection divides by each extent of the frustum, and in perspective by the near distance too.
    constexpr double minExtent = 1e-6;
    const bool orthographic = projection == Projection::Orthographic;
    const double safeNear = orthographic ? near : std::max(near, minExtent);
    const double minDepth = minExtent * std::max(1.0, std::abs(safeNear));
    const double safeFar = std::max(far, safeNear + minDepth);

    if (sides) {
        const double left = sides->x;
        const double right = std::max(sides->y, left + minExtent);
        const double bottom = sides->z;
        const double top = std::max(sides->w, bottom + minExtent);
        return {orthographic, left, right, bottom, top, safeNear, safeFar};
    }
    if (orthographic) {
        return Frustum::parallel(height, aspect, safeNear, safeFar);
    }
    return Frustum::perspective(fov, aspect, safeNear, safeFar);
}

View Camera::view(const PixelRect& picture) const {
    const auto pixels = [](double fraction, int whole) {
        return static_cast<int>(std::lround(std::min(fraction, 1.0) * whole));
    };

    // The viewport is measured up from the bottom, and pixels down from the top.
    const int left = picture.x + pixels(viewport.x, picture.width);
    const int right = picture.x + pixels(viewport.x + viewport.z, picture.width);
    const int bottom = picture.bottom() - pixels(viewport.y, picture.height);
    const int top = picture.bottom() - pixels(viewport.y + viewport.w, picture.height);

    const PixelRect rect{left, top, right - left, bottom - top};
    return {world().rigid(), frustum(rect.aspect()), rect};
}

} // namespace diorama
