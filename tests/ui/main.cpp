#include "editor/plugins/plugin_host.h"
#include "editor/ui/application.h"
#include "editor/ui/graphics/qt_images.h"
#include "tests/support/scenes.h"

#include <QApplication>
#include <QCoreApplication>
#include <QMessageLogContext>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/// These two lose 1.3 KB between them as Qt starts, however much is run afterwards.
extern "C" const char* __lsan_default_suppressions() {
    return "leak:libdbus-1.so\nleak:libfontconfig.so\n";
}
#endif

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    const diorama::Sandbox settings;
    qputenv("XDG_CONFIG_HOME", settings.path().c_str());
    qputenv("XDG_DATA_HOME", settings.path().c_str());
    qputenv("XDG_CACHE_HOME", settings.path().c_str());
    diorama::lendImageDecoders();
    diorama::loadPlugins();
    diorama::prepareApplication();
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& message) {
        EXPECT_TRUE(type == QtDebugMsg || type == QtInfoMsg || message.contains("XDG_RUNTIME_DIR"))
            << "Qt warns: " << message.toStdString();
    });
    const int status = RUN_ALL_TESTS();
#ifdef __SANITIZE_ADDRESS__
    // Now, not at exit: closing the display unloads the graphics driver, and what its globals hold then looks lost.
    __lsan_do_leak_check();
#endif
    return status;
}
