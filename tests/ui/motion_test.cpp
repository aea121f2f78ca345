#include "editor/operations/effect_edits.h"
#include "editor/ui/panels/key_sheet.h"
#include "tests/ui/window.h"

namespace diorama {

namespace {

using Timeline = Window;

TEST_F(Timeline, KeysAreSetMovedAndDeletedAndScrubbingIsNoEdit) {
    showTextures();
    run("window.timeline");
    select({"a"});
    click(find("Key Position"));
    enter(find<QLineEdit>("Time"), "2");
    enter(find<QLineEdit>("Position X"), "4");
    ASSERT_THAT(object("a").controllers.at(0).times, testing::ElementsAre(0, 2));

    const std::string saved = sceneToText(document().scene());
    const int steps = document().history().count();
    enter(find<QLineEdit>("Time"), "1.5");
    EXPECT_EQ(object("a").world().translation().x, 3);
    EXPECT_EQ(colorAt(frontPane, {2.6, 0.4, 1}), QColor(Qt::red));
    run("time.play");
    EXPECT_TRUE(QTest::qWaitFor([&] { return document().playhead().time != 1.5; }));
    run("time.play");
    EXPECT_EQ(sceneToText(document().scene()), saved);
    EXPECT_EQ(document().history().count(), steps);

    auto* sheet = find<KeySheet>("Keys");
    click(sheet->viewport(), sheet->pointAt(0, 2));
    drag(sheet->viewport(), sheet->pointAt(0, 2), sheet->pointAt(0, 3));
    EXPECT_THAT(object("a").controllers.at(0).times, testing::ElementsAre(0, testing::DoubleNear(3, 0.06)));
    press(Qt::Key_Delete);
    EXPECT_THAT(object("a").controllers.at(0).times, testing::ElementsAre(0));
    run("edit.undo");
    run("edit.undo");
    EXPECT_EQ(sceneToText(document().scene()), saved);
}

TEST_F(Timeline, ASecondButtonLeavesTheDraggedKeyChosen) {
    run("window.timeline");
    select({"a"});
    click(find("Key Position"));
    enter(find<QLineEdit>("Time"), "2");
    enter(find<QLineEdit>("Position X"), "4");
    auto* sheet = find<KeySheet>("Keys");
    click(sheet->viewport(), sheet->pointAt(0, 2));

    drag(sheet->viewport(), sheet->pointAt(0, 2), sheet->pointAt(0, 3), false);
    const QPoint onRuler = sheet->pointAt(-1, 1);
    QTest::mouseClick(sheet->viewport(), Qt::MiddleButton, {}, onRuler);
    settle();
    EXPECT_THAT(object("a").controllers.at(0).times, testing::ElementsAre(0, testing::DoubleNear(3, 0.06)));

    press(Qt::Key_Delete);
    EXPECT_THAT(object("a").controllers.at(0).times, testing::ElementsAre(0));
}

TEST_F(Timeline, EveryEffectControllerAndEmitterIsOneStepThatSavesAndUndoes) {
    const std::string before = sceneToText(document().scene());
    QStringList actions{"controller.spin", "controller.reach", "add.fire",  "add.smoke",
                        "add.rain",        "add.billboard",    "add.switch"};
    std::ranges::transform(effectTypes(), std::back_inserter(actions),
                           [](const Type* type) { return "effect." + toQString(type->name); });
    for (const QString& action : actions) {
        SCOPED_TRACE(action.toStdString());
        select({"a"});
        run(action);
        const std::string after = sceneToText(document().scene());
        EXPECT_NE(after, before);
        EXPECT_EQ(sceneToText(must(parseSceneAlone(after))), after);
        run("edit.undo");
        EXPECT_EQ(sceneToText(document().scene()), before);
    }
}

} // namespace

} // namespace diorama
