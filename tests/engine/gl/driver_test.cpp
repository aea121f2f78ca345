#include "tests/driver/faulty_driver.h"
#include "tests/support/pictures.h"

namespace diorama {

namespace {

using testing::HasSubstr;

/// A renderer that knows nothing of what earlier tests have drawn, or of what the driver was like then.
std::unique_ptr<GlRenderer> freshRenderer() {
    testRenderer();
    return must(GlRenderer::create({}));
}

/// A yellow wall that fills the view. Its texture makes it red.
class RefusingDriver : public testing::Test {
protected:
    RefusingDriver() {
        folder.writeImage("red.png", std::vector<unsigned>(16, 0xffff0000));
        scene = sceneOf({R"("camera":{"type":"camera","projection":"orthographic","height":1,"translation":[0,0,5]},
            "wall":{"type":"panel","size":[2,2],"textures":[{"image":"red","apply":"modulate"}],
                    "states":{"material":{"lit":false,"diffuse":[1,1,0,1]}}})",
                         R"("red":{"type":"image","file":"red.png"})"},
                        folder.path());
        frame = frameOf(scene, 16, 16);
    }

    Result<Bitmap> picture() { return drawBitmap(*renderer, frame); }

    Sandbox folder;
    Scene scene;
    Frame frame;
    std::unique_ptr<GlRenderer> renderer = freshRenderer();
};

TEST_F(RefusingDriver, EachFailedUploadIsNamedAndTheNextPictureIsWhole) {
    for (const auto& [faults, named] : {std::pair(DriverFaults{.maxImageWidth = 0}, "a texture of 16x1"),
                                        {{.refusesMeshes = true}, "a mesh of 4 vertices"},
                                        {{.refusesBuffers = true}, "the places of the objects"},
                                        {{.refusesTargets = true}, "a picture of 16x16"},
                                        {{.refusesMultisampling = true}, "a picture of 16x16 with 4 samples"}}) {
        renderer = freshRenderer();
        {
            const FaultyDriver driver(faults);
            EXPECT_THAT(errorOf(picture()), HasSubstr(std::string("has no memory left for ") + named));
        }
        EXPECT_THAT(pixelAt(must(picture()), 8, 8), hasColor({1, 0, 0})) << named;
    }
}

TEST_F(RefusingDriver, AStreamedTextureSettlesForASizeThatFits) {
    const FaultyDriver driver({.maxImageWidth = 4});
    frame.streamed = true;
    EXPECT_THAT(errorOf(picture()), HasSubstr("a texture of 16x1"));

    while (renderer->isStreaming()) {
        must(picture());
    }
    EXPECT_THAT(pixelAt(must(picture()), 8, 8), hasColor({1, 0, 0}));
}

TEST_F(RefusingDriver, StreamingEndsWhenNoSizeFits) {
    const FaultyDriver driver({.maxImageWidth = 0});
    frame.streamed = true;
    do {
        EXPECT_FALSE(picture());
    } while (renderer->isStreaming());
}

TEST_F(RefusingDriver, AShaderThatDoesNotCompileGivesThePlainColourAndOneWarning) {
    const FaultyDriver driver({.uncompilableText = "u_images"});
    EXPECT_THAT(pixelAt(must(picture()), 8, 8), hasColor({1, 1, 0}));
    EXPECT_THAT(renderer->takeWarnings(),
                testing::ElementsAre(testing::AllOf(HasSubstr("plain look"), HasSubstr("too hard for this driver"))));

    must(picture());
    EXPECT_THAT(renderer->takeWarnings(), testing::IsEmpty());
}

TEST_F(RefusingDriver, AShaderThatDoesNotLinkGivesThePlainColour) {
    const FaultyDriver driver({.unlinkableText = "u_images"});
    EXPECT_THAT(pixelAt(must(picture()), 8, 8), hasColor({1, 1, 0}));
    EXPECT_THAT(renderer->takeWarnings(), testing::ElementsAre(HasSubstr("plain look")));
}

TEST_F(RefusingDriver, WithoutTheSkyAndTheOutlineTheRestIsDrawn) {
    const FaultyDriver driver({.unlinkableText = "One triangle that covers the viewport"});
    frame = frameOf(scene, 16, 16, {.selection = {&objectIn(scene, "wall")}});
    frame.views.front().sky.visible = true;
    EXPECT_THAT(pixelAt(must(picture()), 8, 8), hasColor({1, 0, 0}));
    EXPECT_THAT(renderer->takeWarnings(), testing::UnorderedElementsAre(HasSubstr("sky"), HasSubstr("outline")));
}

TEST_F(RefusingDriver, WithNoShaderAtAllThePictureFails) {
    const FaultyDriver driver({.unlinkableText = "main"});
    EXPECT_THAT(errorOf(picture()), HasSubstr("refused even the plainest shader"));
}

/// A wide wireframe in a section, with a lamp, fog, dither, and all the layers and effects that it can have.
Frame mostDemandingFrame(ShadeMode mode, bool hasShadows) {
    const Scene scene = sceneOf({fmt::format(R"("camera":{{"type":"camera","translation":[0,0,3]}},
        "lamp":{{"type":"light","light":"spot","translation":[0,0,2],"shadows":{}}},
        "box":{{"type":"box","states":{{"fog":{{"enabled":true}},"dither":{{"enabled":true}},"alpha":{{"test":true}},
                                      "wireframe":{{"enabled":true}}}}}})",
                                             hasShadows)});
    Frame frame = frameOf(scene, 16, 16, {.pixelScale = 2});
    DrawList& list = frame.views.front();
    list.section = {Plane{{1, 0, 0}, 0}};

    const DrawLayer layer{{.apply = ApplyMode::Blend}, placeholderTexture()};
    DrawState& drawState = list.drawStates.front();
    drawState.state<ShadeState>().mode = mode;
    drawState.layers.assign(maxTextureLayers, layer);
    drawState.effects.assign(maxEffects, {.shader = "effect_projected", .image = layer});
    drawState.effects.front().shader = "effect_cube";
    drawState.effects.back().shader = "effect_gloss";
    return frame;
}

TEST(DriverLimits, TheMostDemandingShadersStayWithinWhatOpenGl33Promises) {
    const FaultyDriver driver;
    const auto renderer = freshRenderer();
    must(drawBitmap(*renderer, mostDemandingFrame(ShadeMode::Smooth, false)));
    must(drawBitmap(*renderer, mostDemandingFrame(ShadeMode::Pixel, true)));
    must(drawBitmap(*renderer, mostDemandingFrame(ShadeMode::Pbr, true)));
    EXPECT_THAT(renderer->takeWarnings(), testing::IsEmpty());

    // Each lower bound shows that the worst case was reached, and measured.
    const auto between = [](int min, int max) { return testing::AllOf(testing::Ge(min), testing::Le(max)); };
    const ProgramNeeds needs = driver.record().maxNeeds;
    EXPECT_THAT(needs.uniformComponentsInAStage, between(900, 1024));
    EXPECT_THAT(needs.uniformBlockBytes, between(2000, 16384));
    EXPECT_THAT(needs.varyingComponents, between(50, 60));
    EXPECT_THAT(needs.geometryOutputComponents, between(600, 1024));
    EXPECT_THAT(needs.attributes, between(16, 16));
    EXPECT_THAT(needs.samplers, between(14, 16));
}

TEST(DriverLimits, ShadowsFitTheSmallestTextureThatOpenGl33Promises) {
    const Frame frame =
        frameOf(sceneOf({R"("camera":{"type":"camera","projection":"orthographic","height":4,"translation":[0,0,1]},
        "sun":{"type":"light","light":"directional","shadows":true,"diffuse":[1,1,1]},
        "wall":{"type":"panel","size":[4,4]}, "caster":{"type":"box","translation":[1,1,3]})",
                         "", R"("ambient":[0,0,0])"}),
                64, 64);

    const FaultyDriver driver({.maxTextureSize = 1024});
    const Bitmap bitmap = must(drawBitmap(*freshRenderer(), frame));
    EXPECT_THAT(pixelAt(bitmap, 48, 16), hasColor(Vec3(0)));
    EXPECT_THAT(pixelAt(bitmap, 16, 48), hasColor(Vec3(0.8)));
}

/// The camera looks at a square of 2 m from the front.
Frame frontFrame(const std::string& nodes) {
    return frameOf(
        sceneOf({R"("camera":{"type":"camera","projection":"orthographic","height":2,"translation":[0,0,5]})" + nodes}),
        64, 64);
}

TEST(Submissions, AHugeMeshGoesToAGpuInPiecesAndIsDrawnWhole) {
    // Only its last triangle has an area.
    MeshArrays mesh{.positions = {{-1, -1, -1}, {1, -1, -1}, {0, 1, -1}}};
    mesh.indices.assign(4'500'000, 0);
    mesh.indices.insert(mesh.indices.end(), {0, 1, 2});
    Frame frame = frontFrame("");
    frame.views.front().add(std::move(mesh), plainDrawState({0, 1, 0, 1}), false);

    const FaultyDriver driver({.posesAsGpu = true});
    EXPECT_THAT(pixelAt(must(drawBitmap(*freshRenderer(), frame)), 32, 32), hasColor({0, 1, 0}));
    EXPECT_LE(driver.record().maxVerticesInASubmission, 2'400'000);
}

TEST(Submissions, ObjectsThatFillThePictureGoToAGpuAFewAtATime) {
    // They face away, which spares the real driver from filling them.
    std::string walls;
    for (int i = 0; i < 300; ++i) {
        walls += fmt::format(R"(,"w{}":{{"type":"panel","size":[2,2],"rotation":[0,1,0,0]}})", i);
    }
    const Frame poster = scaledFrame(frontFrame(walls), 16);
    ASSERT_EQ(statisticsOf(poster).instances, 300);

    const FaultyDriver driver({.posesAsGpu = true});
    must(drawBitmap(*freshRenderer(), poster, {.samples = 1}));
    EXPECT_LE(driver.record().maxInstancesInASubmission, 80);
}

/// A floor whose black and white stripes run away from the eye.
class StripedFloor : public testing::Test {
protected:
    StripedFloor() {
        Bitmap stripes{64, 64};
        for (int i = 0; i < 64 * 64; ++i) {
            const std::uint8_t grey = i / 4 % 2 == 0 ? 0 : 255;
            stripes.pixels.insert(stripes.pixels.end(), {grey, grey, grey, 255});
        }
        auto bitmap = std::make_shared<const Bitmap>(std::move(stripes));
        const auto texture = std::make_shared<const Texture>(Texture{64, 64, false, false, [=] { return bitmap; }});

        frame = frameOf(sceneOf({R"("camera":{"type":"camera","translation":[0,1,0]},
            "floor":{"type":"plane","size":[40,40],"states":{"material":{"lit":false}}})"}),
                        128, 128);
        frame.views.front().drawStates.front().layers = {
            {{.scale = {5, 5}, .wrapU = Wrap::Repeat, .wrapV = Wrap::Repeat}, texture}};
    }

    Bitmap picture(bool onGpu, int samples) const {
        const FaultyDriver driver({.posesAsGpu = onGpu});
        return must(drawBitmap(*freshRenderer(), frame, {.samples = samples}));
    }

    /// The range of greys in a row far from the eye.
    static double contrastOf(const Bitmap& bitmap) {
        std::vector<double> greys;
        for (int x = 48; x < 80; ++x) {
            greys.push_back(pixelAt(bitmap, x, 74).r);
        }
        return std::ranges::max(greys) - std::ranges::min(greys);
    }

    Frame frame;
};

TEST_F(StripedFloor, StaysSharpInTheDistanceOnAGpu) {
    if (testRenderer().deviceInfo().maxAnisotropy <= 1) {
        GTEST_SKIP() << "This driver has no anisotropic filtering.";
    }
    EXPECT_LT(contrastOf(picture(true, 1)), 0.25);
    EXPECT_GT(contrastOf(picture(true, 4)), 0.5);
}

TEST_F(StripedFloor, IsFilteredAsTheLevelSaysInAPictureOfOneSample) {
    EXPECT_EQ(shareDiffering(picture(true, 1), picture(false, 1), 0), 0);
}

} // namespace

} // namespace diorama
