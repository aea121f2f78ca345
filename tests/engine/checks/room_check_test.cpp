#include "engine/checks/problems.h"
#include "engine/format/scene_file.h"
#include "engine/play/walkable_area.h"
#include "engine/play/walker.h"
#include "tests/support/room_records.h"
#include "tests/support/skin_checks.h"

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

class RoomChecks : public testing::Test {
protected:
    void open(const std::string& nodes) { level = must(parseScene(SceneText{nodes}.file(), folder.path(), warnings)); }

    /// Each is its kind and its object's name.
    [[nodiscard]] std::vector<std::string> problems() const {
        std::vector<std::string> found;
        for (const Problem& problem : LevelCheck(level).finish()) {
            found.push_back(fmt::format("{} {}", problemKindNames[static_cast<std::size_t>(problem.kind)],
                                        level.find(problem.object)->name));
        }
        return found;
    }

    void fixFirstProblem() {
        must(applyCommand(level, fixFor(level, LevelCheck(level).finish().front()).value().command));
        level.update();
    }

    Sandbox folder;
    Warnings warnings;
    Scene level;
};

TEST_F(RoomChecks, RoomsThatJoinOrOverlapHaveNoProblem) {
    open(recordList({twoRoomsWithADoor(), roomRecord("across", {{1, 1}, {7, 3}, {5, 9}, {-1, 7}}),
                     roomRecord("above", squareOutlineAt(0), R"(,"translation":[0,3.25,0])"),
                     R"("roof":{"type":"roof","parent":"above"})"}));
    EXPECT_THAT(warnings, IsEmpty());
    EXPECT_THAT(problems(), IsEmpty());
}

TEST_F(RoomChecks, ABlockThatIsFlushWithAFloorFlickers) {
    open(twoRoomsWithADoor() + R"(,"rug":{"type":"block","name":"rug","size":[1,0.1,1],"translation":[2,-0.05,2]})");
    EXPECT_THAT(problems(), ElementsAre("coplanarFaces rug"));
}

TEST_F(RoomChecks, ABadOutlineIsAWarningAndAProblemAndIsSavedAsItWas) {
    const std::vector<Outline> outlines{{},
                                        {{0, 0}, {4, 0}},
                                        {{0, 0}, {4, 4}, {4, 0}, {0, 4}},
                                        {{0, 0}, {4, 0}, {4, 0}, {0, 4}},
                                        {{0, 0}, {4, 0}, {4, 0.1}, {0, 0.1}}};
    for (const Outline& outline : outlines) {
        warnings.clear();
        open(roomRecord("bad", outline));
        EXPECT_THAT(warnings, ElementsAre(testing::AllOf(HasSubstr("room \"bad\""), HasSubstr("the outline"))));
        EXPECT_THAT(problems(), ElementsAre("badOutline bad"));
        EXPECT_EQ(objectIn<Room>(must(parseSceneAlone(sceneToText(level))), "bad").outline, outline);
    }
}

TEST_F(RoomChecks, ARoofOutsideARoomIsAProblem) {
    open(R"("roof":{"type":"roof","name":"stray"})");
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("inside a room")));
    EXPECT_THAT(problems(), ElementsAre("badRoof stray"));
}

TEST_F(RoomChecks, ACutterInTheAirOfARoomCutsNothingAndCanBeDeleted) {
    open(recordList({twoRoomsWithADoor(), doorRecord("adrift", 2)}));
    EXPECT_THAT(problems(), ElementsAre("idleCutter adrift"));
    fixFirstProblem();
    EXPECT_THAT(problems(), IsEmpty());
}

TEST_F(RoomChecks, ACutterThatSwallowsABlockWholeIsNoProblemAndNorIsTheBlock) {
    open(doorRecord("door", 0, R"(,"scope":["crumb"])") +
         R"(,"crumb":{"type":"block","size":[0.1,0.1,0.1],"translation":[0,1,2]})");
    EXPECT_THAT(problems(), IsEmpty());
}

TEST_F(RoomChecks, ADeadIdInACuttersScopeIsABrokenLink) {
    open(recordList({roomRecord("room", squareOutlineAt(0)), doorRecord("door", 4, R"(,"scope":["gone"])")}));
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("scope: node gone does not exist")));
    EXPECT_THAT(problems(), ElementsAre("brokenLink door"));
    fixFirstProblem();
    EXPECT_THAT(problems(), IsEmpty());
}

TEST_F(RoomChecks, APileOfRoomsIsOneWarning) {
    std::string nodes = roomRecord("apart", squareOutlineAt(90));
    for (int i = 0; i < 70; ++i) {
        nodes += ',' + roomRecord(fmt::format("r{}", i), squareOutlineAt(i / 100.0));
    }
    open(nodes);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("too many rooms and cutters lie in one place")));
    EXPECT_THAT(problems(), testing::Contains(testing::StartsWith("crowded r")).Times(70));
}

TEST_F(RoomChecks, ALightWhoseScopeNamesARoomLightsIt) {
    open(twoRoomsWithADoor() + R"(,"a":{"type":"light","name":"near","scope":["west"],"diffuse":[1,1,1],
             "range":1,"translation":[1,1,1]},
                                   "b":{"type":"light","name":"far","scope":["east"],"diffuse":[1,1,1],
             "range":1,"translation":[1,1,1]})");
    EXPECT_THAT(problems(), UnorderedElementsAre("idleLight far"));
}

TEST_F(RoomChecks, ThePlayerGoesThroughTheDoorAndStopsAtTheFarWall) {
    open(twoRoomsWithADoor());
    Walker walker({2, 0.5, 2});
    for (int frame = 0; frame < 180; ++frame) {
        walker.advance(level, {4, 0, 0}, false, 1.0 / 60);
    }
    EXPECT_THAT(walker.feet(), isNear(Vec3(8 - 0.125 - 0.3, 0, 2), 0.01));
}

TEST_F(RoomChecks, TheFloorBeyondAWallIsReachableOnlyThroughADoor) {
    const auto reachesNorth = [this] {
        return std::ranges::any_of(WalkableAreaSurvey(level, Vec3(2, 0, 2)).finish(),
                                   [](const FloorStrip& strip) { return strip.corner.z > 5; });
    };
    open(recordList({roomRecord("south", squareOutlineAt(0)), roomRecord("north", {{0, 4}, {4, 4}, {4, 8}, {0, 8}}),
                     R"("door":{"type":"block","cuts":true,"size":[1,2,0.5],"translation":[2,1,4]})"}));
    EXPECT_TRUE(reachesNorth());
    change(level, "door", "visible", false);
    EXPECT_FALSE(reachesNorth());
}

TEST_F(RoomChecks, APrefabOfADoorCarriesItsHole) {
    folder.write("door.diorama", SceneText{doorRecord("hole", 0)}.file());
    open(recordList({roomRecord("room", squareOutlineAt(0)),
                     R"("p":{"type":"prefab","file":"door.diorama","translation":[4,0,0]})"}));
    EXPECT_NEAR(enclosedVolume(skinTrianglesOf(level)), squareRoomVolume - 0.5, 1e-4);
    EXPECT_THAT(problems(), IsEmpty());
}

TEST_F(RoomChecks, ARoomInAPrefabTakesOverridesAndJoinsTheLevelsOwn) {
    folder.write("wing.diorama", SceneText{roomRecord("wing", squareOutlineAt(9))}.file());
    open(recordList({roomRecord("room", squareOutlineAt(0)), doorRecord("door", 4),
                     R"("p":{"type":"prefab","file":"wing.diorama",
                             "overrides":{"wing":{"outline":[[4,0],[8,0],[8,4],[4,4]]}}})"}));
    EXPECT_NEAR(enclosedVolume(skinTrianglesOf(level)), twoRoomsVolume, 1e-4);
    EXPECT_THAT(sceneToText(level), HasSubstr(R"({"outline":[[4,0],[8,0],[8,4],[4,4]]})"));
    EXPECT_THAT(warnings, IsEmpty());
    EXPECT_THAT(problems(), IsEmpty());
}

TEST_F(RoomChecks, AnOverrideThatBreaksARoomIsAWarning) {
    folder.write("wing.diorama", SceneText{roomRecord("wing", squareOutlineAt(0))}.file());
    open(R"("p":{"type":"prefab","file":"wing.diorama","overrides":{"wing":{"wall":9}}})");
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("too thin")));
    EXPECT_THAT(problems(), ElementsAre("badOutline wing"));
}

TEST_F(RoomChecks, ACuttersScopeInAPrefabNamesThePartOfItsOwnInstance) {
    folder.write("wall.diorama", SceneText{doorRecord("hole", 0, R"(,"scope":["slab"])") +
                                           R"(,"slab":{"type":"block","size":[0.2,3,4],"translation":[0,1.5,2]})"}
                                     .file());
    open(
        R"("p":{"type":"prefab","file":"wall.diorama"},"q":{"type":"prefab","file":"wall.diorama","translation":[9,0,0]})");
    EXPECT_THAT(problems(), IsEmpty());
}

TEST_F(RoomChecks, TheJournalsPatchesBringBackAReshapedRoom) {
    open(twoRoomsWithADoor());
    const std::string saved = sceneToText(level);
    change(level, "east", "outline/2/0", 9);
    change(level, "door", "translation/2", 3);

    const std::array patches{encodePatch(level, std::array{Id("east"), Id("door")}, folder.path()).text};
    EXPECT_EQ(skinTrianglesOf(must(parseSceneAlone(must(applyPatches(saved, patches))))), skinTrianglesOf(level));
}

} // namespace

} // namespace diorama
