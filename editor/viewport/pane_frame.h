#pragma once

#include "editor/viewport/pane_context.h"
#include "engine/play/walkable_area.h"
#include "engine/render/renderer.h"

namespace diorama {

struct PaneFrameOptions {
    /// The background of a pane under the work light, where the level's own would only distract.
    Vec4 neutral{0.13, 0.14, 0.16, 1};
    /// The background of a drawing, which both its pale fills and its dark cuts have to stand out from.
    Vec4 paper{0.39, 0.41, 0.45, 1};
    /// Whether what is selected gets an outline.
    bool selection = true;
    /// See DrawOptions::details.
    DetailCache* details = nullptr;
    /// It is drawn over the floor, unless it is null.
    const WalkableArea* walkableArea = nullptr;
    /// An exported picture leaves them out.
    bool referenceImages = true;
};

/// The colour behind the scene in a pane.
Vec4 backgroundOf(const PaneContext& context, const PaneFrameOptions& options);

/// Dims all of a pane but the largest part that has the shape of a picture.
void drawPictureFrame(Overlay& overlay, double aspect);

/// Writes the cost of a frame, and what was culled from it, in a pane's bottom left corner.
void drawStatistics(Overlay& overlay, const FrameStatistics& statistics, double milliseconds, std::size_t textureBytes);

/// Builds the level as a pane shows it, with the guides that the level can hide. What is drawn over the level comes
/// from the pane's controller.
Frame buildPaneFrame(const PaneContext& context, const PaneFrameOptions& options = {});

} // namespace diorama
