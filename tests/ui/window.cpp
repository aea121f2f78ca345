#include "tests/ui/window.h"

#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/fold.h"

#include <QApplication>
#include <QDialog>
#include <QDir>
#include <QDragEnterEvent>
#include <QDropEvent>
#include <QEvent>
#include <QMouseEvent>
#include <QProgressDialog>
#include <QSettings>
#include <QStandardPaths>
#include <QUrl>

namespace diorama {

namespace {

void sendMouse(QWidget* widget, QEvent::Type type, const QPoint& position) {
    QMouseEvent event(type, position, widget->mapToGlobal(position),
                      type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                      type == QEvent::MouseButtonRelease ? Qt::NoButton : Qt::LeftButton, Qt::NoModifier);
    QApplication::sendEvent(widget, &event);
}

} // namespace

Window::Window() {
    QSettings().clear();
    QDir(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/diorama").removeRecursively();
    file = folder.write(
        "level.diorama",
        SceneText{
            R"(
        "g":{"type":"node","name":"Hall","order":"a","states":{"fog":{"end":30}}},
        "a":{"type":"box","name":"Crate","parent":"g","size":[2,2,2],"states":{"material":{"lit":false,"diffuse":[1,0,0,1]}}},
        "b":{"type":"box","name":"<b>Wall</b> & co","order":"b","size":[2,2,2],"translation":[6,1,0]},
        "lamp":{"type":"light","name":"Lamp","order":"c","translation":[3,3,4],"diffuse":[1,1,1]})",
            R"("paint":{"type":"surface","name":"Paint","states":{"material":{"lit":false,"diffuse":[0,0,1,1]}}})"}
            .file());
    QObject::connect(&m_poll, &QTimer::timeout, [this] {
        if (QWidget* dialog = QApplication::activeModalWidget();
            dialog && !m_answers.empty() && !qobject_cast<QProgressDialog*>(dialog)) {
            const auto answer = std::move(m_answers.front());
            m_answers.pop_front();
            answer(*dialog);
        }
    });
    m_poll.start(20);
    restart();
}

Window::~Window() {
    EXPECT_TRUE(m_answers.empty()) << "an expected dialog never opened";
}

void Window::restart() {
    window.reset();
    application.reset();
    application = must(Application::create());
    window = std::make_unique<MainWindow>(*application);
    window->setWindowState(Qt::WindowNoState);
    window->resize(1366, 768);
    window->show();
    window->activateWindow();
    EXPECT_TRUE(QTest::qWaitForWindowActive(window.get()));
    window->session().open(file);
    settle();
}

void Window::showTextures() const {
    for (std::size_t index = 0; index < window->panes().panes().size(); ++index) {
        pane(index).pane().display.mode = DisplayMode::Lit;
        pane(index).update();
    }
    settle();
}

void Window::settle() {
    for (int turn = 0; turn < 3; ++turn) {
        QTest::qWait(5);
    }
}

QPoint Window::pixelOf(std::size_t index, const Vec3& point) const {
    const Vec3 pixel = pane(index).paneContext().view().project(point) / pane(index).devicePixelRatioF();
    return QPointF(pixel.x, pixel.y).toPoint();
}

QColor Window::colorAt(std::size_t index, const Vec3& point) const {
    return pane(index).grabFramebuffer().pixelColor(pixelOf(index, point) * pane(index).devicePixelRatioF());
}

void Window::select(std::initializer_list<const char*> ids) const {
    document().select(Selection(std::vector<Id>(ids.begin(), ids.end())));
    settle();
}

void Window::run(const QString& action) const {
    window->actionRegistry()[action]->trigger();
    settle();
}

QWidgetList Window::named(const QString& name, const QString& within) const {
    QWidgetList found = (within.isEmpty() ? window.get() : find(within))->findChildren<QWidget*>();
    found.removeIf([&](const QWidget* widget) {
        return !widget->isVisible() ||
               (widget->accessibleName() != name && widget->property("text") != name && widget->objectName() != name);
    });
    return found;
}

void Window::click(QWidget* widget, const QPoint& position, Qt::KeyboardModifiers modifiers) {
    QTest::mouseClick(widget, Qt::LeftButton, modifiers, position);
    settle();
}

void Window::drag(QWidget* widget, const QPoint& from, const QPoint& to, bool release) {
    sendMouse(widget, QEvent::MouseButtonPress, from);
    for (const QPoint& position : {(from + to) / 2, to}) {
        sendMouse(widget, QEvent::MouseMove, position);
        settle();
    }
    if (release) {
        sendMouse(widget, QEvent::MouseButtonRelease, to);
        settle();
    }
}

void Window::drop(QWidget* widget, const QPoint& position, const QMimeData& data) {
    QDragEnterEvent entering(position, Qt::CopyAction, &data, Qt::LeftButton, Qt::NoModifier);
    QApplication::sendEvent(widget, &entering);
    ASSERT_TRUE(entering.isAccepted());
    QDropEvent dropping(position, Qt::CopyAction, &data, Qt::LeftButton, Qt::NoModifier);
    QApplication::sendEvent(widget, &dropping);
    settle();
}

void Window::dropFile(QWidget* widget, const QPoint& position, const Path& file) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(fromPath(file))});
    drop(widget, position, data);
}

void Window::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    QTest::keyClick(static_cast<QWidget*>(nullptr), key, modifiers);
    settle();
}

void Window::enter(QLineEdit* field, const QString& text) {
    field->setFocus();
    field->selectAll();
    QTest::keyClicks(field, text);
    QTest::keyClick(field, Qt::Key_Return);
    settle();
}

void Window::choose(QComboBox* combo, const QString& text) {
    combo->setCurrentIndex(combo->findText(text));
    ASSERT_GE(combo->currentIndex(), 0);
    emit combo->activated(combo->currentIndex());
    settle();
}

void Window::openFold(const QString& key) const {
    find<Fold>(key)->setOpen(true);
    settle();
}

void Window::whenAsked(std::function<void(QWidget&)> answer) {
    m_answers.push_back(std::move(answer));
}

void Window::answerWithFile(const Path& chosen) {
    whenAsked([chosen](QWidget& dialog) {
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(fromPath(chosen));
        dynamic_cast<QDialog&>(dialog).accept();
    });
}

} // namespace diorama
