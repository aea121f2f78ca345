#include "editor/ui/dialogs/form_dialog.h"

#include "editor/ui/widgets/controls.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QHBoxLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QVBoxLayout>

namespace diorama {

FormDialog::FormDialog(QWidget* parent, const QString& title, const QString& verb)
    : QDialog(parent), m_form(new QFormLayout) {
    setWindowTitle(title);
    setMinimumWidth(380);

    // The box has its parent from the start, because a button only becomes the default of a dialog that it is in.
    const bool canCancel = !verb.isEmpty();
    auto* buttons = new QDialogButtonBox(canCancel ? QDialogButtonBox::Cancel : QDialogButtonBox::Close, this);
    if (canCancel) {
        buttons->addButton(verb, QDialogButtonBox::AcceptRole)->setDefault(true);
    }
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, [this, canCancel] {
        // Close keeps the values, so the dialog stays open for a refused number, as it does on accepting.
        if (canCancel || NumberField::submitAllIn(*this)) {
            reject();
        }
    });

    m_form->setLabelAlignment(Qt::AlignLeft);
    m_form->setHorizontalSpacing(14);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(14, 14, 14, 12);
    column->setSpacing(12);
    column->addLayout(m_form, 1);
    column->addWidget(buttons);
}

void FormDialog::accept() {
    if (NumberField::submitAllIn(*this)) {
        QDialog::accept();
    }
}

NumberField* FormDialog::addNumber(const QString& label, double value, const NumberField::Format& format,
                                   const std::function<void(double)>& changed) {
    NumberField* field = NumberField::holding(value, format, changed);
    field->setAccessibleName(label);
    addRow(label, field);
    return field;
}

void FormDialog::addVector(const QString& label, Vec3& value, const std::function<void()>& changed) {
    QHBoxLayout* row = rowOf({});
    for (int axis = 0; axis < 3; ++axis) {
        const auto setComponent = [&value, axis, changed](double number) {
            value[axis] = number;
            if (changed) {
                changed();
            }
        };

        const QString tag(QChar('X' + axis));
        NumberField* field = NumberField::holding(value[axis], {.step = 0.05, .tag = tag}, setComponent);
        field->setAccessibleName(label + ' ' + tag);
        row->addWidget(field);
    }
    addRow(label, row);
}

QComboBox* FormDialog::addChoice(const QString& label, const QStringList& choices, int chosen,
                                 const std::function<void(int)>& changed) {
    QComboBox* combo = comboBox();
    combo->addItems(choices);
    combo->setCurrentIndex(chosen);
    combo->setAccessibleName(label);
    if (changed) {
        connect(combo, &QComboBox::currentIndexChanged, this, changed);
    }
    addRow(label, combo);
    return combo;
}

QCheckBox* FormDialog::addCheck(const QString& text, bool checked, const std::function<void(bool)>& changed) {
    auto* box = new QCheckBox(text);
    box->setChecked(checked);
    if (changed) {
        connect(box, &QCheckBox::toggled, this, changed);
    }
    addRow({}, box);
    return box;
}

std::optional<QString> askForName(QWidget* parent, const QString& title, const QString& suggestion) {
    FormDialog dialog(parent, title, QObject::tr("OK"));
    auto* name = new QLineEdit(suggestion);
    dialog.addRow(QObject::tr("Name"), name);
    name->selectAll();
    name->setFocus();
    if (dialog.exec() != QDialog::Accepted) {
        return std::nullopt;
    }

    QString typed = name->text().trimmed();
    if (typed.isEmpty()) {
        return std::nullopt;
    }
    return typed;
}

} // namespace diorama
