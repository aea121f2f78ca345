#include "engine/reflect/property_path.h"
#include "tests/engine/reflect/gadget.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

class PropertyPaths : public testing::Test {
protected:
    PropertyPaths() {
        writeValues(gadget, gadget.type(), {{"knobs", List{Record(), Record{{"angle", 20}, {"grip", "rubber"}}}}});
    }

    Gadget gadget;
};

TEST_F(PropertyPaths, ReadComponentsItemsAndMembers) {
    EXPECT_EQ(valueAt(gadget, "count").as<double>(), 3);
    EXPECT_EQ(valueAt(gadget, "size/1").as<double>(), 2);
    EXPECT_EQ(valueAt(gadget, "knobs/1/angle").as<double>(), 20);
}

TEST_F(PropertyPaths, ReadTheDefaultOfAMemberThatIsNotStored) {
    EXPECT_EQ(valueAt(gadget, "knobs/0/angle").as<double>(), 10);
    EXPECT_EQ(valueAt(gadget, "spare/angle").as<double>(), 10);
}

TEST_F(PropertyPaths, FindTheDescriptionOfWhatTheyName) {
    EXPECT_EQ(propertyAt(gadget.type(), "knobs/7/angle"), GadgetKnob::staticType().find("angle"));
    EXPECT_EQ(propertyAt(gadget.type(), "size/2"), gadget.type().find("size"));
    EXPECT_EQ(propertyAt(gadget.type(), "pins/2")->kind, Kind::Integer);
    EXPECT_EQ(propertyAt(gadget.type(), "pins/3"), nullptr);
}

TEST_F(PropertyPaths, ThatLeadNowhereReadAsNullAndCannotBePatched) {
    for (const char* path : {"", "/count", "Count", "count/0", "size/3", "size/-1", "size/x", "size/1x", "size/0/0",
                             "size/99999999999999999999", "knobs/2/angle", "knobs//angle", "knob/0", "weights/0"}) {
        EXPECT_TRUE(valueAt(gadget, path).isNull()) << path;
        EXPECT_THAT(errorOf(patchedValue(gadget, path, 1)), testing::HasSubstr("there is no")) << path;
    }
}

TEST_F(PropertyPaths, APatchOfOneComponentKeepsTheOthersAndLeavesTheObjectAlone) {
    EXPECT_EQ(Vec3(toVec4(must(patchedValue(gadget, "size/1", 9)))), Vec3(1, 9, 3));
    EXPECT_EQ(gadget.size, Vec3(1, 2, 3));
}

TEST_F(PropertyPaths, APatchDeepInAListKeepsItsNeighboursAndUnknownKeys) {
    const Value patched = must(patchedValue(gadget, "knobs/1/angle", 45));

    EXPECT_TRUE(patched == Value(List{Record(), Record{{"angle", 45}, {"grip", "rubber"}}}));
}

TEST_F(PropertyPaths, APatchMakesARecordThatWasAbsent) {
    EXPECT_TRUE(must(patchedValue(gadget, "spare/image", "oak")) == Value(Record{{"image", Id("oak")}}));
}

TEST_F(PropertyPaths, APatchIsCheckedAsPartOfTheWholeValue) {
    EXPECT_EQ(errorOf(patchedValue(gadget, "turn/3", 0)), "turn: a rotation cannot be all zeros");
    EXPECT_EQ(errorOf(patchedValue(gadget, "size/0", "wide")), "size: expected a number");
    EXPECT_THAT(errorOf(patchedValue(gadget, "knobs/1/angle", 91)), testing::StartsWith("knobs: item 2: angle: 91 is"));
}

} // namespace

} // namespace diorama
