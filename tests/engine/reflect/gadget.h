#pragma once

#include "engine/reflect/type_builder.h"

#include <array>
#include <memory>
#include <optional>
#include <vector>

namespace diorama {

struct GadgetKnob : Described {
    double angle = 10;
    Reference image;

    static const Type& staticType() {
        static const Type described = TypeBuilder<GadgetKnob>("knob", "Knob")
                                          .add("angle", &GadgetKnob::angle, {.min = 0, .max = 90})
                                          .add("image", &GadgetKnob::image, {.target = "image"})
                                          .build();
        return described;
    }
};

enum class GadgetMode : std::uint8_t { Off, Reserved, Fast };

/// An object with a property of each kind, for the tests of reflection.
struct Gadget final : Object {
    bool on = true;
    int count = 3;
    int factor = 1;
    std::optional<double> limit;
    GadgetMode mode = GadgetMode::Off;
    Vec3 size{1, 2, 3};
    Vec4 tint{1};
    Quat turn{1, 0, 0, 0};
    Id partner;
    std::vector<double> weights;
    std::array<int, 3> pins{};
    GadgetKnob knob;
    std::unique_ptr<GadgetKnob> spare;
    std::vector<GadgetKnob> knobs;
    std::shared_ptr<const Value> properties;

    [[nodiscard]] const Type& type() const override { return staticType(); }

    static const Type& staticType() {
        static const Type described =
            TypeBuilder<Gadget>("gadget", "Gadget", &Object::staticType())
                .add("on", &Gadget::on, {})
                .add("count", &Gadget::count, {.min = 1, .max = 5})
                .add("factor", &Gadget::factor, {.choices = {{"1", "Once"}, {"4", "Four times"}}})
                .add("limit", &Gadget::limit, {})
                .add("mode", &Gadget::mode, {.choices = {{"off", "Off"}, {"", ""}, {"fast", "Fast"}}})
                .add("size", &Gadget::size, {.min = 0})
                .add("tint", &Gadget::tint, colorTraits("Tint", ""))
                .add("turn", &Gadget::turn, {})
                .add("partner", &Gadget::partner, {})
                .add("weights", &Gadget::weights, {.maxItems = 4})
                .add("pins", &Gadget::pins, {})
                .add("knob", &Gadget::knob, {})
                .add("spare", &Gadget::spare, {})
                .add("knobs", &Gadget::knobs, {})
                .add("properties", &Gadget::properties, {})
                .build();
        return described;
    }
};

} // namespace diorama
