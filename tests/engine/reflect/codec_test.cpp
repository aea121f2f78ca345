#include "engine/reflect/codec.h"
#include "tests/engine/reflect/gadget.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

/// A value other than the default for each property, in their order.
Record everyGadgetValue() {
    return {{"name", "Toy"},
            {"on", false},
            {"count", 5},
            {"factor", 4},
            {"limit", 0},
            {"mode", "fast"},
            {"size", Numbers{{0.1, 1e-300, 1e12}, 3}},
            {"tint", Numbers{{0.1, 0.2, 0.3, 0.4}, 4}},
            {"turn", Numbers{{1, 2, 3, 4}, 4}},
            {"partner", Id("friend")},
            {"weights", List{0.5, 0}},
            {"pins", List{7, 8, 9}},
            {"knob", Record{{"image", Id("first")}}},
            {"spare", Record{{"angle", 20}, {"image", Id("second")}}},
            {"knobs", List{Record(), Record{{"image", Id("third")}}}},
            {"properties", Record{{"health", 100}}}};
}

TEST(Codec, AnObjectAtItsDefaultsHasNoValues) {
    EXPECT_TRUE(readValues(Gadget(), Gadget::staticType()).empty());
}

TEST(Codec, EachValueReachesItsMember) {
    Gadget gadget;

    writeValues(gadget, gadget.type(), everyGadgetValue());

    EXPECT_FALSE(gadget.on);
    EXPECT_EQ(gadget.count, 5);
    EXPECT_EQ(gadget.limit, 0.0);
    EXPECT_EQ(gadget.mode, GadgetMode::Fast);
    EXPECT_EQ(gadget.size, Vec3(0.1, 1e-300, 1e12));
    EXPECT_EQ(gadget.turn.x, 1) << "a file holds a quaternion as x, y, z, w";
    EXPECT_EQ(gadget.turn.w, 4);
    EXPECT_EQ(gadget.partner, Id("friend"));
    EXPECT_THAT(gadget.weights, testing::ElementsAre(0.5, 0));
    EXPECT_THAT(gadget.pins, testing::ElementsAre(7, 8, 9));
    EXPECT_EQ(gadget.spare->angle, 20);
    EXPECT_EQ(gadget.knobs.at(0).angle, 10);
    EXPECT_EQ(gadget.knobs.at(1).image.id, Id("third"));
}

TEST(Codec, ValuesComeBackExactlyAndInTheOrderOfTheProperties) {
    Record backwards = everyGadgetValue();
    std::ranges::reverse(backwards);
    Gadget gadget;

    writeValues(gadget, gadget.type(), backwards);

    EXPECT_TRUE(readValues(gadget, gadget.type()) == everyGadgetValue());
}

TEST(Codec, WhatARecordLeavesOutGoesBackToItsDefault) {
    Gadget gadget;
    writeValues(gadget, gadget.type(), everyGadgetValue());

    writeValues(gadget, gadget.type(), {{"pins", List{4}}});

    EXPECT_TRUE(readValues(gadget, gadget.type()) == (Record{{"pins", List{4, 0, 0}}}));
    EXPECT_EQ(gadget.spare, nullptr);
    EXPECT_EQ(gadget.properties, nullptr);
}

TEST(Codec, AnOptionalRecordKeepsItsAddressWhileItHasAnyValue) {
    Gadget gadget;
    writeValues(gadget, gadget.type(), {{"spare", Record{{"angle", 20}}}});
    const GadgetKnob* address = gadget.spare.get();

    writeValues(gadget, gadget.type(), {{"spare", Record{{"angle", 30}}}});

    EXPECT_EQ(gadget.spare.get(), address);
}

TEST(Codec, ACloneKeepsTheIdAndUnknownKeysAtAnyDepth) {
    const Record values{{"knobs", List{Record{{"angle", 20}, {"grip", "rubber"}}}}, {"wheels", 4}};
    Gadget gadget;
    gadget.id = Id("toy");
    writeValues(gadget, gadget.type(), values);

    const std::unique_ptr<Object> copy = gadget.clone();

    EXPECT_EQ(copy->id, Id("toy"));
    EXPECT_TRUE(readValues(*copy, copy->type()) == values);
}

TEST(Codec, ReferencesAreVisitedAtAnyDepthButLinksAndEmptyOnesAreNot) {
    Gadget gadget;
    writeValues(gadget, gadget.type(), everyGadgetValue());

    std::vector<std::string> visited;
    visitReferences(gadget, gadget.type(), [&](const Reference& reference, std::string_view target) {
        visited.push_back(fmt::format("{} {}", target, reference.id.text()));
    });

    EXPECT_THAT(visited, testing::ElementsAre("image first", "image second", "image third"));
}

} // namespace

} // namespace diorama
