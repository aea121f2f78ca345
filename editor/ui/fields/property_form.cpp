#include "editor/ui/fields/property_form.h"

#include "editor/operations/animation_edits.h"
#include "editor/ui/fields/field_editors.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "engine/animation/keys.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace diorama {

namespace {

constexpr int buttonWidth = 18;

QToolButton* keyButton(const BindingPtr& binding) {
    Document& document = binding->level.document();
    const auto edits = [binding, &document] {
        return binding->subject.edit(document.scene(), binding->property.key, std::identity());
    };
    QToolButton* button =
        iconButton("key", QObject::tr("Key %1").arg(translated(binding->property.label)),
                   [=, &document] { document.apply(toggleKeys(document, edits(), binding->property.key)); });
    button->setFocusPolicy(Qt::NoFocus);
    button->setFixedWidth(buttonWidth);
    setStyleFlag(button, "compact", true);
    keepCurrent(binding->level, button, [=, &document] {
        button->setHidden(!binding->level.isKeying());
        if (const Command command = binding->level.isKeying() && document.scene().isAnimated() ? edits() : Command();
            !command.empty()) {
            const auto& set = std::get<SetValue>(command.back());
            const Object& object = *document.scene().find(set.object);
            const std::optional<std::size_t> index = keysFor(object, set.path, document.playhead().clip);
            const Controller* keys = index ? &object.controllers[*index] : nullptr;
            button->setIcon(themedIcon(!keys ? "key"
                                             : (keyAt(*keys, document.playhead().time * keys->speed + keys->phase)
                                                    ? "key-set"
                                                    : "key-between")));
        } else {
            button->setIcon(themedIcon("key"));
        }
    });
    return button;
}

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

PropertyForm::PropertyForm(OpenLevel& level, EditTarget subject, bool keyable)
    : m_level(level), m_target(std::move(subject)), m_keyable(keyable) {
    columnIn(this, 3);
}

void PropertyForm::add(const Property& property, const std::function<bool()>& shown) {
    const auto binding = std::make_shared<Binding>(m_level, m_target, property);
    QWidget* editor = property.label.empty() ? nullptr : makeEditor(binding);
    if (!editor) {
        return;
    }
    const QString label = translated(property.label);
    const auto original = [binding] {
        return binding->subject.original(binding->level.scene(), binding->property.key);
    };
    QToolButton* reset = iconButton("reset", QObject::tr("Reset %1").arg(label),
                                    [=] { binding->set(original().value_or(binding->property.defaultValue)); });
    reset->setFocusPolicy(Qt::NoFocus);
    QWidget* row = labelledRow(label, editor, reset);
    row->setToolTip(translated(property.tooltip));
    if (m_keyable && isAnimatable(property) && !property.nullable) {
        static_cast<QHBoxLayout*>(row->layout())->insertWidget(2, keyButton(binding));
    }
    layout()->addWidget(row);
    keepCurrent(m_level, row, [=] {
        row->setHidden(!binding->subject.applies(binding->level.scene(), binding->property) || (shown && !shown()));
        const std::optional<Value> inPrefab = original();
        reset->setHidden(binding->value() == inPrefab.value_or(binding->property.defaultValue));
        if (inPrefab) {
            setStyleFlag(row->findChild<QLabel*>(), "overridden", binding->value() != inPrefab);
        }
    });
}

void PropertyForm::addAll(const Type& type, std::string_view section) {
    for (const Property& property : type.properties) {
        if (section.empty() || property.section.key == section) {
            add(property);
        }
    }
}

} // namespace diorama
