#pragma once

#include "editor/ui/widgets/number_field.h"
#include "engine/math/vector.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QFormLayout>
#include <QLayout>

#include <functional>

namespace diorama {

/// A dialog of labelled rows over a row of buttons.
class FormDialog : public QDialog {
public:
    /// `verb` names the button that accepts. Without one, there is only Close.
    FormDialog(QWidget* parent, const QString& title, const QString& verb = {});

    /// It stays open while a number field holds a text that it has refused.
    void accept() override;

    void addRow(const QString& label, QWidget* field) { m_form->addRow(label, field); }
    void addRow(const QString& label, QLayout* fields) { m_form->addRow(label, fields); }
    /// Adds a widget across both columns.
    void addWide(QWidget* widget) { m_form->addRow(widget); }
    NumberField* addNumber(const QString& label, double value, const NumberField::Format& format,
                           const std::function<void(double)>& changed = {});
    /// Adds three fields that write to `value`, which must outlive them.
    void addVector(const QString& label, Vec3& value, const std::function<void()>& changed = {});
    QComboBox* addChoice(const QString& label, const QStringList& choices, int chosen,
                         const std::function<void(int)>& changed = {});
    QCheckBox* addCheck(const QString& text, bool checked, const std::function<void(bool)>& changed = {});

private:
    QFormLayout* m_form;
};

/// Asks for one line of text. The result is unset if the dialog is cancelled or the line is left empty.
std::optional<QString> askForName(QWidget* parent, const QString& title, const QString& suggestion);

} // namespace diorama
