#include "editor/ui/drops/drops.h"
#include "editor/ui/panels/outliner_tree.h"
#include "editor/ui/widgets/fold.h"
#include "engine/geometry/shapes.h"
#include "tests/ui/window.h"

#include <QAbstractButton>
#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMimeData>
#include <QPushButton>
#include <QScrollArea>

namespace diorama {

namespace {

class Panels : public Window {
protected:
    [[nodiscard]] OutlinerTree& tree() const { return *window->findChild<OutlinerTree*>(); }
    [[nodiscard]] int rowOf(std::string_view id) const { return tree().rows().rowOf(object(id)); }
    [[nodiscard]] QPoint nameOf(std::string_view id) const { return tree().rowRect(rowOf(id)).center(); }
    [[nodiscard]] StateValues statesOf(std::string_view id) const {
        return stateValues(object(id).asGeometry()->statesOf(0));
    }
    [[nodiscard]] QColor colorOfB() const { return colorAt(frontPane, {5.3, 0.3, 1}); }
};

TEST_F(Panels, TheOutlinerSelectsRenamesHidesAndReparents) {
    click(tree().viewport(), nameOf("lamp"));
    click(tree().viewport(), nameOf("b"), Qt::ShiftModifier);
    EXPECT_EQ(document().selection().ids(), (std::vector{Id("lamp"), Id("b")}));
    press(Qt::Key_F2);
    enter(qobject_cast<QLineEdit*>(QApplication::focusWidget()), "North wall");
    EXPECT_EQ(object("b").name, "North wall");

    drag(tree().viewport(), nameOf("b"), nameOf("g"));
    EXPECT_EQ(object("g").asNode()->children().size(), 3U);
    drag(tree().viewport(), nameOf("b"), nameOf("a") - QPoint(0, 7));
    EXPECT_EQ(object("g").asNode()->children().back(), &object("a"));
    click(tree().viewport(), tree().buttonRect(rowOf("a"), OutlinerTree::Visible).center());
    EXPECT_NE(colorAt(frontPane, {0.7, -0.7, 1}), QColor(Qt::red));

    enter(find<QLineEdit>("Filter"), "CRATE");
    EXPECT_EQ(tree().rows().count(), 3);
    EXPECT_EQ(document().active(), &object("a"));
}

TEST_F(Panels, AFieldEditsOnlyItsOwnComponentOfEachObject) {
    select({"a", "b"});
    EXPECT_EQ(find<QLineEdit>("Position X")->text(), "");
    enter(find<QLineEdit>("Position Z"), "2*1,5");
    EXPECT_EQ(object("a").local.translation, Vec3(0, 0, 3));
    EXPECT_EQ(object("b").local.translation, Vec3(6, 1, 3));
    enter(find<QLineEdit>("Rotation Y"), "90");
    EXPECT_EQ(object("b").world().vector({1, 0, 0}), Vec3(0, 0, -1));
    click(find("Reset Position"));
    EXPECT_EQ(object("b").local.translation, Vec3(0));
}

TEST_F(Panels, ADragIsOneStepAndBadNumbersAreRefused) {
    select({"b"});
    drag(find("Size X"), {10, 10}, {110, 10});
    const double width = objectIn<BoxShape>(document().scene(), "b").size.x;
    EXPECT_GT(width, 2.4);
    for (const char* bad : {"-1", "1/0", "wide"}) {
        enter(find<QLineEdit>("Size X"), bad);
        EXPECT_TRUE(find("Size X")->property("invalid").toBool());
    }
    EXPECT_EQ(objectIn<BoxShape>(document().scene(), "b").size.x, width);
    EXPECT_EQ(document().history().count(), 1);
}

TEST_F(Panels, AStateSaysWhereItComesFromAndCanBeOverridden) {
    select({"a"});
    openFold("state.fog");
    EXPECT_EQ(find<Fold>("state.fog")->summary(), "From Hall");
    EXPECT_EQ(find<Fold>("state.depth")->summary(), "Default");
    click(find("Override", "state.fog"));
    EXPECT_EQ(find<Fold>("state.fog")->summary(), "Set here");
    EXPECT_EQ(std::get<FogState>(statesOf("a")).end, 30);
    click(find("Revert", "state.fog"));
    click(find<QPushButton>("From Hall"));
    EXPECT_EQ(document().active(), &object("g"));
}

TEST_F(Panels, PresetsAndTheColourPickerShowInThePanes) {
    showTextures();
    select({"b"});
    openFold("state.material");
    click(find<QCheckBox>("Lit", "state.material"), {6, 8});
    click(find<QAbstractButton>("Colour", "state.material"));
    enter(find<QLineEdit>("Colour code"), "00ff00");
    EXPECT_EQ(colorOfB(), QColor(Qt::green));
    openFold("state.alpha");
    click(find("Glass"));
    EXPECT_TRUE(find<QPushButton>("Glass")->isChecked());
    EXPECT_LT(colorOfB().green(), 200);
}

TEST_F(Panels, ALightShowsOnlyItsOwnFieldsAndTakesItsScopeFromTheTree) {
    select({"b"});
    click(find<QPushButton>("Lamp", "litBy"));
    EXPECT_TRUE(named("Cone").empty());
    choose(find<QComboBox>("Type"), "Spot");
    EXPECT_FALSE(named("Cone").empty());
    click(find("Everything"));
    const auto* scope = QApplication::activePopupWidget()->findChild<OutlineView*>();
    click(scope->viewport(), scope->rowRect(scope->rows().rowOf(object("g"))).center());
    EXPECT_EQ(object("lamp").asLight()->scope, std::vector{Id("g")});
    QApplication::activePopupWidget()->close();
    select({"b"});
    EXPECT_TRUE(named("Lamp", "litBy").empty());
}

TEST_F(Panels, LayersAreDroppedReorderedSwitchedOffAndCombined) {
    showTextures();
    select({"b"});
    dropFile(find("Add Layer")->parentWidget(), {5, 5}, folder.writeImage("green.png", {0xff00ff00}));
    dropFile(find("Add Layer")->parentWidget(), {5, 5}, folder.writeImage("blue.png", {0xff0000ff}));
    choose(find<QComboBox>("Apply"), "Replace");
    click(find("Apply this layer later"));
    EXPECT_EQ(colorOfB(), QColor(Qt::green));
    choose(find<QComboBox>("Apply"), "Combine");
    EXPECT_TRUE(named("B from").empty());
    choose(find<QComboBox>("Function"), "Subtract");
    choose(find<QComboBox>("B from"), "Constant");
    EXPECT_THAT(find<QLabel>("formula")->text().toStdString(), testing::HasSubstr("Image − Constant"));
    click(named("Layer on").back(), {6, 8});
    EXPECT_EQ(colorOfB(), QColor(Qt::blue));
}

TEST_F(Panels, ASurfaceIsDroppedPickedUpAndEdited) {
    showTextures();
    drop(&pane(frontPane), pixelOf(frontPane, {5.3, 0.3, 1}),
         *std::unique_ptr<QMimeData>(surfaceMimeData(Id("paint"))));
    EXPECT_EQ(colorOfB(), QColor(Qt::blue));
    select({"b"});
    click(find("Pick up the surface of the selected object"));
    enter(find<QLineEdit>("Name"), "Sky");
    EXPECT_EQ(object("b").asGeometry()->surfaceOf(0)->name, "Sky");
    select({});
    click(find("Select all that use it"));
    EXPECT_EQ(document().active(), &object("b"));
}

TEST_F(Panels, EveryKindOfObjectFitsTheInspectorAtAnyScale) {
    const QScrollArea* inspector = find("inspector")->findChild<QScrollArea*>();
    for (const ActionRegistry::Entry& entry : window->actionRegistry().entries()) {
        if (entry.spec.id.startsWith("add.")) {
            if (entry.spec.id == "add.referenceImage") {
                answerWithFile(folder.writeImage("plan.png", {0xffffffff}));
            }
            run(entry.spec.id);
            for (int depth = 0; depth < 2; ++depth) {
                std::ranges::for_each(inspector->findChildren<Fold*>(), [](Fold* fold) { fold->setOpen(true); });
            }
            settle();
            EXPECT_LE(inspector->widget()->minimumSizeHint().width(), inspector->viewport()->width())
                << entry.spec.id.toStdString();
        }
    }
    EXPECT_EQ(window->size(), QSize(1366, 768));
}

} // namespace

} // namespace diorama
