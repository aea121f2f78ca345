#include "editor/document/outline_rows.h"
#include "editor/operations/arrangement.h"
#include "editor/operations/copying.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/selecting.h"
#include "tests/support/desk.h"

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Operations : public Desk {
protected:
    Operations() {
        load({R"("a":{"type":"box","name":"Crate","surfaces":["wood"],"translation":[0,3,0],"scale":[-1,1,1]},
                 "b":{"type":"box","translation":[2,5,0]}, "c":{"type":"sphere","surfaces":["wood"],"translation":[10,1,0]},
                 "g":{"type":"node","translation":[0,0,4],"rotation":[0,0.7071067811865476,0,0.7071067811865476]},
                 "lamp":{"type":"light","parent":"g","scope":["inner"]}, "inner":{"type":"geometry","parent":"g","mesh":"m"})",
              R"("wood":{"type":"surface","name":"Wood"},"m":{"type":"mesh","positions":[0,0,0,1,0,0,0,1,0]})"});
    }

    [[nodiscard]] const Node& node(std::string_view id) const { return *object(id).asNode(); }
};

TEST_F(Operations, ReparentingKeepsTheWorldPlacementAndANegativeScale) {
    const Affine before = object("a").world();
    select({"a"});
    document.apply(reparentSelection(document, node("g"), &object("inner")));
    EXPECT_EQ(node("g").children().front()->id, Id("a"));
    EXPECT_EQ(object("a").world(), before);
    EXPECT_EQ(object("a").local.scale, Vec3(-1, 1, 1));
}

TEST_F(Operations, ReparentingIntoItselfOrIntoShearIsRefused) {
    select({"g"});
    EXPECT_FALSE(document.apply(reparentSelection(document, node("g"))));
    EXPECT_THAT(message, HasSubstr("itself"));
    load({R"("a":{"type":"box","rotation":[0,0,0.38268343,0.92387953]},"g":{"type":"node","scale":[2,1,1]})"});
    select({"a"});
    EXPECT_FALSE(document.apply(reparentSelection(document, node("g"))));
    EXPECT_THAT(message, HasSubstr("shear"));
}

TEST_F(Operations, GroupingAndUngroupingMoveNothing) {
    select({"a", "b"});
    document.apply(groupSelection(document, 0.5));
    EXPECT_EQ(object("a").parent(), document.active());
    EXPECT_EQ(positionOf("b"), Vec3(2, 5, 0));
    document.apply(ungroupSelection(document));
    EXPECT_EQ(object("b").local.translation, Vec3(2, 5, 0));
    EXPECT_THAT(selected(), ElementsAre("a", "b"));
}

TEST_F(Operations, ACopySharesMeshesAndLightsItsOwnObjects) {
    select({"g"});
    document.apply(duplicateSelection(document));
    const auto copies = document.active()->asNode()->children();
    ASSERT_EQ(copies.size(), 2U);
    const bool lightFirst = copies[0]->asLight() != nullptr;
    EXPECT_EQ(copies[lightFirst ? 0 : 1]->asLight()->scope, std::vector{copies[lightFirst ? 1 : 0]->id});
    EXPECT_EQ(document.scene().useCount(Id("m")), 2);
}

TEST_F(Operations, DeletingTakesUnusedMeshesAlongAndUndoBringsAllBack) {
    const std::string before = bytes();
    select({"g", "inner"});
    document.apply(deleteSelection(document));
    EXPECT_EQ(document.scene().find(Id("m")), nullptr);
    EXPECT_TRUE(document.isModified());
    document.undo();
    EXPECT_EQ(bytes(), before);
    EXPECT_THAT(selected(), ElementsAre("g", "inner"));
    EXPECT_FALSE(document.isModified());
}

TEST_F(Operations, PastingTwiceIntoAnotherDocumentBringsResourcesOnce) {
    select({"a", "inner"});
    const Scene copied = extractSelection(document);
    load({});
    for (int i = 0; i < 2; ++i) {
        document.apply(insertScenes(document.scene(), std::array{Insertion{&copied}}, "Paste"));
    }
    EXPECT_EQ(document.scene().spatialCount(), 4U);
    EXPECT_EQ(document.scene().resources().size(), 2U);
    EXPECT_EQ(document.selectedTops().front()->name, "Crate 2");
    EXPECT_EQ(document.active()->world().translation(), Vec3(0, 0, 4));
}

TEST_F(Operations, DropsOntoWhatIsBelowOrTheGround) {
    document.apply(Operation{"Move", commandOf(SetValue{Id("b"), "translation/0", 0.25})});
    select({"b"});
    document.apply(dropToFloor(document));
    EXPECT_EQ(positionOf("b").y, 4);
    select({"a"});
    document.apply(dropToFloor(document));
    EXPECT_EQ(positionOf("a").y, 0.5);
}

TEST_F(Operations, AlignsDistributesAndMirrors) {
    select({"c", "b", "a"});
    document.apply(alignSelection(document, 1, Edge::High));
    document.apply(distributeSelection(document, 0));
    EXPECT_EQ(positionOf("b"), Vec3(5, 3, 0));
    document.apply(mirrorSelection(document, 0));
    EXPECT_EQ(positionOf("a"), Vec3(10, 3, 0));
    EXPECT_EQ(object("c").local.scale, Vec3(-1, 1, 1));
}

TEST_F(Operations, ArraysPlaceTheirCopies) {
    select({"b"});
    document.apply(linearArray(document, 4, {0, 0, 1.5}));
    EXPECT_EQ(document.selection().ids().size(), 4U);
    EXPECT_EQ(document.active()->world().translation(), Vec3(2, 5, 4.5));
    select({"b"});
    document.apply(radialArray(document, 4, Vec3(0), 1, 360));
    EXPECT_EQ(document.active()->world().translation(), Vec3(0, 5, 2));
}

TEST_F(Operations, SelectsByKinship) {
    const auto chosen = [&](const char* start, std::vector<Id> (*kinOf)(const Document&)) {
        select({start});
        document.select(kinOf(document));
        return selected();
    };
    EXPECT_THAT(chosen("inner", parentsOfSelection), ElementsAre("g"));
    EXPECT_THAT(chosen("g", childrenOfSelection), ElementsAre("inner", "lamp"));
    EXPECT_THAT(chosen("a", objectsWithSameMesh), ElementsAre("a", "b"));
    EXPECT_THAT(chosen("a", objectsWithSameSurface), ElementsAre("a", "c"));
    EXPECT_THAT(chosen("inner", unselectedObjects), ElementsAre("a", "b", "c", "lamp"));
}

TEST_F(Operations, OutlineRowsFollowExpansionAndTheFilter) {
    OutlineRows rows;
    rows.rebuild(document.scene());
    EXPECT_EQ(rows.count(), 5);
    EXPECT_TRUE(rows.reveal(object("lamp")));
    rows.rebuild(document.scene());
    EXPECT_EQ(rows.at(rows.rowOf(object("lamp"))), &object("lamp"));
    rows.setFilter("cRA");
    rows.rebuild(document.scene());
    EXPECT_EQ(rows.count(), 2);
    EXPECT_EQ(rows.at(1), &object("a"));
}

} // namespace

} // namespace diorama
