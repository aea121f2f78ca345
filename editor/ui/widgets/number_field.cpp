#include "editor/ui/widgets/number_field.h"

#include "editor/document/number_text.h"
#include "editor/operations/placement.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/toast.h"
#include "editor/viewport/colors.h"

#include <QApplication>
#include <QDialog>
#include <QFocusEvent>
#include <QKeyEvent>
#include <QKeySequence>
#include <QMouseEvent>
#include <QPaintEvent>
#include <QPainter>
#include <QPushButton>

namespace diorama {

NumberField::NumberField(Format format) : m_format(std::move(format)) {
    setFocusPolicy(Qt::TabFocus);
    setCursor(Qt::SizeHorCursor);
    setPlaceholderText(tr("Mixed"));
    setTextMargins(m_format.tag.isEmpty() ? 0 : 10, 0, 0, 0);
    setAcceptDrops(false);
}

NumberField* NumberField::holding(double value, Format format, const std::function<void(double)>& changed) {
    auto* field = new NumberField(std::move(format));
    field->setValue(value);
    const auto take = [field, changed](double next) {
        field->setValue(next);
        if (changed) {
            changed(next);
        }
    };
    connect(field, &NumberField::typed, field, take);
    connect(field, &NumberField::dragged, field,
            [field, take](double change) { take(field->shifted(field->value(), change)); });
    return field;
}

bool NumberField::submitAllIn(QWidget& dialog) {
    for (NumberField* field : dialog.findChildren<NumberField*>()) {
        if (field->isVisible() && field->isEnabled() && !field->submit()) {
            field->setFocus();
            return false;
        }
    }
    return true;
}

void NumberField::setValue(std::optional<double> value) {
    if (std::exchange(m_value, value) != value && !isModified()) {
        showValue();
    }
}

double NumberField::shifted(double value, double change) const {
    return std::clamp(tidy(value + change), m_format.min, m_format.max);
}

void NumberField::showValue() {
    const QString unit = m_format.unit.isEmpty() || m_format.unit == "°" ? m_format.unit : ' ' + m_format.unit;
    if (hasFocus()) {
        setText(m_value ? formatNumber(*m_value, 6) : QString());
        selectAll();
    } else {
        setText(m_value ? formatNumber(*m_value, m_format.unit == "°" ? 1 : 3) + unit : QString());
        setCursorPosition(0);
    }
    setStyleFlag(this, "invalid", false);
}

bool NumberField::submit() {
    if (!isModified() || text().trimmed().isEmpty()) {
        return true;
    }
    const std::optional<double> value = evaluateNumber(text());
    QString problem;
    if (!value) {
        problem = tr("That is not a number. Arithmetic such as 2*1.5 works too.");
    } else if (*value < m_format.min) {
        problem = tr("That is too small. The minimum is %1.").arg(formatNumber(m_format.min));
    } else if (*value > m_format.max) {
        problem = tr("That is too large. The maximum is %1.").arg(formatNumber(m_format.max));
    } else if (m_format.whole && *value != std::round(*value)) {
        problem = tr("This must be a whole number.");
    } else {
        setModified(false);
        emit typed(tidy(*value), QPrivateSignal());
        return true;
    }
    setStyleFlag(this, "invalid", true);
    Toast::announceBeside(*this, problem);
    return false;
}

bool NumberField::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);
        // With nothing typed to take back, undo belongs to the document.
        if (!isModified() && (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo))) {
            return false;
        }
        if (key->key() == Qt::Key_Escape) {
            event->accept();
            return true;
        }
    } else if (event->type() == QEvent::WindowDeactivate || event->type() == QEvent::Hide) {
        endDrag(false);
    }
    return QLineEdit::event(event);
}

void NumberField::mousePressEvent(QMouseEvent* event) {
    if (m_dragging) {
        endDrag(false);
    } else if (hasFocus() || event->button() != Qt::LeftButton) {
        QLineEdit::mousePressEvent(event);
    } else {
        m_dragX = event->globalPosition().x();
    }
}

void NumberField::mouseMoveEvent(QMouseEvent* event) {
    if (!m_dragX) {
        QLineEdit::mouseMoveEvent(event);
        return;
    }
    const double pixels = event->globalPosition().x() - *m_dragX;
    if (!m_dragging && std::abs(pixels) < 4) {
        return;
    }
    if (!std::exchange(m_dragging, true)) {
        showValue();
        grabKeyboard();
    }
    m_dragX = event->globalPosition().x();
    const double step = m_format.step * (event->modifiers().testFlag(Qt::ShiftModifier) ? 0.1 : 1);
    const double unit = m_format.whole ? 1 : step;
    m_remainder += pixels * step;
    if (const double change = std::trunc(m_remainder / unit + std::copysign(1e-6, m_remainder)) * unit; change != 0) {
        m_remainder -= change;
        emit dragged(change, QPrivateSignal());
    }
}

void NumberField::mouseReleaseEvent(QMouseEvent* event) {
    if (!m_dragX) {
        QLineEdit::mouseReleaseEvent(event);
    } else if (!m_dragging) {
        setFocus(Qt::OtherFocusReason);
    }
    endDrag(true);
}

void NumberField::endDrag(bool accepted) {
    m_dragX.reset();
    m_remainder = 0;
    if (std::exchange(m_dragging, false)) {
        releaseKeyboard();
        emit dragEnded(accepted, QPrivateSignal());
    }
}

void NumberField::keyPressEvent(QKeyEvent* event) {
    const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (m_dragging) {
        if (event->key() == Qt::Key_Escape) {
            endDrag(false);
        }
    } else if (enter || event->key() == Qt::Key_Escape) {
        if (!enter || submit()) {
            showValue();
            // A dialog goes on to accept or close.
            event->ignore();
            emit done(QPrivateSignal());
        }
    } else if ((event->key() == Qt::Key_Up || event->key() == Qt::Key_Down) && m_value) {
        setModified(false);
        emit typed(shifted(*m_value, (m_format.whole ? 1 : 10 * m_format.step) * (event->key() == Qt::Key_Up ? 1 : -1)),
                   QPrivateSignal());
    } else if (!isModified() && (event->matches(QKeySequence::Undo) || event->matches(QKeySequence::Redo))) {
        event->ignore();
    } else {
        QLineEdit::keyPressEvent(event);
    }
}

void NumberField::focusInEvent(QFocusEvent* event) {
    QLineEdit::focusInEvent(event);
    setCursor(Qt::IBeamCursor);
    if (event->reason() != Qt::PopupFocusReason && !isModified()) {
        showValue();
    }
}

void NumberField::focusOutEvent(QFocusEvent* event) {
    QLineEdit::focusOutEvent(event);
    if (event->reason() == Qt::PopupFocusReason) {
        return;
    }
    setCursor(Qt::SizeHorCursor);

    // In a dialog, a refused text stays to be corrected, so that the next click cannot accept the old value unseen.
    const bool refused = !submit();
    if (!refused || !qobject_cast<QDialog*>(window())) {
        showValue();
    }
}

void NumberField::paintEvent(QPaintEvent* event) {
    QLineEdit::paintEvent(event);
    if (!m_format.tag.isEmpty()) {
        const qsizetype axis = QString("XYZ").indexOf(m_format.tag);
        QPainter painter(this);
        painter.setPen(axis < 0 ? QApplication::palette().color(QPalette::PlaceholderText)
                                : toQColor(colors::axes[axis]).darker(110));
        painter.drawText(QRect(2, 0, 13, height()), Qt::AlignCenter, m_format.tag);
    }
}

} // namespace diorama
