#include "editor/ui/export/picture_exporter.h"
#include "engine/format/image_reader.h"
#include "tests/support/pictures.h"
#include "tests/ui/window.h"

#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QGuiApplication>
#include <QImage>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QProgressDialog>
#include <QPushButton>
#include <QTest>

namespace diorama {

namespace {

class Exporting : public Window {
protected:
    Exporting() {
        window->panes().setCurrent(*window->panes().panes()[frontPane]);
        pane(frontPane).pane().camera.target = Vec3(0);
        run("file.exportImage");
    }

    void type(const QString& name, const QString& text) const {
        auto* field = find<QLineEdit>(name);
        field->activateWindow();
        ASSERT_TRUE(QTest::qWaitForWindowActive(field->window()));
        field->setFocus();
        field->selectAll();
        QTest::keyClicks(field, text);
        QTest::keyClick(field, Qt::Key_Tab);
    }

    void startExport(std::string_view name) {
        answerWithFile(folder / name);
        find<QPushButton>("Export…")->click();
    }

    void awaitJob() const {
        ASSERT_TRUE(QTest::qWaitFor([&] { return !window->findChild<QProgressDialog*>(); }, 60'000));
    }

    [[nodiscard]] Bitmap picture(std::string_view name) const {
        awaitJob();
        return must(decodeImage(must(readFile(folder / name))));
    }
};

TEST_F(Exporting, ThePictureIsTheSceneAsItWasAndExportAgainCatchesUp) {
    showTextures();
    type("Width", "3200");
    startExport("poster");
    run("select.all");
    run("edit.delete");
    const Bitmap poster = picture("poster.png");
    EXPECT_EQ(std::pair(poster.width, poster.height), std::pair(3200, 1800));
    EXPECT_THAT(pixelAt(poster, 1600, 900), hasColor({1, 0, 0}));
    run("file.exportAgain");
    EXPECT_THAT(pixelAt(picture("poster.png"), 1600, 900), hasColor(Vec3(PaneFrameOptions().neutral)));
}

TEST_F(Exporting, APictureNeverReplacesTheLevelsOwnTexture) {
    const Path texture = folder.writeImage("wall.png", {0xffff0000});
    const std::string before = must(readFile(texture));
    window->session().open(folder.write("t.diorama", SceneText{R"("a":{"type":"box","textures":[{"image":"i"}]})",
                                                               R"("i":{"type":"image","file":"wall.png"})"}
                                                         .file()));
    PictureExporter(*window, document(), application->preferences(), window->messages())
        .startExport(Frame{8, 8}, {}, texture);

    const auto* message = window->findChild<QMessageBox*>();
    ASSERT_TRUE(message);
    EXPECT_THAT(message->text().toStdString(), testing::HasSubstr("wall.png: this would overwrite"));
    awaitJob();
    EXPECT_EQ(must(readFile(texture)), before);
}

TEST_F(Exporting, TheFrameInThePaneIsWhatThePictureShows) {
    showTextures();
    click(find("Keep the shape"));
    type("Width", "1200");
    type("Height", "100");
    EXPECT_TRUE(QTest::qWaitFor([&] { return colorAt(frontPane, {0.25, 0.9, 1}).red() < 140; }, 20'000));
    EXPECT_GT(colorAt(frontPane, {0.25, 0.25, 1}).red(), 240);
    const double edge = 1200.0 * pixelOf(frontPane, {1, 0, 1}).x() / pane(frontPane).width();
    startExport("strip.png");
    const Bitmap strip = picture("strip.png");
    EXPECT_THAT(pixelAt(strip, static_cast<int>(edge) - 4, 1), hasColor({1, 0, 0}));
    EXPECT_LT(pixelAt(strip, static_cast<int>(edge) + 4, 1).r, 0.5);
    EXPECT_GT(colorAt(frontPane, {0.25, 0.9, 1}).red(), 240) << "the frame goes with the dialog";
}

TEST_F(Exporting, IconsGrowWithThePictureAndReachTheClipboard) {
    pane(frontPane).pane().camera.target = {3, 3, 0};
    click(find<QCheckBox>("Icons"), {6, 8});
    const auto brightPixelsAt = [&](const char* width) {
        type("Width", width);
        find<QPushButton>("Copy")->click();
        awaitJob();
        const QImage image = QGuiApplication::clipboard()->image();
        int count = 0;
        for (int i = 0; i < 160 * 160; ++i) {
            count +=
                qGray(image.pixel(image.width() / 2 - 80 + i % 160, image.height() / 2 - 80 + i / 160)) > 200 ? 1 : 0;
        }
        return count;
    };
    const int small = brightPixelsAt("1600");
    EXPECT_GT(small, 200);
    EXPECT_NEAR(brightPixelsAt("3200"), 4 * small, small);
}

TEST_F(Exporting, TheLayoutHasEveryPane) {
    showTextures();
    choose(find<QComboBox>("Picture of"), "All panes");
    choose(find<QComboBox>("Preset"), "HD");
    startExport("all.png");
    const Bitmap all = picture("all.png");
    EXPECT_THAT(pixelAt(all, 480, 810), hasColor({1, 0, 0}));
    EXPECT_THAT(pixelAt(all, 20, 300), hasColor(Vec3(0)));
}

TEST_F(Exporting, AFloorPlanGoesToPaperAndALimitIsNamedAtOnce) {
    choose(find<QComboBox>("Picture of"), "Floor plan");
    choose(find<QComboBox>("Format"), "JPEG");
    type("Width", "70000");
    ASSERT_TRUE(QTest::qWaitFor([&] { return !find("Export…")->isEnabled(); }, 20'000));
    EXPECT_THAT(find<QLabel>("summary")->text().toStdString(), testing::HasSubstr("65500"));

    choose(find<QComboBox>("Preset"), "A4");
    choose(find<QComboBox>("Format"), "PDF");
    ASSERT_TRUE(QTest::qWaitFor([&] { return find("Export…")->isEnabled(); }, 20'000));
    startExport("plan");
    awaitJob();
    EXPECT_THAT(must(readFile(folder / "plan.pdf")), testing::HasSubstr("/MediaBox [ 0 0 841.92"));
}

TEST_F(Exporting, AFloorPlanIsCutWhereAPaneIsOrElseBelowTheCeiling) {
    const auto cutOf = [&](const char* drawing) {
        choose(find<QComboBox>("Picture of"), drawing);
        return find<QCheckBox>("Cut")->isChecked() ? find<QLineEdit>("Cut at")->text().toStdString() : "none";
    };
    EXPECT_EQ(cutOf("Floor plan"), "1.5 m");
    EXPECT_EQ(cutOf("Front drawing"), "none");
    pane(frontPane).pane().section = {.kind = SectionKind::Plane, .axis = 1, .position = 0.25};
    EXPECT_EQ(cutOf("Floor plan"), "0.25 m");
}

TEST_F(Exporting, CancellingLeavesNoFile) {
    type("Width", "100000");
    startExport("poster.png");
    window->findChild<QProgressDialog*>()->findChild<QPushButton*>()->click();
    awaitJob();
    EXPECT_THAT(folder.fileNames(), testing::ElementsAre("level.diorama"));
}

} // namespace

} // namespace diorama
