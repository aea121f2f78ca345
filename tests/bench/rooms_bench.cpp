#include "editor/document/gesture.h"
#include "editor/operations/rooms/reshaping.h"
#include "engine/core/must.h"
#include "engine/format/scene_file.h"

#include <benchmark/benchmark.h>

namespace diorama {

namespace {

/// Rooms of 6 m by 6 m in rows. Each shares its walls with its neighbours, and has a door in two of them.
std::string blockOfRoomsText(std::int64_t count) {
    const auto columns = static_cast<std::int64_t>(std::ceil(std::sqrt(count)));
    std::string nodes;
    for (std::int64_t i = 0; i < count; ++i) {
        nodes += fmt::format(
            R"({0}"room{1}":{{"type":"room","translation":[{2},0,{3}],"outline":[[0,0],[6,0],[6,6],[0,6]]}},
               "east{1}":{{"type":"block","parent":"room{1}","cuts":true,"size":[0.5,2.2,1.2],"translation":[6,1.1,3]}},
               "south{1}":{{"type":"block","parent":"room{1}","cuts":true,"size":[1.2,2.2,0.5],"translation":[3,1.1,6]}})",
            i > 0 ? "," : "", i, 6 * (i % columns), 6 * (i / columns));
    }
    return R"({"diorama":1,"nodes":{)" + nodes + "}}";
}

/// The number of a room that has neighbours all round, and so has the next.
std::int64_t innerRoomAmong(std::int64_t count) {
    return 2 * static_cast<std::int64_t>(std::ceil(std::sqrt(count))) + 2;
}

/// How far a drag has got at a step. It goes to and fro within a metre.
double dragOffsetAt(int step) {
    return 0.05 * (1 + step % 20);
}

void openRooms(benchmark::State& state) {
    const std::string text = blockOfRoomsText(state.range());
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(must(parseSceneAlone(text)));
    }
}

void dragDoor(benchmark::State& state) {
    Document document;
    document.reset(must(parseSceneAlone(blockOfRoomsText(state.range()))));
    const Id door(fmt::format("east{}", innerRoomAmong(state.range())));

    Gesture gesture(document, "Move Door");
    for (int step = 0; state.KeepRunning(); ++step) {
        must(gesture.attempt(commandOf(SetValue{door, "translation/2", 3 + dragOffsetAt(step)})));
    }
}

void dragSharedWall(benchmark::State& state) {
    Document document;
    document.reset(must(parseSceneAlone(blockOfRoomsText(state.range()))));
    const std::int64_t inner = innerRoomAmong(state.range());
    const std::array rooms{Id(fmt::format("room{}", inner)), Id(fmt::format("room{}", inner + 1))};
    const Reshaping reshaping(document.scene(), rooms);

    // The size guard counts the whole level at the first edit that could enlarge it, which is no part of a drag's
    // steps.
    Gesture gesture(document, "Move Wall");
    const auto dragTo = [&](double x) {
        const std::array edits{OutlineEdit{rooms[0], {{0, 0}, {6 + x, 0}, {6 + x, 6}, {0, 6}}, 3},
                               OutlineEdit{rooms[1], {{x, 0}, {6, 0}, {6, 6}, {x, 6}}, 3}};
        must(gesture.attempt(must(reshaping.to(document.scene(), edits))));
    };
    dragTo(-0.05);
    for (int step = 0; state.KeepRunning(); ++step) {
        dragTo(dragOffsetAt(step));
    }
}

BENCHMARK(openRooms)->Arg(4000)->Unit(benchmark::kMillisecond);
BENCHMARK(dragDoor)->Arg(40)->Arg(4000)->Unit(benchmark::kMillisecond);
BENCHMARK(dragSharedWall)->Arg(40)->Arg(4000)->Unit(benchmark::kMillisecond);

} // namespace

} // namespace diorama
