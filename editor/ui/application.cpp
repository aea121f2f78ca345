#include "editor/ui/application.h"

#include "editor/document/out_of_memory.h"
#include "editor/ui/dialogs/message_boxes.h"
#include "editor/ui/graphics/offscreen.h"
#include "editor/ui/help/welcome.h"
#include "editor/ui/main_window.h"
#include "editor/ui/widgets/controls.h"
#include "engine/gl/gl_renderer.h"
#include "engine/platform/process.h"
#include "engine/platform/process_memory.h"

#include <QApplication>
#include <QCoreApplication>
#include <QIcon>
#include <QLibraryInfo>
#include <QMessageBox>
#include <QMessageLogContext>
#include <QPointer>
#include <QSurfaceFormat>
#include <QTimer>
#include <QTranslator>

#include <cstdlib>

namespace diorama {

namespace {

QtMessageHandler qtHandler = nullptr;

/// Qt aborts if it finds no display or no OpenGL. Neither is a fault of the program, so this says what to do instead.
void handleMessage(QtMsgType type, const QMessageLogContext& source, const QString& message) {
    if (type == QtFatalMsg && (message.contains("GLX") || message.contains("EGL"))) {
        fmt::print(stderr, "diorama: {}\n", noOpenGlError(message.toStdString()).message);
        std::_Exit(1);
    }
    if (type == QtFatalMsg && message.contains("platform plugin")) {
        fmt::print(stderr, "diorama: no window can be opened. Check DISPLAY or WAYLAND_DISPLAY, and that "
                           "qt6-qpa-plugins and qt6-wayland are installed.\n");
        std::_Exit(1);
    }

    qtHandler(type, source, message);
}

/// A QApplication in which running out of memory ends the work at hand with a message, and the editor goes on.
class GuardedApplication final : public QApplication {
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override {
        bool handled = true;
        const auto deliver = [&] { handled = QApplication::notify(receiver, event); };
        runUnlessOutOfMemory(std::ref(deliver));
        return handled;
    }

protected:
    bool event(QEvent* event) override {
        if (event->type() != outOfMemoryEvent()) {
            return QApplication::event(event);
        }

        if (!m_message) {
            const QString text = QObject::tr("There was not enough memory, so the last task was not finished.") +
                                 "\n\n" +
                                 QObject::tr("Save your level, and close other programs before you try again.");
            m_message = new QMessageBox(QMessageBox::NoIcon, applicationName(), text, QMessageBox::Ok, activeWindow());
            m_message->setAttribute(Qt::WA_DeleteOnClose);
            m_message->show();
        }
        return true;
    }

private:
    /// The message that is open, if any. No second one is shown meanwhile.
    QPointer<QWidget> m_message;
};

/// Qt's own words are translated only along with Diorama's, so that a dialog is never in two languages.
void installTranslations() {
    const auto install = [](const QString& name, const QString& folder) {
        auto* translator = new QTranslator(qApp);
        return translator->load(QLocale(), name, "_", folder) && QCoreApplication::installTranslator(translator);
    };
    if (install("diorama", fromPath(installPrefix() / "share/diorama/translations"))) {
        install("qtbase", QLibraryInfo::path(QLibraryInfo::TranslationsPath));
    }
}

} // namespace

Result<std::unique_ptr<Application>> Application::create() {
    Result<std::unique_ptr<Previews>> created = Previews::create();
    DIORAMA_TRY(created);
    return std::unique_ptr<Application>(new Application(std::move(*created)));
}

Application::Application(std::unique_ptr<Previews> previews)
    : m_previews(std::move(previews)), m_appliedTheme(m_preferences.theme) {
    applyTheme(m_appliedTheme);
    QObject::connect(&m_preferences, &Preferences::changed, &m_preferences, [this] { followTheme(); });
}

void Application::followTheme() {
    // Restyling every widget is too slow to do for each change of another preference.
    if (m_preferences.theme != m_appliedTheme) {
        m_appliedTheme = m_preferences.theme;
        applyTheme(m_appliedTheme);
    }
}

void prepareApplication() {
    releaseLargeBlocksEagerly();

    QCoreApplication::setOrganizationName("Diorama");
    QCoreApplication::setApplicationName("Diorama");
    // Under Wayland this is the application id, by which the desktop finds the window's icon and name.
    QGuiApplication::setDesktopFileName("org.diorama.Diorama");

    QCoreApplication::setAttribute(Qt::AA_ShareOpenGLContexts);
    QSurfaceFormat::setDefaultFormat(openGlFormat());
}

int runEditor(int& argc, char** argv, const Path& file, const char* version) {
    qtHandler = qInstallMessageHandler(handleMessage);
    prepareApplication();
    const GuardedApplication qtApplication(argc, argv);
    installTranslations();
    loadPlugins();
    QApplication::setApplicationVersion(version);
    QApplication::setWindowIcon(QIcon(":/icons/diorama.svg"));

    const Result<std::unique_ptr<Application>> application = Application::create();
    if (!application) {
        fmt::print(stderr, "diorama: {}\n", application.error().message);
        showError(nullptr, QObject::tr("Diorama cannot start."), application.error());
        QApplication::exec();
        return 1;
    }

    MainWindow window(**application);
    window.show();

    // Views are framed to the size of their panes, which is known once the window is laid out.
    QTimer::singleShot(0, &window, [&] {
        window.panes().resetViews();
        if (window.session().offerRecovery(file)) {
            return;
        }

        if (file.empty()) {
            showWelcome(&window.panes(), window.actionRegistry(), window.level().document(), window.session());
        } else {
            window.session().open(file);
        }
    });

    return QApplication::exec();
}

} // namespace diorama
