#pragma once

#include "editor/document/gesture.h"
#include "editor/ui/state/open_level.h"

#include <QAbstractScrollArea>

namespace diorama {

/// A ruler to scrub on, over a row of keys for each controller at and below the selection. With nothing selected, it
/// shows the whole scene's. Keys can be dragged, and deleted.
class KeySheet final : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit KeySheet(OpenLevel& level);

    /// How many seconds it shows.
    void setLength(double seconds);

    /// In the viewport. Row -1 is the ruler.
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

    void listRows();
    [[nodiscard]] const Controller* controllerOf(const Row& row) const;
    [[nodiscard]] int rowHeight() const { return fontMetrics().height() + 5; }
    [[nodiscard]] double timeAt(int x) const;
    void paintRuler(QPainter& painter) const;
    void paintRow(QPainter& painter, int index) const;

    OpenLevel& m_level;
    std::vector<Row> m_rows;
    double m_length = 5;
    /// The row of the chosen key, and its time among its controller's.
    std::optional<std::pair<Row, double>> m_chosen;
    /// The chosen key's controller as it was, while the key is dragged.
    std::optional<std::pair<Controller, std::size_t>> m_dragged;
    std::optional<Gesture> m_gesture;
};

} // namespace diorama
