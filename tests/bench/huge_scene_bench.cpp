#include "editor/document/document.h"
#include "editor/document/outline_rows.h"
#include "editor/operations/arrangement.h"
#include "engine/format/scene_file.h"
#include "engine/render/draw_list.h"
#include "engine/render/free_camera.h"

#include <benchmark/benchmark.h>

namespace diorama {

namespace {

constexpr int side = 316;

/// About 100,000 boxes of eight sizes, all at the top level, which is the hardest shape for a tree.
const std::string& fieldText() {
    static const std::string text = [] {
        std::string nodes;
        for (int i = 0; i < side * side; ++i) {
            nodes +=
                fmt::format(R"({}"{:012x}":{{"type":"box","name":"Box {}","translation":[{},0,{}],"size":[1,{},1]}})",
                            i > 0 ? "," : "", i + 1, i, 3 * (i % side), 3 * (i / side), 1 + i % 8);
        }
        return R"({"diorama":1,"nodes":{)" + nodes + "}}";
    }();
    return text;
}

Scene field() {
    Warnings warnings;
    return parseScene(fieldText(), "/", warnings).value();
}

View overview(const Scene& scene) {
    FreeCamera camera;
    camera.frame(scene.root().worldBound().box(), 16.0 / 9);
    return camera.view({0, 0, 1280, 720}, scene.root().worldBound().box());
}

template <class Work>
void repeat(benchmark::State& state, Work work) {
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(work());
    }
}

void readScene(benchmark::State& state) {
    fieldText();
    repeat(state, field);
}

void writeScene(benchmark::State& state) {
    const Scene scene = field();
    repeat(state, [&] { return sceneToText(scene); });
}

void moveAndUndo(benchmark::State& state) {
    Document document;
    document.reset(field());
    document.select(idsOf(document.scene().root().children().first(state.range())));
    repeat(state, [&] {
        const bool moved = document.apply(moveSelection(document, "Move", rigidMotion(Affine::translating({0, 1, 0}))));
        document.undo();
        return moved;
    });
}

void drawListOfEverything(benchmark::State& state) {
    const Scene scene = field();
    repeat(state, [&] { return buildDrawList(scene, overview(scene)); });
}

void pick(benchmark::State& state) {
    const Scene scene = field();
    Picker picker;
    repeat(state, [&] { return picker.pick(scene, overview(scene), {640, 360}); });
}

BENCHMARK(readScene)->Unit(benchmark::kMillisecond);
BENCHMARK(writeScene)->Unit(benchmark::kMillisecond);
BENCHMARK(moveAndUndo)->Arg(1)->Arg(1000)->Unit(benchmark::kMillisecond);
BENCHMARK(drawListOfEverything)->Unit(benchmark::kMillisecond);
BENCHMARK(pick)->Unit(benchmark::kMillisecond);

} // namespace

} // namespace diorama
