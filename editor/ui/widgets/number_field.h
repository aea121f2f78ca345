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
        /// One pixel of dragging changes the value by this much.
        double step = 0.01;
        bool whole = false;
        QString unit;
        /// This letter shows at the left edge. X, Y and Z take the colours of the axes.
        QString tag;
    };

    explicit NumberField(Format format);

    /// Makes a field that keeps its own value, and calls `changed` with each new one.
    static NumberField* holding(double value, Format format, const std::function<void(double)>& changed = {});

    /// Submits what has been typed into the fields of a dialog. If a field refuses its text, it says why and takes the
    /// focus, and the dialog must not go on with the old value.
    static bool submitAllIn(QWidget& dialog);

    /// An unset value shows as "Mixed", which means that the objects differ.
    void setValue(std::optional<double> value);
    [[nodiscard]] double value() const { return m_value.value_or(0); }
    /// Adds `change` to `value`, and keeps the sum within the field's range.
    [[nodiscard]] double shifted(double value, double change) const;

    [[nodiscard]] QSize sizeHint() const override { return {72, QLineEdit::sizeHint().height()}; }
    [[nodiscard]] QSize minimumSizeHint() const override { return {36, QLineEdit::minimumSizeHint().height()}; }

signals:
    /// The value is always finite and in range.
    void typed(double value, QPrivateSignal);
    /// The change is the one since the last signal.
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
    /// Says what is wrong with a typed value, which is unset if the text was no number. It is empty if nothing is.
    [[nodiscard]] QString problemWith(std::optional<double> typedValue) const;
    /// Returns false, and says why, if the text is not a number in range.
    bool submit();
    void dragBy(double pixels, bool isFine);
    void endDrag(bool accepted);
    /// Moves the value by one press of an arrow key. `direction` is 1 or -1.
    void stepByKey(int direction);

    Format m_format;
    std::optional<double> m_value;
    /// While the button is down, this is the x on the screen up to which the drag has been counted.
    std::optional<double> m_dragX;
    bool m_dragging = false;
    /// This much has been dragged, but is too little to report yet.
    double m_remainder = 0;
};

} // namespace diorama
