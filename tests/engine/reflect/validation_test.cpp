#include "engine/reflect/validation.h"
#include "tests/engine/reflect/gadget.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

/// Empty if a gadget takes the value.
std::string gadgetRefusal(const std::string& key, const Value& value) {
    Record values{{key, value}};
    return errorOf(validate(Gadget::staticType(), values));
}

Value asGadgetTakes(std::string_view key, Value value) {
    must(validate(*Gadget::staticType().find(key), value));
    return value;
}

TEST(Validation, BothEndsOfARangeAreAllowedAndTheNextNumbersAreNot) {
    const auto refusalOfAngle = [](double angle) { return gadgetRefusal("knob", Record{{"angle", angle}}); };

    EXPECT_EQ(refusalOfAngle(0), "");
    EXPECT_EQ(refusalOfAngle(90), "");
    EXPECT_NE(refusalOfAngle(std::nextafter(0.0, -1.0)), "");
    EXPECT_NE(refusalOfAngle(std::nextafter(90.0, 91.0)), "");
}

TEST(Validation, ANumberThatIsNotFiniteIsRefusedWhereverItStands) {
    for (const double number : {std::nan(""), infinity, -infinity}) {
        EXPECT_EQ(gadgetRefusal("limit", number), "limit: must be a finite number");
        EXPECT_EQ(gadgetRefusal("size", Numbers{{1, 1, number}, 3}), "size: must be a finite number");
        EXPECT_EQ(gadgetRefusal("turn", Numbers{{0, 0, number, 1}, 4}), "turn: must be a finite number");
        EXPECT_EQ(gadgetRefusal("weights", List{1, number}), "weights: item 2: must be a finite number");
        EXPECT_NE(gadgetRefusal("count", number), "");
    }
}

TEST(Validation, AnErrorNamesEachStepDownToTheValue) {
    EXPECT_EQ(gadgetRefusal("knobs", List{Record(), Record{{"angle", "wide"}}}),
              "knobs: item 2: angle: expected a number");
}

TEST(Validation, AWrongChoiceListsOnlyThoseThatAreAllowed) {
    EXPECT_EQ(gadgetRefusal("mode", "Fast"), R"(mode: "Fast" is not one of off, fast)");
    EXPECT_EQ(gadgetRefusal("mode", ""), R"(mode: "" is not one of off, fast)");
    EXPECT_EQ(gadgetRefusal("factor", 2), R"(factor: "2" is not one of 1, 4)");
    EXPECT_EQ(gadgetRefusal("factor", 4), "");
}

TEST(Validation, NullIsTakenOnlyWhereItMeansNone) {
    for (const char* key : {"limit", "partner", "properties"}) {
        EXPECT_EQ(gadgetRefusal(key, Value()), "") << key;
    }
    for (const char* key : {"name", "on", "count", "mode", "size", "turn", "weights", "knob"}) {
        EXPECT_NE(gadgetRefusal(key, Value()), "") << key;
    }
}

TEST(Validation, AListMayNotOutgrowItsLimitOrItsArray) {
    EXPECT_EQ(gadgetRefusal("weights", List(4, 1)), "");
    EXPECT_THAT(gadgetRefusal("weights", List(5, 1)), testing::StartsWith("weights: has 5 items"));
    EXPECT_THAT(gadgetRefusal("pins", List(4, 1)), testing::StartsWith("pins: has 4 items"));
}

TEST(Validation, AColourWithoutAlphaBecomesOpaqueButAShortVectorIsRefused) {
    EXPECT_EQ(toVec4(asGadgetTakes("tint", Numbers{{0.1, 0.2, 0.3}, 3})), Vec4(0.1, 0.2, 0.3, 1));
    EXPECT_EQ(gadgetRefusal("turn", Numbers{{0.1, 0.2, 0.3}, 3}), "turn: expected a list of 4 numbers");
}

TEST(Validation, AShortListThatWasReadAsAVectorBecomesAList) {
    EXPECT_TRUE(asGadgetTakes("weights", Numbers{{0.25, 0.75}, 2}) == Value(List{0.25, 0.75}));
}

TEST(Validation, TextBecomesAnIdWhereOneIsExpected) {
    EXPECT_TRUE(asGadgetTakes("partner", "door") == Value(Id("door")));
    EXPECT_TRUE(asGadgetTakes("knob", Record{{"image", "oak"}}) == Value(Record{{"image", Id("oak")}}));
    EXPECT_TRUE(asGadgetTakes("name", "door") == Value("door"));
}

TEST(Validation, ACustomPropertyIsALinkOnlyIfItHoldsNothingElse) {
    const Record linkWithMore{{"link", "door"}, {"delay", 2}};

    const Value taken =
        asGadgetTakes("properties", Record{{"opens", Record{{"link", "door"}}}, {"other", linkWithMore}});

    EXPECT_TRUE(taken == Value(Record{{"opens", Record{{"link", Id("door")}}}, {"other", linkWithMore}}));
}

TEST(Validation, UnknownKeysAreListedFromAnyDepthAndStay) {
    const Record original{{"wheels", 4}, {"count", 2}, {"knobs", List{Record{{"grip", "rubber"}}}}};
    Record values = original;
    std::vector<std::string> unknownKeys;

    must(validate(Gadget::staticType(), values, &unknownKeys));

    EXPECT_THAT(unknownKeys, testing::ElementsAre("wheels", "grip"));
    EXPECT_TRUE(values == original);
}

} // namespace

} // namespace diorama
