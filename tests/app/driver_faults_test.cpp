#include "tests/app/command_line.h"
#include "tests/driver/faulty_driver.h"

#include <cstdlib>

namespace diorama {

namespace {

/// The real program, with the faulty driver preloaded.
class RenderOnAFaultyDriver : public CommandLine {
protected:
    RenderOnAFaultyDriver() {
        folder.writeImage("red.png", {0xffff0000});
        folder.write("wall.diorama", SceneText{R"("camera":{"type":"camera","name":"Main","translation":[0,0,1]},
            "wall":{"type":"panel","size":[9,9],"textures":[{"image":"red"}],
                    "states":{"material":{"lit":false,"diffuse":[1,1,0,1]}}})",
                                               R"("red":{"type":"image","file":"red.png"})"}
                                         .file());
    }

    int renderWith(const std::string& fault) {
        const std::string preload = "LD_PRELOAD=" + FaultyDriver::libraryPath();
        // AddressSanitizer wants to be the first library, unless it is told otherwise.
        setenv("ASAN_OPTIONS", "verify_asan_link_order=0", 0);
        setenv("DIORAMA_DRIVER_FAULT", fault.c_str(), 1);
        const int status =
            run({"render", "wall.diorama", "-o", "wall.png", "--camera", "Main", "--size", "32x32"}, preload);
        unsetenv("DIORAMA_DRIVER_FAULT");
        return status;
    }
};

TEST_F(RenderOnAFaultyDriver, AFailedUploadGivesStatus1AndNoFile) {
    for (const char* fault : {"textures", "meshes", "buffers", "targets"}) {
        EXPECT_EQ(renderWith(fault), 1) << fault;
        EXPECT_THAT(printed, testing::HasSubstr("has no memory left for"));
        EXPECT_FALSE(exists(folder / "wall.png")) << fault;
    }
}

TEST_F(RenderOnAFaultyDriver, AResetGivesStatus1AndNoFile) {
    EXPECT_EQ(renderWith("reset"), 1);
    EXPECT_THAT(printed, testing::HasSubstr("was reset"));
    EXPECT_FALSE(exists(folder / "wall.png"));
}

TEST_F(RenderOnAFaultyDriver, ARefusedShaderGivesAWarningAndAPlainLook) {
    EXPECT_EQ(renderWith("shader:u_images"), 0);
    EXPECT_THAT(printed, testing::ContainsRegex("warning: .*plain look"));
    EXPECT_THAT(pixelAt(picture("wall.png"), 16, 16), hasColor({1, 1, 0}));
}

TEST_F(RenderOnAFaultyDriver, AWarningThatCannotBePrintedDoesNotFailTheRender) {
    EXPECT_EQ(shell(fmt::format("ASAN_OPTIONS=verify_asan_link_order=0 DIORAMA_DRIVER_FAULT=shader:u_images "
                                "LD_PRELOAD='{}' diorama render wall.diorama -o wall.png --camera Main --size 32x32 "
                                "2>/dev/full",
                                FaultyDriver::libraryPath())),
              0);
    EXPECT_THAT(pixelAt(picture("wall.png"), 16, 16), hasColor({1, 1, 0}));
}

} // namespace

} // namespace diorama
