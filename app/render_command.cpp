#include "app/subcommand.h"
#include "editor/ui/offscreen.h"
#include "engine/gl/gl_renderer.h"
#include "engine/io/picture_export.h"
#include "engine/render/frames.h"

#include <QGuiApplication>
#include <QRegularExpression>

namespace diorama {
namespace {

struct Request {
    Path output;
    std::optional<std::string> camera;
    /// None for the four-view layout.
    std::optional<ViewDirection> direction = ViewDirection::Perspective;
    PixelRect picture{0, 0, 1920, 1080};
    TilingOptions tiling;
    DrawOptions draw;
    bool transparent = false;
};

Result<> readInteger(const QCommandLineParser& parser, const QString& option, int least, int most, int& out) {
    if (!parser.isSet(option)) {
        return {};
    }
    bool valid = false;
    out = parser.value(option).toInt(&valid);
    if (!valid || out < least || out > most) {
        return fail("--{} takes a whole number from {} to {}, not '{}'", option.toStdString(), least, most,
                    parser.value(option).toStdString());
    }
    return {};
}

/// The index of an option's value among its choices.
Result<std::size_t> readChoice(const QCommandLineParser& parser, const QString& option,
                               const std::vector<std::string_view>& choices) {
    const std::string value = parser.value(option).toStdString();
    const auto found = std::ranges::find(choices, value);
    if (found == choices.end()) {
        return fail("--{} takes one of {}, not '{}'", option.toStdString(), fmt::join(choices, ", "), value);
    }
    return found - choices.begin();
}

Result<PixelRect> readSize(const QString& text) {
    const QRegularExpressionMatch match = QRegularExpression("^(\\d{1,18})[xX](\\d{1,18})$").match(text);
    if (!match.hasMatch()) {
        return fail("--size takes a width and height such as 1920x1080, not '{}'", text.toStdString());
    }
    DIORAMA_TRY(checkPictureSize(match.captured(1).toLongLong(), match.captured(2).toLongLong()), "--size");
    return PixelRect{0, 0, match.captured(1).toInt(), match.captured(2).toInt()};
}

Result<Request> readRequest(const QCommandLineParser& parser) {
    Request request{parser.value("output").toStdString()};
    if (extensionOf(request.output) != ".png") {
        return fail("give the PNG file to write, as in -o picture.png");
    }
    if (parser.isSet("camera") && parser.isSet("view")) {
        return fail("give --camera or --view, not both");
    }
    if (parser.isSet("camera")) {
        request.camera = parser.value("camera").toStdString();
    }
    if (parser.isSet("view")) {
        std::vector<std::string_view> names(viewDirectionNames.begin(), viewDirectionNames.end());
        names.emplace_back("quad");
        const Result<std::size_t> index = readChoice(parser, "view", names);
        DIORAMA_TRY(index);
        request.direction = names[*index] == "quad" ? std::nullopt : std::optional(static_cast<ViewDirection>(*index));
    }
    if (parser.isSet("shade")) {
        const Result<std::size_t> index = readChoice(parser, "shade", {"smooth", "flat", "pixel"});
        DIORAMA_TRY(index);
        request.draw.display.shade = static_cast<ShadeMode>(*index);
    }
    if (parser.isSet("size")) {
        DIORAMA_TRY(readSize(parser.value("size")).map([&](const PixelRect& size) { request.picture = size; }));
    }
    DIORAMA_TRY(readInteger(parser, "tile", 1, maxPictureSize, request.tiling.tileSize));
    DIORAMA_TRY(readInteger(parser, "samples", 1, 64, request.tiling.samples));
    request.draw.cull = !parser.isSet("no-cull");
    request.transparent = parser.isSet("transparent");
    return request;
}

Result<const Camera*> findCamera(const Scene& scene, const std::string& name) {
    std::vector<const Camera*> cameras(scene.cameras().begin(), scene.cameras().end());
    std::ranges::sort(cameras, [](const Camera* a, const Camera* b) { return precedesInTree(*a, *b); });
    auto found = std::ranges::find(cameras, name, &Camera::name);
    if (found == cameras.end()) {
        // An imported camera with children became a group, which kept the name.
        found = std::ranges::find_if(
            cameras, [&](const Camera* camera) { return camera->parent()->id && camera->parent()->name == name; });
    }
    if (found != cameras.end()) {
        return *found;
    }
    std::vector<std::string> names;
    std::ranges::transform(cameras, std::back_inserter(names),
                           [](const Camera* camera) { return '"' + camera->name + '"'; });
    return fail("there is no camera named \"{}\"; {}", name,
                names.empty() ? "it has no cameras" : fmt::format("its cameras are {}", fmt::join(names, ", ")));
}

Result<Frame> buildFrame(const Scene& scene, const Request& request) {
    if (request.camera) {
        return findCamera(scene, *request.camera).map([&](const Camera* camera) {
            return frameOfViews(scene, cameraViews(scene, *camera, request.picture), request.picture, request.draw);
        });
    }
    if (!request.direction) {
        return quadFrame(scene, request.picture, request.draw);
    }
    Frame frame{request.picture.width, request.picture.height};
    frame.views.push_back(standardView(scene, *request.direction, request.picture, request.draw));
    return frame;
}

Result<> draw(const Frame& frame, const Request& request) {
    // EGL needs no display. Where a desktop's driver lacks it, Qt can still make a context.
    static int argumentCount = 0;
    std::optional<QGuiApplication> application;
    std::optional<OffscreenSurface> surface;
    Result<std::unique_ptr<CurrentContext>> context = makeHeadlessContext();
    if (!context && hasDisplay()) {
        application.emplace(argumentCount, nullptr);
        context = surface.emplace().makeContext();
    }
    DIORAMA_TRY(context);
    const Result<std::unique_ptr<GlRenderer>> renderer = GlRenderer::create({});
    DIORAMA_TRY(renderer);
    return exportPicture(**renderer, frame, request.tiling, request.output, &interruptibleProgress());
}

ExitStatus runRender(const QCommandLineParser& parser) {
    const Result<Request> request = readRequest(parser);
    if (!request) {
        return report(request.error().at("render"), WrongUsage);
    }
    const std::string file = parser.positionalArguments().at(0).toStdString();
    const Result<Scene> scene = openAndWarn(file);
    if (!scene) {
        return report(scene.error());
    }
    Result<Frame> frame = buildFrame(*scene, *request);
    if (!frame) {
        return report(frame.error().at(file));
    }
    frame->transparent = request->transparent;
    const Result<> drawn = draw(*frame, *request);
    return drawn ? Done : report(drawn.error());
}

} // namespace

Subcommand renderCommand() {
    return {
        "render",
        "Draw a scene or model to a PNG file of any size.",
        {"FILE"},
        {{{"o", "output"}, "The PNG file to write. Required.", "OUT"},
         {"camera", "Look through the camera node of this name.", "NAME"},
         {"view", "Frame the whole scene: perspective (the default), front, back, left, right, top, bottom or quad.",
          "VIEW"},
         {"size", "The picture's size in pixels. The default is 1920x1080.", "WxH"},
         {"tile", "Draw in tiles of this many pixels a side.", "N"},
         {"samples", "Samples a pixel; 1 turns antialiasing off. The default is 4.", "N"},
         {"transparent", "Leave the background out."},
         {"shade", "Override every object's shading: smooth, flat or pixel.", "MODE"},
         {"no-cull", "Draw every object, as a reference for culling."}},
        runRender};
}

} // namespace diorama
