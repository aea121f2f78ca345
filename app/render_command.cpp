#include "app/drawing_setup.h"
#include "app/progress_line.h"
#include "app/render_request.h"
#include "app/subcommand.h"
#include "engine/core/single_line.h"
#include "engine/core/text.h"
#include "engine/render/frames.h"

#include <fmt/ranges.h>

#include <set>

namespace diorama {

namespace {

/// One picture to make.
struct Shot {
    /// Null for a view of the whole scene.
    const Camera* camera = nullptr;
    Path file;
    Playhead playhead;
};

Result<std::vector<Shot>> shotsOf(const Scene& scene, const RenderRequest& request) {
    const std::vector<const Camera*> cameras = camerasInOrder(scene);
    if (request.camera) {
        return findCamera(scene, *request.camera).map([&](const Camera* camera) {
            return std::vector{Shot{camera, request.output, request.playhead}};
        });
    }
    if (!request.allCameras) {
        return std::vector{Shot{nullptr, request.output, request.playhead}};
    }
    if (cameras.empty()) {
        return fail("it has no cameras");
    }
    std::vector<Shot> shots;
    std::set<std::string> used;
    for (const Camera* camera : cameras) {
        const std::string stem = fileNamePart(camera->name.empty() ? "camera" : camera->name);
        std::string part = stem;
        for (int number = 2; !used.insert(lowercase(part)).second; ++number) {
            part = fmt::format("{}-{}", stem, number);
        }
        shots.push_back({camera,
                         Path(request.output).replace_extension() += '-' + part + request.output.extension().string(),
                         request.playhead});
    }
    return shots;
}

/// Each shot once for each frame of the sequence, if there is one.
std::vector<Shot> inSequence(const std::vector<Shot>& shots, const RenderRequest& request) {
    std::vector<Shot> frames;
    for (int frame = request.frames ? request.frames->x : 0; request.frames && frame <= request.frames->y; ++frame) {
        for (const Shot& shot : shots) {
            frames.push_back(
                {shot.camera,
                 Path(shot.file).replace_extension() += fmt::format("-{:04}{}", frame, shot.file.extension().string()),
                 {shot.playhead.time + frame / request.framesPerSecond, shot.playhead.clip}});
        }
    }
    return request.frames ? frames : shots;
}

/// Around all that the scene covers in any shot, so that a view of the whole of it holds still.
std::optional<Box> sweptBox(Scene& scene, const std::vector<Shot>& shots) {
    Box box;
    for (const Shot& shot : shots) {
        animate(scene, shot.playhead);
        box.grow(scene.root().worldBound().box());
    }
    return box.isEmpty() ? std::nullopt : std::optional(box);
}

Result<Frame> buildFrame(const Scene& scene, const Camera* camera, DrawingOptions drawing,
                         const RenderRequest& request) {
    if (request.toScale) {
        return drawingFrame(scene, drawing);
    }
    const PixelRect picture{0, 0, drawing.size->x, drawing.size->y};
    drawing.draw.pixelScale = pixelScaleOf(picture);
    Frame frame{picture.width, picture.height, request.quad ? Vec4(0.5, 0.5, 0.5, 1) : scene.root().background};
    frame.dpi = drawing.dpi;
    if (camera) {
        for (const View& view : cameraViews(scene, *camera, picture)) {
            frame.views.push_back(markedView(scene, view, drawing.draw, drawing.marks));
        }
        return frame;
    }
    const Box contents = drawing.contents.value_or(scene.root().worldBound().box());
    for (const View& view : request.quad ? quadViews(contents, picture)
                                         : std::vector{standardView(contents, *drawing.direction, picture)}) {
        frame.views.push_back(markedView(scene, view, litForReading(drawing.draw, view), drawing.marks));
    }
    return frame;
}

Result<> drawShot(Scene& scene, const Shot& shot, Renderer& renderer, const DrawingOptions& drawing,
                  const RenderRequest& request) {
    animate(scene, shot.playhead);
    Result<Frame> frame = buildFrame(scene, shot.camera, drawing, request);
    DIORAMA_TRY(frame, shot.file.string());
    frame->transparent = request.transparent;

    const ProgressLine line(singleLine(shot.file.filename().string()), interruptibleProgress());
    return exportPicture(renderer, *frame, request.exporting, shot.file, &interruptibleProgress());
}

Result<> drawShots(const Path& file, const RenderRequest& request) {
    Result<Scene> scene = openAndWarn(file);
    DIORAMA_TRY(scene);
    if (const auto clips = clipsOf(*scene);
        !request.playhead.clip.empty() && std::ranges::count(clips, request.playhead.clip) == 0) {
        return fail("{}: there is no clip named \"{}\"; it has {}", file.string(), request.playhead.clip,
                    clips.empty() ? "none" : fmt::format("{}", fmt::join(clips, ", ")));
    }
    const Result<std::vector<Shot>> shots = shotsOf(*scene, request);
    DIORAMA_TRY(shots, file.string());

    const std::vector<Shot> sequence = inSequence(*shots, request);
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
    for (const std::string& warning : (*renderer)->takeWarnings()) {
        fmt::print(stderr, "diorama: warning: {}\n", warning);
    }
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
