#include "app/drawing_setup.h"
#include "app/option_reader.h"
#include "app/subcommand.h"
#include "engine/animation/animate.h"
#include "engine/math/rotation.h"
#include "engine/pictures/picture_export.h"
#include "engine/platform/process_memory.h"
#include "engine/query/picker.h"
#include "engine/render/frames.h"

namespace diorama {

namespace {

using Clock = std::chrono::steady_clock;

/// What `diorama bench` was asked for.
struct BenchRequest {
    std::string camera;
    glm::ivec2 size{1280, 720};
    int frames = 60;
    std::optional<ShadeMode> shade;
    /// How far behind its own pose the camera starts, in metres.
    double travel = 0;
    int textureBudgetMegabytes = 1024;
    /// The last frame is saved here, unless this is empty.
    Path image;
};

Result<BenchRequest> readBenchRequest(const QCommandLineParser& parser) {
    OptionReader options(parser);
    if (!options.has("camera")) {
        return fail("--camera NAME is required");
    }
    BenchRequest request{.camera = options.text("camera"), .shade = options.shade(), .image = options.path("image")};

    constexpr int maxSide = 8192;
    constexpr const char* expectedSize = "pixels such as 1280x720, at most 8192 a side";
    const QStringList size = options.captures("size", R"(([1-9]\d{0,3})x([1-9]\d{0,3}))", expectedSize);
    if (!size.isEmpty()) {
        request.size = {size[1].toInt(), size[2].toInt()};
        options.accept("size", std::max(request.size.x, request.size.y) <= maxSide, expectedSize);
    }

    constexpr int maxNumber = 1'000'000'000;
    request.frames = options.count("frames", maxNumber).value_or(request.frames);
    request.textureBudgetMegabytes =
        options.count("texture-budget", maxNumber).value_or(request.textureBudgetMegabytes);
    request.travel = options.number("travel", -maxNumber, maxNumber).value_or(request.travel);

    DIORAMA_TRY(options.status);
    return request;
}

/// The result is rounded to four decimals, so that it prints briefly.
double millisecondsSince(Clock::time_point start) {
    const double microseconds = std::chrono::duration<double, std::micro>(Clock::now() - start).count();
    return std::round(microseconds * 10) / 1e4;
}

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

/// Picks at each point of a grid over the view, and gives the median time.
double pickMilliseconds(const Scene& scene, const View& view) {
    constexpr int pointsPerSide = 15;
    const Vec2 corner(view.viewport.x, view.viewport.y);
    const Vec2 size(view.viewport.width, view.viewport.height);

    Picker picker;
    std::vector<double> times;
    for (int row = 0; row < pointsPerSide; ++row) {
        for (int column = 0; column < pointsPerSide; ++column) {
            const Vec2 pixel = corner + (Vec2(column, row) + 0.5) / double{pointsPerSide} * size;
            const Clock::time_point start = Clock::now();
            picker.pick(scene, view, pixel);
            times.push_back(millisecondsSince(start));
        }
    }
    return median(times);
}

/// Draws frames from a moving camera as a pane would, and times them.
class Bench {
public:
    Bench(const Scene& scene, const Camera& camera, GlRenderer& renderer, const BenchRequest& request)
        : m_scene(scene), m_renderer(renderer), m_request(request), m_viewport{0, 0, request.size.x, request.size.y},
          m_view(camera.view(m_viewport)) {
        renderer.setTextureBudget(static_cast<std::size_t>(request.textureBudgetMegabytes) << 20U);
    }

    Result<Record> run() {
        // The first frame builds shaders, uploads data, and starts the simplifying of meshes.
        Clock::time_point start = Clock::now();
        DIORAMA_TRY(draw(m_request.frames - 1));
        const double firstFrameTime = millisecondsSince(start);

        // The levels of detail are waited for and uploaded next, so that this work is in no timed frame.
        start = Clock::now();
        m_details.wait();
        DIORAMA_TRY(draw(m_request.frames - 1));
        const double detailTime = millisecondsSince(start);

        std::vector<double> times;
        for (int framesLeft = m_request.frames - 1; framesLeft >= 0; --framesLeft) {
            if (interruptibleProgress().cancelled) {
                return fail("cancelled");
            }
            start = Clock::now();
            DIORAMA_TRY(draw(framesLeft));
            times.push_back(millisecondsSince(start));
        }

        // Peak memory is read before picking, whose indexes are no part of drawing.
        const FrameStatistics statistics = statisticsOf(m_frame);
        const std::size_t peakMegabytes = peakMemoryBytes() >> 20U;
        const auto count = [](std::size_t n) { return static_cast<double>(n); };
        Record figures{{"first_frame_ms", firstFrameTime},
                       {"detail_ms", detailTime},
                       {"frame_ms", median(times)},
                       {"slowest_frame_ms", std::ranges::max(times)},
                       {"pick_ms", pickMilliseconds(m_scene, m_view)},
                       {"draw_calls", count(statistics.drawCalls)},
                       {"triangles", count(statistics.triangles)},
                       {"objects", count(statistics.instances)},
                       {"culled_frustum", count(statistics.culled.frustum)},
                       {"culled_portals", count(statistics.culled.portals)},
                       {"culled_occlusion", count(statistics.culled.occlusion)},
                       {"culled_tiny", count(statistics.culled.tiny)},
                       {"peak_texture_mb", std::ceil(count(m_peakTextureBytes) / (1 << 20))},
                       {"peak_memory_mb", count(peakMegabytes)}};

        if (!m_request.image.empty()) {
            const ExportOptions asInAPane{.tiling = {.tileSize = m_renderer.maxTileSize(), .samples = 1}};
            DIORAMA_TRY(exportPicture(m_renderer, m_frame, asInAPane, m_request.image, &interruptibleProgress()));
        }
        return figures;
    }

private:
    /// The camera swings about its own up axis as it travels, and comes to its own pose when no frames are left.
    [[nodiscard]] View viewAt(int framesLeft) const {
        constexpr double maxSwingDegrees = 2;
        const double swing = maxSwingDegrees * std::sin(0.1 * framesLeft);
        const double behind = m_request.travel * framesLeft / m_request.frames;

        View view = m_view;
        view.frame = m_view.frame * Affine(rotationMatrix(rotationAbout({0, 1, 0}, swing)), {0, 0, behind});
        return view;
    }

    /// Returns only once the device has finished the frame.
    Result<> draw(int framesLeft) {
        m_frame = frameOfViews(m_scene, std::array{viewAt(framesLeft)}, m_viewport,
                               {.display = {.shade = m_request.shade}, .details = &m_details});
        m_frame.streamed = true;
        DIORAMA_TRY(drawTile(m_renderer, m_frame, {m_viewport}));
        GlRenderer::finish();

        m_peakTextureBytes = std::max(m_peakTextureBytes, m_renderer.cacheCounts().textureBytes);
        return {};
    }

    const Scene& m_scene;
    GlRenderer& m_renderer;
    const BenchRequest& m_request;
    PixelRect m_viewport;
    View m_view;
    DetailCache m_details;
    Frame m_frame;
    std::size_t m_peakTextureBytes = 0;
};

Result<Record> measure(const Path& file, const BenchRequest& request) {
    const Clock::time_point start = Clock::now();
    Result<Scene> scene = openAndWarn(file);
    DIORAMA_TRY(scene);
    animate(*scene, {});
    const double loadTime = millisecondsSince(start);

    DIORAMA_TRY(checkPictureOutput(LevelInputs(*scene, file), request.image, {}));
    const Result<const Camera*> camera = findCamera(*scene, request.camera);
    DIORAMA_TRY(camera, file.string());

    WindowlessRenderer device;
    const Result<GlRenderer*> renderer = device.start();
    DIORAMA_TRY(renderer);

    Result<Record> figures = Bench(*scene, **camera, **renderer, request).run();
    DIORAMA_TRY(figures);
    figures->emplace(figures->begin(), "load_ms", loadTime);
    return figures;
}

ExitStatus runBench(const QCommandLineParser& parser) {
    const Result<BenchRequest> request = readBenchRequest(parser);
    if (!request) {
        return report(request.error().at("bench"), WrongUsage);
    }

    const Result<Record> figures = measure(pathArgument(parser.positionalArguments().at(0)), *request);
    if (!figures) {
        return report(figures.error());
    }

    printFacts(*figures, parser.isSet("json"));
    return Done;
}

} // namespace

Subcommand benchCommand() {
    return {"bench",
            "Time drawing as a moving pane does it, and picking.",
            {"FILE"},
            {{"camera", "The camera node to look through.", "NAME"},
             {"size", "Pixels; 1280x720 by default.", "WxH"},
             {"frames", "How many frames to time; 60 by default.", "N"},
             {"shade", "Override all shading: smooth, flat, pixel or pbr.", "MODE"},
             {"travel", "Start this far behind the camera, and fly up to it.", "METRES"},
             {"texture-budget", "Megabytes of textures on the device; 1024 by default.", "MB"},
             {"image", "Save the last frame, which is at the camera's own pose.", "OUT"},
             {"json", "Print one JSON object."}},
            runBench};
}

} // namespace diorama
