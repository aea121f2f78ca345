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

namespace {

/// A press becomes a drag once the pointer has moved this many logical pixels. Short of that, it is a click.
constexpr double numberDragThreshold = 4;
/// Holding Shift scales a drag by this.
constexpr double fineNumberDragFactor = 0.1;
/// An arrow key changes the value as much as a drag of this many pixels does.
constexpr double pixelsPerArrowKey = 10;
/// A sum that falls short of a whole step by this fraction of one, through rounding, counts as the whole step.
constexpr double wholeStepTolerance = 1e-6;

bool isUndoOrRedo(const QKeyEvent& event) {
    return event.matches(QKeySequence::Undo) || event.matches(QKeySequence::Redo);
}

QColor fieldTagColor(const QString& tag) {
    const qsizetype axis = QString("XYZ").indexOf(tag);
    if (axis < 0) {
        return QApplication::palette().color(QPalette::PlaceholderText);
    }
    return toQColor(colors::axes[axis]).darker(110);
}

} // namespace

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
    const bool hasChanged = value != m_value;
    m_value = value;

    // What the designer is typing is never overwritten.
    if (hasChanged && !isModified()) {
        showValue();
    }
}

double NumberField::shifted(double value, double change) const {
    return std::clamp(tidy(value + change), m_format.min, m_format.max);
}

void NumberField::showValue() {
    if (hasFocus()) {
        // For editing, the number has more decimals and no unit.
        setText(m_value ? formatNumber(*m_value, 6) : QString());
        selectAll();
    } else {
        // A degree sign follows its number without a space.
        const bool isAngle = m_format.unit == "°";
        const QString suffix = isAngle || m_format.unit.isEmpty() ? m_format.unit : ' ' + m_format.unit;
        const int decimals = isAngle ? 1 : 3;
        setText(m_value ? formatNumber(*m_value, decimals) + suffix : QString());
        setCursorPosition(0);
    }
    setStyleFlag(this, "invalid", false);
}

QString NumberField::problemWith(std::optional<double> typedValue) const {
    if (!typedValue) {
        return tr("That is not a number. Arithmetic such as 2*1.5 works too.");
    }
    if (*typedValue < m_format.min) {
        return tr("That is too small. The minimum is %1.").arg(formatNumber(m_format.min));
    }
    if (*typedValue > m_format.max) {
        return tr("That is too large. The maximum is %1.").arg(formatNumber(m_format.max));
    }
    if (m_format.whole && *typedValue != std::round(*typedValue)) {
        return tr("This must be a whole number.");
    }
    return {};
}

bool NumberField::submit() {
    if (!isModified() || text().trimmed().isEmpty()) {
        return true;
    }

    const std::optional<double> value = evaluateNumber(text());
    if (const QString problem = problemWith(value); !problem.isEmpty()) {
        setStyleFlag(this, "invalid", true);
        Toast::announceBeside(*this, problem);
        return false;
    }

    setModified(false);
    emit typed(tidy(*value), QPrivateSignal());
    return true;
}

bool NumberField::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);

        // With nothing typed to take back, undo belongs to the document.
        if (!isModified() && isUndoOrRedo(*key)) {
            return false;
        }

        // Esc is the field's, or it would clear the selection instead.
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
        // A second button cancels the drag.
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
    if (!m_dragging) {
        if (std::abs(pixels) < numberDragThreshold) {
            return;
        }

        // The field has no focus during a drag, so it grabs the keyboard to hear Esc.
        m_dragging = true;
        showValue();
        grabKeyboard();
    }

    m_dragX = event->globalPosition().x();
    dragBy(pixels, event->modifiers().testFlag(Qt::ShiftModifier));
}

void NumberField::dragBy(double pixels, bool isFine) {
    const double perPixel = m_format.step * (isFine ? fineNumberDragFactor : 1);
    m_remainder += pixels * perPixel;

    // Only whole steps are reported, so that the value stays round. The rest is carried over to the next move.
    const double step = m_format.whole ? 1 : perPixel;
    const double stepCount = std::trunc(m_remainder / step + std::copysign(wholeStepTolerance, m_remainder));
    const double change = stepCount * step;
    if (change != 0) {
        m_remainder -= change;
        emit dragged(change, QPrivateSignal());
    }
}

void NumberField::mouseReleaseEvent(QMouseEvent* event) {
    if (!m_dragX) {
        QLineEdit::mouseReleaseEvent(event);
    } else if (!m_dragging) {
        // The press was a click, which begins typing.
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

void NumberField::stepByKey(int direction) {
    const double step = m_format.whole ? 1 : pixelsPerArrowKey * m_format.step;
    setModified(false);
    emit typed(shifted(*m_value, step * direction), QPrivateSignal());
}

void NumberField::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (m_dragging) {
        if (key == Qt::Key_Escape) {
            endDrag(false);
        }
        return;
    }

    // A refused text keeps the keyboard, so that it can be corrected.
    const bool isEnter = key == Qt::Key_Return || key == Qt::Key_Enter;
    if (isEnter && !submit()) {
        return;
    }

    if (isEnter || key == Qt::Key_Escape) {
        showValue();
        // The key is passed on, so that a dialog goes on to accept or close.
        event->ignore();
        emit done(QPrivateSignal());
    } else if ((key == Qt::Key_Up || key == Qt::Key_Down) && m_value) {
        stepByKey(key == Qt::Key_Up ? 1 : -1);
    } else if (!isModified() && isUndoOrRedo(*event)) {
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

    // Opening the field's context menu does not end the typing.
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
        QPainter painter(this);
        painter.setPen(fieldTagColor(m_format.tag));
        painter.drawText(QRect(2, 0, 13, height()), Qt::AlignCenter, m_format.tag);
    }
}

} // namespace diorama
