#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/files/file_session.h"
#include "editor/ui/help/manual.h"
#include "editor/ui/menus/menus.h"
#include "editor/ui/widgets/controls.h"
#include "engine/gl/device.h"

#include <QGuiApplication>
#include <QMenu>
#include <QMessageBox>
#include <QSysInfo>

namespace diorama {

namespace {

void showControls(QWidget* parent, const MovementLabels& keys) {
    FormDialog dialog(parent, QObject::tr("Pointer Controls"));
    const auto addRow = [&dialog](const QString& task, const QString& how) { dialog.addRow(task, plainLabel(how)); };

    addRow(QObject::tr("Select"), QObject::tr("Click, or drag a marquee. Click again for what lies behind."));
    addRow(QObject::tr("Add or remove"), QObject::tr("Shift+click, Ctrl+click"));
    addRow(QObject::tr("Copy"), QObject::tr("Hold Shift as a drag begins"));
    addRow(QObject::tr("During a drag"), QObject::tr("X, Y or Z constrains, digits give an amount, Esc cancels"));
    addRow(QObject::tr("Nudge"), QObject::tr("Arrow keys, Page Up and Page Down"));

    addRow(QObject::tr("Orbit"), QObject::tr("Middle button, or two fingers"));
    addRow(QObject::tr("Pan"), QObject::tr("Shift with the middle button or two fingers"));
    addRow(QObject::tr("Zoom"), QObject::tr("Wheel, pinch, or Ctrl with two fingers"));
    addRow(QObject::tr("Fly"),
           QObject::tr("Hold the right button, with %1 and %2").arg(keys.horizontal, keys.vertical));

    dialog.exec();
}

/// The box holds what a bug report needs, in text that can be copied.
void showAbout(QWidget* parent, const DeviceInfo& device) {
    const QStringList lines{QObject::tr("Diorama %1, a level editor.").arg(QCoreApplication::applicationVersion()),
                            QString(),
                            QObject::tr("Graphics: %1").arg(toQString(device.name)),
                            QObject::tr("OpenGL: %1").arg(toQString(device.version)),
                            QObject::tr("Qt: %1, on %2").arg(qVersion(), QGuiApplication::platformName()),
                            QObject::tr("System: %1").arg(QSysInfo::prettyProductName())};

    QMessageBox box(QMessageBox::NoIcon, QObject::tr("About Diorama"), lines.join('\n'), QMessageBox::Ok, parent);
    box.setIconPixmap(parent->windowIcon().pixmap(64));
    box.setTextFormat(Qt::PlainText);
    box.setTextInteractionFlags(Qt::TextSelectableByMouse);
    box.exec();
}

} // namespace

void addHelpActions(QMenu* menu, ActionRegistry& actions, FileSession& session, const DeviceInfo& device) {
    actions.add(menu, {"help.manual", QObject::tr("&Manual"), "F1"}, [&] { showManual(&actions.window()); });
    actions.add(menu, {"help.controls", QObject::tr("&Pointer Controls")},
                [&] { showControls(&actions.window(), actions.movementKeys().labels()); });

    menu->addSeparator();
    actions.add(menu, {"help.sample", QObject::tr("Open the &Sample Level")},
                [&] { session.open(samplesFolder() / "courtyard.diorama"); });
    actions.add(menu, {"help.gallery", QObject::tr("Open the Effects &Gallery")},
                [&] { session.open(samplesFolder() / "gallery.diorama"); });

    menu->addSeparator();
    actions.add(menu, {"help.about", QObject::tr("&About Diorama")}, [&] { showAbout(&actions.window(), device); });
}

} // namespace diorama
