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
/// A key button comes after the label and the control.
constexpr int keyButtonColumn = 2;

/// Makes a command that sets each object's value to what it is already. Keys are made from such a command.
Command currentValuesOf(const Binding& binding) {
    return binding.target.edit(binding.level.scene(), binding.property.key, std::identity());
}

/// The icon tells whether the last of the objects has no keys for the property, a key at the playhead, or only others.
std::string_view keyIconOf(const Binding& binding) {
    const Document& document = binding.level.document();
    if (!binding.level.isKeying() || !document.scene().isAnimated()) {
        return "key";
    }
    const Command values = currentValuesOf(binding);
    if (values.empty()) {
        return "key";
    }

    const auto& last = std::get<SetValue>(values.back());
    const Object& object = *document.scene().find(last.object);
    const std::optional<std::size_t> index = keysFor(object, last.path, document.playhead().clip);
    if (!index) {
        return "key";
    }

    const Controller& keys = object.controllers[*index];
    const double controllerTime = document.playhead().time * keys.speed + keys.phase;
    return keyAt(keys, controllerTime) ? "key-set" : "key-between";
}

QToolButton* keyButton(const BindingPtr& binding) {
    const auto toggle = [binding] {
        Document& document = binding->level.document();
        document.apply(toggleKeys(document, currentValuesOf(*binding), binding->property.key));
    };
    QToolButton* button = iconButton("key", QObject::tr("Key %1").arg(translated(binding->property.label)), toggle);
    button->setFocusPolicy(Qt::NoFocus);
    button->setFixedWidth(buttonWidth);
    setStyleFlag(button, "compact", true);

    keepCurrent(binding->level, button, [binding, button] {
        button->setHidden(!binding->level.isKeying());
        button->setIcon(themedIcon(keyIconOf(*binding)));
    });
    return button;
}

/// The value is unset unless all the objects are parts of a prefab, and agree in it.
std::optional<Value> prefabValueOf(const Binding& binding) {
    return binding.target.original(binding.level.scene(), binding.property.key);
}

} // namespace

QWidget* labelledRow(const QString& label, QWidget* control, QWidget* button) {
    QLabel* caption = elidedLabel(label);
    caption->setFixedWidth(caption->fontMetrics().horizontalAdvance("Field of view") + 4);
    caption->setMinimumHeight(caption->fontMetrics().height() + 6);

    auto* row = new QWidget;
    QHBoxLayout* layout = rowOf({caption});
    layout->addWidget(control, 1);

    // The last column keeps its width if its button is missing or hidden, so that the controls line up.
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

PropertyForm::PropertyForm(OpenLevel& level, EditTarget target, bool keyable)
    : m_level(level), m_target(std::move(target)), m_keyable(keyable) {
    columnIn(this, 3);
}

void PropertyForm::add(const Property& property, const std::function<bool()>& shown) {
    const auto binding = std::make_shared<Binding>(m_level, m_target, property);
    QWidget* editor = property.label.empty() ? nullptr : makeEditor(binding);
    if (!editor) {
        return;
    }

    // A part of a prefab is reset to its value there, and any other object to the default.
    const QString label = translated(property.label);
    QToolButton* reset = iconButton("reset", QObject::tr("Reset %1").arg(label), [binding] {
        binding->set(prefabValueOf(*binding).value_or(binding->property.defaultValue));
    });
    reset->setFocusPolicy(Qt::NoFocus);

    QWidget* row = labelledRow(label, editor, reset);
    row->setToolTip(translated(property.tooltip));
    if (m_keyable && isAnimatable(property) && !property.nullable) {
        static_cast<QHBoxLayout*>(row->layout())->insertWidget(keyButtonColumn, keyButton(binding));
    }
    layout()->addWidget(row);

    keepCurrent(m_level, row, [binding, shown, row, reset] {
        const bool applies = binding->target.applies(binding->level.scene(), binding->property);
        row->setHidden(!applies || (shown && !shown()));

        const std::optional<Value> value = binding->value();
        const std::optional<Value> inPrefab = prefabValueOf(*binding);
        reset->setHidden(value == inPrefab.value_or(binding->property.defaultValue));
        if (inPrefab) {
            setStyleFlag(row->findChild<QLabel*>(), "overridden", value != inPrefab);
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
