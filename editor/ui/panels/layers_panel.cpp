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

struct Switch {
    const char* key;
    std::string_view onIcon;
    std::string_view offIcon;
    QString name;
};

QToolButton* switchButton(OpenLevel& level, Id id, const Switch& which) {
    Document& document = level.document();
    const auto isOn = [&document, id, which] {
        return document.scene().find(id) && valueAt(*document.scene().find(id), which.key).as<bool>();
    };
    QToolButton* button = iconButton(which.onIcon, which.name, [=, &document] {
        document.apply(Operation{QObject::tr("Change Layer"), commandOf(SetValue{id, which.key, !isOn()})});
    });
    setStyleFlag(button, "compact", true);
    keepCurrent(level, button, [=] { button->setIcon(themedIcon(isOn() ? which.onIcon : which.offIcon)); });
    return button;
}

void addRow(QVBoxLayout& column, OpenLevel& level, Id id) {
    Document& document = level.document();
    auto* current = new QRadioButton;
    current->setToolTip(QObject::tr("New objects go on this layer"));
    current->setAccessibleName(QObject::tr("Current layer"));
    current->setAutoExclusive(false);
    QObject::connect(current, &QRadioButton::clicked, current, [&level, id](bool on) {
        level.document().setCurrentLayer(on ? id : Id());
        level.settle();
    });
    keepCurrent(level, current,
                [=, &document] { current->setChecked(document.currentLayer() && document.currentLayer()->id == id); });
    QWidget* color =
        makeColorField(std::make_shared<Binding>(level, EditTarget({id}), *Layer::staticType().find("color")));
    color->setFixedWidth(20);
    QLineEdit* name = nameLine(level, {id});
    name->setAccessibleName(QObject::tr("Layer name"));
    column.addLayout(
        rowOf({current, color, name,
               switchButton(level, id,
                            {"exported", "export", "close", QObject::tr("Include in exported levels, or leave out")}),
               switchButton(level, id, {"locked", "locked", "unlocked", QObject::tr("Lock the layer")}),
               switchButton(level, id, {"visible", "visible", "hidden", QObject::tr("Show or hide the layer")})}));
}

} // namespace

QWidget* makeLayersPanel(OpenLevel& level) {
    Document& document = level.document();
    auto* panel = new QWidget;
    QHBoxLayout* buttons = rowOf({iconButton("add", QObject::tr("New layer"),
                                             [&document] {
                                                 const Id id = Id::random();
                                                 document.setCurrentLayer(id);
                                                 document.apply(newLevelLayer(document.scene(), id));
                                             }),
                                  nullptr});
    buttons->setContentsMargins(4, 3, 4, 0);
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

    const auto signature = [&document] {
        const std::vector<Id> ids = idsOf(levelLayersOf(document.scene()));
        return List(ids.begin(), ids.end());
    };
    QWidget* rows = rebuiltOn(
        level, signature,
        [&level](QVBoxLayout& column) {
            column.setContentsMargins(6, 2, 4, 2);
            for (const Layer* layer : levelLayersOf(level.scene())) {
                addRow(column, level, layer->id);
            }
            if (column.isEmpty()) {
                column.addWidget(noteLabel(
                    QObject::tr("No layers yet. Make one with +, to show, lock and export objects together.")));
            }
            column.addStretch(1);
        },
        2);
    rows->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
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
