#include "app/drawing_setup.h"
#include "app/progress_line.h"
#include "app/render_request.h"
#include "app/subcommand.h"
#include "engine/core/single_line.h"
#include "engine/core/text.h"
#include "engine/render/drawing/exploded_view.h"
#include "engine/render/frames.h"

#include <fmt/ranges.h>

#include <set>

namespace diorama {

namespace {

/// One picture to make.
struct Shot {
    /// It is null for a view of the whole level.
    const Camera* camera = nullptr;
    Path file;
    Playhead playhead;
};

/// Turns "out.png" and "Main" into "out-Main.png".
Path withNameSuffix(const Path& file, const std::string& suffix) {
    Path named = file;
    named.replace_extension();
    named += '-' + suffix + file.extension().string();
    return named;
}

Result<std::vector<Shot>> shotsOfAllCameras(const Scene& scene, const RenderRequest& request) {
    const std::vector<const Camera*> cameras = camerasInOrder(scene);
    if (cameras.empty()) {
        return fail("it has no cameras");
    }

    std::vector<Shot> shots;
    std::set<std::string> usedSuffixes;
    for (const Camera* camera : cameras) {
        // Cameras that share a name are numbered. Letter case does not tell files apart on every system.
        const std::string name = fileNamePart(camera->name.empty() ? "camera" : camera->name);
        std::string suffix = name;
        for (int number = 2; usedSuffixes.contains(lowercase(suffix)); ++number) {
            suffix = fmt::format("{}-{}", name, number);
        }
        usedSuffixes.insert(lowercase(suffix));

        shots.push_back({camera, withNameSuffix(request.output, suffix), request.playhead});
    }
    return shots;
}

Result<std::vector<Shot>> shotsOf(const Scene& scene, const RenderRequest& request) {
    if (request.allCameras) {
        return shotsOfAllCameras(scene, request);
    }

    Shot shot{.file = request.output, .playhead = request.playhead};
    if (request.camera) {
        const Result<const Camera*> camera = findCamera(scene, *request.camera);
        DIORAMA_TRY(camera);
        shot.camera = *camera;
    }
    return std::vector{shot};
}

/// Repeats the shots for each frame that was asked for. Without a range of frames, they stay as they are.
std::vector<Shot> sequenceOf(const std::vector<Shot>& shots, const RenderRequest& request) {
    if (!request.frames) {
        return shots;
    }

    std::vector<Shot> sequence;
    for (int frame = request.frames->first; frame <= request.frames->last; ++frame) {
        for (Shot shot : shots) {
            shot.file = withNameSuffix(shot.file, fmt::format("{:04}", frame));
            shot.playhead.time += frame / request.framesPerSecond;
            sequence.push_back(std::move(shot));
        }
    }
    return sequence;
}

/// Gives the box around all that the level covers in any shot, so that a view of the whole level holds still.
std::optional<Box> sweptBox(Scene& scene, const std::vector<Shot>& shots) {
    Box box;
    for (const Shot& shot : shots) {
        animate(scene, shot.playhead);
        box.grow(scene.root().worldBound().box());
    }

    if (box.isEmpty()) {
        return std::nullopt;
    }
    return box;
}

/// Gives the views that frame the whole level: four for a quad, and otherwise one.
std::vector<View> viewsOfWholeLevel(const Scene& scene, const DrawingOptions& drawing, bool quad,
                                    const PixelRect& picture) {
    const Box whole = drawing.marks.cutaways ? levelExtentOf(scene, {}) : scene.root().worldBound().box();
    const Box contents = drawing.contents.value_or(whole);
    if (quad) {
        return quadViews(contents, picture);
    }
    return {standardView(contents, *drawing.direction, picture)};
}

Result<> checkStoreyExists(const Interior& interior, const std::optional<std::size_t>& storey) {
    const std::size_t count = interior.storeys().size();
    if (storey && *storey >= count) {
        return fail("there is no storey {}; the level has {}", *storey + 1,
                    count == 0 ? "none" : std::to_string(count));
    }
    return {};
}

Result<Frame> explodedFrameFor(const Scene& scene, DrawingOptions drawing) {
    const glm::ivec2 size = drawing.size.value_or(glm::ivec2(1920, 1080));
    const PixelRect picture{0, 0, size.x, size.y};
    drawing.draw.pixelScale = pixelScaleOf(picture);
    if (drawing.marks.paper) {
        drawing.draw.background = Vec4(1);
    }

    Result<Frame> frame = explodedFrame(scene, drawing.marks.cutaways->interior(), {}, picture, drawing.draw);
    if (frame) {
        frame->dpi = drawing.dpi;
        frame->isLineDrawing = drawing.marks.paper && drawing.draw.display.mode == DisplayMode::Drawing;
    }
    return frame;
}

Result<Frame> buildFrame(const Scene& scene, const Camera* camera, DrawingOptions drawing,
                         const RenderRequest& request) {
    std::optional<Cutaways> cutaways;
    if (request.needsInterior) {
        drawing.marks.cutaways = &cutaways.emplace(std::make_shared<const Interior>(Surveyor().survey(scene)));
        DIORAMA_TRY(checkStoreyExists(*cutaways->interior(), drawing.marks.inside.storey));
    }

    if (request.exploded) {
        return explodedFrameFor(scene, drawing);
    }
    if (request.toScale) {
        return request.pageForEachStorey ? storeyPlansOf(scene, drawing) : drawingFrame(scene, drawing);
    }

    const PixelRect picture{0, 0, drawing.size->x, drawing.size->y};
    drawing.draw.pixelScale = pixelScaleOf(picture);

    // The frame's own colour shows as the lines between the four views of a quad.
    const Vec4 background = request.quad ? Vec4(0.5, 0.5, 0.5, 1) : scene.root().background;
    Frame frame{picture.width, picture.height, background};
    frame.dpi = drawing.dpi;

    if (camera) {
        for (const View& view : cameraViews(scene, *camera, picture)) {
            frame.views.push_back(markedView(scene, view, drawing.draw, drawing.marks));
        }
    } else {
        for (const View& view : viewsOfWholeLevel(scene, drawing, request.quad, picture)) {
            frame.views.push_back(markedView(scene, view, litForReading(drawing.draw, view), drawing.marks));
        }
    }
    return frame;
}

Result<> drawShot(Scene& scene, const Shot& shot, Renderer& renderer, const DrawingOptions& drawing,
                  const RenderRequest& request) {
    animate(scene, shot.playhead);
    Result<Frame> frame = buildFrame(scene, shot.camera, drawing, request);
    DIORAMA_TRY(frame, shot.file.string());
    frame->transparent = request.transparent;
    for (Frame& page : frame->laterPages) {
        page.transparent = request.transparent;
    }

    const ProgressLine line(singleLine(shot.file.filename().string()), interruptibleProgress());
    return exportPicture(renderer, *frame, request.exporting, shot.file, &interruptibleProgress());
}

/// An empty name stands for each model's first clip, and always passes.
Result<> checkClipExists(const Scene& scene, const std::string& clip) {
    const std::vector<std::string> clips = clipsOf(scene);
    if (clip.empty() || std::ranges::count(clips, clip) > 0) {
        return {};
    }

    const std::string known = clips.empty() ? "none" : fmt::format("{}", fmt::join(clips, ", "));
    return fail("there is no clip named \"{}\"; it has {}", clip, known);
}

Result<> drawShots(const Path& file, const RenderRequest& request) {
    Result<Scene> scene = openAndWarn(file);
    DIORAMA_TRY(scene);
    DIORAMA_TRY(checkClipExists(*scene, request.playhead.clip), file.string());
    const Result<std::vector<Shot>> shots = shotsOf(*scene, request);
    DIORAMA_TRY(shots, file.string());

    // Every output is checked before the first is written.
    const std::vector<Shot> sequence = sequenceOf(*shots, request);
    const LevelInputs inputs(*scene, file);
    for (const Shot& shot : sequence) {
        DIORAMA_TRY(checkPictureOutput(inputs, shot.file, request.exporting));
    }

    WindowlessRenderer device;
    const Result<GlRenderer*> renderer = device.start();
    DIORAMA_TRY(renderer);

    DrawingOptions drawing = request.drawing;
    if (request.titleFromFile) {
        drawing.title = validUtf8(file.stem().string());
    }
    if (request.frames && !shots->front().camera) {
        drawing.contents = sweptBox(*scene, sequence);
    }

    for (std::size_t finished = 0; finished < sequence.size(); ++finished) {
        const Result<> drawn = drawShot(*scene, sequence[finished], **renderer, drawing, request);
        if (!drawn && finished > 0) {
            return fail("{}; the first {} of {} pictures are written, up to {}", drawn.error().message, finished,
                        sequence.size(), sequence[finished - 1].file.string());
        }
        DIORAMA_TRY(drawn);
    }

    printWarnings((*renderer)->takeWarnings());
    return {};
}

ExitStatus runRender(const QCommandLineParser& parser) {
    const Result<RenderRequest> request = readRenderRequest(parser);
    if (!request) {
        return report(request.error().at("render"), WrongUsage);
    }

    const Result<> drawn = drawShots(pathArgument(parser.positionalArguments().at(0)), *request);
    return drawn ? Done : report(drawn.error());
}

} // namespace

Subcommand renderCommand() {
    return {
        "render", "Draw a scene or model to a picture of any size, or to scale.", {"FILE"}, renderOptions(), runRender};
}

} // namespace diorama
