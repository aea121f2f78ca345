#include "engine/scene/nodes/prefab.h"
#include "tests/ui/window.h"

#include <QDoubleSpinBox>
#include <QPlainTextEdit>
#include <QProgressDialog>
#include <QPushButton>

namespace diorama {

namespace {

class ShippedPlugins : public Window {
protected:
    /// Gives the console's last line.
    std::string say(const QString& line) {
        enter(find<QLineEdit>("Script line"), line);
        return find<QPlainTextEdit>("Script output")->toPlainText().section('\n', -1).toStdString();
    }
    [[nodiscard]] std::vector<Vec3> pieces() const {
        std::vector<Vec3> places;
        std::ranges::transform(document().scene().prefabs(), std::back_inserter(places),
                               [](const Prefab* piece) { return piece->world().translation(); });
        std::ranges::sort(places, {}, [](const Vec3& place) { return place.x; });
        return places;
    }
};

TEST_F(ShippedPlugins, AConsoleLineIsOneStepAndAnErrorTakesItBack) {
    run("scripting.console");
    const std::string before = sceneToText(document().scene());
    EXPECT_EQ(say("for (const id of level.find({type: 'box'})) level.set(id, 'name', 'Box'); 6 * 7"), "42");
    EXPECT_EQ(object("b").name, "Box");
    document().history().undo();
    EXPECT_EQ(sceneToText(document().scene()), before);
    EXPECT_THAT(say("level.remove('a'); level.set('b', 'size', 'huge')"), testing::HasSubstr("size"));
    EXPECT_EQ(sceneToText(document().scene()), before);

    auto* line = find<QLineEdit>("Script line");
    line->setText("level.repa");
    QTest::keyClick(line, Qt::Key_Tab);
    EXPECT_EQ(line->text(), "level.reparent");
    QTest::keyClick(line, Qt::Key_Up);
    EXPECT_TRUE(line->text().startsWith("level.remove"));
}

TEST_F(ShippedPlugins, AnEndlessLoopIsStoppedAndTakenBack) {
    run("scripting.console");
    QTimer stopper;
    QObject::connect(&stopper, &QTimer::timeout, [] {
        if (auto* dialog = qobject_cast<QProgressDialog*>(QApplication::activeModalWidget())) {
            dialog->findChild<QPushButton*>()->click();
        }
    });
    stopper.start(20);
    EXPECT_THAT(say("level.remove('b'); while (true) {}"), testing::HasSubstr("topped"));
    EXPECT_TRUE(document().scene().find(Id("b")));
    EXPECT_EQ(say("1 + 1"), "2");
}

TEST_F(ShippedPlugins, ScatterFillsPaintsAndErasesInOneStepEach) {
    run("scatter.panel");
    answerWithFile(folder.write("tuft.diorama", SceneText{R"("t":{"type":"box","size":[0.1,0.1,0.1]})"}.file()));
    click(find("Add Files…"));
    find<QDoubleSpinBox>("Density")->setValue(20);
    find<QDoubleSpinBox>("Spacing")->setValue(0.3);
    select({"b"});
    run("scatter.fill");
    const std::vector<Vec3> filled = pieces();
    ASSERT_GT(filled.size(), 10);
    for (const Vec3& place : filled) {
        EXPECT_EQ(place.y, 2) << "only the top is within the slope limit";
        EXPECT_EQ(std::ranges::count_if(filled, [&](const Vec3& other) { return distance(other, place) < 0.299; }), 1);
    }
    run("edit.undo");
    EXPECT_THAT(pieces(), testing::IsEmpty());
    run("scatter.fill");
    EXPECT_EQ(pieces(), filled) << "a seed gives one pattern";

    run("scatter.paint");
    drag(&pane(1), pixelOf(1, {-0.5, 1, 0}), pixelOf(1, {0.5, 1, 0}));
    const std::size_t painted = pieces().size();
    EXPECT_GT(painted, filled.size());
    click(&pane(1), pixelOf(1, {6, 2, 0}), Qt::ShiftModifier);
    EXPECT_LT(pieces().size(), painted);
    run("edit.undo");
    run("edit.undo");
    EXPECT_EQ(pieces(), filled);
}

} // namespace

} // namespace diorama
