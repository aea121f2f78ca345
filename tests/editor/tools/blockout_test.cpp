#include "editor/operations/brush_edits.h"
#include "editor/operations/selecting.h"
#include "editor/tools/stamp_tool.h"
#include "engine/format/prefab_loader.h"
#include "tests/support/desk.h"

namespace diorama {

namespace {

class Blockout : public Desk {
protected:
    void loadWall() {
        load({R"("w":{"type":"block","size":[6,4,0.5],"translation":[0,2,0]})"});
        select({"w"});
    }

    [[nodiscard]] double volume() const {
        double sum = 0;
        for (const Geometry* geometry : geometriesBelow(document.scene().root().children())) {
            for (const Polyhedron& piece : worldPiecesOf(dynamic_cast<const Solid&>(*geometry))) {
                sum += volumeOf(piece);
            }
        }
        return std::round(sum * 1e6) / 1e6;
    }

    void dragBetween(const QString& tool, const Vec3& from, const Vec3& to, Qt::KeyboardModifiers modifiers = {}) {
        take(tool);
        drag(pixelOf(from), pixelOf(to), modifiers);
    }
};

TEST_F(Blockout, ADragDrawsOneBlockOnTheGridAsOneStep) {
    const std::string before = bytes();
    pane.show(ViewDirection::Perspective);
    dragBetween("draw", {-1.1, 0, -0.9}, {2.1, 0, 1.1});
    EXPECT_EQ(document.active()->worldBound().box(), (Box{{-1, 0, -1}, {2, 1, 1}}));
    EXPECT_EQ(document.active()->asGeometry()->surfaceOf(0)->name, "Grid grey");
    dragBetween("draw", {0, 1, 0}, {1, 1, 1});
    EXPECT_EQ(document.active()->worldBound().box(), (Box{{0, 1, 0}, {1, 2, 1}}));
    document.undo();
    document.undo();
    EXPECT_EQ(bytes(), before);
}

TEST_F(Blockout, FacesArePushedAndExtrudedButNeverThroughTheBrush) {
    loadWall();
    dragBetween("face", {3, 2, 0}, {4.1, 2, 0});
    EXPECT_EQ(object("w").worldBound().box().max.x, 4);
    dragBetween("face", {4, 2, 0}, {5, 2, 0}, Qt::ShiftModifier);
    EXPECT_EQ(document.active()->worldBound().box(), (Box{{4, 0, -0.25}, {5, 4, 0.25}}));
    dragBetween("face", {5, 2, 0}, {3, 2, 0});
    EXPECT_EQ(message, "The brush would have no thickness");
    EXPECT_GT(volume(), 14);
}

TEST_F(Blockout, CornersMoveAndALineClips) {
    loadWall();
    dragBetween("vertex", {3, 4, 0}, {3, 2, 0});
    EXPECT_EQ(volume(), 9);
    document.undo();
    dragBetween("clip", {-4, 1, 0}, {4, 1, 0});
    EXPECT_EQ(volume(), 3);
    dragBetween("clip", {0, 3, 0}, {0, -1, 0}, Qt::ShiftModifier);
    EXPECT_EQ(document.scene().spatialCount(), 2U);
    document.apply(mergeSelection(document));
    EXPECT_EQ(std::pair(document.scene().spatialCount(), volume()), std::pair(std::size_t{1}, 3.0));
}

TEST_F(Blockout, SubtractHollowAndIntersectWorkThroughTransforms) {
    load(
        {R"("a":{"type":"block","size":[2,2,2],"scale":[2,1,-1]},"b":{"type":"block","translation":[2,1,1],"size":[2,2,2],"rotation":[0,1,0,1]})"});
    select({"a", "b"});
    document.apply(intersectSelection(document));
    EXPECT_EQ(volume(), 1);
    document.undo();
    select({"b"});
    document.apply(subtractSelection(document));
    EXPECT_EQ(volume(), 15);
    document.undo();
    select({"a"});
    document.apply(hollowSelection(document, 0.5));
    EXPECT_EQ(volume(), 8 + 16 - 3);
}

TEST_F(Blockout, TheStampPlacesOnePieceAfterAnotherAndAKeyTurnsIt) {
    Sandbox folder;
    toolbox.get<StampTool>().piece =
        PrefabLoader().load(folder.write("beam.diorama", SceneText{R"("b":{"type":"box","size":[2,1,1]})"}.file()));
    take("stamp");
    pane.show(ViewDirection::Top);
    for (const double x : {-3.1, 3.1}) {
        controller.move({pixelOf({x, 0, 0})});
        click(pixelOf({x, 0, 0}));
        controller.move({pixelOf({0, 0, 2})});
        press(Qt::Key_R);
    }
    press(Qt::Key_Escape);
    EXPECT_EQ(document.scene().root().worldBound().box(), (Box{{-4, 0, -1}, {3.5, 1, 1}}));
    EXPECT_EQ(document.history().count(), 2);
    EXPECT_EQ(toolInHand(), "move");
}

} // namespace

} // namespace diorama
