#include "engine/geometry/solids/brush.h"
#include "tests/ui/window.h"

#include <QTest>

namespace diorama {

namespace {

class ElementsInTheWindow : public Window {
protected:
    ElementsInTheWindow() {
        document().reset(sceneOf({R"("c":{"type":"block","size":[2,2,2],"translation":[0,1,0]})"}));
        settle();
    }

    void clickFrontFace() const {
        run("tool.face");
        click(&pane(frontPane), pixelOf(frontPane, {0.5, 0.6, 1}));
        settle();
    }
};

TEST_F(ElementsInTheWindow, ASelectedFaceIsTintedInEveryToolUntilEscLetsGoOfIt) {
    const auto blueness = [&] {
        settle();
        const QColor color = colorAt(frontPane, {-0.7, 0.3, 1});
        return color.blue() - color.red();
    };
    clickFrontFace();
    run("tool.select");
    const int tinted = blueness();

    run("select.none");

    EXPECT_GT(tinted, blueness() + 40);
    EXPECT_TRUE(document().selection().elements().empty());
    EXPECT_FALSE(document().selection().isEmpty());
}

TEST_F(ElementsInTheWindow, APillarIsBevelledFromTheKeyboard) {
    clickFrontFace();

    press(Qt::Key_B, Qt::ControlModifier | Qt::ShiftModifier);
    press(Qt::Key_Up);
    press(Qt::Key_Return);

    EXPECT_EQ(objectIn<Brush>(document().scene(), "c").faces.size(), 14U);
}

TEST_F(ElementsInTheWindow, DeleteTakesASelectedVertexAndLeavesItsBrush) {
    document().select(Selection({}, {{Id("c"), {ElementKind::Vertex, 0, normalize(Vec3(1))}}}));
    settle();

    run("edit.delete");

    EXPECT_EQ(objectIn<Brush>(document().scene(), "c").faces.size(), 7U);
}

} // namespace

} // namespace diorama
