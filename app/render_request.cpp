#include "app/render_request.h"

#include "app/option_reader.h"

namespace diorama {

namespace {

void readView(OptionReader& options, RenderRequest& request) {
    options.allowOnlyOneOf({"camera", "all-cameras", "view"});
    if (options.has("camera")) {
        request.camera = options.text("camera");
    }
    request.allCameras = options.has("all-cameras");
    std::vector<std::string_view> names(viewDirectionNames.begin(), viewDirectionNames.end());
    names.insert(names.end(), {"quad", "sheet"});
    const bool flat = options.has("drawing") || options.has("scale") || options.has("pixels-per-metre");
    const std::size_t index =
        options.choice("view", names)
            .value_or(static_cast<std::size_t>(flat ? ViewDirection::Top : ViewDirection::Perspective));
    request.drawing.direction =
        index < viewDirectionNames.size() ? std::optional(static_cast<ViewDirection>(index)) : std::nullopt;
    request.quad = names[index] == "quad" && !flat;

    DrawOptions& draw = request.drawing.draw;
    draw.display.shade = options.shade();
    draw.display.mode = static_cast<DisplayMode>(
        options.choice("display", {"lit", "unlit", "solid", "wireframe", "wire-over-solid", "x-ray", "normals"})
            .value_or(0));
    draw.cull = !options.has("no-cull");
}

void readMarks(OptionReader& options, RenderRequest& request) {
    DrawingOptions& drawing = request.drawing;
    const bool paper = options.has("drawing") || options.text("view") == "sheet";
    drawing.marks = {.outlines = paper || options.has("outlines"),
                     .labels = (paper || options.has("labels")) && !options.has("no-labels"),
                     .paper = paper};
    drawing.grid = (paper || options.has("grid")) && !options.has("no-grid");
    drawing.scaleBar = paper || options.has("scale-bar");
    drawing.title = options.text("title");
    request.titleFromFile = paper && !options.has("title");
    if (const QStringList cut = options.parts("section", R"((?:([xyz])=)?([-+]?\d{0,12}\.?\d+))",
                                              "a height such as 1.5, or a place such as x=4");
        !cut.isEmpty()) {
        drawing.marks.cut = Cut{cut[1].isEmpty() ? 1 : cut[1].toLower().front().unicode() - 'x', cut[2].toDouble()};
    }
}

void readTime(OptionReader& options, RenderRequest& request) {
    request.playhead = {options.number("time", -1e9, 1e9).value_or(0), options.text("clip")};
    request.framesPerSecond = options.number("fps", 0.001, 1000).value_or(request.framesPerSecond);
    if (const QStringList range = options.parts("frames", R"((\d{1,6})-(\d{1,6}))", "a range such as 0-119");
        !range.isEmpty()) {
        request.frames = {std::min(range[1].toInt(), range[2].toInt()), std::max(range[1].toInt(), range[2].toInt())};
    }
}

Result<> readSizeAndScale(OptionReader& options, RenderRequest& request) {
    DrawingOptions& drawing = request.drawing;
    options.allowOnlyOneOf({"scale", "pixels-per-metre"});
    const QStringList size = options.parts("size", R"((\d{1,18})x(\d{1,18})|a([0-5])(-portrait)?)",
                                           "pixels such as 1920x1080, or paper such as A3 or A3-portrait");
    const bool onPaper = size.size() > 3;
    const bool toBeFitted = drawing.marks.paper && size.isEmpty() && !options.has("pixels-per-metre");
    drawing.dpi =
        options.number("dpi", minDpi, maxDpi).value_or(onPaper || toBeFitted || options.has("scale") ? 300 : 96);
    drawing.pixelsPerMetre = options.number("pixels-per-metre", 1e-6, 1e6);
    if (const QStringList scale =
            options.parts("scale", R"(([1-9]\d{0,3}):([1-9]\d{0,8}(?:\.\d+)?))", "a ratio such as 1:100");
        !scale.isEmpty()) {
        drawing.pixelsPerMetre = pixelsPerMetreAt(scale[2].toDouble() / scale[1].toDouble(), drawing.dpi);
    }
    if (onPaper) {
        const glm::ivec2 paper = paperSize(size[3].toInt(), drawing.dpi);
        drawing.size = size.size() > 4 ? glm::ivec2(paper.y, paper.x) : paper;
    } else if (!size.isEmpty()) {
        DIORAMA_TRY(checkPictureSize(size[1].toLongLong(), size[2].toLongLong()), "--size");
        drawing.size = {size[1].toInt(), size[2].toInt()};
    } else if (!drawing.pixelsPerMetre) {
        drawing.size = drawing.marks.paper ? paperSize(3, drawing.dpi) : glm::ivec2(1920, 1080);
    }
    request.toScale = drawing.pixelsPerMetre || drawing.grid || drawing.scaleBar || !drawing.title.empty();
    if (request.toScale && (request.camera || request.allCameras)) {
        return fail("a scale, grid, scale bar or title needs a --view, and not a camera");
    }
    if (drawing.pixelsPerMetre && drawing.direction == ViewDirection::Perspective) {
        return fail("a perspective view has no scale; try --view top");
    }
    return {};
}

} // namespace

QList<QCommandLineOption> renderOptions() {
    return {{{"o", "output"}, "The file to write: .png, .tif, .jpg, .pdf, or .dzi for Deep Zoom. Required.", "OUT"},
            {"camera", "Look through the camera node of this name.", "NAME"},
            {"all-cameras", "Write one picture for each camera, with its name after OUT's."},
            {"view",
             "Frame the whole scene: perspective (the default), front, back, left, right, top, bottom, quad or sheet.",
             "VIEW"},
            {"size", "Pixels, or paper such as A1 or A4-portrait. The default is 1920x1080.", "WxH"},
            {"dpi", "Pixels to the inch. The default is 300 for print, and otherwise 96.", "N"},
            {"region", "Draw only this part of the picture.", "X,Y,W,H"},
            {"tile", "Draw in tiles of this many pixels a side.", "N"},
            {"samples", "Samples a pixel; 1 turns antialiasing off. The default is 4.", "N"},
            {"supersample", "Draw N times as wide and high, and shrink the result.", "N"},
            {"transparent", "Leave the background out."},
            {"shade", "Override every object's shading: smooth, flat, pixel or pbr.", "MODE"},
            {"time", "Pose the scene at this time. The default is 0.", "SECONDS"},
            {"clip", "Play the clip of this name, in place of each model's first.", "NAME"},
            {"frames", "Write these frames, each with its number after OUT's name.", "FIRST-LAST"},
            {"fps", "Frames a second. The default is 30.", "N"},
            {"display", "lit, unlit, solid, wireframe, wire-over-solid, x-ray or normals.", "MODE"},
            {"no-cull", "Draw every object, as a reference for culling."},
            {"drawing", "A drawing on white paper, with outlines, grid, scale bar, title and labels."},
            {"scale", "Draw to a scale such as 1:100. Without --size, the picture fits the scene.", "1:N"},
            {"pixels-per-metre", "The same, in pixels.", "N"},
            {"section", "Cut away what lies above this height, or beyond a place such as x=4.", "HEIGHT"},
            {"outlines", "Draw the edges of objects."},
            {"grid", "Draw a grid with coordinates."},
            {"no-grid", "Leave the grid out of a drawing."},
            {"labels", "Name groups and objects."},
            {"no-labels", "Leave the labels out of a drawing."},
            {"scale-bar", "Draw a scale bar."},
            {"title", "Write a title below the picture.", "TEXT"},
            {"map", "Also write NAME.map.json, which maps pixels to the world."}};
}

Result<RenderRequest> readRenderRequest(const QCommandLineParser& parser) {
    OptionReader options(parser);
    if (!options.has("output")) {
        return fail("give the file to write, as in -o picture.png");
    }
    RenderRequest request{options.path("output")};
    readView(options, request);
    readMarks(options, request);
    readTime(options, request);
    const Result<> sized = readSizeAndScale(options, request);
    TilingOptions& tiling = request.exporting.tiling;
    tiling = {options.whole("tile", maxPictureSize, 0), options.whole("samples", 64, 4),
              options.whole("supersample", maxSupersample, 1)};
    if (const QStringList region =
            options.parts("region", R"((\d{1,9}),(\d{1,9}),(\d{1,9}),(\d{1,9}))", "four numbers such as 0,0,4096,4096");
        !region.isEmpty()) {
        tiling.region = {region[1].toInt(), region[2].toInt(), region[3].toInt(), region[4].toInt()};
    }
    request.exporting.withMap = options.has("map");
    request.transparent = options.has("transparent");
    DIORAMA_TRY(options.status);
    DIORAMA_TRY(sized);

    const Result<const PictureFormat*> format = pictureFormatOf(request.output);
    DIORAMA_TRY(format, request.output.string());
    const glm::ivec2 size = request.drawing.size.value_or(glm::ivec2(1));
    const PixelRect area = tiling.areaOf({size.x, size.y});
    DIORAMA_TRY((*format)->check({area.width, area.height, request.transparent, request.drawing.dpi}),
                request.output.string());
    return request;
}

} // namespace diorama
