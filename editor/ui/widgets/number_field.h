#pragma once

#include <QEvent>
#include <QFocusEvent>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMouseEvent>
#include <QPaintEvent>

#include <optional>

namespace diorama {

/// A number that can be typed, with arithmetic, or dragged sideways. It only reports what the designer did: its owner
/// decides what that means and calls setValue().
class NumberField final : public QLineEdit {
    Q_OBJECT

public:
    struct Format {
        double min = -1e12;
        double max = 1e12;
        /// The change for one pixel of dragging.
        double step = 0.01;
        bool whole = false;
        QString unit;
        /// A letter at the left edge. X, Y and Z take the colours of the axes.
        QString tag;
    };

    explicit NumberField(Format format);

    /// A field that keeps its own value, and calls `changed` with each new one.
    static NumberField* holding(double value, Format format, const std::function<void(double)>& changed = {});

    /// Submits what has been typed into the fields of a dialog. If a field refuses its text, it says why and takes the
    /// focus, and the dialog must not go on with the old value.
    static bool submitAllIn(QWidget& dialog);

    /// Nothing means that the objects differ.
    void setValue(std::optional<double> value);
    [[nodiscard]] double value() const { return m_value.value_or(0); }
    /// `value` moved by a drag, within the range.
    [[nodiscard]] double shifted(double value, double change) const;

    [[nodiscard]] QSize sizeHint() const override { return {72, QLineEdit::sizeHint().height()}; }
    [[nodiscard]] QSize minimumSizeHint() const override { return {36, QLineEdit::minimumSizeHint().height()}; }

signals:
    /// Always finite and in range.
    void typed(double value, QPrivateSignal);
    /// The change since the last signal.
    void dragged(double change, QPrivateSignal);
    void dragEnded(bool accepted, QPrivateSignal);
    /// Enter or Esc was pressed, and the field has no more use for the keyboard.
    void done(QPrivateSignal);

protected:
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void showValue();
    /// Returns false, and says why, if the text is not a number in range.
    bool submit();
    void endDrag(bool accepted);

    Format m_format;
    std::optional<double> m_value;
    /// Where the pointer last counted, while the button is down.
    std::optional<double> m_dragX;
    bool m_dragging = false;
    /// Dragged, but too little to report yet.
    double m_remainder = 0;
};

} // namespace diorama
