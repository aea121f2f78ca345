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

struct BenchRequest {
    std::string camera;
    glm::ivec2 size{1280, 720};
    int frames = 60;
    std::optional<ShadeMode> shade;
    double travel = 0;
    int textureBudget = 1024;
    Path image;
};

Result<BenchRequest> readBenchRequest(const QCommandLineParser& parser) {
    OptionReader options(parser);
    if (!options.has("camera")) {
        return fail("--camera NAME is required");
    }
    BenchRequest request{.camera = options.text("camera"), .shade = options.shade(), .image = options.path("image")};
    constexpr const char* sizes = "pixels such as 1280x720, at most 8192 a side";
    if (const QStringList size = options.parts("size", R"(([1-9]\d{0,3})x([1-9]\d{0,3}))", sizes); !size.isEmpty()) {
        request.size = {size[1].toInt(), size[2].toInt()};
        options.accept("size", std::max(request.size.x, request.size.y) <= 8192, sizes);
    }
    constexpr int most = 1'000'000'000;
    request.frames = options.whole("frames", most, request.frames);
    request.textureBudget = options.whole("texture-budget", most, request.textureBudget);
    request.travel = options.number("travel", -most, most).value_or(request.travel);
    DIORAMA_TRY(options.status);
    return request;
}

double millisecondsSince(Clock::time_point start) {
    return std::round(std::chrono::duration<double, std::micro>(Clock::now() - start).count() * 10) / 1e4;
}

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

double pickMilliseconds(const Scene& scene, const View& view) {
    constexpr int side = 15;
    Picker picker;
    std::vector<double> times;
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            const Vec2 pixel =
                Vec2(view.viewport.x, view.viewport.y) +
                (Vec2(column, row) + 0.5) / double{side} * Vec2(view.viewport.width, view.viewport.height);
            const Clock::time_point start = Clock::now();
            picker.pick(scene, view, pixel);
            times.push_back(millisecondsSince(start));
        }
    }
    return median(times);
}

class Bench {
public:
    Bench(const Scene& scene, const Camera& camera, GlRenderer& renderer, const BenchRequest& request)
        : m_scene(scene), m_renderer(renderer), m_request(request), m_picture{0, 0, request.size.x, request.size.y},
          m_view(camera.view(m_picture)) {
        renderer.setTextureBudget(static_cast<std::size_t>(request.textureBudget) << 20U);
    }

    Result<Record> run() {
        Clock::time_point start = Clock::now();
        DIORAMA_TRY(draw(m_request.frames - 1));
        const double firstFrame = millisecondsSince(start);
        start = Clock::now();
        m_details.wait();
        DIORAMA_TRY(draw(m_request.frames - 1));
        const double settling = millisecondsSince(start);

        std::vector<double> times;
        for (int left = m_request.frames; left-- > 0;) {
            start = Clock::now();
            DIORAMA_TRY(interruptibleProgress().cancelled ? fail("cancelled") : draw(left));
            times.push_back(millisecondsSince(start));
        }
        const FrameStatistics statistics = statisticsOf(m_frame);
        const std::size_t peakMegabytes = peakMemoryBytes() >> 20U;
        const auto count = [](std::size_t n) { return static_cast<double>(n); };
        Record figures{{"first_frame_ms", firstFrame},
                       {"detail_ms", settling},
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
            DIORAMA_TRY(exportPicture(m_renderer, m_frame,
                                      {.tiling = {.tileSize = m_renderer.maxTileSize(), .samples = 1}}, m_request.image,
                                      &interruptibleProgress()));
        }
        return figures;
    }

private:
    /// The camera swings by up to two degrees about its own up axis, and comes to its own pose as `framesLeft` runs
    /// out.
    Result<> draw(int framesLeft) {
        View view = m_view;
        const double behind = m_request.travel * framesLeft / m_request.frames;
        view.frame = m_view.frame *
                     Affine(rotationMatrix(rotationAbout({0, 1, 0}, 2 * std::sin(0.1 * framesLeft))), {0, 0, behind});
        m_frame = frameOfViews(m_scene, std::array{view}, m_picture,
                               {.display = {.shade = m_request.shade}, .details = &m_details});
        m_frame.streamed = true;
        DIORAMA_TRY(drawTile(m_renderer, m_frame, {m_picture}));
        GlRenderer::finish();
        m_peakTextureBytes = std::max(m_peakTextureBytes, m_renderer.cacheCounts().textureBytes);
        return {};
    }

    const Scene& m_scene;
    GlRenderer& m_renderer;
    const BenchRequest& m_request;
    PixelRect m_picture;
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
    const double load = millisecondsSince(start);
    DIORAMA_TRY(checkPictureOutput(LevelInputs(*scene, file), request.image, {}));
    const Result<const Camera*> camera = findCamera(*scene, request.camera);
    DIORAMA_TRY(camera, file.string());
    WindowlessRenderer device;
    const Result<GlRenderer*> renderer = device.start();
    DIORAMA_TRY(renderer);
    Result<Record> figures = Bench(*scene, **camera, **renderer, request).run();
    if (figures) {
        figures->emplace(figures->begin(), "load_ms", load);
    }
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
