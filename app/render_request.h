#pragma once

#include "engine/animation/animate.h"
#include "engine/pictures/picture_export.h"
#include "engine/render/drawing/drawing.h"

#include <QCommandLineParser>

namespace diorama {

/// What `diorama render` was asked for.
struct RenderRequest {
    Path output;
    std::optional<std::string> camera;
    bool allCameras = false;
    /// Four views in the quarters of the picture, in place of `drawing.direction`.
    bool quad = false;
    /// Whether it needs the layout of a drawing. If not, `drawing` still holds its size, view, marks and options.
    bool toScale = false;
    /// Titles the drawing with the name of its file.
    bool titleFromFile = false;
    DrawingOptions drawing;
    ExportOptions exporting;
    bool transparent = false;
    Playhead playhead;
    /// The first and the last frame of a sequence, counted from the playhead's time.
    std::optional<glm::ivec2> frames;
    double framesPerSecond = 30;
};

QList<QCommandLineOption> renderOptions();
/// Refuses whatever can be seen to be wrong without opening the scene.
Result<RenderRequest> readRenderRequest(const QCommandLineParser& parser);

} // namespace diorama
