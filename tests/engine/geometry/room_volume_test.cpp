#include "engine/format/scene_file.h"
#include "engine/geometry/footprint.h"
#include "engine/geometry/skin/skin_pieces.h"
#include "tests/support/room_records.h"
#include "tests/support/skin_checks.h"

namespace diorama {

namespace {

const Solid& solidNamed(const Scene& scene, std::string_view id) {
    return dynamic_cast<const Solid&>(*objectIn(scene, id).drawn());
}

/// Also expects each piece to be a brush with as many faces as it has planes.
double volumeAsBrushes(const Scene& scene) {
    double volume = 0;
    walk(scene.root(), [&](const Spatial& spatial) {
        if (const auto* solid = dynamic_cast<const Solid*>(spatial.drawn())) {
            for (const Polyhedron& piece : finishedPiecesOf(scene, *solid)) {
                EXPECT_EQ(must(makeConvex(piece)).size(), piece.size());
                volume += volumeOf(piece);
            }
        }
    });
    return volume;
}

void expectRoomsToEnclose(const std::string& nodes, double volume) {
    const Scene scene = sceneOf({nodes});
    const std::vector<WorldTriangle> skin = skinTrianglesOf(scene);
    EXPECT_NEAR(enclosedVolume(skin), volume, 1e-4);
    EXPECT_EQ(openEdgeLength(skin), 0);
    EXPECT_NEAR(volumeAsBrushes(scene), volume, 1e-4);
}

TEST(RoomVolumes, OneRoom) {
    expectRoomsToEnclose(roomRecord("a", squareOutlineAt(0)), squareRoomVolume);
}

TEST(RoomVolumes, TwoRoomsShareAWall) {
    expectRoomsToEnclose(recordList({roomRecord("a", squareOutlineAt(0)), roomRecord("b", squareOutlineAt(4))}),
                         2 * squareRoomVolume - 4.25 * 3.5 * 0.25);
}

TEST(RoomVolumes, StackedRoomsShareASlab) {
    expectRoomsToEnclose(recordList({roomRecord("a", squareOutlineAt(0)),
                                     roomRecord("b", squareOutlineAt(0), R"(,"translation":[0,3.25,0])")}),
                         2 * squareRoomVolume - 4.25 * 4.25 * 0.25);
}

TEST(RoomVolumes, AHutStandsFreeInAHall) {
    const double hall = 10.25 * 10.25 * 3.5 - 9.75 * 9.75 * 3;
    const double hutAboveTheFloor = 4.25 * 4.25 * 2.25 - 3.75 * 3.75 * 2;
    expectRoomsToEnclose(recordList({roomRecord("hall", {{-3, -3}, {7, -3}, {7, 7}, {-3, 7}}),
                                     roomRecord("hut", squareOutlineAt(0), R"(,"joins":false,"height":2)")}),
                         hall + hutAboveTheFloor);
}

TEST(RoomVolumes, ADoorGoesThroughASharedWall) {
    expectRoomsToEnclose(twoRoomsWithADoor(), twoRoomsVolume);
}

TEST(RoomVolumes, ACutterCutsOnlyTheBlocksInItsScope) {
    const Scene scene = sceneOf({recordList({doorRecord("door", 0, R"(,"scope":["group"])"), R"("group":{},
        "in":{"type":"block","parent":"group","size":[0.2,3,4],"translation":[0,1.5,2]},
        "out":{"type":"block","size":[0.2,3,4],"translation":[0.2,1.5,2]})"})});
    EXPECT_NEAR(enclosedVolume(skinTrianglesOf(scene, &objectIn(scene, "in"))), 0.2 * (12 - 2), 1e-5);
    EXPECT_NEAR(enclosedVolume(skinTrianglesOf(scene, &objectIn(scene, "out"))), 0.2 * 12, 1e-5);
    EXPECT_NEAR(volumeAsBrushes(scene), 0.2 * 22, 1e-9);
}

TEST(FinishedPieces, CornersInTheMiddleOfATurnedSideGiveNoPlaneTwice) {
    const Outline outline{{0, 0}, {1, 0.333333}, {3, 1}, {2, 4}, {-1, 3}};
    const Scene scene = sceneOf({fmt::format(R"("e":{{"type":"extrusion","outline":{}}})", outlineJson(outline))});
    const std::vector<Polyhedron> pieces = finishedPiecesOf(scene, solidNamed(scene, "e"));
    ASSERT_EQ(pieces.size(), 1);
    EXPECT_EQ(pieces.front().size(), 6);
    EXPECT_NEAR(volumeAsBrushes(scene), 10, 1e-5);
}

TEST(FinishedPieces, APlatformWithMoreSidesThanABrushMayHaveIsDivided) {
    const Outline outline = roundOutline({0, 0}, 20, 300);
    const Scene scene = sceneOf({fmt::format(R"("e":{{"type":"extrusion","outline":{}}})", outlineJson(outline))});
    EXPECT_NEAR(volumeAsBrushes(scene), signedAreaOf(outline), 1e-4);
}

/// At 45°, over eaves that lie 0.5 m outside the outline.
double volumeOfRoof(const Outline& outline, std::string_view form) {
    const Scene scene = sceneOf({recordList(
        {roomRecord("room", outline),
         fmt::format(R"("roof":{{"type":"roof","parent":"room","pitch":45,"overhang":0.375,"form":"{}"}})", form)})});
    double volume = 0;
    for (const Polyhedron& piece : must(solidNamed(scene, "roof").pieces())) {
        volume += volumeOf(piece);
    }
    return volume;
}

// The wings of these are 4 m wide, so their roofs are 5 m wide and 2.5 m high.
const Outline oblongPlan{{0, 0}, {8, 0}, {8, 4}, {0, 4}};
const Outline lShapedPlan{{0, 0}, {12, 0}, {12, 4}, {4, 4}, {4, 12}, {0, 12}};
const Outline tShapedPlan{{0, 0}, {12, 0}, {12, 4}, {8, 4}, {8, 12}, {4, 12}, {4, 4}, {0, 4}};
const Outline uShapedPlan{{0, 0}, {16, 0}, {16, 12}, {12, 12}, {12, 4}, {4, 4}, {4, 12}, {0, 12}};

TEST(Roofs, AHipRisesEvenlyFromEveryEave) {
    // At the height t, a plan with square corners has the area A - P t + 4 t². This is its integral up to the ridge.
    const auto hipOver = [](double area, double perimeter) { return 2.5 * area - 3.125 * perimeter + 62.5 / 3; };
    EXPECT_NEAR(volumeOfRoof(oblongPlan, "hip"), hipOver(45, 28), 1e-4);
    EXPECT_NEAR(volumeOfRoof(lShapedPlan, "hip"), hipOver(105, 52), 1e-4);
    EXPECT_NEAR(volumeOfRoof(tShapedPlan, "hip"), hipOver(105, 52), 1e-4);
    EXPECT_NEAR(volumeOfRoof(uShapedPlan, "hip"), hipOver(165, 76), 1e-4);
}

TEST(Roofs, GabledWingsCrossEachOther) {
    constexpr double perMetre = 5 * 2.5 / 2;
    constexpr double crossing = 5 * 5 * 2.5 / 3;
    EXPECT_NEAR(volumeOfRoof(oblongPlan, "gable"), 9 * perMetre, 1e-4);
    EXPECT_NEAR(volumeOfRoof(lShapedPlan, "gable"), 26 * perMetre - crossing, 1e-4);
    EXPECT_NEAR(volumeOfRoof(tShapedPlan, "gable"), 26 * perMetre - crossing, 1e-4);
    EXPECT_NEAR(volumeOfRoof(uShapedPlan, "gable"), 43 * perMetre - 2 * crossing, 1e-4);
}

TEST(Roofs, ARoundRoomGetsAConeInEitherForm) {
    for (const int sides : {8, 16, 32, 64}) {
        const double cone = signedAreaOf(roundOutline({0, 0}, 3.5, sides)) * 3.5 / 3;
        EXPECT_NEAR(volumeOfRoof(roundOutline({1, 2}, 3, sides), "hip"), cone, cone / 500) << sides;
        EXPECT_NEAR(volumeOfRoof(roundOutline({1, 2}, 3, sides), "gable"), cone, cone / 500) << sides;
    }
}

TEST(Roofs, FollowTheHeightOfTheirRoom) {
    Scene scene = sceneOf({recordList({roomRecord("room", oblongPlan), R"("roof":{"type":"roof","parent":"room"})"})});
    change(scene, "room", "height", 5);
    EXPECT_NEAR(objectIn(scene, "roof").worldBound().box().min.y, 5.25, 1e-6);
}

TEST(CurvedBlocks, EachFormHasTheVolumeOfItsPolygons) {
    const auto volumeOfForm = [](std::string_view keys) {
        return volumeAsBrushes(sceneOf({fmt::format(R"("b":{{"type":"block","size":[2,4,2],{}}})", keys)}));
    };

    // A polygon of twelve corners on a circle has the area 3 r².
    EXPECT_NEAR(volumeOfForm(R"("form":"tube","thickness":0.5)"), 3 * (1 - 0.25) * 4, 1e-5);
    EXPECT_NEAR(volumeOfForm(R"("form":"round")"), 3 * 1 * 2 * 2, 1e-5);
    EXPECT_NEAR(volumeOfForm(R"("form":"arched","sides":6)"), (2 * 3 + 1.5) * 2, 1e-5);
    EXPECT_NEAR(volumeOfForm(R"("form":"spiral","steps":12)"), 0.25 * 23 * 4 / 12, 1e-5);
    EXPECT_NEAR(volumeOfForm(R"("form":"spiral","steps":12,"turn":-360)"), 0.25 * 23 * 4 / 12, 1e-5);
}

/// A room with a door, whose copies all lie in the same place.
Scene roomWithPiledDoors(int count) {
    std::string nodes = roomRecord("room", squareOutlineAt(0));
    for (int i = 0; i < count; ++i) {
        nodes += ',' + doorRecord(fmt::format("door{}", i), 4);
    }
    return must(parseSceneAlone(SceneText{nodes}.file()));
}

TEST(Crowding, CuttersInAPileCutNothingUntilItIsSmallEnough) {
    Scene scene = roomWithPiledDoors(66);
    EXPECT_NEAR(enclosedVolume(skinTrianglesOf(scene)), squareRoomVolume, 1e-4);

    must(scene.remove(Id("door7")));
    must(scene.remove(Id("door8")));
    scene.update();
    EXPECT_NEAR(enclosedVolume(skinTrianglesOf(scene)), squareRoomVolume - 0.5, 1e-4);
}

TEST(Crowding, AHallMayHaveHundredsOfWindows) {
    std::string nodes = roomRecord("hall", {{0, 0}, {201, 0}, {201, 4}, {0, 4}});
    for (int i = 1; i <= 200; ++i) {
        nodes += fmt::format(R"(,"w{0}":{{"type":"block","cuts":true,"size":[0.5,1,1],"translation":[{0},1,0]}})", i);
    }
    const double uncut = 201.25 * 4.25 * 3.5 - 200.75 * 3.75 * 3;
    EXPECT_NEAR(enclosedVolume(skinTrianglesOf(sceneOf({nodes}))), uncut - 200 * 0.5 * 0.25, 1e-3);
}

TEST(Crowding, TheFootprintOfARoomGrowsWithItsCorners) {
    const Scene scene = sceneOf({roomRecord("round", roundOutline({0, 0}, 9, 64))});
    EXPECT_GT(footprintOf(objectIn(scene, "round")).ownBytes, 64 * 8000);
}

TEST(RoomVolumes, HaveNoCrackWhereACutterGrazesACorner) {
    for (int step = -20; step <= 20; ++step) {
        // The walls meet at a right angle at x = 2, inside and out, and the west side of the cutter passes close by.
        const Outline outline{{0, 2}, {2, 0}, {4, 2}, {2, 4}};
        const std::string cutter = fmt::format(
            R"("cutter": {{"type": "block", "cuts": true, "size": [1, 1, 12], "translation": [{}, 0.25, 2]}})",
            2.5 + step * 1.1e-5);

        const Scene scene = sceneOf({recordList({roomRecord("room", outline), cutter})});
        EXPECT_LT(openEdgeLength(skinTrianglesOf(scene)), 1e-3) << step;
    }
}

} // namespace

} // namespace diorama
