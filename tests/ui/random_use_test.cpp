#include "editor/ui/widgets/focus.h"
#include "editor/ui/widgets/fold.h"
#include "engine/export/model_export.h"
#include "engine/gl/gl_renderer.h"
#include "engine/platform/process.h"
#include "tests/support/dice.h"
#include "tests/support/invariants.h"
#include "tests/ui/window.h"

#include <QAbstractButton>
#include <QAccessible>
#include <QDialog>
#include <QProgressDialog>

#include <fstream>

namespace diorama {

namespace {

/// Uses the real window at random. DIORAMA_ROUNDS makes the run longer, and each round prints the memory in use.
class RandomUse : public Window {
protected:
    RandomUse() {
        QObject::connect(&m_closer, &QTimer::timeout, [] {
            if (QWidget* popup = QApplication::activePopupWidget()) {
                popup->close();
            } else if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
                       dialog && !qobject_cast<QProgressDialog*>(dialog)) {
                dialog->reject();
            }
        });
        m_closer.start(30);
    }

    void step(Dice& dice) {
        const auto somewhere = [&](const QWidget* widget) {
            return QPoint{dice.below(widget->width()), dice.below(widget->height())};
        };
        Viewport* view = &pane(dice.below(PaneArea::centralCount));
        switch (dice.below(6)) {
        case 0:
            click(view, somewhere(view), dice.oneIn(4) ? Qt::ShiftModifier : Qt::NoModifier);
            break;
        case 1: {
            const QPoint from = somewhere(view);
            drag(view, from, somewhere(view), !dice.oneIn(8));
            break;
        }
        case 2:
            useInspector(dice);
            break;
        default:
            runSomething(dice);
        }
    }

    void runSomething(Dice& dice) const {
        const QString id = dice.pick(window->actionRegistry().entries()).spec.id;
        // Those leave the level or its history behind.
        if (!id.startsWith("file.") && !id.startsWith("help.") && id != "script.export-entities") {
            SCOPED_TRACE(id.toStdString());
            run(id);
        }
    }

    void useInspector(Dice& dice) const {
        QWidgetList controls = window->findChild<QDockWidget*>("inspector")->widget()->findChildren<QWidget*>();
        controls.removeIf([](const QWidget* widget) {
            return !widget->isVisible() || !widget->isEnabled() ||
                   !(widget->inherits("QAbstractButton") || widget->inherits("QLineEdit") ||
                     widget->inherits("QComboBox"));
        });
        QWidget* control = controls.isEmpty() ? nullptr : dice.pick(controls);
        if (auto* field = qobject_cast<QLineEdit*>(control)) {
            enter(field, dice.pick(std::array{"0", "-1", "2.5", "40", "1e-9", "x", "#ff8800"}));
        } else if (auto* combo = qobject_cast<QComboBox*>(control); combo && combo->count() > 0) {
            choose(combo, combo->itemText(dice.below(combo->count())));
        } else if (auto* button = qobject_cast<QAbstractButton*>(control)) {
            button->click();
            settle();
        }
    }

private:
    QTimer m_closer;
};

TEST_F(RandomUse, KeepsTheLevelSoundAndUndoesToWhereItBegan) {
    const std::string opened = sceneToText(document().scene());
    for (int round = 0; round < std::max(qEnvironmentVariableIntValue("DIORAMA_ROUNDS"), 2); ++round) {
        SCOPED_TRACE(round);
        Dice dice(round);
        for (int i = 0; i < 100; ++i) {
            step(dice);
        }
        document().cancelGesture();
        commitTyping(*window);
        const std::string edited = sceneToText(document().scene());
        EXPECT_EQ(must(parseSceneAlone(edited)).spatialCount(), document().scene().spatialCount());
        must(exportModel(document().scene(), folder / "random.glb"));
        const int steps = document().history().index();
        document().history().setIndex(0);
        ASSERT_EQ(sceneToText(document().scene()), opened);
        document().history().setIndex(steps);
        ASSERT_EQ(sceneToText(document().scene()), edited);
        document().history().setIndex(0);

        for (QDockWidget* dock : window->findChildren<QDockWidget*>()) {
            dock->findChild<Viewport*>() && dock->close();
        }
        run("window.reset");
        window->session().open(file);
        long pages = 0;
        std::ifstream("/proc/self/statm") >> pages >> pages;
        settle();
        pane(0).makeCurrent();
        const GlRenderer::CacheCounts onGpu =
            must(GlRenderer::create({application->previews().context().cache()}))->cacheCounts();
        fmt::print("Round {}: {} edits, {} MB, {} objects of Qt, {} meshes and {} textures on the GPU\n", round, steps,
                   pages / 256, window->findChildren<QObject*>().size(), onGpu.meshes, onGpu.textures);
    }
}

TEST_F(RandomUse, EveryControlHasANameForScreenReaders) {
    const auto expectNames = [this] {
        for (QWidget* widget : window->findChildren<QWidget*>()) {
            if (widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) != 0 && !widget->focusProxy()) {
                EXPECT_NE(QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name), "")
                    << widget->metaObject()->className() << " in " << widget->parent()->metaObject()->className();
            }
        }
    };
    for (QDockWidget* dock : window->findChildren<QDockWidget*>()) {
        dock->show();
        dock->raise();
        settle();
    }
    for (const char* id : {"g", "a", "lamp"}) {
        select({id});
        std::ranges::for_each(window->findChildren<Fold*>(), [](Fold* fold) { fold->setOpen(true); });
        settle();
        expectNames();
    }
}

} // namespace

} // namespace diorama
