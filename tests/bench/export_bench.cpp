#include "engine/platform/process.h"

#include <benchmark/benchmark.h>
#include <sys/resource.h>

namespace diorama {

namespace {

/// The whole `render` command, from opening $DIORAMA_BENCH_SCENE to a synced PNG file. The peak is the largest of any
/// run so far, so the sizes must ascend.
void exportPoster(benchmark::State& state) {
    const char* scene = std::getenv("DIORAMA_BENCH_SCENE");
    if (!scene) {
        state.SkipWithError("set DIORAMA_BENCH_SCENE to a scene with a camera named overview");
        return;
    }
    const TemporaryFolder folder;
    while (state.KeepRunning()) {
        const Result<int> status =
            runProcess({installPrefix() / "bin/diorama", "render", scene, "-o", folder.path() / "poster.png",
                        "--camera", "overview", "--samples", "1", "--shade", "smooth", "--size",
                        fmt::format("{}x{}", state.range(0), state.range(1))},
                       folder.path() / "log", std::chrono::hours(1), nullptr);
        if (status != 0) {
            state.SkipWithError(readFile(folder.path() / "log").value_or("").c_str());
            return;
        }
    }
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    state.counters["peak_MB"] = static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
}

BENCHMARK(exportPoster)
    ->Args({8192, 4608})
    ->Args({32768, 32768})
    ->Unit(benchmark::kSecond)
    ->UseRealTime()
    ->Iterations(3);

} // namespace

} // namespace diorama
