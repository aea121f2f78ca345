#include "editor/operations/arrangement.h"
#include "editor/ui/dialogs/array_dialogs.h"
#include "editor/ui/menus/menus.h"

#include <QMenu>

namespace diorama {

void addArrangeActions(QMenu* menu, ActionRegistry& actions, Document& document, const ToolSettings& tools) {
    const auto selected = hasSelection(document);
    const auto add = [&](QMenu* to, const QString& id, const QString& text, const QString& keys,
                         const RepeatableOperation& recipe) {
        actions.add(to, {"arrange." + id, text, keys, {}, selected}, [&document, recipe] { document.perform(recipe); });
    };
    add(menu, "drop", QObject::tr("&Drop to Floor"), "End", dropToFloor);
    add(menu, "snap", QObject::tr("&Snap to Grid"), {},
        [&](const Document& current) { return snapSelectionToGrid(current, tools.gridStep); });
    add(menu, "turnLeft", QObject::tr("Quarter Turn &Left"), "Shift+Q",
        [](const Document& current) { return turnSelection(current, 1, 90); });
    add(menu, "turnRight", QObject::tr("Quarter Turn &Right"), "Shift+E",
        [](const Document& current) { return turnSelection(current, 1, -90); });
    menu->addSeparator();

    QMenu* align = menu->addMenu(QObject::tr("&Align"));
    QMenu* distribute = menu->addMenu(QObject::tr("Distri&bute"));
    QMenu* mirror = menu->addMenu(QObject::tr("&Mirror"));
    const std::array edgeTexts{QObject::tr("Align Low %1 Sides"), QObject::tr("Align %1 Centres"),
                               QObject::tr("Align High %1 Sides")};
    for (int axis = 0; axis < 3; ++axis) {
        const QChar name(axisNames[axis]);
        for (const auto& [key, edge] : {std::pair("low", Edge::Low), {"centre", Edge::Centre}, {"high", Edge::High}}) {
            add(align, QString("align.%1.%2").arg(name).arg(key), edgeTexts[static_cast<std::size_t>(edge)].arg(name),
                {}, [axis, edge = edge](const Document& current) { return alignSelection(current, axis, edge); });
        }
        align->addSeparator();
        add(distribute, QString("distribute.") + name, QObject::tr("Distribute along %1").arg(name), {},
            [axis](const Document& current) { return distributeSelection(current, axis); });
        add(mirror, QString("mirror.") + name, QObject::tr("Mirror in %1").arg(name), {},
            [axis](const Document& current) { return mirrorSelection(current, axis); });
    }
    menu->addSeparator();
    actions.add(menu, {"arrange.linearArray", QObject::tr("L&inear Array…"), "Ctrl+Shift+D", {}, selected},
                [&] { makeLinearArray(&actions.window(), document); });
    actions.add(menu, {"arrange.radialArray", QObject::tr("Radial Arra&y…"), {}, {}, selected},
                [&] { makeRadialArray(&actions.window(), document); });
}

} // namespace diorama
