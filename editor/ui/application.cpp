#include "editor/ui/application.h"

#include "editor/plugins/plugin_host.h"
#include "editor/ui/dialogs/message_boxes.h"
#include "editor/ui/editor_application.h"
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
#include <QMessageLogContext>
#include <QSurfaceFormat>
#include <QTimer>
#include <QTranslator>

#include <cstdlib>

namespace diorama {

namespace {

QtMessageHandler qtHandler = nullptr;

/// Qt aborts where it finds no display or no OpenGL. Neither is a fault of the program, so say what to do instead.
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
    const EditorApplication application(argc, argv);
    installTranslations();
    loadPlugins();
    QApplication::setApplicationVersion(version);
    QApplication::setWindowIcon(QIcon(":/icons/diorama.svg"));

    const Result<std::unique_ptr<Previews>> previews = Previews::create();
    if (!previews) {
        fmt::print(stderr, "diorama: {}\n", previews.error().message);
        showError(nullptr, QObject::tr("Diorama cannot start."), previews.error());
        QApplication::exec();
        return 1;
    }
    MainWindow window(**previews);
    window.show();
    // Views are framed to the size of their panes, which is known once the window is laid out.
    QTimer::singleShot(0, &window, [&] {
        window.panes().resetViews();
        if (window.session().offerRecovery(file)) {
            return;
        }
        if (file.empty()) {
            showWelcome(window.workbench(), window.session(), &window.panes());
        } else {
            window.session().open(file);
        }
    });
    return QApplication::exec();
}

} // namespace diorama
