#include "editor/ui/dialogs/shortcut_editor.h"
#include "tests/ui/window.h"

#include <QApplication>
#include <QClipboard>
#include <QProcess>

// These change the X server's layout and press its keys, so that Qt gets what a real keyboard sends.

namespace diorama {

namespace {

/// The codes of some keys, named after what a US keyboard has there.
namespace at {
constexpr int digit1 = 10;
constexpr int digit3 = 12;
constexpr int digit4 = 13;
constexpr int digit5 = 14;
constexpr int digit8 = 17;
constexpr int q = 24;
constexpr int w = 25;
constexpr int e = 26;
constexpr int i = 31;
constexpr int leftBracket = 34;
constexpr int enter = 36;
constexpr int control = 37;
constexpr int a = 38;
constexpr int f = 41;
constexpr int g = 42;
constexpr int shift = 50;
constexpr int x = 53;
constexpr int rightAlt = 108;
} // namespace at

class Keyboards : public Window {
protected:
    void SetUp() override {
        if (!hasOwnDisplay()) {
            GTEST_SKIP() << "It would change the layout of a real desktop. Run it under xvfb-run.";
        }
        pane(0).setFocus();
    }

    void TearDown() override {
        if (hasOwnDisplay()) {
            useLayout("us");
        }
    }

    static bool hasOwnDisplay() {
        return QApplication::platformName() == "xcb" && qEnvironmentVariable("XAUTHORITY").contains("xvfb-run");
    }

    static void execute(const QString& program, const QStringList& arguments) {
        ASSERT_EQ(QProcess::execute(program, arguments), 0) << program.toStdString();
        QGuiApplication::sync();
        settle();
    }

    static void useLayout(const QString& name) {
        // The server's made-up keyboard takes a layout only once it has been used.
        strike({at::shift});
        execute("setxkbmap", {name});
    }

    static void activate(QWidget& top) {
        ASSERT_TRUE(QTest::qWaitForWindowExposed(&top));
        top.activateWindow();
        ASSERT_TRUE(QTest::qWaitFor([&] { return QApplication::activeWindow() == &top; }));
    }

    /// Presses keys in order, and lets go of them in reverse.
    static void strike(std::initializer_list<int> codes) {
        QStringList downs;
        QStringList ups;
        for (const int code : codes) {
            downs << "keydown" << QString::number(code);
            ups = QStringList{"keyup", QString::number(code)} + ups;
        }
        execute("xdotool", downs + ups);
    }

    /// Flies while a key is held, and gives the direction that the eye went, as right, up and back.
    Vec3 flightWith(int code) {
        FreeCamera& camera = pane(0).pane().camera;
        camera.yaw = 0;
        camera.pitch = 0;
        const Vec3 start = camera.eye();

        run("view.fly");
        execute("xdotool", {"keydown", QString::number(code)});
        pane(0).controller().flight()->tick(1);
        execute("xdotool", {"keyup", QString::number(code)});
        run("view.fly");
        return normalizeOr(camera.eye() - start, Vec3(0));
    }

    /// Chooses a command in the shortcut editor, and presses keys for it.
    void rebind(const QString& command, std::initializer_list<int> codes) {
        ShortcutEditor editor(window.get(), actions());
        editor.show();
        activate(editor);
        auto* list = editor.findChild<QTreeWidget*>();
        list->setCurrentItem(list->findItems(command, Qt::MatchExactly).at(0));
        find("New shortcut")->setFocus();
        strike(codes);

        editor.close();
        activate(*window);
    }

    /// What the shortcut editor says that a command conflicts with.
    std::string conflictShownFor(const QString& command) {
        const ShortcutEditor editor(window.get(), actions());
        return editor.findChild<QTreeWidget*>()->findItems(command, Qt::MatchExactly).at(0)->text(3).toStdString();
    }

    [[nodiscard]] ActionRegistry& actions() const { return window->actionRegistry(); }
    [[nodiscard]] const ToolSettings& tools() const { return application->preferences().tools; }
};

class EachKeyboard : public Keyboards, public testing::WithParamInterface<const char*> {
protected:
    void SetUp() override {
        Keyboards::SetUp();
        if (!IsSkipped()) {
            useLayout(GetParam());
        }
    }
};

INSTANTIATE_TEST_SUITE_P(Keyboards, EachKeyboard, testing::Values("us", "fr", "ru"),
                         [](const auto& layout) { return layout.param; });

TEST_P(EachKeyboard, ShiftWithTheDigitRowChoosesEachDisplayMode) {
    for (int mode = 6; mode >= 0; --mode) {
        strike({at::shift, at::digit1 + mode});
        EXPECT_EQ(pane(0).pane().display.mode, static_cast<DisplayMode>(mode));
    }
    EXPECT_EQ(pane(0).pane().camera.direction(), ViewDirection::Perspective);
}

TEST_P(EachKeyboard, Shift8SwitchesTheGrid) {
    strike({at::shift, at::digit8});
    EXPECT_FALSE(pane(0).pane().grid);
}

TEST_P(EachKeyboard, TheDigitRowChoosesViews) {
    strike({at::digit3});
    EXPECT_EQ(pane(0).pane().camera.direction(), ViewDirection::Right);
    strike({at::control, at::digit1});
    EXPECT_EQ(pane(0).pane().camera.direction(), ViewDirection::Back);
}

TEST_P(EachKeyboard, MovementKeysLieInTheSamePlaces) {
    EXPECT_THAT(flightWith(at::w), isNear(Vec3(0, 0, -1)));
    EXPECT_THAT(flightWith(at::a), isNear(Vec3(-1, 0, 0)));
    EXPECT_THAT(flightWith(at::q), isNear(Vec3(0, -1, 0)));
}

TEST_P(EachKeyboard, NoPresetHasAConflict) {
    const KeyboardLayout layout;
    for (const Keymap keymap : {Keymap::Godot, Keymap::Blender, Keymap::TrenchBroom}) {
        actions().setKeymap(keymap);
        for (const ActionRegistry::Entry& entry : actions().entries()) {
            EXPECT_EQ(actions().conflictsOf(entry, layout).join(", ").toStdString(), "") << entry.spec.id.toStdString();
        }
    }
}

TEST_P(EachKeyboard, ARecordedShortcutRunsItsCommand) {
    rebind("Bounds", {at::control, at::shift, at::digit4});
    EXPECT_EQ(actions()["view.bounds"]->shortcut(), QKeySequence("Ctrl+Shift+4"));
    strike({at::control, at::shift, at::digit4});
    EXPECT_TRUE(pane(0).pane().bounds);
}

TEST_F(Keyboards, TheEditorSeesThatHashIsShift3InTheUs) {
    actions().setShortcuts("view.grid", {QKeySequence("#")});
    EXPECT_EQ(conflictShownFor("Solid"), "Grid");
}

TEST_F(Keyboards, HashIsAKeyOfItsOwnInBritain) {
    useLayout("gb");
    actions().setShortcuts("view.grid", {QKeySequence("#")});
    EXPECT_EQ(conflictShownFor("Solid"), "");
}

TEST_F(Keyboards, TheEditorSeesAConflictWithAMenu) {
    actions().setShortcuts("view.bounds", {QKeySequence("Alt+F")});
    EXPECT_EQ(conflictShownFor("Bounds"), "The File menu");
}

TEST_F(Keyboards, TheHintNamesTheFrenchKeys) {
    useLayout("fr");
    run("player.walk");
    EXPECT_THAT(pane(0).controller().hint().toStdString(), testing::StartsWith("Z Q S D: walk"));
}

TEST_F(Keyboards, AltGrReachesTheFrenchBrackets) {
    useLayout("fr");
    strike({at::rightAlt, at::digit5});
    EXPECT_EQ(tools().gridStep, 0.25);
    EXPECT_FALSE(pane(0).pane().camera.orthographic) << "5 alone does that";
}

TEST_F(Keyboards, RussianLettersRunTheShortcutsOfTheirPlaces) {
    useLayout("ru");
    strike({at::e});
    EXPECT_EQ(window->toolbox().current().description().id, "tool.rotate");
    strike({at::leftBracket});
    EXPECT_EQ(tools().gridStep, 0.25);
}

TEST_F(Keyboards, RussianLettersConstrainAMove) {
    useLayout("ru");
    select({"b"});
    for (const int code : {at::g, at::x, at::digit3, at::enter}) {
        strike({code});
    }
    EXPECT_EQ(object("b").local.translation, Vec3(9, 1, 0));
}

TEST_F(Keyboards, ATextFieldKeepsRussianLettersAndTheClipboardKeys) {
    useLayout("ru");
    select({"b"});
    strike({at::control, at::f});
    strike({at::e});
    strike({at::digit3});
    EXPECT_EQ(find<QLineEdit>("Filter")->text(), "у3");

    strike({at::control, at::a});
    strike({at::control, at::x});
    EXPECT_EQ(QApplication::clipboard()->text(), "у3");
    EXPECT_EQ(document().history().count(), 0);
    EXPECT_EQ(window->toolbox().current().description().id, "tool.move");
}

TEST_F(Keyboards, AReboundMovementKeyKeepsItsPlaceInAnotherLayoutAndSession) {
    rebind("Move Forward", {at::i});
    useLayout("ru");
    restart();
    EXPECT_THAT(flightWith(at::i), isNear(Vec3(0, 0, -1)));
    EXPECT_EQ(flightWith(at::w), Vec3(0));
}

TEST_F(Keyboards, TheEditorSeesTwoMovementsOnOneKey) {
    rebind("Move Forward", {at::e});
    EXPECT_EQ(conflictShownFor("Fly Up"), "Move Forward");
}

} // namespace

} // namespace diorama
