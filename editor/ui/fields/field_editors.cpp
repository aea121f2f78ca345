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

/// An angle of a rotation may be typed with any number of turns up to this, in degrees.
constexpr double maxTypedDegrees = 1e6;
/// Dragging a colour's channel by one pixel changes it by about one level in 255.
constexpr double colorChannelStep = 0.004;
/// Two unit quaternions are one rotation if the size of their dot product is this close to 1, which allows for
/// rounding.
constexpr double sameRotationTolerance = 1e-14;

/// Says how one field reads its number out of a value, and how it puts a new one back.
struct NumberAccessor {
    std::function<double(const Value&)> get;
    std::function<Value(const Value&, double)> put;
};

NumberField::Format numberFormatOf(const Property& property, const QString& tag) {
    NumberField::Format format{.min = property.min,
                               .max = property.max,
                               .step = property.step,
                               .whole = property.kind == Kind::Integer,
                               .tag = tag};
    if (property.kind == Kind::Rotation) {
        format.min = -maxTypedDegrees;
        format.max = maxTypedDegrees;
    } else if (property.kind == Kind::Color) {
        format.step = colorChannelStep;
    }

    // The fields of components are too narrow for a unit, unless it is a degree sign.
    if (tag.isEmpty() || property.kind == Kind::Rotation) {
        format.unit = toQString(property.unit);
    }
    return format;
}

/// Makes a change that passes one number of each value through `newNumber`.
Binding::Change changeOfNumber(const NumberAccessor& accessor, const std::function<double(double)>& newNumber) {
    return [accessor, newNumber](const Value& old) {
        // An object whose optional value is off stays that way.
        if (old.isNull()) {
            return old;
        }
        return accessor.put(old, newNumber(accessor.get(old)));
    };
}

NumberField* numberField(const BindingPtr& binding, const QString& tag, const NumberAccessor& accessor) {
    auto* field = new NumberField(numberFormatOf(binding->property, tag));
    field->setAccessibleName((translated(binding->property.label) + ' ' + tag).trimmed());

    // Typing gives every object the same number, while dragging shifts each one's own.
    QObject::connect(field, &NumberField::typed, field, [binding, accessor](double number) {
        binding->edit(changeOfNumber(accessor, [number](double) { return number; }));
    });
    QObject::connect(field, &NumberField::dragged, field, [binding, accessor, field](double change) {
        binding->drag(changeOfNumber(accessor, [field, change](double old) { return field->shifted(old, change); }));
    });
    QObject::connect(field, &NumberField::dragEnded, field, [binding](bool accepted) { binding->endDrag(accepted); });
    QObject::connect(field, &NumberField::done, field, [field] { returnFocusToPane(*field); });

    keepCurrent(binding->level, field, [binding, accessor, field] { field->setValue(binding->number(accessor.get)); });
    return field;
}

QString tagOf(const Property& property, std::size_t component) {
    if (component < property.components.size()) {
        return translated(property.components[component]);
    }

    const std::string_view letters = property.kind == Kind::Color ? "RGBA" : "XYZW";
    return QChar(letters[component]);
}

/// Gives Euler angles in degrees for a quaternion. Many angles give one rotation, so `preferred` wins if it fits.
Vec3 eulerAnglesOf(const Value& value, const Vec3& preferred) {
    const auto& [x, y, z, w] = value.as<Numbers>().values;
    const Quat rotation = normalize(Quat(w, x, y, z));
    if (std::abs(dot(rotation, fromEulerDegrees(preferred))) > 1 - sameRotationTolerance) {
        return preferred;
    }

    // Rounding to six decimals hides the error of the conversion.
    return round(toEulerDegrees(rotation) * 1e6) / 1e6;
}

QWidget* rotationFields(const BindingPtr& binding) {
    auto* row = new QWidget;
    row->setLayout(rowOf({}));

    // The three fields share the angles last entered, so that a drag can pass 90° without the other two jumping.
    const auto entered = std::make_shared<Vec3>(0);
    for (int axis = 0; axis < 3; ++axis) {
        const auto get = [entered, axis](const Value& value) { return eulerAnglesOf(value, *entered)[axis]; };
        const auto put = [entered, axis](const Value& old, double degrees) {
            *entered = eulerAnglesOf(old, *entered);
            (*entered)[axis] = degrees;
            const Quat rotation = tidyRotation(fromEulerDegrees(*entered));
            return Value(Numbers{{rotation.x, rotation.y, rotation.z, rotation.w}, 4});
        };
        row->layout()->addWidget(numberField(binding, tagOf(binding->property, axis), {get, put}));
    }
    return row;
}

/// The state is partial if some of the objects are on and some are off.
Qt::CheckState checkStateOf(const Binding& binding, const std::function<bool(const Value&)>& isOn) {
    bool anyOn = false;
    bool anyOff = false;
    binding.target.read(binding.level.scene(), binding.property.key, [&](const Value& value) {
        if (isOn(value)) {
            anyOn = true;
        } else {
            anyOff = true;
        }
        return !(anyOn && anyOff);
    });

    if (anyOn && anyOff) {
        return Qt::PartiallyChecked;
    }
    return anyOn ? Qt::Checked : Qt::Unchecked;
}

/// `isOn` says how one object's value shows, and `switched` says what it becomes at a click.
QCheckBox* checkBox(const BindingPtr& binding, const std::function<bool(const Value&)>& isOn,
                    const std::function<Value(const Value&, bool)>& switched) {
    auto* box = new QCheckBox;
    box->setAccessibleName(translated(binding->property.label));
    box->setFocusPolicy(Qt::TabFocus);

    QObject::connect(box, &QCheckBox::clicked, box, [binding, switched](bool on) {
        binding->edit([&](const Value& old) { return switched(old, on); });
    });
    keepCurrent(binding->level, box, [binding, isOn, box] {
        const Qt::CheckState state = checkStateOf(*binding, isOn);
        box->setCheckState(state);
        // Once the objects agree, a click must not lead to the partial state.
        box->setTristate(state == Qt::PartiallyChecked);
    });
    return box;
}

QWidget* choiceBox(const BindingPtr& binding) {
    QComboBox* combo = narrowCombo();
    combo->setAccessibleName(translated(binding->property.label));

    // A choice without a label is not offered.
    std::vector<Value> values;
    for (const Choice& choice : binding->property.choices) {
        if (choice.label.empty()) {
            continue;
        }

        combo->addItem(translated(choice.label));
        if (binding->property.kind == Kind::Integer) {
            values.emplace_back(toQString(choice.key).toInt());
        } else {
            values.emplace_back(std::string(choice.key));
        }
    }

    QObject::connect(combo, &QComboBox::activated, combo,
                     [binding, values](int index) { binding->set(values[index]); });
    keepCurrent(binding->level, combo, [binding, values, combo] {
        // The placeholder shows while no entry is current: for objects that differ, or a value that is not offered.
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
                // The text is put back once the box has finished with this change.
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
            const QSignalBlocker blocker(this);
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
        if (!binding->property.choices.empty()) {
            return choiceBox(binding);
        }
        return numberField(binding, {}, {&Value::as<double>, [](const Value&, double number) { return number; }});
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

/// Puts a check box before the editor of a value that may be null. The editor shows only while the box is checked.
QWidget* withOptionalSwitch(const BindingPtr& binding, QWidget* editor) {
    const auto switched = [initial = binding->property.initial](const Value& old, bool on) {
        if (!on) {
            return Value();
        }
        return old.isNull() ? initial : old;
    };
    QCheckBox* box = checkBox(binding, std::not_fn(&Value::isNull), switched);
    box->setAccessibleName(QObject::tr("Use %1").arg(box->accessibleName()));

    // The slight stretch at the end keeps the box at the left while the editor is hidden.
    auto* row = new QWidget;
    QHBoxLayout* layout = rowOf({box});
    layout->addWidget(editor, 100);
    layout->addStretch(1);
    row->setLayout(layout);

    editor->setHidden(box->checkState() == Qt::Unchecked);
    QObject::connect(box, &QCheckBox::toggled, editor, &QWidget::setVisible);
    return row;
}

} // namespace

QWidget* makeComponentFields(const BindingPtr& binding) {
    auto* fields = new QWidget;
    auto* grid = new QGridLayout(fields);
    grid->setContentsMargins({});
    grid->setSpacing(3);

    // A vector of four takes two rows. Anything else takes one.
    const int size = static_cast<int>(binding->property.size);
    const int columns = binding->property.kind == Kind::Vector && size == 4 ? 2 : size;
    for (int i = 0; i < size; ++i) {
        const auto get = [i](const Value& value) { return value.as<Numbers>().values[i]; };
        const auto put = [i](Value value, double number) {
            value.get<Numbers>()->values[i] = number;
            return value;
        };
        grid->addWidget(numberField(binding, tagOf(binding->property, i), {get, put}), i / columns, i % columns);
    }
    return fields;
}

QWidget* makeEditor(const BindingPtr& binding) {
    if (QWidget* reference = makeReferenceEditor(binding)) {
        return reference;
    }

    QWidget* editor = valueEditor(binding);
    if (editor && binding->property.nullable) {
        return withOptionalSwitch(binding, editor);
    }
    return editor;
}

} // namespace diorama
