#include "editor/operations/arrangement.h"
#include "editor/operations/brush_edits.h"
#include "editor/operations/copying.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/prefab_edits.h"
#include "editor/operations/rooms/baking.h"
#include "editor/operations/rooms/cutters.h"
#include "editor/operations/selecting.h"
#include "editor/operations/surface_edits.h"
#include "editor/operations/texturing/texture_lock.h"
#include "tests/support/desk.h"

#include <set>

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// A hall with a door into a study, a window and a table. Far from them stands a screen with a hatch in it.
class HouseEdits : public Desk {
protected:
    HouseEdits() { loadHouse(); }

    /// `placement` holds more keys for the group that everything is in.
    void loadHouse(const std::string& placement = {}) {
        load({R"("house":{"type":"node")" + placement + R"(},
            "hall":{"type":"room","name":"Hall","parent":"house","outline":[[0,0],[6,0],[6,4],[0,4]],
                    "floorSurface":"wood","wallSurface":"plaster","ceilingSurface":"plaster"},
            "door":{"type":"block","name":"Door","parent":"hall","order":"a","cuts":true,
                    "translation":[6,1,2],"size":[0.5,2,1]},
            "window":{"type":"block","name":"Window","parent":"hall","order":"b","cuts":true,"surfaces":["wood"],
                      "translation":[3,1.5,0],"size":[1,1,0.5]},
            "table":{"type":"block","name":"Table","parent":"hall","order":"c","translation":[1,0.5,3]},
            "study":{"type":"room","name":"Study","parent":"house","translation":[6,0,0],
                     "outline":[[0,0],[3,0],[3,4],[0,4]],"wallSurface":"tiles"},
            "roof":{"type":"roof","name":"Roof","parent":"study","surfaces":["tiles"]},
            "screen":{"type":"block","name":"Screen","parent":"house","translation":[20,1.5,0],"size":[4,3,0.5],
                      "surfaces":["wood"]},
            "hatch":{"type":"block","name":"Hatch","parent":"house","cuts":true,"scope":["screen"],
                     "translation":[20,1.5,0]})",
              R"("wood":{"type":"surface"},"plaster":{"type":"surface"},"tiles":{"type":"surface"},
                 "paint":{"type":"surface"})"});
    }

    /// The rays are given in the house's space.
    [[nodiscard]] std::optional<Hit> cast(const Vec3& from, const Vec3& direction) const {
        const Affine& toWorld = object("house").world();
        return document.picker().cast(document.scene(), {toWorld.point(from), normalize(toWorld.vector(direction))});
    }

    [[nodiscard]] std::string surfaceSeen(const Vec3& from, const Vec3& direction) const {
        const std::optional<Hit> hit = cast(from, direction);
        const Surface* surface = hit ? hit->geometry->surfaceOf(hit->part) : nullptr;
        return surface ? surface->id.text() : "";
    }

    [[nodiscard]] bool screenIsOpenAt(double x) const { return !cast({x, 1.5, 2}, {0, 0, -1}); }

    [[nodiscard]] std::vector<std::string> childNames(std::string_view id) const {
        std::vector<std::string> names;
        for (const Spatial* child : object(id).asNode()->children()) {
            names.push_back(child->name);
        }
        return names;
    }

    void addBlock(std::string_view id, const Vec3& centre, const Vec3& size) {
        auto block = makeObject<Block>(std::string(id));
        block->id = Id(id);
        block->local.translation = centre;
        block->size = size;
        document.apply(Operation{"Add", commandOf(AddObject{std::move(block), {{}, "z"}}), std::vector{Id(id)}});
    }

    struct Sight {
        Vec3 point{0};
        std::string surface;
        Vec2 uv{0};
    };

    /// What is seen all around from inside each room, and from outside.
    [[nodiscard]] std::vector<Sight> sights() const {
        std::vector<Sight> seen;
        for (const Vec3 eye : {Vec3(4.1, 1.3, 1.2), Vec3(7.3, 1.1, 2.2), Vec3(7.1, 5.3, -1.7), Vec3(19.7, 1.6, 0.9)}) {
            for (int i = 0; i < 200; ++i) {
                const Vec3 direction(std::sin(2.4 * i), (i - 99.7) / 70, std::cos(2.4 * i));
                const std::optional<Hit> hit = cast(eye, direction);
                seen.push_back(hit ? Sight{hit->point, surfaceSeen(eye, direction), uvAt(*hit)} : Sight());
            }
        }
        return seen;
    }

    static Vec2 uvAt(const Hit& hit) {
        const MeshData& mesh = *hit.geometry->data();
        const Vec3 point = hit.geometry->world().inverse().point(hit.point);
        for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
            const auto corner = [&](std::size_t k) { return Vec3(mesh.positions[mesh.indices[i + k % 3]]); };
            const double area = length(cross(corner(1) - corner(0), corner(2) - corner(0)));
            Vec2 uv(0);
            double total = 0;
            for (std::size_t k = 0; k < 3; ++k) {
                const double weight = length(cross(corner(k + 1) - point, corner(k + 2) - point)) / area;
                uv += weight * Vec2(mesh.uvs[0][mesh.indices[i + k]]);
                total += weight;
            }
            if (total < 1 + 1e-5) {
                return uv;
            }
        }
        ADD_FAILURE() << "the hit is on no triangle";
        return Vec2(0);
    }

    void expectBakingToKeepTheLook() {
        const std::vector<Sight> before = sights();
        const std::string saved = bytes();
        select({"hall", "screen"});
        ASSERT_TRUE(document.apply(convertToBrushes(document))) << message;

        const std::vector<Sight> after = sights();
        for (std::size_t i = 0; i < before.size(); ++i) {
            const Vec2 shift = after[i].uv - before[i].uv;
            ASSERT_THAT(after[i].point, isNear(before[i].point, 1e-4)) << i;
            ASSERT_EQ(after[i].surface, before[i].surface) << i;
            ASSERT_THAT(shift, isNear(round(shift), 1e-3)) << i;
        }

        document.undo();
        EXPECT_EQ(bytes(), saved);
    }

    const Vec3 inHall{4, 1.5, 3};
};

TEST_F(HouseEdits, BakingChangesNothingThatIsSeen) {
    expectBakingToKeepTheLook();
}

TEST_F(HouseEdits, BakingATurnedMirroredAndScaledHouseChangesNothingThatIsSeen) {
    loadHouse(R"(,"translation":[3.3,1.2,-7],"rotation":[0,0.3,0,0.95],"scale":[-1.5,1,1.2])");
    expectBakingToKeepTheLook();
}

TEST_F(HouseEdits, BakingACutBlockKeepsItsLockedTextures) {
    document.apply(setTextureLock(std::array{&objectIn<Solid>(document.scene(), "screen")}, true));
    document.apply(Operation{"Move", commandOf(SetValue{Id("screen"), "translation/0", 20.3})});
    expectBakingToKeepTheLook();
}

TEST_F(HouseEdits, ABakedRoomIsATidyGroupWithItsFurniture) {
    select({"hall"});
    document.apply(convertToBrushes(document));

    EXPECT_EQ(object("hall").typeName(), "node");
    EXPECT_EQ(object("table").typeName(), "block");
    EXPECT_THAT(selected(), ElementsAre("hall"));
    const std::vector<std::string> names = childNames("hall");
    EXPECT_THAT(names, testing::IsSupersetOf({"Table", "Floor", "Wall 1.1", "Wall 1.4", "Wall 3", "Ceiling"}));
    EXPECT_EQ(std::set(names.begin(), names.end()).size(), names.size());
    EXPECT_EQ(names.back(), "Ceiling");
    EXPECT_THAT(message, HasSubstr("converted too: “Study”"));
    EXPECT_THAT(message, HasSubstr("removed: “Door”, “Window”"));

    walk(object("hall"), [](const Spatial& piece) {
        if (const auto* brush = dynamic_cast<const Brush*>(&piece)) {
            const auto isAligned = [](const BrushFace& face) {
                return face.axes && maxComponent(abs(face.normal())) == 1;
            };
            EXPECT_TRUE(std::ranges::none_of(brush->faces, isAligned)) << piece.name;
        }
    });
}

TEST_F(HouseEdits, BakingKeepsACutterThatStillCutsSomethingElse) {
    addBlock("panel", {20, 1.5, 0.4}, {2, 2, 0.1});
    select({"hatch"});
    document.apply(makeCutters(document, selectedForCutting(document)));
    select({"screen"});
    document.apply(convertToBrushes(document));

    EXPECT_TRUE(isCutter(object("hatch")));
    EXPECT_TRUE(screenIsOpenAt(20));
}

TEST_F(HouseEdits, BakingIsRefusedIfAJoinedRoomIsLocked) {
    document.apply(Operation{"Lock", commandOf(SetValue{Id("study"), "locked", true})});
    select({"hall"});
    EXPECT_THAT(errorOf(convertToBrushes(document)), HasSubstr("“Study” would have to be converted, but is locked"));
}

TEST_F(HouseEdits, MakeCutterCutsWhatTheBlockReachesIntoAndMakeSolidFillsIt) {
    addBlock("peg", {21.25, 1.5, 0}, {0.5, 0.5, 2});
    document.apply(makeCutters(document, selectedForCutting(document)));
    EXPECT_EQ(message, "It cuts “Screen”.");
    EXPECT_TRUE(screenIsOpenAt(21.25));

    document.apply(makeSolids(selectedForCutting(document)));
    EXPECT_FALSE(screenIsOpenAt(21.25));
}

TEST_F(HouseEdits, SubtractingFromARoomMakesACutter) {
    addBlock("gap", {4, 1.5, 4}, Vec3(1));
    document.apply(subtractSelection(document));
    EXPECT_THAT(message, HasSubstr("It cuts “Hall”."));
    EXPECT_FALSE(cast(inHall, {0, 0, 1}));
}

TEST_F(HouseEdits, BrushCommandsSayWhatToDoWithARoom) {
    select({"hall"});
    EXPECT_THAT(errorOf(subtractSelection(document)), HasSubstr("draw a block through its wall"));
    EXPECT_THAT(errorOf(hollowSelection(document, 0.1)), HasSubstr("hollow already"));
    EXPECT_THAT(errorOf(mergeSelection(document)), HasSubstr("overlap"));
    EXPECT_THAT(errorOf(intersectSelection(document)), HasSubstr("Convert to Brushes"));
    EXPECT_THAT(errorOf(clipSelection(document, {1, 0, 0}, {1, 0, 0}, true)), HasSubstr("Convert to Brushes"));
    EXPECT_THAT(errorOf(ungroupSelection(document)), HasSubstr("would lose its walls"));
}

TEST_F(HouseEdits, ARoofStaysInARoom) {
    select({"roof"});
    EXPECT_THAT(errorOf(groupSelection(document, 1)), HasSubstr("takes its shape from its room"));

    document.apply(reparentSelection(document, *object("hall").asNode()));
    EXPECT_EQ(surfaceSeen({1, 9, 2}, {0, -1, 0}), "tiles");
}

TEST_F(HouseEdits, HollowLeavesAGroupOfNamedSides) {
    addBlock("shed", {40, 1, 0}, {4, 2, 3});
    document.apply(hollowSelection(document, 0.25));
    EXPECT_THAT(childNames("shed"), ElementsAre("Floor", "Wall 1", "Wall 2", "Wall 3", "Wall 4", "Ceiling"));
    EXPECT_THAT(selected(), ElementsAre("shed"));
}

TEST_F(HouseEdits, SubtractingTwiceLeavesOneGroupThatIsStillCut) {
    addBlock("first", {21.5, 0, 0}, {0.5, 2, 2});
    document.apply(subtractSelection(document));
    EXPECT_THAT(childNames("screen"), ElementsAre("Piece 1", "Piece 2", "Piece 3"));

    addBlock("second", {18.5, 0, 0}, {0.5, 2, 2});
    document.apply(subtractSelection(document));
    EXPECT_THAT(childNames("screen"),
                testing::UnorderedElementsAre("Piece 1", "Piece 2", "Piece 3", "Piece 4", "Piece 5"));
    EXPECT_TRUE(screenIsOpenAt(20));
}

TEST_F(HouseEdits, ACutterGoesOnCuttingBothHalvesOfASplitSolid) {
    select({"screen", "hatch"});
    document.apply(clipSelection(document, {1, 0, 0}, {20, 0, 0}, true));
    EXPECT_THAT(childNames("house"), testing::Contains("Screen 2"));
    EXPECT_TRUE(screenIsOpenAt(19.75));
    EXPECT_TRUE(screenIsOpenAt(20.25));
    EXPECT_FALSE(screenIsOpenAt(21));
}

TEST_F(HouseEdits, ACutterGoesOnCuttingAMergedSolid) {
    addBlock("wing", {23, 1.5, 0}, {2, 3, 0.5});
    select({"screen", "wing"});
    document.apply(mergeSelection(document));
    EXPECT_TRUE(screenIsOpenAt(20));
}

TEST_F(HouseEdits, ACutterGoesOnCuttingASolidThatBecomesAPrefab) {
    const Sandbox folder;
    select({"screen"});
    ASSERT_TRUE(document.apply(makePrefab(document, folder / "screen.diorama", 1))) << message;
    EXPECT_TRUE(screenIsOpenAt(20));
    EXPECT_FALSE(screenIsOpenAt(21));
}

TEST_F(HouseEdits, ACutterThatBecomesAPrefabGoesOnCuttingWhatItsFileDoesNotName) {
    const Sandbox folder;
    select({"hatch"});
    ASSERT_TRUE(document.apply(makePrefab(document, folder / "hatch.diorama", 1))) << message;
    EXPECT_TRUE(screenIsOpenAt(20));
    EXPECT_THAT(must(readFile(folder / "hatch.diorama")), testing::Not(HasSubstr("screen")));
}

TEST_F(HouseEdits, ARoomThatBecomesAPrefabKeepsItsOpeningsAndStandsOnItsFloor) {
    const Sandbox folder;
    select({"hall"});
    ASSERT_TRUE(document.apply(makePrefab(document, folder / "hall.diorama", 0.25))) << message;
    EXPECT_EQ(document.active()->world().translation().y, 0);
    EXPECT_EQ(surfaceSeen({4, 1, 2}, {1, 0, 0}), "tiles");
}

TEST_F(HouseEdits, DeletingASolidTakesItOutOfScopes) {
    select({"screen"});
    document.apply(deleteSelection(document));
    EXPECT_THAT(bytes(), testing::Not(HasSubstr("screen")));
}

TEST_F(HouseEdits, AnArrayOfCuttersKeepsItsScope) {
    select({"hatch"});
    document.apply(linearArray(document, 2, {1.25, 0, 0}));
    EXPECT_TRUE(screenIsOpenAt(21.25));
}

TEST_F(HouseEdits, APastedDoorGoesIntoItsRoom) {
    select({"door"});
    const Scene clipboard = extractSelection(document);
    document.apply(insertScenes(document.scene(), std::array{Insertion{&clipboard, {}, {0, 0, 1.25}}}, "Paste"));
    EXPECT_EQ(document.active()->parent(), &object("hall"));
    EXPECT_EQ(surfaceSeen({4, 1, 3.25}, {1, 0, 0}), "tiles");
}

TEST_F(HouseEdits, ARoomAndACutterCanBePastedIntoAnotherLevel) {
    select({"hall", "hatch"});
    const Scene clipboard = extractSelection(document);
    load({R"("house":{"type":"node"})"});
    document.apply(insertScenes(document.scene(), std::array{Insertion{&clipboard}}, "Paste"));

    EXPECT_EQ(surfaceSeen(inHall, {0, -1, 0}), "wood");
    EXPECT_FALSE(cast({4, 1, 2}, {1, 0, 0}));
    EXPECT_THAT(bytes(), testing::Not(HasSubstr("screen")));
}

TEST_F(HouseEdits, AWindowDropsToTheFloorOfItsRoom) {
    select({"window"});
    document.apply(dropToFloor(document));
    EXPECT_EQ(positionOf("window"), Vec3(3, 0.5, 0));
}

TEST_F(HouseEdits, ARoomDropsOntoTheRoomBelowOrStaysOnTheGround) {
    select({"hall"});
    document.apply(dropToFloor(document));
    EXPECT_EQ(positionOf("hall"), Vec3(0));

    document.apply(duplicateSelection(document, std::array{rigidMotion(Affine::translating({-1, 9, 0}))}));
    document.apply(dropToFloor(document));
    document.apply(dropToFloor(document));
    EXPECT_EQ(document.active()->world().translation(), Vec3(-1, 3.25, 0));
}

TEST_F(HouseEdits, CuttersLineUpByTheirOwnEdges) {
    select({"window", "door"});
    document.apply(alignSelection(document, 1, Edge::Low));
    EXPECT_EQ(positionOf("window").y, 0.5);
}

TEST_F(HouseEdits, ASurfaceOnOneSideOfAWallLeavesTheRestAlone) {
    const Hit hit = cast(inHall, {0, 0, 1}).value();
    document.apply(assignSurfaceAt(document.scene(), hit, {Id("paint")}));
    EXPECT_EQ(surfaceSeen(inHall, {0, 0, 1}), "paint");
    EXPECT_EQ(surfaceSeen({4, 1.5, 9}, {0, 0, -1}), "plaster");
    EXPECT_EQ(surfaceSeen(inHall, {-1, 0, 0}), "plaster");
    EXPECT_THAT(usersOfSurfaces(document, {Id("paint")}), ElementsAre(Id("hall")));

    ASSERT_TRUE(document.apply(deleteSurface(document.scene(), Id("paint"))));
    EXPECT_EQ(surfaceSeen(inHall, {0, 0, 1}), "plaster");
}

TEST_F(HouseEdits, AJambTakesItsSurfaceFromItsCutter) {
    const Hit hit = cast({6, 1, 2}, {0, 0, 1}).value();
    document.apply(assignSurfaceAt(document.scene(), hit, {Id("paint")}));
    EXPECT_EQ(objectIn<Solid>(document.scene(), "door").paintedFaces.size(), 1U);
    EXPECT_EQ(surfaceSeen({6, 1, 2}, {0, 0, -1}), "plaster");
    EXPECT_EQ(surfaceSeen({6, 1, 2}, {0, 0, 1}), "paint");
}

TEST_F(HouseEdits, ASelectedRoomTakesASurfaceAllOverButNotOnItsFurniture) {
    select({"hall"});
    document.apply(assignSurfaceToSelection(document, {Id("paint")}));
    for (const Vec3 direction : {Vec3(0, -1, 0), Vec3(0, 1, 0), Vec3(0, 0, 1)}) {
        EXPECT_EQ(surfaceSeen(inHall, direction), "paint");
    }
    EXPECT_EQ(surfaceSeen({1, 2, 3}, {0, -1, 0}), "");
}

TEST_F(HouseEdits, SelectedFacesOfARoomTakeASurfaceAlone) {
    document.select(Selection({}, {{Id("hall"), {ElementKind::Face, 2, outlineElement::upright}},
                                   {Id("hall"), {ElementKind::Face, 0, outlineElement::above}}}));
    document.apply(assignSurfaceToSelection(document, {Id("paint")}));
    EXPECT_EQ(surfaceSeen(inHall, {0, 0, 1}), "paint");
    EXPECT_EQ(surfaceSeen(inHall, {0, 1, 0}), "paint");
    EXPECT_EQ(surfaceSeen(inHall, {-1, 0, 0}), "plaster");
    EXPECT_EQ(surfaceSeen(inHall, {0, -1, 0}), "wood");
}

} // namespace

} // namespace diorama
