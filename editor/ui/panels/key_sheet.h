#pragma once

#include "editor/document/gesture.h"
#include "editor/ui/state/open_level.h"

#include <QAbstractScrollArea>

namespace diorama {

/// The timeline's dope sheet: a ruler to scrub on, over a row of keys for each controller at and below the selection.
/// If nothing is selected, it shows the controllers of the whole level. Keys can be dragged and deleted.
class KeySheet final : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit KeySheet(OpenLevel& level);

    /// Sets how many seconds it shows.
    void setLength(double seconds);

    /// Returns where a time lies in a row, in the viewport's coordinates. Row -1 is the ruler.
    [[nodiscard]] QPoint pointAt(int row, double time) const;

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Row {
        Id object;
        std::size_t controller = 0;

        friend bool operator==(const Row&, const Row&) = default;
    };

    struct ChosenKey {
        Row row;
        /// This is in the controller's own time, before its speed and phase are applied.
        double time = 0;

        friend bool operator==(const ChosenKey&, const ChosenKey&) = default;
    };

    /// Each move of a drag starts again from the controller as it was at the press.
    struct DraggedKey {
        Controller original;
        std::size_t index = 0;
    };

    void listRows();
    /// Returns null if an edit has removed the row's controller.
    [[nodiscard]] const Controller* controllerOf(const Row& row) const;
    [[nodiscard]] int rowHeight() const { return fontMetrics().height() + 5; }
    /// The width of the part that shows times, to the right of the names.
    [[nodiscard]] int trackWidth() const;
    [[nodiscard]] int xOfTime(double time) const;
    [[nodiscard]] double timeAt(int x) const;
    void paintRuler(QPainter& painter) const;
    void paintRow(QPainter& painter, int index) const;
    /// Chooses the key of a row that is nearest to `x`, if one is near enough, and gets ready to drag it.
    void grabKeyNear(int rowIndex, int x);
    void moveDraggedKey(double time);
    /// Returns false if no key is chosen, or if it is gone.
    bool deleteChosenKey();

    OpenLevel& m_level;
    std::vector<Row> m_rows;
    double m_length = 5;
    std::optional<ChosenKey> m_chosen;
    /// It is set from the press on a key until the release.
    std::optional<DraggedKey> m_dragged;
    /// It begins once the pointer has left the key that it pressed.
    std::optional<Gesture> m_gesture;
};

} // namespace diorama
