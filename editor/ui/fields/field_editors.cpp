#include "editor/ui/fields/field_editors.h"

#include "editor/ui/fields/color_field.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/reference_editors.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"
#include "editor/ui/widgets/number_field.h"
#include "engine/math/rotation.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QHBoxLayout>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QSignalBlocker>
#include <QTimer>

namespace diorama {

namespace {

/// How one field reads its number out of a value, and puts a new one back.
struct Lens {
    std::function<double(const Value&)> get;
    std::function<Value(const Value&, double)> put;
};

NumberField* numberField(const BindingPtr& binding, const QString& tag, const Lens& lens) {
    const Property& property = binding->property;
    const bool turns = property.kind == Kind::Rotation;
    auto* field = new NumberField({.min = turns ? -1e6 : property.min,
                                   .max = turns ? 1e6 : property.max,
                                   .step = property.kind == Kind::Color ? 0.004 : property.step,
                                   .whole = property.kind == Kind::Integer,
                                   .unit = tag.isEmpty() || turns ? toQString(property.unit) : QString(),
                                   .tag = tag});
    field->setAccessibleName((translated(property.label) + ' ' + tag).trimmed());
    // An object whose optional value is off stays that way.
    const auto changing = [lens](const std::function<double(double)>& change) {
        return [lens, change](const Value& old) { return old.isNull() ? old : lens.put(old, change(lens.get(old))); };
    };
    QObject::connect(field, &NumberField::typed, field,
                     [=](double number) { binding->edit(changing([=](double) { return number; })); });
    QObject::connect(field, &NumberField::dragged, field, [=](double change) {
        binding->drag(changing([=](double old) { return field->shifted(old, change); }));
    });
    QObject::connect(field, &NumberField::dragEnded, field, [=](bool accepted) { binding->endDrag(accepted); });
    QObject::connect(field, &NumberField::done, field, [field] { returnFocusToPane(*field); });
    keepCurrent(binding->level, field, [=] { field->setValue(binding->number(lens.get)); });
    return field;
}

QString tagOf(const Property& property, std::size_t component) {
    if (component < property.components.size()) {
        return translated(property.components[component]);
    }
    return QChar((property.kind == Kind::Color ? "RGBA" : "XYZW")[component]);
}

QWidget* rotationFields(const BindingPtr& binding) {
    // Many angles give one rotation. Those last entered are kept, so that a drag can pass 90° without the others
    // jumping.
    const auto entered = std::make_shared<Vec3>(0);
    const auto anglesOf = [entered](const Value& value) {
        const auto& [x, y, z, w] = value.as<Numbers>().values;
        const Quat rotation = normalize(Quat(w, x, y, z));
        return std::abs(dot(rotation, fromEulerDegrees(*entered))) > 1 - 1e-14
                   ? *entered
                   : round(toEulerDegrees(rotation) * 1e6) / 1e6;
    };
    auto* row = new QWidget;
    row->setLayout(rowOf({}));
    for (int axis = 0; axis < 3; ++axis) {
        const auto put = [=](const Value& old, double degrees) {
            *entered = anglesOf(old);
            (*entered)[axis] = degrees;
            const Quat q = tidyRotation(fromEulerDegrees(*entered));
            return Value(Numbers{{q.x, q.y, q.z, q.w}, 4});
        };
        row->layout()->addWidget(numberField(binding, tagOf(binding->property, axis),
                                             {[=](const Value& value) { return anglesOf(value)[axis]; }, put}));
    }
    return row;
}

/// `isOn` says how one object's value shows, and `switched` what it becomes.
QCheckBox* checkBox(const BindingPtr& binding, const std::function<bool(const Value&)>& isOn,
                    const std::function<Value(const Value&, bool)>& switched) {
    auto* box = new QCheckBox;
    box->setAccessibleName(translated(binding->property.label));
    box->setFocusPolicy(Qt::TabFocus);
    QObject::connect(box, &QCheckBox::clicked, box,
                     [=](bool on) { binding->edit([&](const Value& old) { return switched(old, on); }); });
    keepCurrent(binding->level, box, [=] {
        std::array<bool, 2> seen{};
        binding->subject.read(binding->level.scene(), binding->property.key, [&](const Value& value) {
            seen[isOn(value) ? 1 : 0] = true;
            return !seen[0] || !seen[1];
        });
        box->setCheckState(
            std::array{Qt::Unchecked, Qt::Checked, Qt::PartiallyChecked}[seen[1] ? 1 + static_cast<int>(seen[0]) : 0]);
        box->setTristate(seen[0] && seen[1]);
    });
    return box;
}

QWidget* choiceBox(const BindingPtr& binding) {
    QComboBox* combo = narrowCombo();
    combo->setAccessibleName(translated(binding->property.label));
    std::vector<Value> values;
    for (const Choice& choice : binding->property.choices) {
        if (!choice.label.empty()) {
            combo->addItem(translated(choice.label));
            values.push_back(binding->property.kind == Kind::Integer ? Value(toQString(choice.key).toInt())
                                                                     : Value(std::string(choice.key)));
        }
    }
    QObject::connect(combo, &QComboBox::activated, combo, [=](int index) { binding->set(values[index]); });
    keepCurrent(binding->level, combo, [=] {
        const std::optional<Value> value = binding->value();
        const auto found = value ? std::ranges::find(values, *value) : values.end();
        combo->setPlaceholderText(value ? toQString(value->as<std::string>()) : QObject::tr("Mixed"));
        combo->setCurrentIndex(found == values.end() ? -1 : static_cast<int>(found - values.begin()));
    });
    return combo;
}

/// Edits a text of several lines. It never goes on showing a text that the level has refused.
class TextBox final : public QPlainTextEdit {
public:
    explicit TextBox(BindingPtr binding) : m_binding(std::move(binding)) {
        setAccessibleName(translated(m_binding->property.label));
        setTabChangesFocus(true);
        setFixedHeight(3 * fontMetrics().lineSpacing() + 12);

        connect(this, &QPlainTextEdit::textChanged, this, [this] {
            if (!submit(toPlainText())) {
                QTimer::singleShot(0, this, [this] { showValue(); });
            }
        });
        keepCurrent(m_binding->level, this, [this] { showValue(); });
    }

protected:
    /// Laying out a huge text takes long, so the level is asked before the box gets it.
    void insertFromMimeData(const QMimeData* source) override {
        const QString pasted = source->text().replace("\r\n", "\n");
        const QTextCursor cursor = textCursor();
        const int replacedLength = cursor.selectionEnd() - cursor.selectionStart();
        if (submit(toPlainText().replace(cursor.selectionStart(), replacedLength, pasted))) {
            QPlainTextEdit::insertFromMimeData(source);
        }
    }

private:
    bool submit(const QString& text) {
        return m_binding->edit([&](const Value&) { return text.toStdString(); }, true);
    }

    void showValue() {
        const std::optional<Value> value = m_binding->value();
        setPlaceholderText(value ? QString() : QObject::tr("Mixed"));

        const QString text = toQString(value.value_or(Value()).as<std::string>());
        if (text != toPlainText()) {
            const QSignalBlocker quiet(this);
            setPlainText(text);
        }
    }

    BindingPtr m_binding;
};

QWidget* valueEditor(const BindingPtr& binding) {
    switch (binding->property.kind) {
    case Kind::Bool:
        return checkBox(binding, &Value::as<bool>, [](const Value&, bool on) { return on; });
    case Kind::Integer:
    case Kind::Number:
        return binding->property.choices.empty()
                   ? numberField(binding, {}, {&Value::as<double>, [](const Value&, double number) { return number; }})
                   : choiceBox(binding);
    case Kind::Text:
        return new TextBox(binding);
    case Kind::Choice:
        return choiceBox(binding);
    case Kind::Vector:
        return makeComponentFields(binding);
    case Kind::Color:
        return makeColorField(binding);
    case Kind::Rotation:
        return rotationFields(binding);
    default:
        return nullptr;
    }
}

} // namespace

QWidget* makeComponentFields(const BindingPtr& binding) {
    auto* fields = new QWidget;
    auto* grid = new QGridLayout(fields);
    grid->setContentsMargins({});
    grid->setSpacing(3);
    const int size = static_cast<int>(binding->property.size);
    const int columns = binding->property.kind == Kind::Vector && size == 4 ? 2 : size;
    for (int i = 0; i < size; ++i) {
        const auto put = [i](Value value, double number) {
            value.get<Numbers>()->values[i] = number;
            return value;
        };
        grid->addWidget(numberField(binding, tagOf(binding->property, i),
                                    {[i](const Value& value) { return value.as<Numbers>().values[i]; }, put}),
                        i / columns, i % columns);
    }
    return fields;
}

QWidget* makeEditor(const BindingPtr& binding) {
    if (QWidget* reference = makeReferenceEditor(binding)) {
        return reference;
    }
    QWidget* editor = valueEditor(binding);
    if (!editor || !binding->property.nullable) {
        return editor;
    }
    const auto switched = [initial = binding->property.initial](const Value& old, bool on) {
        const Value& kept = old.isNull() ? initial : old;
        return on ? kept : Value();
    };
    QCheckBox* box = checkBox(binding, std::not_fn(&Value::isNull), switched);
    box->setAccessibleName(QObject::tr("Use %1").arg(box->accessibleName()));
    auto* row = new QWidget;
    QHBoxLayout* layout = rowOf({box});
    layout->addWidget(editor, 100);
    layout->addStretch(1);
    row->setLayout(layout);
    editor->setHidden(box->checkState() == Qt::Unchecked);
    QObject::connect(box, &QCheckBox::toggled, editor, &QWidget::setVisible);
    return row;
}

} // namespace diorama
