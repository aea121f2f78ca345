#include "editor/plugins/plugin_host.h"
#include "editor/ui/application.h"
#include "editor/ui/qt_images.h"
#include "tests/support/scenes.h"

#include <QApplication>
#include <QCoreApplication>
#include <QMessageLogContext>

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
    return RUN_ALL_TESTS();
}
