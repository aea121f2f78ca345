#include "engine/render/recording_renderer.h"
#include "tests/support/pictures.h"

namespace diorama {

namespace {

using testing::ElementsAre;

std::vector<RecordingRenderer::Call> callsFor(const std::string& nodes) {
    RecordingRenderer renderer;
    must(drawTile(renderer, frameOf(sceneOf({nodes + R"(,"camera":{"type":"camera"})"}), 64, 64), {{0, 0, 64, 64}}));
    return renderer.calls();
}

std::vector<float> depthsOf(const std::vector<RecordingRenderer::Call>& calls) {
    std::vector<float> depths;
    for (const RecordingRenderer::Call& call : calls) {
        std::ranges::transform(call.origins, std::back_inserter(depths),
                               [](const glm::vec3& origin) { return -origin.z; });
    }
    return depths;
}

TEST(DrawList, DrawsEqualObjectsAsInstancesAndLeavesOutWhatIsBehind) {
    const auto calls =
        callsFor(R"("a":{"type":"box","translation":[0,0,-5]},"b":{"type":"sphere","translation":[1.5,0,-6]},
                                   "c":{"type":"box","translation":[-2,0,-7]},"d":{"type":"box","translation":[0,0,9]})");
    EXPECT_EQ(calls.size(), 2U);
    EXPECT_THAT(depthsOf(calls), testing::UnorderedElementsAre(5, 6, 7));
}

TEST(DrawList, DrawsOrdinaryThenUnusualDepthThenBlendedFarToNear) {
    const auto calls = callsFor(R"("a":{"type":"box","translation":[0,0,-3],"states":{"alpha":{"blend":true}}},
        "b":{"type":"box","translation":[0,0,-9],"states":{"alpha":{"blend":true}}},
        "c":{"type":"box","translation":[0,0,-4],"states":{"depth":{"write":false}}},
        "d":{"type":"box","translation":[0,0,-8],"states":{"depth":{"enabled":false}}}, "e":{"type":"box","translation":[1.5,0,-6]})");
    EXPECT_THAT(depthsOf(calls), ElementsAre(6, 4, 8, 9, 3));
}

TEST(DrawList, KeepsPrecisionFarFromTheOrigin) {
    const Frame frame = frameOf(
        sceneOf(
            {R"("a":{"type":"box","translation":[1e8,0,-5.001]},"camera":{"type":"camera","translation":[99999999.999,0,0]})"}),
        8, 8);
    EXPECT_NEAR(frame.views[0].scene.instances.at(0)[0].w, 0.001, 1e-7);
}

TEST(Tiling, CoversEachPixelOnceAndStopsWhenCancelled) {
    RecordingRenderer renderer;
    std::size_t bytes = 0;
    const RowSink count = [&](std::span<const std::uint8_t> rows) {
        bytes += rows.size();
        return Result<>();
    };
    must(drawInTiles(renderer, {100, 70}, {.tileSize = 32}, count));
    EXPECT_EQ(bytes, 100U * 70 * 4);
    EXPECT_EQ(renderer.tiles().size(), 12U);
    Progress progress;
    progress.cancelled = true;
    EXPECT_FALSE(drawInTiles(renderer, {100, 70}, {}, count, &progress));
}

} // namespace

} // namespace diorama
