#include "engine/scene/nodes/lod_node.h"
#include "tests/ui/window.h"

#include <QLineEdit>
#include <QTest>

namespace diorama {

namespace {

using Culling = Window;

TEST_F(Culling, ATinyObjectLeftOutOfTheDraftIsThereAtRest) {
    showTextures();
    document().reset(sceneOf(
        {R"("dot":{"type":"box","size":[0.1,0.1,0.1],"states":{"material":{"lit":false,"diffuse":[1,0,0,1]}}})"}));
    Pane& front = pane(frontPane).pane();
    front.grid = false;
    front.camera.target = Vec3(0);
    front.camera.distance *= 0.1 / 1.9 * front.rect.height / front.camera.height();
    pane(frontPane).sync();
    EXPECT_LT(colorAt(frontPane, Vec3(0)).red(), 60);
    for (std::size_t each = 0; each < window->panes().panes().size(); ++each) {
        ASSERT_TRUE(QTest::qWaitFor([&] { return pane(each).isRefined(); })) << "every pane gets its turn";
    }
    EXPECT_GT(colorAt(frontPane, Vec3(0)).red(), 120);
}

TEST_F(Culling, AHugeSelectionIsOutlinedAndItsPropertiesShowOnRequest) {
    std::string nodes = R"("big":{"type":"box","size":[2,2,2]})";
    for (int i = 0; i < 6000; ++i) {
        nodes += fmt::format(R"(,"n{}":{{"type":"node"}})", i);
    }
    document().reset(sceneOf({nodes}));
    run("select.all");
    const double pixel = pane(frontPane).paneContext().view().pixelSizeAt(Vec3(0));
    EXPECT_TRUE(std::ranges::any_of(std::array{0.5, 1.0, 1.5, 2.0}, [&](double pixels) {
        const QColor beside = colorAt(frontPane, {-1 - pixels * pixel, -0.6, 1});
        return beside.red() > 2 * beside.blue();
    }));
    EXPECT_TRUE(named("Position Y").isEmpty());
    click(find("Show Properties"));
    enter(find<QLineEdit>("Position Y"), "2");
    EXPECT_EQ(object("n5999").local.translation.y, 2);
}

TEST_F(Culling, FrozenCullingKeepsDrawingWhatTheOldViewSaw) {
    showTextures();
    window->panes().setCurrent(*window->panes().panes()[frontPane]);
    FreeCamera& camera = pane(frontPane).pane().camera;
    const FreeCamera wide = camera;
    camera.target = {6, 1, 0};
    camera.distance = 2;
    run("view.freeze");
    camera = wide;
    pane(frontPane).sync();
    EXPECT_NE(colorAt(frontPane, {0.3, 0.3, 1}), QColor(Qt::red));
    run("view.freeze");
    EXPECT_EQ(colorAt(frontPane, {0.3, 0.3, 1}), QColor(Qt::red));
}

TEST_F(Culling, CellsPortalsAndLevelsOfDetailComeFromTheAddMenu) {
    select({"b"});
    run("add.cell");
    EXPECT_EQ(dynamic_cast<const Cell&>(*document().active()).size, Vec3(2));
    window->contextMenu().openAt(window->geometry().center(), {7.2, -0.5, 0});
    window->contextMenu().close();
    run("add.portal");
    EXPECT_EQ(document().active()->world().translation(), Vec3(7, 1, 0));
    EXPECT_EQ(document().scene().cellMap().rooms().front().doors.size(), 1U);
    run("add.bake");
    EXPECT_TRUE(window->actionRegistry()["add.bake"]->isChecked());
    enter(find<QLineEdit>("Position Y"), "2");
    EXPECT_FALSE(window->actionRegistry()["add.bake"]->isChecked());

    run("add.sphere");
    const Id ball = document().selection().active();
    document().select({Id("b"), ball});
    run("add.lod");
    EXPECT_EQ(document().active()->asSwitch()->children().front()->id, ball);
}

} // namespace

} // namespace diorama
