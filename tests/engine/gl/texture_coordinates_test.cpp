#include "tests/support/pictures.h"

#include <QImage>

namespace diorama {

namespace {

/// Draws with an image whose red is U and whose green is V, so that each pixel tells its texture coordinates.
class TextureCoordinates : public testing::Test {
protected:
    static constexpr int side = 64;
    /// It sees the square from (-1, -1) to (1, 1), and so does the next one at z = 0.
    static constexpr const char* parallelCamera = R"("projection":"orthographic","height":2,"translation":[0,0,5])";
    static constexpr const char* perspectiveCamera = R"("fov":90,"translation":[0,0,1])";

    TextureCoordinates() {
        QImage image(side, side, QImage::Format_RGB32);
        for (int y = 0; y < side; ++y) {
            for (int x = 0; x < side; ++x) {
                image.setPixel(x, y, qRgb((2 * x + 1) * 255 / (2 * side), (2 * y + 1) * 255 / (2 * side), 0));
            }
        }
        EXPECT_TRUE(image.save((m_folder / "uv.png").c_str(), "PNG"));
    }

    /// `expected` gives the coordinates for a point of that square. `layer` holds keys, each after a comma.
    void expectCoordinates(std::string_view object, std::string_view layer,
                           const std::function<Vec2(const Vec2&)>& expected,
                           std::string_view camera = parallelCamera) const {
        const std::string nodes = fmt::format(
            R"("camera":{{"type":"camera",{}}},"a":{{{},"textures":[{{"image":"uv","minFilter":"linear"{}}}]}})",
            camera, object, layer);
        const Scene scene = sceneOf({nodes, R"("uv":{"type":"image","file":"uv.png"})"}, m_folder.path());
        const Bitmap bitmap = draw(frameOf(scene, side, side));

        for (const int y : {14, 27, 45}) {
            for (const int x : {12, 36, 51}) {
                const Vec2 point = (Vec2(x + 0.5, side - y - 0.5) - side / 2.0) / (side / 2.0);
                EXPECT_THAT(pixelAt(bitmap, x, y), hasColor(Vec3(expected(point), 0))) << x << ", " << y;
            }
        }
    }

private:
    Sandbox m_folder;
};

constexpr const char* fillingPanel = R"("type":"panel","size":[2,2])";

/// The coordinates of an image that fills the square, with (0, 0) at its top left.
Vec2 uprightUvAt(const Vec2& point) {
    return Vec2(1 + point.x, 1 - point.y) / 2.0;
}

TEST_F(TextureCoordinates, TheMeshsOwnStartAtTheImagesTopLeft) {
    expectCoordinates(fillingPanel, "", uprightUvAt);
}

TEST_F(TextureCoordinates, TheSecondSetOfAShapeRepeatsTheImageEveryMetre) {
    expectCoordinates(fillingPanel, R"(,"uv":1,"wrapU":"repeat","wrapV":"repeat")",
                      [](const Vec2& point) { return fract(Vec2(point.x, -point.y)); });
}

TEST_F(TextureCoordinates, ASetThatTheMeshLacksReadsAsZero) {
    expectCoordinates(fillingPanel, R"(,"uv":5,"offset":[0.25,0.75])", [](const Vec2&) { return Vec2(0.25, 0.75); });
}

TEST_F(TextureCoordinates, AreScaledThenTurnedThenOffset) {
    expectCoordinates(fillingPanel, R"(,"scale":[0.5,0.25],"rotation":90,"offset":[0.1,0.7])", [](const Vec2& point) {
        const Vec2 uv = uprightUvAt(point);
        return Vec2(0.1 + 0.25 * uv.y, 0.7 - 0.5 * uv.x);
    });
}

TEST_F(TextureCoordinates, EachAxisWrapsInItsOwnWay) {
    expectCoordinates(fillingPanel, R"(,"scale":[2,2],"wrapU":"mirror","wrapV":"clampEdge")", [](const Vec2& point) {
        const double middleOfLastTexel = 1 - 0.5 / side;
        return Vec2(1 - std::abs(point.x), std::min(1 - point.y, middleOfLastTexel));
    });
}

TEST_F(TextureCoordinates, ProjectedOnesAreTheObjectsOwnXAndZAndMoveWithIt) {
    // The floor is stood up to face the camera, which turns its +Z downwards.
    const char* floor =
        R"("type":"plane","rotation":[0.70710678,0,0,0.70710678],"scale":[4,1,2],"translation":[-2,1,0])";

    expectCoordinates(floor, R"(,"texgen":"projected")",
                      [](const Vec2& point) { return Vec2((point.x + 2) / 4, (1 - point.y) / 2); });
}

TEST_F(TextureCoordinates, ASphereMapCoversABallLikeThePhotographThatItIs) {
    expectCoordinates(
        R"("type":"sphere","radius":1,"segments":64,"rings":32,"rotation":[0.36,0.48,0,0.8],"scale":[-1,1,1])",
        R"(,"texgen":"environment")", uprightUvAt);
}

TEST_F(TextureCoordinates, ASphereMapOnAFlatMirrorFollowsOpenGlsFormulaInPerspective) {
    const char* mirror = R"("type":"plane","size":[2,2],"segments":32,"rotation":[0.70710678,0,0,0.70710678])";
    const auto sphereMapAt = [](const Vec2& point) {
        const Vec3 reflected = normalize(Vec3(point, 1));
        const double m = 2 * length(reflected + Vec3(0, 0, 1));
        return Vec2(0.5 + reflected.x / m, 0.5 - reflected.y / m);
    };

    expectCoordinates(mirror, R"(,"texgen":"environment")", sphereMapAt, perspectiveCamera);
}

TEST_F(TextureCoordinates, AParticleShowsTheWholeImageUpright) {
    expectCoordinates(
        R"("type":"particles","count":1,"size":[0,0,0],"variation":0,"particleSize":2,"rotation":[0,0,0.6,0.8])", "",
        uprightUvAt);
}

} // namespace

} // namespace diorama
