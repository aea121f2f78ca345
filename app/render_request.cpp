#include "app/render_request.h"

#include "app/option_reader.h"

#include <glm/gtc/type_precision.hpp>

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
    const std::optional<std::size_t> view = options.choice("view", names);

    // A drawing to scale is a plan by default, and four views to scale are a sheet.
    const bool isDrawing = options.has("drawing") || options.has("scale") || options.has("pixels-per-metre");
    if (!view) {
        request.drawing.direction = isDrawing ? ViewDirection::Top : ViewDirection::Perspective;
    } else if (*view < viewDirectionNames.size()) {
        request.drawing.direction = static_cast<ViewDirection>(*view);
    } else {
        request.drawing.direction = std::nullopt;
        request.quad = names[*view] == "quad" && !isDrawing;
    }
}

void readDisplay(OptionReader& options, DrawOptions& draw) {
    draw.display.shade = options.shade();

    // The names are in the order of the enumerators.
    const std::optional<std::size_t> mode = options.choice(
        "display", {"lit", "unlit", "solid", "wireframe", "wire-over-solid", "x-ray", "normals", "drawing"});
    draw.display.mode = mode ? static_cast<DisplayMode>(*mode) : DisplayMode::Lit;
    draw.cull = !options.has("no-cull");
}

std::optional<Cut> readSection(OptionReader& options) {
    const QStringList section = options.captures("section", R"((?:([xyz])=)?([-+]?\d{0,12}\.?\d+))",
                                                 "a height such as 1.5, or a place such as x=4");
    if (section.isEmpty()) {
        return std::nullopt;
    }

    // A number without an axis is a height.
    const QString axisName = section[1].isEmpty() ? "y" : section[1].toLower();
    return Cut{.axis = axisName.front().unicode() - 'x', .position = section[2].toDouble()};
}

void readMarks(OptionReader& options, RenderRequest& request) {
    // A drawing on paper has every mark, unless one is switched off.
    DrawingOptions& drawing = request.drawing;
    const bool paper = options.has("drawing") || options.text("view") == "sheet";
    drawing.marks = {.outlines = paper || options.has("outlines"),
                     .labels = (paper || options.has("labels")) && !options.has("no-labels"),
                     .paper = paper};
    drawing.grid = (paper || options.has("grid")) && !options.has("no-grid");
    drawing.scaleBar = paper || options.has("scale-bar");
    drawing.title = options.text("title");
    request.titleFromFile = paper && !options.has("title");

    drawing.marks.cut = readSection(options);
}

/// It comes after the view and the marks.
void readInside(OptionReader& options, RenderRequest& request) {
    options.allowOnlyOneOf({"section", "storey", "exploded"});
    options.allowOnlyOneOf({"camera", "all-cameras", "view", "exploded"});
    DrawingOptions& drawing = request.drawing;
    drawing.dimensions = options.has("dimensions");
    request.exploded = options.has("exploded");
    if (const std::optional<int> storey = options.count("storey", maxStoreys)) {
        drawing.marks.inside.storey = *storey - 1;
    }

    // A drawing in lines always shows the rooms, as it could not show what a roof looks like.
    const Result<const PictureFormat*> format = pictureFormatOf(request.output);
    const bool isInLines =
        drawing.marks.paper && format && (*format)->encodePages && !options.has("region") && !options.has("display");
    request.needsInterior = isInLines || request.exploded || options.has("inside") || options.has("storey");
    if (drawing.marks.paper && request.needsInterior && !options.has("display")) {
        drawing.draw.display.mode = DisplayMode::Drawing;
    }
    request.pageForEachStorey =
        isInLines && drawing.direction == ViewDirection::Top && !drawing.marks.cut && !drawing.marks.inside.storey;
}

void readTime(OptionReader& options, RenderRequest& request) {
    request.playhead = {options.number("time", -1e9, 1e9).value_or(0), options.text("clip")};
    request.framesPerSecond = options.number("fps", 0.001, 1000).value_or(request.framesPerSecond);

    const QStringList range = options.captures("frames", R"((\d{1,6})-(\d{1,6}))", "a range such as 0-119");
    if (!range.isEmpty()) {
        const int from = range[1].toInt();
        const int to = range[2].toInt();
        request.frames = FrameRange{.first = std::min(from, to), .last = std::max(from, to)};
    }
}

/// What --size says. It names pixels or a sheet of paper, never both.
struct SizeOption {
    /// These may be far past the limit, which is checked later.
    std::optional<glm::i64vec2> pixels;
    /// This is 3 for A3.
    std::optional<int> paperNumber;
    bool portrait = false;
};

SizeOption readSize(OptionReader& options) {
    const QStringList size = options.captures("size", R"((\d{1,18})x(\d{1,18})|a([0-5])(-portrait)?)",
                                              "pixels such as 1920x1080, or paper such as A3 or A3-portrait");
    if (size.isEmpty()) {
        return {};
    }
    if (const QString paperNumber = size.value(3); !paperNumber.isEmpty()) {
        return {.paperNumber = paperNumber.toInt(), .portrait = !size.value(4).isEmpty()};
    }
    return {.pixels = glm::i64vec2(size[1].toLongLong(), size[2].toLongLong())};
}

void readScale(OptionReader& options, DrawingOptions& drawing) {
    drawing.pixelsPerMetre = options.number("pixels-per-metre", 1e-6, 1e6);

    const QStringList ratio =
        options.captures("scale", R"(([1-9]\d{0,3}):([1-9]\d{0,8}(?:\.\d+)?))", "a ratio such as 1:100");
    if (!ratio.isEmpty()) {
        const double denominator = ratio[2].toDouble() / ratio[1].toDouble();
        drawing.pixelsPerMetre = pixelsPerMetreAt(denominator, drawing.dpi);
    }
}

Result<> readSizeAndScale(OptionReader& options, RenderRequest& request) {
    constexpr double printDpi = 300;
    constexpr double screenDpi = 96;
    constexpr int defaultPaperNumber = 3;

    DrawingOptions& drawing = request.drawing;
    options.allowOnlyOneOf({"scale", "pixels-per-metre"});
    const SizeOption size = readSize(options);

    // The resolution comes first, since both a scale and a sheet of paper become pixels by it.
    const bool isSizedInPixels = size.pixels || options.has("pixels-per-metre");
    const bool isForPrint = size.paperNumber || options.has("scale") || (drawing.marks.paper && !isSizedInPixels);
    drawing.dpi = options.number("dpi", minDpi, maxDpi).value_or(isForPrint ? printDpi : screenDpi);
    readScale(options, drawing);

    // With a scale and no size, the size stays unset, and the picture fits around the level.
    if (size.paperNumber) {
        const glm::ivec2 landscape = paperSize(*size.paperNumber, drawing.dpi);
        drawing.size = size.portrait ? glm::ivec2(landscape.y, landscape.x) : landscape;
    } else if (size.pixels) {
        DIORAMA_TRY(checkPictureSize(size.pixels->x, size.pixels->y), "--size");
        drawing.size = glm::ivec2(*size.pixels);
    } else if (!drawing.pixelsPerMetre) {
        drawing.size = drawing.marks.paper ? paperSize(defaultPaperNumber, drawing.dpi) : glm::ivec2(1920, 1080);
    }

    request.toScale =
        drawing.pixelsPerMetre || drawing.grid || drawing.scaleBar || drawing.dimensions || !drawing.title.empty();
    if (request.toScale && (request.camera || request.allCameras)) {
        return fail("a scale, grid, scale bar or title needs a --view, and not a camera");
    }
    if (drawing.pixelsPerMetre && drawing.direction == ViewDirection::Perspective) {
        return fail("a perspective view has no scale; try --view top");
    }
    return {};
}

TilingOptions readTiling(OptionReader& options) {
    constexpr int maxSamplesOption = 64;
    TilingOptions tiling;
    tiling.tileSize = options.count("tile", maxPictureSize).value_or(tiling.tileSize);
    tiling.samples = options.count("samples", maxSamplesOption).value_or(tiling.samples);
    tiling.supersample = options.count("supersample", maxSupersample).value_or(tiling.supersample);

    const QStringList region =
        options.captures("region", R"((\d{1,9}),(\d{1,9}),(\d{1,9}),(\d{1,9}))", "four numbers such as 0,0,4096,4096");
    if (!region.isEmpty()) {
        tiling.region = PixelRect{region[1].toInt(), region[2].toInt(), region[3].toInt(), region[4].toInt()};
    }
    return tiling;
}

/// Fails if the output's format is unknown, or cannot hold such a picture.
Result<> checkOutputFormat(const RenderRequest& request) {
    const Result<const PictureFormat*> format = pictureFormatOf(request.output);
    DIORAMA_TRY(format);

    const bool isInLines = request.drawing.marks.paper && request.drawing.draw.display.mode == DisplayMode::Drawing;
    if (!(*format)->makeWriter && (!isInLines || request.exporting.tiling.region)) {
        return fail("{} holds only lines; give --drawing, and neither --display nor --region", (*format)->name);
    }

    // The size of a picture that fits around the level is not known yet, so it passes as one pixel.
    const glm::ivec2 size = request.drawing.size.value_or(glm::ivec2(1));
    const PixelRect area = request.exporting.tiling.areaOf({size.x, size.y});
    return (*format)->check({area.width, area.height, request.transparent, request.drawing.dpi});
}

} // namespace

QList<QCommandLineOption> renderOptions() {
    return {
        {{"o", "output"}, "The file to write: .png, .tif, .jpg, .pdf, .svg, or .dzi for Deep Zoom. Required.", "OUT"},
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
        {"display", "lit, unlit, solid, wireframe, wire-over-solid, x-ray, normals or drawing.", "MODE"},
        {"no-cull", "Draw every object, as a reference for culling."},
        {"drawing", "A drawing on white paper, with outlines, grid, scale bar, title and labels."},
        {"scale", "Draw to a scale such as 1:100. Without --size, the picture fits the scene.", "1:N"},
        {"pixels-per-metre", "The same, in pixels.", "N"},
        {"section", "Cut away what lies above this height, or beyond a place such as x=4.", "HEIGHT"},
        {"inside", "Leave out the roofs and the near walls of a closed level, and its sky and tool surfaces."},
        {"storey", "Show one storey, counted from 1 at the bottom.", "N"},
        {"exploded", "Lift the storeys apart, and open each."},
        {"dimensions", "Write the lengths of the walls into a plan."},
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
    readDisplay(options, request.drawing.draw);
    readMarks(options, request);
    readInside(options, request);
    readTime(options, request);
    const Result<> sized = readSizeAndScale(options, request);
    request.exporting.tiling = readTiling(options);
    request.exporting.withMap = options.has("map");
    request.transparent = options.has("transparent");

    // An option that is wrong by itself is reported before options that do not go together.
    DIORAMA_TRY(options.status);
    DIORAMA_TRY(sized);
    DIORAMA_TRY(checkOutputFormat(request), request.output.string());
    return request;
}

} // namespace diorama
