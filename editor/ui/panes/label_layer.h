#pragma once

#include "engine/render/overlay.h"

#include <QPaintEvent>
#include <QWidget>

namespace diorama {

/// A transparent widget over a pane. It paints the overlay's text and icons, so that they look like all other text in
/// the window.
class LabelLayer final : public QWidget {
public:
    explicit LabelLayer(QWidget* pane);

    /// `pixelScale` is the one that the labels were placed with. Under Wayland, Qt 6.4 can change the window's own
    /// without telling the pane.
    void setLabels(std::span<const OverlayLabel> labels, double pixelScale);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<OverlayLabel> m_labels;
    double m_pixelScale = 1;
};

} // namespace diorama
