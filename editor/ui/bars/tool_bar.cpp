#include "editor/ui/bars/tool_bar.h"

#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"
#include "editor/ui/widgets/number_field.h"
#include "editor/ui/widgets/theme.h"

#include <QAction>
#include <QMainWindow>
#include <QPainter>
#include <QToolBar>
#include <QToolButton>

namespace diorama {

namespace {

/// A separator that is a whole number of device pixels wide. Qt's own separators differ in width at a fractional scale.
class SeparatorLine final : public QWidget {
public:
    SeparatorLine() {
        setObjectName("separator");
        setFixedSize(11, 18);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const double scale = devicePixelRatioF();
        const double lineWidth = std::max(1.0, std::floor(scale)) / scale;

        QPainter painter(this);
        painter.fillRect(QRectF(rect().center().x(), 0, lineWidth, height()), palette().mid());
    }
};

/// Makes a button that opens a menu of choices, and shows the text of the chosen one.
QToolButton* choiceButton(QMenu* menu, const QString& tooltip) {
    QToolButton* button = menuButton(menu, tooltip);
    for (QAction* action : menu->actions()) {
        // It is as wide as its longest choice, so that choosing does not shift what comes after it.
        button->setText(plainText(action->text()));
        button->ensurePolished();
        button->setMinimumWidth(std::max(button->minimumWidth(), button->sizeHint().width()));

        QObject::connect(action, &QAction::toggled, button, [button, action](bool on) {
            if (on) {
                button->setText(plainText(action->text()));
            }
        });
    }

    const QList<QAction*> choices = menu->actions();
    if (const auto chosen = std::ranges::find_if(choices, &QAction::isChecked); chosen != choices.end()) {
        button->setText(plainText((*chosen)->text()));
    }
    return button;
}

/// Makes a field for `step`, which is one of the preferences.
NumberField* stepField(Preferences& preferences, double& step, const NumberField::Format& format,
                       const QString& tooltip) {
    NumberField* field = NumberField::holding(step, format, [&preferences, &step](double value) {
        step = value;
        preferences.markChanged();
    });
    field->setToolTip(tooltip);
    field->setAccessibleName(tooltip);
    field->setFixedWidth(field->fontMetrics().horizontalAdvance("0.0625 m") + 14);

    QObject::connect(&preferences, &Preferences::changed, field, [field, &step] { field->setValue(step); });
    QObject::connect(field, &NumberField::done, field, [field] { returnFocusToPane(*field); });
    return field;
}

} // namespace

QToolBar* makeToolBar(const ActionRegistry& actions, Preferences& preferences, const Toolbox& toolbox, QMenu* addMenu) {
    auto* bar = new QToolBar(QObject::tr("Toolbar"));
    bar->setObjectName("toolbar");
    bar->setMovable(false);
    bar->setIconSize({18, 18});

    const auto addGroup = [&](std::initializer_list<const char*> ids) {
        for (const char* id : ids) {
            bar->addAction(actions[id]);
        }
        bar->addWidget(new SeparatorLine);
    };
    addGroup({"file.open", "file.save", "file.import", "file.exportImage"});
    addGroup({"edit.undo", "edit.redo"});

    QToolButton* add = menuButton(addMenu, QObject::tr("Add a shape, a light or a camera"));
    add->setIcon(themedIcon("add"));
    add->setText(QObject::tr("Add"));
    bar->addWidget(add);
    bar->addWidget(new SeparatorLine);

    for (const ToolGroup group : {ToolGroup::Transform, ToolGroup::Blockout, ToolGroup::Texture, ToolGroup::Prefab}) {
        for (const Tool* tool : toolbox.tools()) {
            if (tool->description().group == group) {
                bar->addAction(actions[tool->description().id]);
            }
        }
        bar->addWidget(new SeparatorLine);
    }
    addGroup({"player.walk"});

    bar->addAction(actions["snap.on"]);
    bar->addWidget(choiceButton(actions.window().findChild<QMenu*>("snapMenu"), QObject::tr("What moving snaps to")));
    ToolSettings& tools = preferences.tools;
    bar->addWidget(stepField(preferences, tools.gridStep, {.min = minGridStep, .max = maxGridStep, .unit = "m"},
                             QObject::tr("Grid step  ([ and ])")));
    bar->addWidget(stepField(preferences, tools.angleStep, {.min = 0.01, .max = 180, .step = 0.25, .unit = "°"},
                             QObject::tr("Angle step")));

    // An empty widget that stretches pushes the last button to the far end.
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    bar->addAction(actions["window.palette"]);
    return bar;
}

} // namespace diorama
