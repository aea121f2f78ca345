#include "editor/operations/brush_edits.h"
#include "editor/operations/elements/edge_edits.h"
#include "editor/operations/elements/element_transforms.h"
#include "editor/operations/elements/face_edits.h"
#include "editor/operations/elements/face_planes.h"
#include "editor/tools/elements/amount_drag.h"
#include "editor/tools/transform/transform_drag.h"
#include "engine/geometry/solids/room.h"
#include "tests/support/buildings.h"
#include "tests/support/desk.h"

#include <fmt/ranges.h>

namespace diorama {

namespace {

class Elements : public Desk {
protected:
    void loadAll(const std::vector<std::string>& nodes) { load({fmt::format("{}", fmt::join(nodes, ","))}); }
    void loadCube() { loadAll({blockRecord("c", {{-1, 0, -1}, {1, 2, 1}})}); }

    /// They stand in a row from x = -5 to 5, and are 2 m high.
    std::vector<Id> loadWalls(int count) {
        std::vector<std::string> nodes;
        std::vector<Id> ids;
        for (int i = 0; i < count; ++i) {
            const std::string id = fmt::format("w{}", i);
            nodes.push_back(blockRecord(id, {{-5 + 10.0 * i / count, 0, -1}, {-5 + 10.0 * (i + 1) / count, 2, 1}}));
            ids.emplace_back(id);
        }
        loadAll(nodes);
        return ids;
    }

    void loadRoomWithDoor() {
        load({R"("r":{"type":"room","outline":[[-3,-2],[3,-2],[3,2],[-3,2]]},
                 "d":{"type":"block","parent":"r","cuts":true,"size":[0.5,2,1],"translation":[3,1,0]})"});
    }

    void selectElement(const char* id, ElementKind kind, const Vec3& direction, int piece = 0) {
        document.select(Selection({}, {{Id(id), {kind, piece, normalize(direction)}}}));
    }
    void runWith(const DragFactory& drag, const QString& typed) {
        controller.begin(drag);
        type(typed);
        press(Qt::Key_Return);
    }

    [[nodiscard]] Box boxOf(std::string_view id) const { return object(id).worldBound().box(); }
    [[nodiscard]] const Room& room() const { return objectIn<Room>(document.scene(), "r"); }
    [[nodiscard]] std::size_t elementCount() const { return document.selection().elements().size(); }
    [[nodiscard]] double solidVolume() const {
        double sum = 0;
        for (const Spatial* each : document.scene().root().children()) {
            for (const Polyhedron& piece : worldPiecesOf(dynamic_cast<const Solid&>(*each))) {
                sum += volumeOf(piece);
            }
        }
        return std::round(sum * 1e6) / 1e6;
    }
};

TEST_F(Elements, TheTopsOfTenSelectedWallsMoveTogetherAndTheyStaySelectedBlocks) {
    const std::vector<Id> walls = loadWalls(10);
    document.select(walls);
    take("face");

    drag(pixelOf({0.5, 2, 0}), pixelOf({0.5, 3.1, 0}));

    for (const Id wall : walls) {
        EXPECT_EQ(objectIn<Block>(document.scene(), wall.text()).size, Vec3(1, 3, 2));
        EXPECT_EQ(boxOf(wall.text()).min.y, 0);
    }
    EXPECT_EQ(document.selection(), Selection(walls));
    EXPECT_EQ(document.history().count(), 1);
}

TEST_F(Elements, ATypedDistanceGoesTheWayOfTheDrag) {
    loadCube();
    select({"c"});
    take("face");

    beginDrag(pixelOf({0, 2, 0}), pixelOf({0, 1.5, 0}));
    type("0.3");
    endDrag();

    EXPECT_NEAR(boxOf("c").max.y, 1.7, 1e-6);
}

TEST_F(Elements, APushedCutterKeepsItsScopeAndALockedTextureStaysInPlace) {
    loadAll({blockRecord("w", {{-4, 0, -1}, {4, 4, 1}}),
             blockRecord("c", {{-1, 0, -2}, {1, 2, 2}},
                         R"(,"cuts":true,"scope":["w"],"textureLock":[[1,0,0],[0,1,0],[0,0,1],[0,1,0]])")});
    select({"c"});
    take("face");

    drag(pixelOf({1, 1, 0}), pixelOf({2, 1, 0}));

    const auto& cutter = objectIn<Block>(document.scene(), "c");
    EXPECT_EQ(cutter.size.x, 3);
    EXPECT_EQ(cutter.toTexture(), cutter.world());
    EXPECT_FALSE(document.picker().cast(document.scene(), {{1.5, 1, 5}, {0, 0, -1}}));
}

TEST_F(Elements, AMarqueeSelectsTheVerticesOfHundredsOfUnselectedSolids) {
    loadWalls(200);
    take("vertex");

    drag(pixelOf({-6, 3, 0}), pixelOf({6, 1, 0}));
    EXPECT_EQ(elementCount(), 800U);

    press(Qt::Key_Up);
    EXPECT_NEAR(solidVolume(), 10 * 2.5 * 2, 1e-4);
    EXPECT_EQ(elementCount(), 800U);
}

TEST_F(Elements, WhatTheSectionCutsAwayIsNotSelected) {
    loadCube();
    pane.section = {SectionKind::Plane, 2, 0};
    take("vertex");

    drag(pixelOf({-3, 3, 0}), pixelOf({3, -1, 0}));

    EXPECT_EQ(elementCount(), 4U);
}

TEST_F(Elements, ASecondClickTakesTheTouchingFacesAndAThirdTheWholePlane) {
    loadAll({blockRecord("a", {{-4, 0, -1}, {-2, 2, 1}}), blockRecord("b", {{-2, 0, -1}, {0, 2, 1}}),
             blockRecord("far", {{2, 0, -1}, {4, 2, 1}})});
    take("face");

    for (const std::size_t expected : {1U, 2U, 3U}) {
        click(pixelOf({-3.5, 0.5, 1}));
        EXPECT_EQ(elementCount(), expected);
    }
}

TEST_F(Elements, AStrokeSelectsEveryFaceThatItCrosses) {
    loadWalls(10);
    take("face");

    drag(pixelOf({-4.5, 0.5, 1}), pixelOf({-0.5, 0.5, 1}), Qt::ControlModifier);

    EXPECT_EQ(elementCount(), 5U);
}

TEST_F(Elements, ACeilingRisesAndItsWallsFollowWhetherTheyStandUnderItOrBesideIt) {
    loadAll({blockRecord("a", {{-3, 3, -1}, {0, 3.5, 1}}), blockRecord("b", {{0, 3, -1}, {2, 3.5, 1}}),
             blockRecord("under", {{-3, 0, -1}, {-2.5, 3, 1}}), blockRecord("beside", {{2, 0, -1}, {2.5, 3.5, 1}}),
             blockRecord("tall", {{-3, 0, -1.5}, {2.5, 9, -1}})});
    const Element underside{Id("b"), {ElementKind::Face, 0, {0, -1, 0}}};
    document.select(Selection({}, coplanarFaces(document.scene(), std::array{underside}, PlaneReach::Touching, {})));
    take("face");

    beginDrag(pixelOf({1, 3, 0}), pixelOf({1, 5, 0}));
    press(Qt::Key_S);
    endDrag();

    EXPECT_EQ(boxOf("a"), (Box{{-3, 5, -1}, {0, 5.5, 1}}));
    EXPECT_EQ(boxOf("under"), (Box{{-3, 0, -1}, {-2.5, 5, 1}}));
    EXPECT_EQ(boxOf("beside"), (Box{{2, 0, -1}, {2.5, 5.5, 1}}));
    EXPECT_EQ(boxOf("tall").max.y, 9);
    EXPECT_EQ(elementCount(), 2U);
}

TEST_F(Elements, ACeilingThatRisesIntoMasonryLeavesNoOverlapAndNoGap) {
    loadAll({blockRecord("ceiling", {{-1, 2, -1}, {1, 2.5, 1}}), blockRecord("side", {{1, 0, -1}, {2, 2.5, 1}}),
             blockRecord("trim", {{-2, 2.5, -1}, {2, 2.75, 1}}), blockRecord("above", {{-2, 2.75, -1}, {2, 6, 1}})});
    const double before = solidVolume();
    selectElement("ceiling", ElementKind::Face, {0, -1, 0});
    take("face");

    beginDrag(pixelOf({0, 2, 0}), pixelOf({0, 3, 0}));
    press(Qt::Key_S);
    endDrag();

    EXPECT_EQ(boxOf("ceiling"), (Box{{-1, 3, -1}, {1, 3.5, 1}}));
    EXPECT_EQ(boxOf("side"), (Box{{1, 0, -1}, {2, 2.5, 1}}));
    EXPECT_NEAR(solidVolume(), before - 2 * 1 * 2, 1e-6);
}

TEST_F(Elements, AStartOnTheFloorAboveRisesWithTheCeiling) {
    loadAll({blockRecord("ceiling", {{-1, 2, -1}, {1, 2.5, 1}}), R"("up":{"type":"marker","translation":[0,3,0]})",
             R"("down":{"type":"marker"})"});
    const Element underside{Id("ceiling"), {ElementKind::Face, 0, {0, -1, 0}}};
    document.apply(pushFacesSealed(document, std::array{underside}, {0, 1, 0}));

    EXPECT_EQ(positionOf("up").y, 4);
    EXPECT_EQ(positionOf("down").y, 0);
}

TEST_F(Elements, AVaultRisesStraightUpAsAWholeByOneOfItsSlopes) {
    loadAll({blockRecord("left", {{-3, 3, -1}, {0, 3.5, 1}}, R"(,"rotation":[0,0,0.130526,0.991445])"),
             blockRecord("right", {{0, 3, -1}, {3, 3.5, 1}}, R"(,"rotation":[0,0,-0.130526,0.991445])"),
             blockRecord("wall", {{-3, 0, -1}, {-2.5, 3, 1}})});
    const ElementName underside{ElementKind::Face, 0, {0, -1, 0}};
    document.select(Selection({}, {{Id("left"), underside}, {Id("right"), underside}}));
    take("face");

    const Vec2 dot = pixelOf(object("right").world().point({0, -0.25, 0}));
    beginDrag(dot, dot - Vec2(0, 60));
    press(Qt::Key_S);
    type("2");
    endDrag();

    EXPECT_EQ(positionOf("left"), Vec3(-1.5, 5.25, 0));
    EXPECT_EQ(positionOf("right"), Vec3(1.5, 5.25, 0));
    EXPECT_EQ(boxOf("wall"), (Box{{-3, 0, -1}, {-2.5, 5, 1}}));
}

TEST_F(Elements, ADentSplitsTheBrushAndItsVerticesCanBeMovedAgain) {
    loadCube();
    take("vertex");

    drag(pixelOf({1, 2, 1}), pixelOf({-0.5, 0.5, 1}));
    EXPECT_EQ(document.scene().spatialCount(), 2U);
    EXPECT_EQ(solidVolume(), 2);
    EXPECT_EQ(elementCount(), 2U * 3) << "each piece has the edge and both its ends";

    press(Qt::Key_Right);
    EXPECT_EQ(solidVolume(), 3);
}

TEST_F(Elements, ScalingATopFaceTapersTheBlockAndUndoBringsItBack) {
    loadCube();
    const std::string before = bytes();
    selectElement("c", ElementKind::Face, {0, 1, 0});

    runWith(transformWithPointer(TransformKind::Scale), "0.5");
    EXPECT_NEAR(solidVolume(), 2.0 / 3 * (4 + 2 + 1), 1e-5);
    EXPECT_EQ(elementCount(), 1U);

    document.undo();
    EXPECT_EQ(bytes(), before);
}

TEST_F(Elements, ATurnedFaceStaysSelected) {
    loadCube();
    selectElement("c", ElementKind::Face, {0, 1, 0});

    runWith(transformWithPointer(TransformKind::Rotate), "z30");

    const std::vector<PlacedElement> faces = placeElements(document.scene(), document.selection().elements());
    ASSERT_EQ(faces.size(), 1U);
    EXPECT_THAT(faces[0].worldDirection(), isNear(Vec3(-0.5, std::sqrt(0.75), 0), 1e-6));
}

TEST_F(Elements, MovingFollowsTheAxesOfTheWorkPlane) {
    loadCube();
    select({"c"});
    document.setWorkPlane({Mat3(Vec3(0.8, 0, 0.6), Vec3(0, 1, 0), Vec3(-0.6, 0, 0.8)), Vec3(0)});

    runWith(transformWithPointer(TransformKind::Move), "x5");

    EXPECT_THAT(positionOf("c"), isNear(Vec3(4, 1, 3)));
}

TEST_F(Elements, AnInsetFaceIsExtrudedByATypedLength) {
    loadCube();
    selectElement("c", ElementKind::Face, {0, 0, 1});

    runWith(editElementsWithPointer(ElementCommand::Inset), "0.5");
    EXPECT_EQ(solidVolume(), 8);
    runWith(editElementsWithPointer(ElementCommand::Extrude), "3");

    EXPECT_EQ(document.active()->worldBound().box(), (Box{{-0.5, 0.5, 1}, {0.5, 1.5, 4}}));
}

TEST_F(Elements, AScaledAndMirroredPillarIsBevelledInMetres) {
    load({R"("p":{"type":"block","scale":[2,4,-2]})"});
    select({"p"});

    controller.begin(editElementsWithPointer(ElementCommand::Bevel));
    press(Qt::Key_Up);
    type("0.5");
    press(Qt::Key_Return);

    EXPECT_EQ(objectIn<Brush>(document.scene(), "p").faces.size(), 6U + 4 * 2);
    EXPECT_NEAR(solidVolume(), 4 * (3 + std::sqrt(0.5)), 1e-5);
}

TEST_F(Elements, AnEdgeClickedEndOnIsBevelledAlongItsWholeLength) {
    loadCube();
    take("vertex");
    click(pixelOf({1, 2, 1}));

    runWith(editElementsWithPointer(ElementCommand::Bevel), "1");

    EXPECT_EQ(solidVolume(), 7);
}

TEST_F(Elements, ASplitEdgeIsRaisedIntoARidge) {
    loadCube();
    selectElement("c", ElementKind::Edge, {0, 1, 1});

    runWith(editElementsWithPointer(ElementCommand::SplitEdge), "");
    EXPECT_EQ(solidVolume(), 8);
    press(Qt::Key_Up);

    EXPECT_EQ(document.picker().cast(document.scene(), {{0, 2.4, 5}, {0, 0, -1}}).value().point.z, 1);
}

TEST_F(Elements, AnAddedVertexMakesAPyramidAndDeleteTakesItAway) {
    loadCube();
    selectElement("c", ElementKind::Face, {0, 1, 0});

    runWith(editElementsWithPointer(ElementCommand::AddVertex), "1.5");
    EXPECT_EQ(solidVolume(), 10);
    document.apply(deleteElements(document));

    EXPECT_EQ(solidVolume(), 8);
}

TEST_F(Elements, MergingTheTopVerticesLeavesAPyramid) {
    loadCube();
    take("vertex");
    drag(pixelOf({-3, 3, 0}), pixelOf({3, 1.5, 0}));

    document.apply(mergeVertices(document));

    EXPECT_NEAR(solidVolume(), 8.0 / 3, 1e-5);
    EXPECT_EQ(elementCount(), 1U);
}

TEST_F(Elements, AnEditThatDoesNotSuitTheSelectionSaysWhy) {
    loadCube();
    select({"c"});

    controller.begin(editElementsWithPointer(ElementCommand::Inset));

    EXPECT_FALSE(controller.isDragging());
    EXPECT_EQ(message, "Select the faces to inset, with the Face tool.");
}

TEST_F(Elements, ACurvedBlockStaysSmoothAsABrush) {
    load({R"("c":{"type":"block","form":"cylinder"})"});
    selectElement("c", ElementKind::Face, {0, 1, 0});

    runWith(transformWithPointer(TransformKind::Scale), "0.5");

    EXPECT_TRUE(objectIn<Brush>(document.scene(), "c").smooth);
}

TEST_F(Elements, AClickedWallOfARoomMovesWithItsDoor) {
    loadRoomWithDoor();
    pane.show(ViewDirection::Right);
    take("face");
    click(pixelOf({3, 1, 1.5}));

    runWith(transformWithPointer(TransformKind::Move), "x2");

    EXPECT_EQ(room().outline, (Outline{{-3, -2}, {5, -2}, {5, 2}, {-3, 2}}));
    EXPECT_EQ(positionOf("d"), Vec3(5, 1, 0));
}

TEST_F(Elements, ARoomWhoseVerticesAllMoveMovesAsAWhole) {
    loadRoomWithDoor();
    take("vertex");
    drag(pixelOf({-5, 5, 0}), pixelOf({5, -1, 0}));

    press(Qt::Key_Right);

    EXPECT_EQ(positionOf("r"), Vec3(0.5, 0, 0));
    EXPECT_EQ(room().outline.front(), Vec2(-3, -2));
    EXPECT_EQ(positionOf("d"), Vec3(3.5, 1, 0));
}

TEST_F(Elements, TheTopVerticesOfARoomSetItsHeight) {
    loadRoomWithDoor();
    take("vertex");
    drag(pixelOf({-5, 5, 0}), pixelOf({5, 2.5, 0}));

    press(Qt::Key_Up);

    EXPECT_EQ(room().height, 3.5);
}

TEST_F(Elements, SplittingAWallAddsACornerAndDeleteRemovesIt) {
    loadRoomWithDoor();
    const Outline before = room().outline;
    selectElement("r", ElementKind::Face, outlineElement::upright);

    runWith(editElementsWithPointer(ElementCommand::SplitEdge), "1");
    EXPECT_EQ(room().outline.at(1), Vec2(1, -2));
    document.apply(deleteElements(document));

    EXPECT_EQ(room().outline, before);
}

TEST_F(Elements, TheEndOfACorridorFollowsAMovedRoom) {
    load({R"("r":{"type":"room","outline":[[-3,-3],[3,-3],[3,3],[-3,3]]},
             "k":{"type":"room","corridor":true,"outline":[[2.8,-1],[9,-1],[9,1],[2.8,1]]})"});
    select({"r"});

    runWith(transformWithPointer(TransformKind::Move), "x-2");
    const double afterDrag = boxOf("k").min.x;
    press(Qt::Key_Left);

    EXPECT_LT(afterDrag, 1);
    EXPECT_NEAR(boxOf("k").min.x, afterDrag - 0.5, 1e-3);
}

} // namespace

} // namespace diorama
