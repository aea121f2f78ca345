#include "editor/ui/inspector/property_form.h"

#include "editor/ui/inspector/field_editors.h"
#include "editor/ui/inspector/live.h"
#include "editor/ui/widgets/controls.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace diorama {

namespace {

constexpr int buttonWidth = 18;

} // namespace

QWidget* labelledRow(const QString& label, QWidget* control, QWidget* button) {
    QLabel* caption = elidedLabel(label);
    caption->setFixedWidth(caption->fontMetrics().horizontalAdvance("Field of view") + 4);
    auto* row = new QWidget;
    caption->setMinimumHeight(caption->fontMetrics().height() + 6);
    QHBoxLayout* layout = rowOf({caption});
    layout->addWidget(control, 1);
    QWidget* last = button ? button : new QWidget;
    QSizePolicy policy = last->sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    last->setSizePolicy(policy);
    last->setFixedWidth(buttonWidth);
    setStyleFlag(last, "compact", true);
    layout->addWidget(last);
    row->setLayout(layout);
    return row;
}

PropertyForm::PropertyForm(Workbench& workbench, Subject subject)
    : m_workbench(workbench), m_subject(std::move(subject)) {
    columnIn(this, 3);
}

void PropertyForm::add(const Property& property, const std::function<bool()>& shown) {
    const auto binding = std::make_shared<Binding>(m_workbench, m_subject, property);
    QWidget* editor = property.label.empty() ? nullptr : makeEditor(binding);
    if (!editor) {
        return;
    }
    const QString label = toQString(property.label);
    const auto original = [binding] {
        return binding->subject.original(binding->workbench.document.scene(), binding->property.key);
    };
    QToolButton* reset = iconButton("reset", tr("Reset %1").arg(label),
                                    [=] { binding->set(original().value_or(binding->property.defaultValue)); });
    reset->setFocusPolicy(Qt::NoFocus);
    QWidget* row = labelledRow(label, editor, reset);
    row->setToolTip(toQString(property.tooltip));
    layout()->addWidget(row);
    keepCurrent(m_workbench, row, [=] {
        row->setHidden(!binding->subject.applies(binding->workbench.document.scene(), binding->property) ||
                       (shown && !shown()));
        const std::optional<Value> inPrefab = original();
        reset->setHidden(binding->value() == inPrefab.value_or(binding->property.defaultValue));
        if (inPrefab) {
            setStyleFlag(row->findChild<QLabel*>(), "overridden", binding->value() != inPrefab);
        }
    });
}

void PropertyForm::addAll(const Type& type, std::string_view section) {
    for (const Property& property : type.properties) {
        if (section.empty() || property.section == section) {
            add(property);
        }
    }
}

} // namespace diorama
