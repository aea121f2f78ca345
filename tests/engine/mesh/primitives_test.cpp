#include "engine/mesh/primitives.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"
#include "tests/support/triangles.h"

namespace diorama {

namespace {

struct VolumeAndArea {
    double volume = 0;
    double area = 0;
};

double regularPolygonArea(double radius, int sides) {
    return sides * radius * radius * std::sin(2 * pi / sides) / 2;
}

/// Of a pyramid's stump between two regular polygons. The area leaves out its two ends.
VolumeAndArea stumpBetween(double bottomRadius, double topRadius, double height, int sides) {
    const double bottom = regularPolygonArea(bottomRadius, sides);
    const double top = regularPolygonArea(topRadius, sides);
    const double meanSide = (bottomRadius + topRadius) * std::sin(pi / sides);
    const double slant = std::hypot(height, (bottomRadius - topRadius) * std::cos(pi / sides));
    return {height * (bottom + top + std::sqrt(bottom * top)) / 3, sides * meanSide * slant};
}

void expectClosedWith(const MeshArrays& mesh, const VolumeAndArea& expected) {
    const std::vector<Triangle> triangles = trianglesOfMesh(mesh);

    EXPECT_EQ(errorOf(mesh.validate()), "");
    EXPECT_TRUE(isWatertight(triangles));
    EXPECT_NEAR(enclosedVolumeOf(triangles) / expected.volume, 1, 1e-5);
    EXPECT_NEAR(totalAreaOf(triangles) / expected.area, 1, 1e-5);
}

/// From the smallest size that a shape may have to nearly the largest.
double anyShapeSize(Dice& dice) {
    return std::pow(10, dice.between(-4, 6));
}

std::vector<MeshArrays> oneOfEachPrimitive() {
    return {makeBox({1, 2, 3}),       makePlane({2, 3}, 3),     makePanel({2, 3}),       makeSphere(2, 8, 5),
            makeCylinder(1, 1, 2, 7), makeCylinder(2, 0, 1, 7), makeCylinder(1, 3, 2, 7)};
}

TEST(Primitives, ABoxIsClosedWithTheVolumeAndAreaOfItsFormulas) {
    forAllSeeds([](Dice& dice) {
        const Vec3 size{anyShapeSize(dice), anyShapeSize(dice), anyShapeSize(dice)};

        expectClosedWith(makeBox(size),
                         {size.x * size.y * size.z, 2 * (size.x * size.y + size.y * size.z + size.z * size.x)});
    });
}

TEST(Primitives, CylindersAndConesAreClosedStumpsOfRegularPyramids) {
    forAllSeeds([](Dice& dice) {
        const double bottom = anyShapeSize(dice);
        const double top = bottom * dice.pick(std::array{0.0, 0.3, 1.0, 2.0});
        const double height = anyShapeSize(dice);
        const int sides = 3 + dice.below(20);

        VolumeAndArea expected = stumpBetween(bottom, top, height, sides);
        expected.area += regularPolygonArea(bottom, sides) + regularPolygonArea(top, sides);
        expectClosedWith(makeCylinder(bottom, top, height, sides), expected);
    });
}

TEST(Primitives, ASphereIsAClosedStackOfStumps) {
    forAllSeeds([](Dice& dice) {
        const double radius = anyShapeSize(dice);
        const int sides = 3 + dice.below(8);
        const int rings = 2 + dice.below(6);

        VolumeAndArea expected;
        for (int ring = 0; ring < rings; ++ring) {
            const Vec2 angles = Vec2(ring, ring + 1) * pi / static_cast<double>(rings);
            const Vec2 radii = radius * sin(angles);
            const Vec2 heights = radius * cos(angles);
            const VolumeAndArea stump = stumpBetween(radii.x, radii.y, heights.x - heights.y, sides);
            expected.volume += stump.volume;
            expected.area += stump.area;
        }
        expectClosedWith(makeSphere(radius, sides, rings), expected);
    });
}

TEST(Primitives, APlaneFacesUpAndAPanelFacesForward) {
    const auto summedAreaVectors = [](const MeshArrays& mesh) {
        Vec3 sum(0);
        for (const Triangle& triangle : trianglesOfMesh(mesh)) {
            sum += areaVectorOf(triangle);
        }
        return sum;
    };

    EXPECT_THAT(summedAreaVectors(makePlane({2, 3}, 7)), isNear(Vec3(0, 6, 0), 1e-6));
    EXPECT_THAT(summedAreaVectors(makePanel({2, 3})), isNear(Vec3(0, 0, 6), 1e-6));
}

TEST(Primitives, EveryNormalIsAUnitVectorNearThatOfItsTriangle) {
    for (const MeshArrays& mesh : oneOfEachPrimitive()) {
        const std::vector<Triangle> triangles = trianglesOfMesh(mesh);

        for (std::size_t element = 0; element < mesh.indices.size(); ++element) {
            const Vec3 normal = mesh.normals[mesh.indices[element]];
            EXPECT_NEAR(length(normal), 1, 1e-6);
            EXPECT_GT(dot(normal, normalize(areaVectorOf(triangles[element / 3]))), 0.8);
        }
    }
}

TEST(Primitives, TheNormalsOfAConesSideAreSquareToItsSlant) {
    const MeshArrays cone = makeCylinder(3, 0, 4, 12);

    for (const glm::vec3& normal : cone.normals) {
        const bool isOfBase = normal == glm::vec3(0, -1, 0);
        EXPECT_TRUE(isOfBase || std::abs(normal.y - 3.0 / 5) < 1e-6) << normal.y;
    }
}

/// The area of the image that a triangle shows. V runs down, so it is positive unless the image is mirrored.
double imageAreaOfTriangle(const MeshArrays& mesh, std::size_t set, std::size_t triangle) {
    const auto uvAt = [&](std::size_t corner) { return Vec2(mesh.uvs[set][mesh.indices[3 * triangle + corner]]); };
    return -determinant(glm::dmat2(uvAt(1) - uvAt(0), uvAt(2) - uvAt(0))) / 2;
}

TEST(Primitives, NoTriangleShowsItsImageMirrored) {
    for (const MeshArrays& mesh : oneOfEachPrimitive()) {
        for (std::size_t triangle = 0; triangle < mesh.indices.size() / 3; ++triangle) {
            EXPECT_GT(imageAreaOfTriangle(mesh, 0, triangle), 0);
            EXPECT_GT(imageAreaOfTriangle(mesh, 1, triangle), 0);
        }
    }
}

TEST(Primitives, TheFirstUvSetFitsTheImageUprightToEachWallOfABox) {
    const MeshArrays box = makeBox({1, 2, 3});

    for (std::size_t i = 0; i < box.positions.size(); ++i) {
        if (box.normals[i].y == 0) {
            const glm::vec3 viewersRight = cross(glm::vec3(0, 1, 0), box.normals[i]);
            const bool isRight = dot(box.positions[i], viewersRight) > 0;
            const bool isLow = box.positions[i].y < 0;
            EXPECT_EQ(box.uvs[0][i], glm::vec2(isRight, isLow));
        }
    }
}

TEST(Primitives, TheSecondUvSetCountsMetres) {
    // A cylinder with many sides unrolls almost without stretching.
    for (const MeshArrays& mesh :
         {makeBox({1, 2, 3}), makePlane({2, 5}, 3), makePanel({2, 5}), makeCylinder(2, 2, 3, 64)}) {
        for (std::size_t element = 0; element < mesh.indices.size(); element += 3) {
            for (std::size_t k = 0; k < 3; ++k) {
                const std::uint32_t from = mesh.indices[element + k];
                const std::uint32_t to = mesh.indices[element + (k + 1) % 3];
                EXPECT_NEAR(distance(mesh.uvs[1][from], mesh.uvs[1][to]),
                            distance(mesh.positions[from], mesh.positions[to]), 1e-3);
            }
        }
    }
}

TEST(Primitives, ParticlesFillTheirBoxWithSizesInTheirRange) {
    const MeshArrays cloud = makeParticleCloud({2, 0, 6}, 2000, 0.25, 7);

    EXPECT_THAT(Box::fit(cloud.positions).min, isNear(Vec3(-1, 0, -3), 0.05));
    EXPECT_THAT(Box::fit(cloud.positions).max, isNear(Vec3(1, 0, 3), 0.05));
    EXPECT_NEAR(std::ranges::min(cloud.sizes), 0.75, 0.01);
    EXPECT_NEAR(std::ranges::max(cloud.sizes), 1, 0.01);
}

} // namespace

} // namespace diorama
