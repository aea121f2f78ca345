#pragma once

#include "editor/ui/panes/pane_canvas.h"

#include <QWidget>

namespace diorama {

/// A small cross on a pane, at the spot of the level that the pointer is on in another. It is a widget of its own, so
/// that it moves without the pane being drawn again.
class SpotMarker final : public QWidget {
public:
    explicit SpotMarker(PaneCanvas& canvas);

    /// It hides if the spot is unset or out of view.
    void mark(const std::optional<Vec3>& spot);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    PaneCanvas& m_canvas;
};

} // namespace diorama
