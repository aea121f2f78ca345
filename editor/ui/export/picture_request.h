#pragma once

#include "editor/ui/panes/pane_area.h"
#include "engine/pictures/picture_export.h"
#include "engine/render/drawing/drawing.h"

#include <QPointer>

namespace diorama {

enum class PictureSource : std::uint8_t { Pane, Layout, Camera, Drawing, StoreyPlans, Exploded };

/// A picture that the designer asked for. It names what to draw, so it can be drawn again after further edits.
struct PictureRequest {
    PictureSource source = PictureSource::Pane;
    QPointer<PaneWidget> pane;
    Id camera;
    /// The direction that a drawing looks in. If it is unset, the drawing is a sheet of four views.
    std::optional<ViewDirection> direction;

    QSize size{3840, 2160};
    double dpi = 96;
    ExportOptions exporting;
    bool transparent = false;

    // These say which of the editor's overlays a picture of panes includes.
    bool grid = false;
    bool icons = false;
    bool selection = false;
    bool measurements = false;

    /// A drawing's scale, which is 100 for 1:100. Zero fits the drawing to the picture.
    double scale = 0;
    /// Where a drawing is cut, along the axis that cutAxisOf() gives.
    std::optional<double> cut;
    bool drawingGrid = true;
    bool labels = true;
    bool dimensions = false;
    /// Whether a drawing shows washed-out textures, as pixels, instead of fills and lines.
    bool textures = false;
    QString title;

    [[nodiscard]] bool isOnPaper() const {
        return source == PictureSource::Drawing || source == PictureSource::StoreyPlans;
    }
};

/// A drawing is cut across the direction that it looks in, and a sheet at a height.
int cutAxisOf(const PictureRequest& request);

/// Builds the frame of the picture from the level as it is now. A pane is cropped to the picture's shape.
Result<Frame> frameFor(const PictureRequest& request, const PaneArea& panes);

} // namespace diorama
