// Times edits to a large scene in the real window, with its panels and its journal, and prints a table.
#include "editor/operations/arrangement.h"
#include "editor/operations/copying.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/selecting.h"
#include "editor/tools/transform/gizmo.h"
#include "editor/ui/application.h"
#include "editor/ui/main_window.h"
#include "editor/ui/panes/pane_area.h"
#include "editor/viewport/steering.h"

#include <QApplication>
#include <QDockWidget>
#include <QElapsedTimer>
#include <QLineEdit>
#include <QMouseEvent>

#include <sys/resource.h>

namespace diorama {

namespace {

class WindowBench {
public:
    explicit WindowBench(MainWindow& window) : m_window(window), m_document(window.level().document()) {}

    void run(const Path& file, const Path& copy) {
        report("Open, to the first frame of four panes", {time([&] {
                   m_window.session().open(file);
                   paint();
               })});
        m_window.level().details().wait();
        report("Save", {time([&] { m_window.session().saveTo(copy); })});
        std::ignore = m_window.session().history().versionsOf(copy);
        m_window.session().startNew();
        paint();
        report("Open the saved scene", {time([&] { m_window.session().open(copy); })});
        paint();
        const std::vector<const Geometry*> all = cull(m_document.scene().root(), {}).visible;
        const Geometry& one = *all[all.size() / 2];
        editOne(one);
        drag(one);
        editMany(idsOf(std::span(all).last(std::min<std::size_t>(all.size(), 10'000))));
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        fmt::print("| Peak memory | {} MB |\n", usage.ru_maxrss / 1024);
    }

private:
    static void paint() {
        for (int turn = 0; turn < 4; ++turn) {
            QApplication::processEvents();
        }
    }

    static double time(const std::function<void()>& work) {
        QElapsedTimer clock;
        clock.start();
        work();
        return static_cast<double>(clock.nsecsElapsed()) / 1e6;
    }

    static void report(std::string_view what, std::vector<double> times) {
        std::ranges::sort(times);
        fmt::print("| {} | {:.{}f} ms |\n", what, times[times.size() / 2], times[times.size() / 2] < 10 ? 2 : 0);
    }

    /// Until the panels have caught up, and before the panes repaint.
    void timeWithUndo(std::string_view what, int rounds, const std::function<void()>& edit) {
        std::array<std::vector<double>, 2> times;
        for (int round = 0; round < 2 * rounds; ++round) {
            times[round % 2].push_back(time([&] {
                round % 2 == 0 ? edit() : m_document.undo();
                m_window.level().settle();
            }));
            paint();
        }
        report(what, times[0]);
        report("  and undo", times[1]);
    }

    void editOne(const Geometry& one) {
        m_document.select({one.id});
        paint();
        timeWithUndo("Move one", 5, [&] {
            m_document.apply(moveSelection(m_document, "Move", rigidMotion(Affine::translating({0, 1, 0}))));
        });
        timeWithUndo("Rename one", 5,
                     [&] { m_document.apply(Operation{"Rename", commandOf(SetValue{one.id, "name", "Renamed"})}); });
        timeWithUndo("Reorder one", 5, [&] { m_document.apply(reparentSelection(m_document, *one.parent())); });
    }

    void drag(const Geometry& one) {
        Viewport& pane = m_window.panes().viewport();
        frameSelection(pane.paneContext());
        pane.sync();
        m_window.level().details().wait();
        paint();
        const QPointF start(pane.paneContext().view().project(one.world().translation()).x,
                            pane.paneContext().view().project(one.world().translation()).y);
        const auto send = [&](QEvent::Type type, const QPointF& at) {
            const Qt::MouseButtons held = type == QEvent::MouseButtonRelease ? Qt::NoButton : Qt::LeftButton;
            QMouseEvent event(type, at, pane.mapToGlobal(at), type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                              held, Qt::NoModifier);
            QApplication::sendEvent(&pane, &event);
        };
        m_window.panes().viewport().paneContext().settings.snap = false;
        const int steps = m_document.history().index();
        constexpr int moves = 60;
        send(QEvent::MouseButtonPress, start);
        const double total = time([&] {
            for (int i = 1; i <= moves; ++i) {
                send(QEvent::MouseMove, start + QPointF(5 + i, 0));
                paint();
            }
        });
        send(QEvent::MouseButtonRelease, start + QPointF(5 + moves, 0));
        DIORAMA_ASSERT(m_document.history().index() == steps + 1);
        report("Drag one with four panes, mean frame", {total / moves});
    }

    void editMany(const std::vector<Id>& many) {
        const auto timeOnce = [&](std::string_view what, const std::function<void()>& work) {
            report(what, {time([&] {
                       work();
                       m_window.level().settle();
                   })});
            report("  and its repaint", {time(paint)});
        };
        timeOnce("Select all", [&] { m_document.select(allObjects(m_document)); });
        m_document.select(many);
        auto* filter = m_window.findChild<QDockWidget*>("outliner")->findChild<QLineEdit*>();
        timeOnce("Filter the outliner", [&] { filter->setText("12"); });
        filter->clear();
        timeWithUndo("Duplicate 10,000", 3, [&] { m_document.apply(duplicateSelection(m_document)); });
        timeWithUndo("Delete 10,000", 3, [&] { m_document.apply(deleteSelection(m_document)); });
    }

    MainWindow& m_window;
    Document& m_document;
};

} // namespace

} // namespace diorama

int main(int argc, char** argv) {
    using namespace diorama;
    const TemporaryFolder folder;
    qputenv("XDG_CONFIG_HOME", folder.path().c_str());
    qputenv("XDG_DATA_HOME", folder.path().c_str());
    prepareApplication();
    const QApplication qtApplication(argc, argv);
    const Result<std::unique_ptr<Application>> application = Application::create();
    if (argc != 2 || !application) {
        fmt::print(stderr, "{}\n", application ? "usage: diorama_window_bench SCENE" : application.error().message);
        return 1;
    }
    MainWindow window(**application);
    window.setWindowState(Qt::WindowNoState);
    window.resize(1366, 768);
    window.show();
    QApplication::processEvents();
    WindowBench(window).run(argv[1], folder.path() / "copy.diorama");
    return 0;
}
