#pragma once

#include "editor/ui/panes/pane_area.h"
#include "engine/pictures/picture_export.h"
#include "engine/render/drawing/drawing.h"

#include <QPointer>

namespace diorama {

enum class PictureSource : std::uint8_t { Pane, Layout, Camera, Drawing };

/// A picture that the designer asked for. It names what to draw, so it can be drawn again after further edits.
struct PictureRequest {
    PictureSource source = PictureSource::Pane;
    QPointer<PaneWidget> pane;
    Id camera;
    /// Of a drawing. Nothing for a sheet of four.
    std::optional<ViewDirection> direction;

    QSize size{3840, 2160};
    double dpi = 96;
    ExportOptions exporting;
    bool transparent = false;

    // What a pane's picture has of the editor's overlays.
    bool grid = false;
    bool icons = false;
    bool selection = false;
    bool measurements = false;

    /// 100 for 1:100. Zero fits the drawing to the picture.
    double scale = 0;
    std::optional<double> cut;
    bool drawingGrid = true;
    bool labels = true;
    QString title;
};

/// A drawing is cut across the direction that it looks in, and a sheet at a height.
int cutAxisOf(const PictureRequest& request);

/// All that the picture shows at this moment. A pane gives the largest part of itself that has the picture's shape.
Result<Frame> frameFor(const PictureRequest& request, const PaneArea& panes);

} // namespace diorama
