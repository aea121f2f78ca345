#pragma once

#include "editor/viewport/pane_context.h"
#include "engine/play/walkable_area.h"
#include "engine/render/renderer.h"

namespace diorama {

struct PaneFrameOptions {
    /// Behind a pane under the work light, where the scene's sky would only distract.
    Vec4 neutral{0.13, 0.14, 0.16, 1};
    /// Outlines what is selected.
    bool selection = true;
    /// See DrawOptions::details.
    DetailCache* details = nullptr;
    /// It is drawn over the floor, unless it is null.
    const WalkableArea* walkableArea = nullptr;
};

/// The colour behind the scene in a pane.
Vec4 backgroundOf(const PaneContext& context, const PaneFrameOptions& options);

/// Dims all of a pane but the largest part that has the shape of a picture.
void drawPictureFrame(Overlay& overlay, double aspect);

void drawStatistics(Overlay& overlay, const FrameStatistics& statistics, double milliseconds, std::size_t textureBytes);

/// All of a pane's picture that the scene can hide. The rest is the controller's overlay.
Frame buildPaneFrame(const PaneContext& context, const PaneFrameOptions& options = {});

} // namespace diorama
