#include "editor/ui/export/picture_exporter.h"
#include "editor/ui/widgets/controls.h"
#include "tests/driver/faulty_driver.h"
#include "tests/support/pictures.h"
#include "tests/ui/window.h"

#include <QApplication>
#include <QDockWidget>
#include <QLabel>
#include <QMessageBox>
#include <QProgressDialog>
#include <QScreen>

namespace diorama {

namespace {

/// A point on the front of the red crate, clear of the grid's lines.
const Vec3 onTheCrate(0.6, -0.6, 1);

class Graphics : public Window {
protected:
    /// Opens a level in which the crate is yellow, and a texture makes it blue.
    void openTexturedLevel() {
        folder.writeImage("blue.png", std::vector<unsigned>(16, 0xff0000ff));
        window->session().open(
            folder.write("textured.diorama", SceneText{R"(
            "a":{"type":"box","size":[2,2,2],"textures":[{"image":"blue"}],
                 "states":{"material":{"lit":false,"diffuse":[1,1,0,1]}}})",
                                                       R"("blue":{"type":"image","file":"blue.png"})"}
                                                 .file()));
        showTextures();
    }

    [[nodiscard]] bool says(const QString& words) const {
        const auto* toast = window->findChild<QLabel*>("toast");
        return QTest::qWaitFor([&] { return toast->text().contains(words); }, 20'000);
    }

    /// Unlike colorAt(), this reads the screen, and so depends on Qt's composing of the window too.
    [[nodiscard]] static bool screenShows(Viewport& viewport, const Vec3& point, const QColor& color) {
        return QTest::qWaitFor(
            [&] {
                const Vec3 pixel = viewport.paneContext().view().project(point) / viewport.devicePixelRatioF();
                const QPoint place = viewport.mapToGlobal(QPointF(pixel.x, pixel.y).toPoint());
                return viewport.screen()->grabWindow(0, place.x(), place.y(), 1, 1).toImage().pixelColor(0, 0) == color;
            },
            20'000);
    }
};

TEST_F(Graphics, AFailedTextureIsSaidAndASmallerOneStandsIn) {
    const FaultyDriver driver({.maxImageWidth = 4});
    openTexturedLevel();
    EXPECT_TRUE(says("no memory left for a texture of 16x1"));
    EXPECT_EQ(colorAt(frontPane, onTheCrate), QColor(Qt::blue));
}

TEST_F(Graphics, AFailedMeshIsSaidAndTheRestIsDrawn) {
    showTextures();
    const FaultyDriver driver({.refusesMeshes = true});
    run("add.cone");
    EXPECT_TRUE(says("no memory left for a mesh"));
    select({});
    EXPECT_EQ(colorAt(frontPane, onTheCrate), QColor(Qt::red));
}

TEST_F(Graphics, APaneWithoutRoomForItsPictureSaysSoAndDrawsAgainLater) {
    showTextures();
    {
        const FaultyDriver driver({.refusesTargets = true});
        window->resize(1500, 900);
        EXPECT_TRUE(says("no memory left for a picture"));
    }
    select({"b"});
    EXPECT_EQ(colorAt(frontPane, onTheCrate), QColor(Qt::red));
}

TEST_F(Graphics, ALevelWhoseShaderIsRefusedOpensWithAPlainLook) {
    const FaultyDriver driver({.unlinkableText = "u_images"});
    openTexturedLevel();
    EXPECT_TRUE(says("plain look"));
    EXPECT_EQ(colorAt(frontPane, onTheCrate), QColor(Qt::yellow));
}

TEST_F(Graphics, NoPaneUsesAnothersUploadBeforeItsFence) {
    const FaultyDriver driver;
    openTexturedLevel();
    run("add.cone");
    EXPECT_GT(driver.record().sharedUses, 0);
    EXPECT_EQ(driver.record().unfencedUses, 0);
}

TEST_F(Graphics, AnExportKeepsItsTexturesWithinThePreference) {
    constexpr int side = 1024;
    auto bitmap = std::make_shared<const Bitmap>(
        Bitmap{side, side, false, std::vector<std::uint8_t>(std::size_t{4} * side * side)});
    Frame frame = frameOf(sceneOf({R"("camera":{"type":"camera"})"}), 16, 16);
    for (int i = 0; i < 8; ++i) {
        DrawState drawState = plainDrawState(Vec4(1));
        drawState.layers = {
            {{}, std::make_shared<const Texture>(Texture{side, side, false, false, [=] { return bitmap; }})}};
        frame.views.front().add({.positions = {{0, 0, -1}, {1, 0, -1}, {0, 1, -1}}}, drawState, false);
    }

    const FaultyDriver driver;
    application->preferences().textureBudget = 16;
    PictureExporter(*window, document(), application->preferences(), window->messages())
        .startExport(frame, {}, folder / "poster.png");
    ASSERT_TRUE(QTest::qWaitFor([&] { return !window->findChild<QProgressDialog*>(); }, 60'000));

    EXPECT_TRUE(exists(folder / "poster.png"));
    EXPECT_THAT(driver.record().peakBackgroundImageBytes, testing::AllOf(testing::Gt(0), testing::Le(16 << 20)));
}

TEST_F(Graphics, AboutNamesTheDevice) {
    whenAsked([&](QWidget& dialog) {
        EXPECT_THAT(dynamic_cast<QMessageBox&>(dialog).text().toStdString(),
                    testing::ContainsRegex("Graphics: [^\n]+\nOpenGL: [3-9]\\.[0-9]"));
        dialog.close();
    });
    run("help.about");
}

/// Qt warns of the contexts that it finds lost, and rightly.
class DriverReset : public Graphics {
protected:
    void SetUp() override {
        if (QGuiApplication::platformName() != "xcb") {
            GTEST_SKIP() << "Resets are simulated for GLX only.";
        }
    }
    ~DriverReset() override { qInstallMessageHandler(m_strictHandler); }

private:
    QtMessageHandler m_strictHandler =
        qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString&) {});
};

TEST_F(DriverReset, ThePanesComeBackAndEditingGoesOn) {
    showTextures();
    openTexturedLevel();
    const QRect geometry = window->geometry();
    FaultyDriver::reset();
    select({"a"});

    ASSERT_TRUE(says("The graphics driver was reset"));
    EXPECT_TRUE(screenShows(pane(frontPane), onTheCrate, Qt::blue));
    EXPECT_EQ(window->geometry(), geometry);
    EXPECT_FALSE(application->previews().draw(plainDrawState(Vec4(1)), Previews::Shape::Ball, 8).isNull());

    drag(&pane(frontPane), pixelOf(frontPane, onTheCrate), pixelOf(frontPane, onTheCrate + Vec3(0.5, 0, 0)));
    EXPECT_TRUE(screenShows(pane(frontPane), {1.2, -0.8, 1}, Qt::blue));
}

TEST_F(DriverReset, TheWindowComesBackWhenOnlyAMenuIsDrawn) {
    showTextures();
    for (std::size_t index = 0; index < 4; ++index) {
        ASSERT_TRUE(QTest::qWaitFor([&] { return pane(index).isRefined(); }, 20'000));
    }
    settle();
    FaultyDriver::reset();
    window->menuWidget()->repaint();

    ASSERT_TRUE(says("The graphics driver was reset"));
    EXPECT_TRUE(screenShows(pane(frontPane), onTheCrate, Qt::red));
}

} // namespace

} // namespace diorama
