#include "engine/format/open_file.h"
#include "tests/app/command_line.h"
#include "tests/support/room_records.h"
#include "tests/support/skin_checks.h"

namespace diorama {

namespace {

using testing::HasSubstr;

class RoomCommands : public CommandLine {
protected:
    RoomCommands() { folder.write("rooms.diorama", SceneText{twoRoomsWithADoor()}.file()); }

    [[nodiscard]] double volumeOfBrushesIn(std::string_view name) const {
        const Scene level = must(openFile(folder / name)).scene;
        double volume = 0;
        walk(level.root(), [&](const Spatial& spatial) {
            if (spatial.typeName() == "brush") {
                volume += enclosedVolume(skinTrianglesOf(level, &spatial));
            }
        });
        return volume;
    }
};

TEST_F(RoomCommands, InfoCountsRoomsAndCutters) {
    ASSERT_EQ(run({"info", "rooms.diorama", "--json"}), 0) << printed;
    EXPECT_THAT(printed, testing::AllOf(HasSubstr(R"("geometries":2)"), HasSubstr(R"("rooms":2)"),
                                        HasSubstr(R"("cutters":1)"), HasSubstr("[8.125,3.25,4.125]")));
}

TEST_F(RoomCommands, CheckPassesJoinedRoomsAndNamesABadOutline) {
    EXPECT_EQ(run({"check", "rooms.diorama"}), 0) << printed;
    folder.write("bad.diorama", SceneText{roomRecord("bow", {{0, 0}, {4, 4}, {4, 0}, {0, 4}})}.file());
    EXPECT_NE(run({"check", "bad.diorama", "--json"}), 0);
    EXPECT_THAT(printed, testing::AllOf(HasSubstr("badOutline"), HasSubstr("bow"), HasSubstr("crosses itself")));
}

TEST_F(RoomCommands, ConvertingToALevelKeepsThemLive) {
    ASSERT_EQ(run({"convert", "rooms.diorama", "copy.diorama", "--pack"}), 0) << printed;
    const Scene copy = must(openFile(folder / "copy.diorama")).scene;
    EXPECT_EQ(objectIn<Room>(copy, "east").outline, squareOutlineAt(4));
    EXPECT_TRUE(objectIn<Solid>(copy, "door").cuts);
}

TEST_F(RoomCommands, AMapHoldsRoomsRoofsAndExtrusionsAsBrushes) {
    folder.write("all.diorama", SceneText{twoRoomsWithADoor() + R"(,
        "roof":{"type":"roof","parent":"east","pitch":45,"overhang":0.375},
        "deck":{"type":"extrusion","outline":[[20,0],[22,0],[24,0],[24,4],[20,4]]})"}
                                    .file());
    ASSERT_EQ(run({"convert", "all.diorama", "a.map"}), 0) << printed;
    EXPECT_EQ(printed, "");
    ASSERT_EQ(run({"convert", "a.map", "back.diorama"}), 0) << printed;
    EXPECT_NEAR(volumeOfBrushesIn("back.diorama"), twoRoomsVolume + 25 * 2.5 / 3 + 16, 1e-3);
}

TEST_F(RoomCommands, AScriptMakesARoomAndSeesItsDoor) {
    folder.write("room.js", R"(
        const room = level.add("room", {outline: [[20, 0], [24, 0], [24, 4], [20, 4]]});
        const before = level.triangles(room).length;
        level.add("block", {cuts: true, size: [1, 2, 1], translation: [24, 1, 2]}, room);
        print(before, level.triangles(room).length > before, level.cast([22, 1, 2], [1, 0, 0]) === undefined);)");
    ASSERT_EQ(run({"script", "room.js", "rooms.diorama"}), 0) << printed;
    EXPECT_THAT(printed, HasSubstr("24 true true"));
}

} // namespace

} // namespace diorama
