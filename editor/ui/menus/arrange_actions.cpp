#include "editor/operations/arrangement.h"
#include "editor/ui/dialogs/array_dialogs.h"
#include "editor/ui/menus/menus.h"

#include <QMenu>

namespace diorama {

namespace {

/// Adds the submenus Align, Distribute and Mirror, which have entries for each axis.
void addAxisArrangements(QMenu* menu, ActionRegistry& actions, Document& document) {
    QMenu* align = menu->addMenu(QObject::tr("&Align"));
    QMenu* distribute = menu->addMenu(QObject::tr("Distri&bute"));
    QMenu* mirror = menu->addMenu(QObject::tr("&Mirror"));

    for (int axis = 0; axis < 3; ++axis) {
        const QChar name(axisNames[axis]);
        const auto addAlignment = [&](const QString& key, const QString& text, Edge edge) {
            addRepeatableAction(align, actions, document,
                                {QString("arrange.align.%1.%2").arg(name).arg(key), text.arg(name)},
                                [axis, edge](const Document& current) { return alignSelection(current, axis, edge); });
        };
        addAlignment("low", QObject::tr("Align Low %1 Sides"), Edge::Low);
        addAlignment("centre", QObject::tr("Align %1 Centres"), Edge::Centre);
        addAlignment("high", QObject::tr("Align High %1 Sides"), Edge::High);
        align->addSeparator();

        addRepeatableAction(distribute, actions, document,
                            {QString("arrange.distribute.") + name, QObject::tr("Distribute along %1").arg(name)},
                            [axis](const Document& current) { return distributeSelection(current, axis); });
        addRepeatableAction(mirror, actions, document,
                            {QString("arrange.mirror.") + name, QObject::tr("Mirror in %1").arg(name)},
                            [axis](const Document& current) { return mirrorSelection(current, axis); });
    }
}

} // namespace

void addArrangeActions(QMenu* menu, ActionRegistry& actions, Document& document, const ToolSettings& tools) {
    constexpr int upAxis = 1;
    addRepeatableAction(menu, actions, document, {"arrange.drop", QObject::tr("&Drop to Floor"), "End"}, dropToFloor);
    addRepeatableAction(menu, actions, document, {"arrange.snap", QObject::tr("&Snap to Grid")},
                        [&tools](const Document& current) { return snapSelectionToGrid(current, tools.gridStep); });
    addRepeatableAction(menu, actions, document, {"arrange.turnLeft", QObject::tr("Quarter Turn &Left"), "Shift+Q"},
                        [](const Document& current) { return turnSelection(current, upAxis, 90); });
    addRepeatableAction(menu, actions, document, {"arrange.turnRight", QObject::tr("Quarter Turn &Right"), "Shift+E"},
                        [](const Document& current) { return turnSelection(current, upAxis, -90); });

    menu->addSeparator();
    addAxisArrangements(menu, actions, document);

    menu->addSeparator();
    actions.add(menu,
                {.id = "arrange.linearArray",
                 .text = QObject::tr("L&inear Array…"),
                 .shortcuts = "Ctrl+Shift+D",
                 .enabled = hasSelection(document)},
                [&] { makeLinearArray(&actions.window(), document); });
    actions.add(menu,
                {.id = "arrange.radialArray", .text = QObject::tr("Radial Arra&y…"), .enabled = hasSelection(document)},
                [&] { makeRadialArray(&actions.window(), document); });
}

} // namespace diorama
