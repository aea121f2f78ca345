#include "engine/format/json_writer.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/solids/room.h"
#include "engine/merge/scene_diff.h"
#include "engine/merge/scene_merge.h"
#include "engine/reflect/property_path.h"
#include "tests/support/room_records.h"

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class RoomMerge : public testing::Test {
protected:
    static Scene version(const std::string& nodes) {
        return must(parseSceneAlone(SceneText{nodes, R"("red":{"type":"surface"},"blue":{"type":"surface"})"}.file()));
    }

    static std::string room(const Outline& outline, std::string_view walls = {}) {
        return roomRecord("r", outline, fmt::format(R"(,"walls":[{}])", walls));
    }

    void merge(const std::string& ours, const std::string& theirs) {
        MergedScene merged = must(mergeScenes(version(base), version(ours), version(theirs)));
        for (const MergeConflict& conflict : merged.conflicts) {
            conflicts.push_back(conflict.message);
        }
        level = must(parseSceneAlone(sceneToText(merged.scene)));
    }

    void takeTheirs() {
        must(applyCommand(level, must(resolveConflict(level, 0, true))));
        level.update();
    }

    [[nodiscard]] const Outline& outline() const { return objectIn<Room>(level, "r").outline; }
    [[nodiscard]] std::string json(std::string_view id, std::string_view path) const {
        return toJson(valueAt(objectIn(level, id), path));
    }

    const Outline square = squareOutlineAt(0);
    std::string base = room(square);
    std::vector<std::string> conflicts;
    Scene level;
};

TEST_F(RoomMerge, DifferentCornersBothMove) {
    merge(room({{-1, 0}, {4, 0}, {4, 4}, {0, 4}}), room({{0, 0}, {4, 0}, {5, 5}, {0, 4}}));
    EXPECT_THAT(conflicts, IsEmpty());
    EXPECT_EQ(outline(), (Outline{{-1, 0}, {4, 0}, {5, 5}, {0, 4}}));
}

TEST_F(RoomMerge, TwoWallsThatShareACornerBothMove) {
    merge(room({{0, 0}, {6, 0}, {6, 4}, {0, 4}}), room({{0, 0}, {4, 0}, {4, 7}, {0, 7}}));
    EXPECT_THAT(conflicts, IsEmpty());
    EXPECT_EQ(outline(), (Outline{{0, 0}, {6, 0}, {6, 7}, {0, 7}}));
}

TEST_F(RoomMerge, OneCornerMovedTwoWaysIsAConflict) {
    merge(room({{0, 0}, {4, 0}, {6, 4}, {0, 4}}), room({{0, 0}, {4, 0}, {4, 7}, {0, 4}}));
    EXPECT_THAT(conflicts, ElementsAre(HasSubstr("both moved corner 3")));
    EXPECT_EQ(outline()[2], Vec2(6, 4));
    takeTheirs();
    EXPECT_EQ(outline()[2], Vec2(4, 7));
}

TEST_F(RoomMerge, AMoveAndAPaintFindTheirPlacesPastANewCorner) {
    merge(room({{0, 0}, {2, -1}, {4, 0}, {4, 4}, {0, 4}}),
          room({{0, 0}, {4, 0}, {5, 5}, {0, 4}}, R"({},{},{"inside":"red"})"));
    EXPECT_THAT(conflicts, IsEmpty());
    EXPECT_EQ(outline(), (Outline{{0, 0}, {2, -1}, {4, 0}, {5, 5}, {0, 4}}));
    EXPECT_EQ(json("r", "walls"), R"([{},{},{},{"inside":"red"}])");
}

TEST_F(RoomMerge, BothHalvesOfASplitWallTakeItsPaint) {
    merge(room({{0, 0}, {2, -1}, {4, 0}, {4, 4}, {0, 4}}), room(square, R"({"outside":"red"})"));
    EXPECT_EQ(json("r", "walls"), R"([{"outside":"red"},{"outside":"red"}])");
}

TEST_F(RoomMerge, APaintFindsItsWallPastARemovedCorner) {
    merge(room({{4, 0}, {4, 4}, {0, 4}}), room(square, R"({},{"inside":"red"})"));
    EXPECT_THAT(conflicts, IsEmpty());
    EXPECT_EQ(json("r", "walls"), R"([{"inside":"red"}])");
}

TEST_F(RoomMerge, RemovingACornerThatTheOtherMovedIsAConflict) {
    merge(room({{4, 0}, {4, 4}, {0, 4}}), room({{-1, 0}, {4, 0}, {4, 4}, {0, 4}}));
    EXPECT_THAT(conflicts, ElementsAre(HasSubstr("removed corner 1")));
}

TEST_F(RoomMerge, OnlyTheSameSideOfTheSameWallConflicts) {
    merge(room(square, R"({"inside":"red"},{"inside":"red"})"),
          room(square, R"({"outside":"blue"},{"inside":"blue"})"));
    EXPECT_EQ(conflicts.size(), 1);
    takeTheirs();
    EXPECT_EQ(json("r", "walls/0"), R"({"inside":"red","outside":"blue"})");
    EXPECT_EQ(json("r", "walls/1"), R"({"inside":"blue"})");
}

TEST_F(RoomMerge, TwoSoundOutlinesThatWouldCrossAreAConflict) {
    const Outline ours{{0, 0}, {4, 3}, {4, 4}, {0, 4}};
    merge(room(ours), room({{0, 0}, {4, 0}, {4, 1}, {0, 4}}));
    EXPECT_THAT(conflicts, ElementsAre(HasSubstr("crosses itself")));
    EXPECT_EQ(outline(), ours);
}

TEST_F(RoomMerge, ANarrowerRoomAndThickerWallsConflict) {
    merge(room({{0, 0}, {1, 0}, {1, 4}, {0, 4}}), roomRecord("r", square, R"(,"wall":2)"));
    EXPECT_THAT(conflicts, ElementsAre(HasSubstr("too thin")));
    takeTheirs();
    EXPECT_EQ(errorOf(objectIn<Room>(level, "r").shell().check()), "");
}

TEST_F(RoomMerge, EachSideAddsADoorAndAnObjectToAScope) {
    const std::string rest = room(square) + R"(,"a":{"type":"block"},"b":{"type":"block"},)";
    base = rest + doorRecord("d", 4, R"(,"scope":[])");
    merge(rest + recordList({doorRecord("d", 4, R"(,"scope":["a"])"), doorRecord("e", 0, R"(,"parent":"r")")}),
          rest + recordList({doorRecord("d", 4, R"(,"scope":["b"])"), doorRecord("f", 2, R"(,"parent":"r")")}));
    EXPECT_THAT(conflicts, IsEmpty());
    EXPECT_EQ(json("d", "scope"), R"(["a","b"])");
    EXPECT_EQ(objectIn<Room>(level, "r").children().size(), 2);
}

TEST_F(RoomMerge, ABlockThatACutterBeganToCutIsKept) {
    base = doorRecord("d", 0) + R"(,"a":{"type":"block"})";
    merge(doorRecord("d", 0), doorRecord("d", 0, R"(,"scope":["a"])") + R"(,"a":{"type":"block"})");
    EXPECT_THAT(conflicts, ElementsAre(HasSubstr("ours deleted it")));
}

TEST_F(RoomMerge, ARoomThatOneSideMadeAGroupCanBeHadBackWithItsChildren) {
    const std::string crate = R"(,"crate":{"type":"block","parent":"r"})";
    base = room(square) + crate;
    merge(R"("r":{"name":"r"})" + crate, room(squareOutlineAt(1)) + crate);
    takeTheirs();
    EXPECT_EQ(outline(), squareOutlineAt(1));
    EXPECT_EQ(objectIn(level, "crate").parent()->id, Id("r"));
}

TEST_F(RoomMerge, TheCornersOfAnOverriddenOutlineMergeToo) {
    const auto instance = [](const Outline& corners) {
        return fmt::format(R"("p":{{"type":"prefab","file":"a.diorama","overrides":{{"part":{{"outline":{}}}}}}})",
                           outlineJson(corners));
    };
    base = instance(square);
    merge(instance({{-1, 0}, {4, 0}, {4, 4}, {0, 4}}), instance({{0, 0}, {4, 0}, {5, 5}, {0, 4}}));
    EXPECT_THAT(conflicts, IsEmpty());
    EXPECT_THAT(json("p", "overrides"), HasSubstr("[[-1,0],[4,0],[5,5],[0,4]]"));
}

TEST_F(RoomMerge, ARoomThatIsKeptForANewDoorKeepsItsOldOnes) {
    base = recordList({room(square), doorRecord("old", 0, R"(,"parent":"r")")});
    merge("", recordList({base, doorRecord("new", 4, R"(,"parent":"r")")}));
    EXPECT_THAT(conflicts, ElementsAre(HasSubstr("it is kept")));
    EXPECT_EQ(objectIn<Room>(level, "r").children().size(), 2U);
}

TEST_F(RoomMerge, ADoorInAWallThatTheOtherSideMovedIsAConflict) {
    merge(room({{0, 0}, {6, 0}, {6, 4}, {0, 4}}), recordList({base, doorRecord("kept", 0), doorRecord("stranded", 4)}));
    EXPECT_THAT(conflicts, ElementsAre(AllOf(HasSubstr("stranded"), HasSubstr("cuts nothing"))));
}

TEST_F(RoomMerge, ADiffNamesOnlyTheCornersAndWallsThatChanged) {
    const Scene before = version(room(square, R"({},{"inside":"red"})"));
    const Scene after = version(room({{0, 0}, {2, -1}, {4, 0}, {5, 5}, {0, 4}}, R"({},{},{"inside":"red"})"));
    EXPECT_THAT(diffScenes(before, after, {}, {}).at(0).details,
                ElementsAre("outline: corner 2 is added at (2, -1)", "outline: corner 4 moved from (4, 4) to (5, 5)"));
}

} // namespace

} // namespace diorama
