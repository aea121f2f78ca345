#include "editor/operations/storey_edits.h"
#include "editor/ui/dialogs/storey_dialog.h"
#include "editor/ui/menus/menus.h"
#include "engine/inside/cutaways.h"

#include <QMenu>

namespace diorama {

namespace {

void toggleInside(Document& document, Messages& messages) {
    InsideOptions options = document.inside();
    options.opens = !options.opens;
    options.storey.reset();
    document.setInside(options);

    if (options.opens && document.cutaways() && !document.cutaways()->interior()->hasRooms()) {
        messages.note(QObject::tr("The level has no closed room to show."));
    }
}

void toggleToolSurfaces(Document& document) {
    InsideOptions options = document.inside();
    options.hidesTools = !options.hidesTools;
    document.setInside(options);
    document.apply(showToolLayers(document.scene(), !options.hidesTools));
}

void stepStoreyOrExplain(Document& document, Messages& messages, int direction) {
    if (storeysOf(document).size() < 2) {
        messages.note(QObject::tr("The level has only one storey."));
    } else {
        stepStorey(document, direction);
    }
}

} // namespace

void addInsideActions(QMenu* menu, ActionRegistry& actions, Document& document, Messages& messages) {
    QObject::connect(&document, &Document::insideChanged, &actions, &ActionRegistry::refresh);

    actions.add(menu,
                {.id = "inside.toggle",
                 .text = QObject::tr("Show Inside"),
                 .shortcuts = "U",
                 .checked = [&document] { return document.inside().opens; }},
                [&] { toggleInside(document, messages); });
    actions.add(menu,
                {.id = "inside.tools",
                 .text = QObject::tr("Show Sky and Tool Surfaces"),
                 .shortcuts = "Alt+U",
                 .checked = [&document] { return !document.inside().hidesTools; }},
                [&] { toggleToolSurfaces(document); });

    menu->addSeparator();
    actions.add(menu, {"storey.up", QObject::tr("Storey Up"), "8; Ctrl+PgUp"},
                [&] { stepStoreyOrExplain(document, messages, 1); });
    actions.add(menu, {"storey.down", QObject::tr("Storey Down"), "2; Ctrl+PgDown"},
                [&] { stepStoreyOrExplain(document, messages, -1); });
    actions.add(menu,
                {.id = "storey.all",
                 .text = QObject::tr("All Storeys"),
                 .shortcuts = "4",
                 .checked = [&document] { return !document.inside().storey; }},
                [&] {
                    InsideOptions options = document.inside();
                    options.storey.reset();
                    document.setInside(options);
                });
    actions.add(menu, {"storey.edit", QObject::tr("Storeys…")}, [&] { editStoreys(&actions.window(), document); });
}

} // namespace diorama
