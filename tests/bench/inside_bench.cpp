#include "editor/viewport/pane_frame.h"
#include "editor/viewport/steering.h"
#include "engine/core/must.h"
#include "engine/format/open_file.h"
#include "engine/gl/gl_renderer.h"
#include "engine/gl/headless_context.h"
#include "engine/inside/cutaways.h"

#include <benchmark/benchmark.h>

namespace diorama {

namespace {

/// Opens the level that DIORAMA_BENCH_LEVEL names. Without one, the benchmark is skipped.
bool openBenchLevel(benchmark::State& state, Document& document) {
    const char* file = std::getenv("DIORAMA_BENCH_LEVEL"); // NOLINT(concurrency-mt-unsafe): no thread sets it.
    if (!file) {
        state.SkipWithError("set DIORAMA_BENCH_LEVEL to a .diorama file");
        return false;
    }
    document.reset(must(openFile(file)).scene);
    return true;
}

std::shared_ptr<Cutaways> preparedCutawaysOf(const Scene& scene) {
    auto cutaways = std::make_shared<Cutaways>(std::make_shared<const Interior>(Surveyor().survey(scene)));
    cutaways->prepare({});
    return cutaways;
}

/// This much of it runs on the interface thread.
void surveyInside(benchmark::State& state) {
    Document document;
    const bool isOpen = openBenchLevel(state, document);
    while (isOpen && state.KeepRunning()) {
        benchmark::DoNotOptimize(Surveyor().survey(document.scene()));
    }
}

void findInside(benchmark::State& state) {
    Document document;
    const bool isOpen = openBenchLevel(state, document);
    while (isOpen && state.KeepRunning()) {
        benchmark::DoNotOptimize(preparedCutawaysOf(document.scene()));
    }
}

/// Draws drafts of a flat pane as it pans: as a drawing of the inside, or textured and whole.
void panFlatPane(benchmark::State& state, ViewDirection direction, bool showsInside) {
    Document document;
    if (!openBenchLevel(state, document)) {
        return;
    }

    ToolSettings settings;
    Pane pane{.rect = {0, 0, 640, 400}};
    const PaneContext context{document, settings, pane};
    pane.show(direction);
    frameLevel(context);
    if (showsInside) {
        document.setCutaways(preparedCutawaysOf(document.scene()));
    } else {
        pane.display.mode = DisplayMode::Lit;
    }

    const std::unique_ptr<CurrentContext> current = must(makeHeadlessContext());
    const std::unique_ptr<GlRenderer> renderer = must(GlRenderer::create({}));
    DetailCache details;
    const auto drawDraft = [&] {
        must(drawTile(*renderer, buildPaneFrame(context, {.details = &details}), {pane.rect}));
        GlRenderer::finish();
    };

    drawDraft();
    for (int step = 0; state.KeepRunning(); ++step) {
        pane.camera.target += context.view().right() * (step % 2 == 0 ? 0.5 : -0.5);
        drawDraft();
    }
}

BENCHMARK(surveyInside)->Unit(benchmark::kMillisecond);
BENCHMARK(findInside)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(panFlatPane, topInside, ViewDirection::Top, true)->Unit(benchmark::kMillisecond)->UseRealTime();
BENCHMARK_CAPTURE(panFlatPane, frontInside, ViewDirection::Front, true)->Unit(benchmark::kMillisecond)->UseRealTime();
BENCHMARK_CAPTURE(panFlatPane, topWhole, ViewDirection::Top, false)->Unit(benchmark::kMillisecond)->UseRealTime();
BENCHMARK_CAPTURE(panFlatPane, frontWhole, ViewDirection::Front, false)->Unit(benchmark::kMillisecond)->UseRealTime();

} // namespace

} // namespace diorama
