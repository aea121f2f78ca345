#include <diorama/engine.h>
#include <gmock/gmock.h>

#include <stdexcept>

namespace diorama::engine {

namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;

constexpr const char* floorTriangle = R"({"positions":[0,0,0, 0,0,2, 2,0,0]})";

TEST(Library, ARayMeetsAMeshThatWasAddedWithItsArrays) {
    Level level;
    const ObjectId mesh = level.add("mesh", floorTriangle);
    const ObjectId ground = level.add("geometry", R"({"mesh":")" + mesh + R"("})");

    const std::optional<SurfacePoint> hit = level.cast({0.5, 9, 0.5}, {0, -1, 0});
    ASSERT_TRUE(hit);
    EXPECT_EQ(hit->object, ground);
    EXPECT_THAT(level.warnings(), IsEmpty());
}

TEST(Library, AResourceHasNoChildren) {
    Level level;

    EXPECT_THAT(level.children(level.add("surface")), IsEmpty());
}

TEST(Library, AnUnknownPropertyReadsAsNull) {
    Level level;

    EXPECT_EQ(level.get(level.add("box"), "radius"), "null");
}

TEST(Library, AnUnknownKeyIsAcceptedWithAWarning) {
    Level level;
    const ObjectId box = level.add("box", R"({"loot":7})");

    EXPECT_EQ(level.type(box), "box");
    EXPECT_THAT(level.warnings(), testing::ElementsAre(HasSubstr("loot")));
}

TEST(Library, ValuesThatAreNoObjectAreRefused) {
    Level level;

    EXPECT_THAT([&] { level.add("box", "[1,2,3]"); }, ThrowsMessage<std::runtime_error>(HasSubstr("an object")));
    EXPECT_THAT(level.children(), IsEmpty());
}

TEST(Library, ABadValueIsRefusedWithItsTypeAndKey) {
    Level level;

    EXPECT_THAT([&] { level.add("box", R"({"size":"huge"})"); },
                ThrowsMessage<std::runtime_error>(HasSubstr("box: size")));
}

TEST(Library, AskingForTheTypeOfAnAbsentObjectThrows) {
    const Level level;

    EXPECT_THAT([&] { return level.type("absent"); }, ThrowsMessage<std::runtime_error>(HasSubstr("absent")));
}

} // namespace

} // namespace diorama::engine
