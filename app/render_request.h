#pragma once

#include "engine/animation/animate.h"
#include "engine/pictures/picture_export.h"
#include "engine/render/drawing/drawing.h"

#include <QCommandLineParser>

namespace diorama {

/// The frames of an animation, counted from the playhead's time. Both ends are included.
struct FrameRange {
    int first = 0;
    int last = 0;
};

/// What `diorama render` was asked for.
struct RenderRequest {
    Path output;
    std::optional<std::string> camera;
    bool allCameras = false;
    /// Draws four views in the quarters of the picture, in place of `drawing.direction`.
    bool quad = false;
    /// Tells whether the picture is laid out as a drawing. If not, `drawing` still holds its size, view, marks and
    /// options.
    bool toScale = false;
    /// Titles the drawing with the name of its file.
    bool titleFromFile = false;
    /// Whether the level's inside has to be found. `drawing.marks.inside` then says what to show of it.
    bool needsInterior = false;
    /// Gives each storey a page of its own.
    bool pageForEachStorey = false;
    bool exploded = false;
    DrawingOptions drawing;
    ExportOptions exporting;
    bool transparent = false;
    Playhead playhead;
    /// If set, each view is drawn once for each frame.
    std::optional<FrameRange> frames;
    double framesPerSecond = 30;
};

QList<QCommandLineOption> renderOptions();
/// Refuses whatever can be seen to be wrong without opening the scene.
Result<RenderRequest> readRenderRequest(const QCommandLineParser& parser);

} // namespace diorama
