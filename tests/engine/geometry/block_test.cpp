#include "engine/geometry/solids/block.h"
#include "engine/geometry/solids/convex_edits.h"
#include "tests/support/for_all.h"
#include "tests/support/levels.h"
#include "tests/support/scenes.h"
#include "tests/support/solids.h"
#include "tests/support/triangles.h"

namespace diorama {

namespace {

constexpr std::array everyBlockForm{BlockForm::Box,    BlockForm::Wedge,  BlockForm::Cylinder,
                                    BlockForm::Stairs, BlockForm::Arch,   BlockForm::Tube,
                                    BlockForm::Spiral, BlockForm::Arched, BlockForm::Round};

struct BlockParameters {
    BlockForm form = BlockForm::Box;
    Vec3 size{1};
    /// Of sides or of steps, whichever the form has.
    int count = 8;
    double thickness = 0.5;
};

std::unique_ptr<Block> blockWith(const BlockParameters& parameters) {
    auto block = makeObject<Block>();
    block->form = parameters.form;
    block->size = parameters.size;
    block->sides = parameters.count;
    block->steps = parameters.count;
    block->thickness = parameters.thickness;
    block->refresh();
    return block;
}

BlockParameters randomBlockParameters(Dice& dice) {
    BlockParameters block{dice.pick(everyBlockForm), abs(dice.vector(8)) + 0.1, 3 + dice.below(10),
                          dice.between(0.05, 2)};

    // An oval tube is sure of an even wall only with a corner on each axis. The others have tests of their own.
    if (block.form == BlockForm::Tube && block.count % 4 != 0) {
        block.size.z = block.size.x;
    }
    return block;
}

/// The area of a fan of equal slices of a circle, stretched to an ellipse with these radii.
double fanArea(const Vec2& radii, int slices, double sliceAngle) {
    return slices * radii.x * radii.y * std::sin(sliceAngle) / 2;
}

/// A wall takes at most nine tenths of the smaller radius.
Vec2 radiiInsideWall(const Vec2& radii, double thickness) {
    return radii - std::min({thickness, 0.9 * radii.x, 0.9 * radii.y});
}

double volumeByFormula(const BlockParameters& block) {
    const Vec3& size = block.size;
    const int count = block.count;
    const double box = size.x * size.y * size.z;
    const Vec2 planRadii(size.x / 2, size.z / 2);

    // An arch is half an ellipse on upright sides.
    const Vec2 archRadii(size.x / 2, std::min(size.x / 2, size.y));
    const auto archVolume = [&](const Vec2& radii) {
        return (fanArea(radii, count, pi / count) + 2 * radii.x * (size.y - archRadii.y)) * size.z;
    };
    const auto cylinderVolume = [&](const Vec2& radii) { return fanArea(radii, count, 2 * pi / count) * size.y; };

    switch (block.form) {
    case BlockForm::Wedge:
        return box / 2;
    case BlockForm::Cylinder:
    case BlockForm::Round:
        return cylinderVolume(planRadii);
    case BlockForm::Tube:
        return cylinderVolume(planRadii) - cylinderVolume(radiiInsideWall(planRadii, block.thickness));
    case BlockForm::Stairs:
        return box * (count + 1) / (2 * count);
    case BlockForm::Spiral:
        // No step spans more than a right angle, and each but the first is two risers deep.
        return fanArea(planRadii, 1, std::min(2 * pi / count, pi / 2)) * (2 * count - 1) * size.y / count;
    case BlockForm::Arched:
        return archVolume(archRadii);
    case BlockForm::Arch:
        return archVolume(archRadii) - archVolume(radiiInsideWall(archRadii, block.thickness));
    case BlockForm::Box:
        break;
    }
    return box;
}

void expectVolumeOfFormula(const BlockParameters& parameters) {
    SCOPED_TRACE(fmt::format("form {} of size {} with {} sides or steps", static_cast<int>(parameters.form),
                             jsonArrayOf(parameters.size), parameters.count));
    const Result<std::vector<Polyhedron>> pieces = blockWith(parameters)->pieces();

    ASSERT_EQ(errorOf(pieces), "");
    EXPECT_NEAR(measuredVolume(*pieces) / volumeByFormula(parameters), 1, 1e-3);
}

/// How many of a block's pieces hold a point.
std::ptrdiff_t piecesAt(const std::vector<Polyhedron>& pieces, const Vec3& point) {
    return std::ranges::count_if(pieces, [&](const Polyhedron& piece) { return depthInside(piece, point) > 0; });
}

TEST(Block, EveryFormFillsItsBoxWithClosedPieces) {
    for (const char* form : {"box", "wedge", "cylinder", "stairs", "arch"}) {
        const Scene scene = sceneOf({fmt::format(R"("b":{{"type":"block","form":"{}","size":[2,3,1]}})", form)});
        const auto& block = objectIn<Block>(scene, "b");
        EXPECT_THAT(block.worldBound().box().size(), isNear(Vec3(2, 3, 1), 1e-6)) << form;
        std::ranges::for_each(must(block.pieces()), expectSound);
    }
}

TEST(Block, EveryFormHasTheVolumeOfItsFormula) {
    forAllSeeds([](Dice& dice) { expectVolumeOfFormula(randomBlockParameters(dice)); });
}

TEST(Block, EveryFormHoldsAtTheSmallestAndTheLargestSizeWithTheFewestAndTheMostSides) {
    for (const BlockForm form : everyBlockForm) {
        for (const double size : {0.01, 1e5}) {
            expectVolumeOfFormula({form, Vec3(size), 3});
            expectVolumeOfFormula({form, Vec3(size), 64});
        }
    }
}

TEST(Block, EveryFormHoldsAsAThinSheetAlongAnyAxis) {
    for (const BlockForm form : everyBlockForm) {
        for (int axis = 0; axis < 3; ++axis) {
            Vec3 size(100);
            size[axis] = 0.01;
            expectVolumeOfFormula({form, size, 64});
        }
    }
}

TEST(Block, ItsMeshIsWatertightAndFacesOutwardsHoweverItIsPlaced) {
    forAllSeeds([](Dice& dice) {
        const BlockParameters parameters = randomBlockParameters(dice);
        Transform place = dice.transform();
        place.translation *= 1e5;
        const double growth = std::abs(place.scale.x * place.scale.y * place.scale.z);

        const std::vector<Triangle> triangles = trianglesOfMesh(*blockWith(parameters)->data(), place.affine());

        EXPECT_TRUE(isWatertight(triangles));
        EXPECT_NEAR(enclosedVolumeOf(triangles) / volumeByFormula(parameters), growth, 1e-3 * growth);
    });
}

TEST(Block, ItsPiecesStayInItsBoxAndNeverOverlap) {
    forAllSeeds([](Dice& dice) {
        const BlockParameters parameters = randomBlockParameters(dice);
        const std::vector<Polyhedron> pieces = must(blockWith(parameters)->pieces());

        for (int sample = 0; sample < 30; ++sample) {
            const Vec3 share = dice.vector(0.6);
            const bool isInBox = maxComponent(abs(share)) < 0.5;
            EXPECT_LE(piecesAt(pieces, share * parameters.size), isInBox ? 1 : 0);
        }
    });
}

TEST(Block, NeverMakesMoreFacesThanItSaidItWould) {
    forAllSeeds([](Dice& dice) {
        const std::unique_ptr<Block> block = blockWith(randomBlockParameters(dice));

        std::ptrdiff_t faces = 0;
        for (const Polyhedron& piece : must(block->pieces())) {
            faces += std::ssize(piece);
        }
        EXPECT_LE(faces, block->faceCount());
    });
}

TEST(Block, TheSegmentsOfAnyOvalTubeMeetWithoutAGap) {
    forAllSeeds([](Dice& dice) {
        const BlockParameters tube{BlockForm::Tube, abs(dice.vector(8)) + 0.1, 3 + dice.below(10),
                                   dice.between(0.05, 2)};

        const std::vector<Polyhedron> segments = must(blockWith(tube)->pieces());

        for (std::size_t i = 0; i < segments.size(); ++i) {
            const Polyhedron& next = segments[(i + 1) % segments.size()];
            const auto touchesNext = [&](const Vec3& corner) { return depthInside(next, corner) > -1e-7; };
            EXPECT_EQ(std::ranges::count_if(verticesOf(segments[i]), touchesNext), 4) << jsonArrayOf(tube.size);
        }
    });
}

TEST(Block, ATubeThatIsTooSlenderForAnEvenWallHasASmallerCopyOfItselfAsItsHole) {
    const std::vector<Polyhedron> segments = must(blockWith({BlockForm::Tube, {20, 3, 2}, 3, 0.5})->pieces());

    EXPECT_NEAR(measuredVolume(segments), fanArea({10, 1}, 3, 2 * pi / 3) * 3 * (1 - 0.5 * 0.5), 1e-6);
}

TEST(Block, AWedgeAndStairsRiseTowardsMinusZ) {
    for (const BlockForm form : {BlockForm::Wedge, BlockForm::Stairs}) {
        const std::vector<Polyhedron> pieces = must(blockWith({form, Vec3(2)})->pieces());

        EXPECT_EQ(piecesAt(pieces, {0, 0.8, -0.9}), 1);
        EXPECT_EQ(piecesAt(pieces, {0, -0.6, 0.9}), 0);
    }
}

TEST(Block, TheWayThroughAnArchIsClearAlongZFromPostToPost) {
    const std::vector<Polyhedron> pieces = must(blockWith({BlockForm::Arch, {4, 5, 1}, 12, 0.5})->pieces());
    const Polyhedron passage = convexOf({{-1.5, -2.5, -9}, {1.5, 0.5, 9}});

    for (const Polyhedron& piece : pieces) {
        EXPECT_FALSE(intersection(piece, passage));
    }
    EXPECT_EQ(piecesAt(pieces, {1.51, -2, 0}), 1);
    EXPECT_EQ(piecesAt(pieces, {-1.51, -2, 0}), 1);
    EXPECT_EQ(piecesAt(pieces, {0.01, 2.25, 0}), 1);
}

} // namespace

} // namespace diorama
