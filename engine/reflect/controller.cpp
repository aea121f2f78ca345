#include "engine/reflect/controller.h"

#include "engine/reflect/object.h"
#include "engine/reflect/type_builder.h"

namespace diorama {

const Type& Controller::staticType() {
    using C = Controller;
    static const Type type = [] {
        const Condition timed{"type", {"keys", "clock", "path"}};
        const Condition inverseKinematics{"type", {"reach"}};
        const auto seconds = [&](std::string_view label, std::string_view tooltip) {
            return Traits{.label = label, .tooltip = tooltip, .unit = "s", .when = {timed}, .initial = 4};
        };
        return TypeBuilder<C>("controller", "Controller")
            .add("type", &C::kind,
                 {.choices =
                      {{"keys", "Keys"}, {"clock", "Clock"}, {"path", "Follow path"}, {"reach", "Reach for goal"}}})
            .add("enabled", &C::enabled, {.label = "On", .tooltip = "Switch the controller on or off"})
            .add("clip", &C::clip, {})
            .add("standby", &C::standby, {})
            .add("target", &C::target,
                 {.label = "Target",
                  .tooltip = "The path to follow, or the goal to reach",
                  .when = {{"type", {"path", "reach"}}}})
            .add("start", &C::start, seconds("Start", "Where its range of time begins"))
            .add("end", &C::end, seconds("End", "Where its range ends, if not at its last key"))
            .add("speed", &C::speed,
                 {.label = "Speed", .tooltip = "A negative speed runs backwards", .unit = "×", .when = {timed}})
            .add("phase", &C::phase, seconds("Phase", "Its own time when the level's is zero"))
            .add("repeat", &C::repeat,
                 {.label = "Repeat",
                  .tooltip = "What happens outside its range",
                  .choices = {{"clamp", "Hold"}, {"wrap", "Loop"}, {"pingPong", "Back and forth"}},
                  .when = {timed}})
            .add("property", &C::property, {})
            .add("interpolation", &C::interpolation,
                 {.label = "Easing",
                  .tooltip = "What happens between keys. Rotations take the shortest arc",
                  .choices = {{"linear", "Linear"}, {"step", "Step"}, {"cubic", "Smooth"}},
                  .when = {{"type", {"keys", "path"}}}})
            .add("times", &C::times, {})
            .add("values", &C::values, {})
            .add("slopes", &C::slopes, {})
            .add("turns", &C::turns,
                 {.label = "Face ahead", .tooltip = "Point -Z along the path", .when = {{"type", {"path"}}}})
            .add("joints", &C::joints,
                 {.label = "Joints",
                  .tooltip = "How many of the groups above it turn",
                  .min = 1,
                  .max = 64,
                  .step = 0.05,
                  .when = {inverseKinematics}})
            .add("hinge", &C::hinge,
                 {.label = "Hinge",
                  .tooltip = "The one axis that the joints turn about",
                  .choices = {{"free", "None"}, {"x", "X"}, {"y", "Y"}, {"z", "Z"}},
                  .when = {inverseKinematics}})
            .add("least", &C::minAngle,
                 {.label = "From",
                  .tooltip = "The furthest that a hinge turns back",
                  .unit = "°",
                  .min = -180,
                  .max = 0,
                  .step = 0.5,
                  .when = {inverseKinematics, {"hinge", {"x", "y", "z"}}}})
            .add("most", &C::maxAngle,
                 {.label = "Up to",
                  .tooltip = "The furthest that a joint turns",
                  .unit = "°",
                  .min = 0,
                  .max = 180,
                  .step = 0.5,
                  .when = {inverseKinematics}})
            .build();
    }();
    return type;
}

const Type& Deform::staticType() {
    static const Type type = TypeBuilder<Deform>("deform", "Deform")
                                 .add("weights", &Deform::weights, {})
                                 .add("joints", &Deform::joints, {})
                                 .add("bind", &Deform::bind, {})
                                 .build();
    return type;
}

} // namespace diorama
