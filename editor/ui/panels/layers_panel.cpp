#include "editor/operations/level_layers.h"
#include "editor/ui/fields/color_field.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/panels/level_panels.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "engine/reflect/property_path.h"

#include <QLineEdit>
#include <QRadioButton>
#include <QScrollArea>
#include <QToolButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// A button in a layer's row, which turns one of the layer's boolean properties on and off.
struct LayerSwitch {
    const char* key;
    std::string_view onIcon;
    std::string_view offIcon;
    QString tooltip;
};

QToolButton* switchButton(OpenLevel& level, Id id, const LayerSwitch& which) {
    Document& document = level.document();
    const auto isOn = [&document, id, which] {
        const Object* layer = document.scene().find(id);
        return layer && valueAt(*layer, which.key).as<bool>();
    };

    QToolButton* button = iconButton(which.onIcon, which.tooltip, [&document, id, which, isOn] {
        document.apply(Operation{QObject::tr("Change Layer"), commandOf(SetValue{id, which.key, !isOn()})});
    });
    setStyleFlag(button, "compact", true);
    keepCurrent(level, button,
                [button, which, isOn] { button->setIcon(themedIcon(isOn() ? which.onIcon : which.offIcon)); });
    return button;
}

QRadioButton* currentLayerButton(OpenLevel& level, Id id) {
    auto* button = new QRadioButton;
    button->setToolTip(QObject::tr("New objects go on this layer"));
    button->setAccessibleName(QObject::tr("Current layer"));
    // A second click leaves the level without a current layer.
    button->setAutoExclusive(false);

    QObject::connect(button, &QRadioButton::clicked, button, [&level, id](bool on) {
        level.document().setCurrentLayer(on ? id : Id());
        level.settle();
    });
    keepCurrent(level, button, [&level, button, id] {
        const Layer* current = level.document().currentLayer();
        button->setChecked(current && current->id == id);
    });
    return button;
}

QHBoxLayout* levelLayerRow(OpenLevel& level, Id id) {
    QRadioButton* current = currentLayerButton(level, id);

    QWidget* color =
        makeColorField(std::make_shared<Binding>(level, EditTarget({id}), *Layer::staticType().find("color")));
    color->setFixedWidth(20);

    QLineEdit* name = nameLine(level, {id});
    name->setAccessibleName(QObject::tr("Layer name"));

    const LayerSwitch exported{"exported", "export", "close", QObject::tr("Include in exported levels, or leave out")};
    const LayerSwitch locked{"locked", "locked", "unlocked", QObject::tr("Lock the layer")};
    const LayerSwitch visible{"visible", "visible", "hidden", QObject::tr("Show or hide the layer")};
    return rowOf({current, color, name, switchButton(level, id, exported), switchButton(level, id, locked),
                  switchButton(level, id, visible)});
}

QHBoxLayout* levelLayerCommands(OpenLevel& level) {
    Document& document = level.document();
    QToolButton* newLayer = iconButton("add", QObject::tr("New layer"), [&document] {
        const Id id = Id::random();
        document.setCurrentLayer(id);
        document.apply(newLevelLayer(document.scene(), id));
    });
    QHBoxLayout* buttons = rowOf({newLayer, nullptr});
    buttons->setContentsMargins(4, 3, 4, 0);

    // The other commands work on the current layer, and are disabled without one.
    const auto addCommand = [&](std::string_view icon, const QString& text, const std::function<void(Id)>& run) {
        QToolButton* button = iconButton(icon, text, [&document, run] {
            if (document.currentLayer()) {
                run(document.currentLayer()->id);
            }
        });
        buttons->addWidget(button);
        keepCurrent(level, button, [button, &document] { button->setEnabled(document.currentLayer() != nullptr); });
    };
    addCommand("check", QObject::tr("Move the selection to the current layer"), [&document](Id layer) {
        document.apply(
            Operation{QObject::tr("Move to Layer"), setOnAll(idsOf(document.selectedTops()), "layer", layer)});
    });
    addCommand("select", QObject::tr("Select all on the current layer"),
               [&document](Id layer) { document.select(objectsOnLayer(document.scene(), layer)); });
    addCommand("delete", QObject::tr("Delete the current layer, and keep its objects"),
               [&document](Id layer) { document.apply(deleteLevelLayer(document.scene(), layer)); });
    return buttons;
}

/// The rows are built again whenever a layer is added, removed or moved in the list.
QWidget* levelLayerRows(OpenLevel& level) {
    const auto signature = [&level] {
        const std::vector<Id> ids = idsOf(levelLayersOf(level.scene()));
        return List(ids.begin(), ids.end());
    };
    const auto build = [&level](QVBoxLayout& column) {
        column.setContentsMargins(6, 2, 4, 2);
        for (const Layer* layer : levelLayersOf(level.scene())) {
            column.addLayout(levelLayerRow(level, layer->id));
        }
        if (column.isEmpty()) {
            column.addWidget(
                noteLabel(QObject::tr("No layers yet. Make one with +, to show, lock and export objects together.")));
        }
        column.addStretch(1);
    };

    QWidget* rows = rebuiltOn(level, signature, build, 2);
    rows->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return rows;
}

} // namespace

QWidget* makeLayersPanel(OpenLevel& level) {
    auto* panel = new QWidget;
    QHBoxLayout* buttons = levelLayerCommands(level);
    QWidget* rows = levelLayerRows(level);

    auto* scroll = new QScrollArea;
    scroll->setWidgetResizable(true);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setWidget(rows);

    QVBoxLayout* column = columnIn(panel, 3);
    column->addLayout(buttons);
    column->addWidget(scroll, 1);
    return panel;
}

} // namespace diorama
