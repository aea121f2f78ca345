#include "engine/format/image_reader.h"
#include "engine/pictures/picture_export.h"
#include "engine/platform/process.h"
#include "engine/render/drawing/drawing.h"
#include "tests/support/pictures.h"

#include <QImage>

#include <sys/resource.h>

#include <csignal>
#include <set>

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class PictureExport : public testing::Test {
protected:
    PictureExport() { frame.dpi = 254; }

    Result<> write(std::string_view name, const ExportOptions& options = {{200, 1}}, Progress* progress = nullptr) {
        return exportPicture(testRenderer(), frame, options, folder / name, progress);
    }

    /// Through Qt's decoders, which share no code with the writers but for the libraries.
    static Bitmap read(const Path& file) {
        const QImage image = QImage(file.c_str()).convertToFormat(QImage::Format_RGBA8888);
        return {image.width(), image.height(), true, {image.constBits(), image.constBits() + image.sizeInBytes()}};
    }

    Sandbox folder;
    Frame frame = frameOf(
        sceneOf({R"("camera":{"type":"camera","translation":[0.2,0.1,2]},"ball":{"type":"sphere","radius":0.8})", "",
                 R"("background":[0.2,0.4,0.6,1])"}),
        601, 333);
};

TEST_F(PictureExport, EachFormatHoldsThePictureAndItsDpi) {
    for (const auto& [name, limit] : {std::pair("a.png", 0.0), {"a.TIFF", 0.0}, {"a.jpg", 0.03}}) {
        must(write(name));
        EXPECT_LE(shareDiffering(read(folder / name), draw(frame)), limit) << name;
        EXPECT_EQ(QImage((folder / name).c_str()).dotsPerMeterX(), 10'000) << name;
    }
}

TEST_F(PictureExport, APdfPageHasThePicturesSizeInPrint) {
    must(write("a.pdf"));
    ASSERT_EQ(must(runProcess({"/usr/bin/pdfimages", "-png", folder / "a.pdf", folder / "page"}, folder / "log",
                              std::chrono::seconds(30), nullptr)),
              0);
    EXPECT_EQ(must(readFile(folder / "log")), "") << "the reader had to repair it";
    EXPECT_EQ(shareDiffering(read(folder / "page-000.png"), draw(frame)), 0);
    EXPECT_THAT(must(readFile(folder / "a.pdf")), HasSubstr("/MediaBox [0 0 170.3622 94.3937]"));
}

TEST_F(PictureExport, ADeepZoomPyramidGoesDownToOnePixelAndReplacesOnlyItsOwnFolder) {
    for (int round = 0; round < 2; ++round) {
        must(write("a.dzi"));
    }
    EXPECT_THAT(folder.fileNames(), ElementsAre("a.dzi", "a_files"));
    EXPECT_THAT(must(readFile(folder / "a.dzi")), HasSubstr(R"(Width="601" Height="333")"));
    EXPECT_EQ(shareDiffering(read(folder / "a_files/10/2_1.png"),
                             must(drawBitmap(testRenderer(), frame, {.samples = 1, .region = {{512, 256, 89, 77}}}))),
              0);
    const Bitmap half = read(folder / "a_files/9/1_0.png");
    EXPECT_EQ(std::pair(half.width, half.height), std::pair(45, 167));
    EXPECT_THAT(pixelAt(half, 44, 166), hasColor({0.2, 0.4, 0.6}));
    EXPECT_EQ(read(folder / "a_files/0/0_0.png").width, 1);

    std::filesystem::remove(folder / "a.dzi");
    EXPECT_THAT(errorOf(write("a.dzi")), HasSubstr("a_files is in the way"));
}

TEST_F(PictureExport, TransparentEdgesKeepTheObjectsColour) {
    frame = frameOf(sceneOf({R"("camera":{"type":"camera","translation":[0,0,2]},"ball":{"type":"sphere"})", "",
                             R"("background":[0,1,0,1],"states":{"material":{"lit":false,"diffuse":[1,0,0,1]}})"}),
                    64, 64);
    frame.transparent = true;
    for (const TilingOptions& tiling : {TilingOptions{.samples = 1, .supersample = 3}, TilingOptions{.samples = 16}}) {
        must(write("a.png", {tiling}));
        const Bitmap bitmap = read(folder / "a.png");
        std::set<double> alphas;
        for (int i = 0; i < 64 * 64; ++i) {
            const Vec4 pixel = pixelAt(bitmap, i % 64, i / 64);
            alphas.insert(pixel.a);
            EXPECT_TRUE(pixel.a == 0 || Vec3(pixel) == Vec3(1, 0, 0));
        }
        EXPECT_GT(alphas.size(), 7U);
    }
    frame = scaledFrame(frame, 5);
    must(write("a.tif", {{.samples = 1}}));
    EXPECT_EQ(pixelAt(read(folder / "a.tif"), 0, 0).a, 0);
}

TEST_F(PictureExport, AFullDiskOrCancellingKeepsTheOldFileAndLeavesNothingElse) {
    std::signal(SIGXFSZ, SIG_IGN);
    draw(frame);
    rlimit unlimited{};
    getrlimit(RLIMIT_FSIZE, &unlimited);
    for (const PictureFormat& format : pictureFormats()) {
        const std::string name = fmt::format("a{}", format.extensions.front());
        if (!format.makeWriter) {
            const DrawingOptions plan{
                .pixelsPerMetre = 50, .marks = {.paper = true}, .draw = {.display = {DisplayMode::Drawing}}};
            frame = must(drawingFrame(sceneOf({R"("ball":{"type":"sphere"})"}), plan));
        }
        folder.write(name, "old");
        const rlimit tight{1500, unlimited.rlim_max};
        setrlimit(RLIMIT_FSIZE, &tight);
        const std::string error = errorOf(write(name, {{200, 1}, true}));
        setrlimit(RLIMIT_FSIZE, &unlimited);
        EXPECT_THAT(error, testing::AllOf(HasSubstr(name), HasSubstr("too large")));
        Progress progress;
        progress.cancelled = true;
        EXPECT_FALSE(write(name, {}, &progress));
        EXPECT_EQ(must(readFile(folder / name)), "old");
        EXPECT_THAT(folder.fileNames(), ElementsAre(name));
        std::filesystem::remove(folder / name);
    }
}

} // namespace

} // namespace diorama
