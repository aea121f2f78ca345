#include "editor/ui/graphics/offscreen.h"
#include "tests/ui/window.h"

#include <QApplication>
#include <QPointingDevice>
#include <QToolBar>

namespace diorama {

namespace {

class Desktops : public Window {
protected:
    /// Scrolls over the first pane with a device that Qt calls a touchpad, as it calls every pointer under Wayland.
    void scroll(const QPoint& pixels, const QPoint& angle, Qt::ScrollPhase phase) {
        const QPointingDevice device("pointer", 1, QInputDevice::DeviceType::TouchPad,
                                     QPointingDevice::PointerType::Finger, QInputDevice::Capability::Scroll, 1, 3);
        const QPointF position(40, 40);
        QWheelEvent event(position, pane(0).mapToGlobal(position), pixels, angle, Qt::NoButton, Qt::NoModifier, phase,
                          false, Qt::MouseEventNotSynthesized, &device);
        QApplication::sendEvent(&pane(0), &event);
    }

    [[nodiscard]] FreeCamera camera() const { return pane(0).pane().camera; }
};

TEST_F(Desktops, NotchesZoomWhateverTheDeviceIsCalled) {
    const FreeCamera before = camera();
    scroll({}, {0, 240}, Qt::NoScrollPhase);
    EXPECT_NEAR(camera().distance, before.distance * 0.84 * 0.84, 1e-9);
    EXPECT_EQ(camera().pitch, before.pitch);
}

TEST_F(Desktops, FingersWithAPhaseOrbit) {
    const FreeCamera before = camera();
    scroll({0, 10}, {0, 120}, Qt::ScrollUpdate);
    EXPECT_EQ(camera().distance, before.distance);
    EXPECT_NEAR(camera().pitch, before.pitch - 3, 1e-9);
}

TEST_F(Desktops, FingersUnderX11OrbitThoughTheyHaveNoPhase) {
    const FreeCamera before = camera();
    scroll({}, {0, 30}, Qt::NoScrollPhase);
    EXPECT_EQ(camera().distance, before.distance);
    EXPECT_NEAR(camera().pitch, before.pitch - 3, 1e-9);
}

TEST_F(Desktops, ARepeatedDigitCountsOnceInATypedAmount) {
    select({"b"});
    for (const Qt::Key key : {Qt::Key_G, Qt::Key_X, Qt::Key_3}) {
        press(key);
    }
    QKeyEvent repeat(QEvent::KeyPress, Qt::Key_3, Qt::NoModifier, "3", true);
    QApplication::sendEvent(&pane(0), &repeat);
    press(Qt::Key_Return);
    EXPECT_EQ(object("b").local.translation, Vec3(9, 1, 0));
}

TEST_F(Desktops, TheApplicationIdNamesTheDesktopFile) {
    const std::string name = QGuiApplication::desktopFileName().toStdString() + ".desktop";
    EXPECT_TRUE(std::filesystem::exists(sourcePath("installer") / name)) << name;
}

TEST_F(Desktops, ContextsAskForDesktopOpenGl) {
    EXPECT_EQ(openGlFormat().renderableType(), QSurfaceFormat::OpenGL);
    EXPECT_EQ(QSurfaceFormat::defaultFormat().renderableType(), QSurfaceFormat::OpenGL);
}

TEST_F(Desktops, ToolbarSeparatorsAreThinLinesAtAnyScale) {
    auto* bar = find<QToolBar>("toolbar");
    const QImage picture = bar->grab().toImage();
    const double scale = picture.devicePixelRatio();
    const QColor background = QApplication::palette().color(QPalette::Window);

    const QWidgetList separators = named("separator", "toolbar");
    ASSERT_FALSE(separators.isEmpty());
    for (const QWidget* separator : separators) {
        const QRect place = separator->geometry();
        int lineWidth = 0;
        for (int x = qRound(place.left() * scale); x < qRound((place.right() + 1) * scale); ++x) {
            if (picture.pixelColor(x, picture.height() / 2) != background) {
                ++lineWidth;
            }
        }
        EXPECT_EQ(lineWidth, std::floor(scale));
    }
}

} // namespace

} // namespace diorama
