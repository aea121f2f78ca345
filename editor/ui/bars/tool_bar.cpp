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

/// A line of whole device pixels. Qt's own separators differ in width at a fractional scale.
class SeparatorLine final : public QWidget {
public:
    SeparatorLine() {
        setObjectName("separator");
        setFixedSize(11, 18);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const double scale = devicePixelRatioF();
        QPainter painter(this);
        painter.fillRect(QRectF(rect().center().x(), 0, std::max(1.0, std::floor(scale)) / scale, height()),
                         palette().mid());
    }
};

/// A button that opens a menu of choices, and reads as the chosen one.
QToolButton* choiceButton(QMenu* menu, const QString& pattern, const QString& tooltip) {
    QToolButton* button = menuButton(menu, tooltip);
    for (QAction* action : menu->actions()) {
        QObject::connect(action, &QAction::toggled, button, [=](bool on) {
            if (on) {
                button->setText(pattern.arg(plainText(action->text())));
            }
        });
    }
    return button;
}

NumberField* stepField(Preferences& preferences, double& step, const NumberField::Format& format,
                       const QString& tooltip) {
    NumberField* field = NumberField::holding(step, format, [&](double value) {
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

QToolBar* makeToolBar(const ActionRegistry& actions, Preferences& preferences, QMenu* addMenu) {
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
    addGroup({"tool.select", "tool.move", "tool.rotate", "tool.scale", "tool.measure"});

    const QMainWindow& window = actions.window();
    bar->addAction(actions["tool.draw"]);
    bar->addWidget(choiceButton(window.findChild<QMenu*>("formMenu"), "%1", QObject::tr("What the Draw tool draws")));
    addGroup({"tool.room", "tool.opening", "tool.face", "tool.vertex", "tool.clip", "tool.stamp", "player.walk"});
    bar->addAction(actions["tool.localSpace"]);
    bar->addWidget(choiceButton(window.findChild<QMenu*>("pivotMenu"), QObject::tr("Pivot: %1"),
                                QObject::tr("What turning and scaling happen about")));
    bar->addWidget(new SeparatorLine);
    bar->addAction(actions["snap.on"]);
    bar->addWidget(choiceButton(window.findChild<QMenu*>("snapMenu"), "%1", QObject::tr("What moving snaps to")));
    ToolSettings& tools = preferences.tools;
    bar->addWidget(stepField(preferences, tools.gridStep, {.min = minGridStep, .max = maxGridStep, .unit = "m"},
                             QObject::tr("Grid step  ([ and ])")));
    bar->addWidget(stepField(preferences, tools.angleStep, {.min = 0.01, .max = 180, .step = 0.25, .unit = "°"},
                             QObject::tr("Angle step")));

    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    bar->addAction(actions["window.palette"]);
    return bar;
}

} // namespace diorama
