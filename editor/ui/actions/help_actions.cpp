#include "editor/ui/actions/menus.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/help/manual.h"
#include "editor/ui/widgets/controls.h"

#include <QCoreApplication>
#include <QMenu>
#include <QMessageBox>

namespace diorama {

namespace {

void showControls(QWidget* parent, const MovementLabels& keys) {
    FormDialog dialog(parent, QObject::tr("Pointer Controls"));
    for (const auto& [what, how] :
         {std::pair(QObject::tr("Select"), QObject::tr("Click, or drag a marquee. Click again for what lies behind.")),
          {QObject::tr("Add or remove"), QObject::tr("Shift+click, Ctrl+click")},
          {QObject::tr("Copy"), QObject::tr("Hold Shift as a drag begins")},
          {QObject::tr("During a drag"), QObject::tr("X, Y or Z constrains, digits give an amount, Esc cancels")},
          {QObject::tr("Nudge"), QObject::tr("Arrow keys, Page Up and Page Down")},
          {QObject::tr("Orbit"), QObject::tr("Middle button, or two fingers")},
          {QObject::tr("Pan"), QObject::tr("Shift with the middle button or two fingers")},
          {QObject::tr("Zoom"), QObject::tr("Wheel, pinch, or Ctrl with two fingers")},
          {QObject::tr("Fly"),
           QObject::tr("Hold the right button, with %1 and %2").arg(keys.horizontal, keys.vertical)}}) {
        dialog.addRow(what, plainLabel(how));
    }
    dialog.exec();
}

} // namespace

void addHelpActions(QMenu* menu, Workbench& workbench, FileSession& session) {
    ActionRegistry& actions = workbench.actions;
    actions.add(menu, {"help.manual", QObject::tr("&Manual"), "F1"}, [&] { showManual(&workbench.window); });
    actions.add(menu, {"help.controls", QObject::tr("&Pointer Controls")},
                [&] { showControls(&workbench.window, workbench.actions.movementKeys().labels()); });
    menu->addSeparator();
    actions.add(menu, {"help.sample", QObject::tr("Open the &Sample Level")},
                [&] { session.open(samplesFolder() / "courtyard.diorama"); });
    actions.add(menu, {"help.gallery", QObject::tr("Open the Effects &Gallery")},
                [&] { session.open(samplesFolder() / "gallery.diorama"); });
    menu->addSeparator();
    actions.add(menu, {"help.about", QObject::tr("&About Diorama")}, [&] {
        QMessageBox::about(&workbench.window, QObject::tr("About Diorama"),
                           QObject::tr("Diorama %1, a level editor.\nBuilt with Qt %2.")
                               .arg(QCoreApplication::applicationVersion(), qVersion()));
    });
}

} // namespace diorama
