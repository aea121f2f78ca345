#include "editor/ui/bars/tool_options_bar.h"

#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"
#include "editor/ui/widgets/number_field.h"

#include <QButtonGroup>
#include <QCheckBox>

namespace diorama {

namespace {

/// It is dimmed and ends in a colon, so that it does not pass for one of the choices beside it.
QLabel* optionLabel(const ToolOption& option) {
    QLabel* label = plainLabel(QObject::tr("%1:").arg(option.label));
    setStyleFlag(label, "dim", true);
    return label;
}

} // namespace

ToolOptionsBar::ToolOptionsBar(Toolbox& toolbox, ToolSettings& settings, const ActionRegistry& actions)
    : QToolBar(QObject::tr("Tool Options")), m_toolbox(toolbox), m_settings(settings), m_row(new QWidget) {
    setObjectName("toolOptions");
    setMovable(false);

    m_row->setLayout(rowOf({}));
    m_row->layout()->setSpacing(16);
    m_row->layout()->setContentsMargins(6, 0, 0, 0);
    m_row->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    m_row->setFixedHeight(fontMetrics().height() + 8);
    addWidget(m_row);

    connect(&toolbox, &Toolbox::currentChanged, this, &ToolOptionsBar::rebuild);
    connect(&toolbox, &Toolbox::optionsChanged, this, &ToolOptionsBar::refresh);
    connect(&actions, &ActionRegistry::ran, this, &ToolOptionsBar::refresh);
    rebuild();
}

void ToolOptionsBar::rebuild() {
    auto* layout = static_cast<QHBoxLayout*>(m_row->layout());
    m_refreshers.clear();
    while (const std::unique_ptr<QLayoutItem> item{layout->takeAt(0)}) {
        delete item->widget();
    }

    Tool& tool = m_toolbox.current();
    QLabel* name = plainLabel(plainText(tool.description().name));
    name->setObjectName("toolName");
    layout->addWidget(name);

    for (const ToolOption& option : tool.options(m_settings)) {
        const Control control = controlFor(option);
        control.widget->setToolTip(option.tooltip);
        control.widget->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Preferred);
        layout->addWidget(control.widget);
        m_refreshers.emplace_back([control, applies = option.applies] {
            control.widget->setVisible(!applies || applies());
            control.refresh();
        });
    }

    layout->addStretch();
    refresh();
}

void ToolOptionsBar::refresh() {
    for (const std::function<void()>& refreshControl : m_refreshers) {
        refreshControl();
    }
}

void ToolOptionsBar::set(const ToolOption& option, double value) {
    option.set(value);
    m_toolbox.noteOptionsChanged();
}

ToolOptionsBar::Control ToolOptionsBar::controlFor(const ToolOption& option) {
    if (option.kind == ToolOption::Kind::Switch) {
        return switchControl(option);
    }
    if (option.kind == ToolOption::Kind::Choice) {
        return choiceControl(option);
    }
    return numberControl(option);
}

ToolOptionsBar::Control ToolOptionsBar::numberControl(const ToolOption& option) {
    const bool isCount = option.kind == ToolOption::Kind::Count;
    const NumberField::Format format{
        .min = option.min, .max = option.max, .step = isCount ? 0.1 : 0.01, .whole = isCount, .unit = option.unit};
    NumberField* field =
        NumberField::holding(option.get(), format, [this, option](double value) { set(option, value); });
    field->setAccessibleName(option.label);
    field->setFixedWidth(field->fontMetrics().horizontalAdvance("0.0625 m") + 14);
    connect(field, &NumberField::done, field, [field] { returnFocusToPane(*field); });

    auto* widget = new QWidget;
    widget->setLayout(rowOf({optionLabel(option), field}));

    const auto showValue = [field, option] {
        if (field->value() != option.get()) {
            field->setValue(option.get());
        }
    };
    return {widget, showValue};
}

ToolOptionsBar::Control ToolOptionsBar::switchControl(const ToolOption& option) {
    auto* box = new QCheckBox(option.label);
    box->setFocusPolicy(Qt::TabFocus);
    connect(box, &QCheckBox::clicked, this, [this, option](bool isOn) { set(option, isOn ? 1 : 0); });
    return {box, [box, option] { box->setChecked(option.get() != 0); }};
}

// Every choice has its own button, so that any is one click away.
ToolOptionsBar::Control ToolOptionsBar::choiceControl(const ToolOption& option) {
    auto* widget = new QWidget;
    QHBoxLayout* row = rowOf({optionLabel(option)});
    row->setSpacing(2);
    row->addSpacing(4);
    widget->setLayout(row);

    auto* group = new QButtonGroup(widget);
    for (int i = 0; i < option.choices.size(); ++i) {
        auto* button = new QToolButton;
        button->setText(option.choices[i].label);
        button->setCheckable(true);
        button->setFocusPolicy(Qt::TabFocus);
        group->addButton(button, i);
        row->addWidget(button);
    }

    connect(group, &QButtonGroup::idClicked, this, [this, option](int choice) { set(option, choice); });
    return {widget, [group, option] { group->button(static_cast<int>(option.get()))->setChecked(true); }};
}

} // namespace diorama
