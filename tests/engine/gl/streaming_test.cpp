#include "engine/format/image_reader.h"
#include "engine/render/frames.h"
#include "engine/scene/command.h"
#include "tests/support/pictures.h"

#include <atomic>
#include <thread>

namespace diorama {

namespace {

constexpr int panelCount = 24;
/// A little over four of the textures.
constexpr std::size_t smallBudget = 1'500'000;

/// A row of panels along X, each with a texture of its own that is red on the left and blue on the right.
class Streaming : public testing::Test {
protected:
    Streaming() {
        std::string nodes =
            R"("camera":{"type":"camera","projection":"orthographic","height":1,"translation":[0,0,5]})";
        std::string images;
        for (int i = 0; i < panelCount; ++i) {
            nodes +=
                fmt::format(R"(,"p{0}":{{"type":"panel","translation":[{0},0,0],"textures":[{{"image":"i{0}"}}]}})", i);
            images += fmt::format(R"({}"i{}":{{"type":"image"}})", i > 0 ? "," : "", i);
        }
        scene = sceneOf({nodes, images});
        for (int i = 0; i < panelCount; ++i) {
            Image image;
            image.source.texture =
                std::make_shared<const Texture>(Texture{256, 256, false, false, [this] { return load(); }});
            must(scene.swapContent(Id(fmt::format("i{}", i)), image));
        }
        testRenderer();
        renderer = must(GlRenderer::create({}));
        renderer->setTextureBudget(smallBudget);
    }

    std::shared_ptr<const Bitmap> load() {
        ++loads;
        Bitmap bitmap{256, 256};
        for (int i = 0; i < 256 * 256; ++i) {
            const std::uint8_t red = i % 256 < 128 ? 255 : 0;
            bitmap.pixels.insert(bitmap.pixels.end(), {red, 0, static_cast<std::uint8_t>(255 - red), 255});
        }
        return std::make_shared<const Bitmap>(std::move(bitmap));
    }

    Bitmap picture(int width, bool streamed = true) {
        Frame frame = frameOf(scene, width, 32);
        frame.streamed = streamed;
        Bitmap bitmap = must(drawBitmap(*renderer, frame, {.samples = 1}));
        EXPECT_LE(renderer->cacheCounts().textureBytes, smallBudget);
        return bitmap;
    }

    Bitmap settled(int width) {
        for (picture(width); renderer->isStreaming(); picture(width)) {
            std::this_thread::yield();
        }
        return picture(width);
    }

    std::atomic<int> loads = 0;
    Scene scene;
    std::unique_ptr<GlRenderer> renderer;
};

TEST_F(Streaming, AFlightPastSixTimesTheBudgetStaysWithinItAndEachTextureArrives) {
    EXPECT_THAT(pixelAt(picture(32), 4, 16), hasColor(Vec3(0.5))) << "nothing is known of it yet";
    for (int i = 0; i < panelCount; ++i) {
        change(scene, "camera", "translation/0", i);
        EXPECT_THAT(pixelAt(settled(32), 4, 16), hasColor({1, 0, 0})) << i;
    }
    change(scene, "camera", "translation/0", 0);
    EXPECT_THAT(pixelAt(picture(32), 4, 16), isNear(Vec4(0.5, 0, 0.5, 1), 0.02))
        << "pushed out, but its average colour is remembered";
}

TEST_F(Streaming, SmallerLevelsStandInWhenAllAreInViewAndAnExportWaitsForFullDetail) {
    settled(32);
    change(scene, "camera", "translation/0", (panelCount - 1) / 2.0);
    for (const Bitmap& bitmap : {settled(32 * panelCount), picture(32 * panelCount, false)}) {
        for (int i = 0; i < panelCount; ++i) {
            EXPECT_THAT(pixelAt(bitmap, 32 * i + 4, 16), hasColor({1, 0, 0})) << i;
        }
    }
    settled(32 * panelCount);
    const int before = loads;
    settled(32 * panelCount);
    EXPECT_EQ(loads, before) << "a view at rest loads nothing";
}

TEST(ImageLoader, PastItsAllowanceReadsOnlyTheHeader) {
    Sandbox folder;
    Warnings warnings;
    const TextureHandle texture =
        ImageLoader(warnings, 0).fromFile(folder.writeImage("a.png", {0x80ff0000, 0xff00ff00})).texture;
    EXPECT_FALSE(texture->inMemory);
    EXPECT_EQ(std::tuple(texture->width, texture->height, texture->hasAlpha), std::tuple(2, 1, true));
    EXPECT_THAT(texture->load()->pixels, testing::ElementsAre(255, 0, 0, 128, 0, 255, 0, 255));
    std::filesystem::remove(folder / "a.png");
    EXPECT_EQ(texture->load(), placeholderTexture()->load());
}

} // namespace

} // namespace diorama
