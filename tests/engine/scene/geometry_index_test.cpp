#include "engine/geometry/shapes.h"
#include "engine/reflect/codec.h"
#include "engine/visibility/culler.h"
#include "tests/support/dice.h"
#include "tests/support/levels.h"
#include "tests/support/random_edits.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

TEST(GeometryIndex, FollowsEveryEdit) {
    Dice dice(3);
    std::string nodes = R"("g":{"type":"node"})";
    for (int i = 0; i < 700; ++i) {
        nodes += fmt::format(R"(,"n{}":{{"type":"box","parent":{},"translation":{}}})", i,
                             i % 2 == 0 ? "null" : R"("g")", jsonArrayOf(dice.vector(50)));
    }
    Scene scene = sceneOf({nodes, R"("s":{"type":"surface"},"t":{"type":"surface"})"});
    for (int step = 0; step < 1500; ++step) {
        const Id id = dice.oneIn(30) ? Id("g") : Id(fmt::format("n{}", dice.below(700)));
        std::ignore = applyCommand(
            scene, dice.oneIn(2) ? randomEdit(scene, dice)
                                 : commandOf(dice.oneIn(4) ? SetValue{id, "visible", !dice.oneIn(3)}
                                                           : SetValue{id, "scale", toValue(dice.vector(3))}));
        scene.update();
        std::vector<const Geometry*> indexed;
        scene.index().visit([&](const IndexEntry& entry) {
            Box box = entry.geometry ? indexed.emplace_back(entry.geometry)->worldBound().box() : Box();
            for (std::size_t i = 0; entry.child && i < entry.child->entries.size(); ++i) {
                box.grow(entry.child->entries[i].box);
            }
            EXPECT_EQ(entry.box, box);
            return true;
        });
        std::vector<const Geometry*> shown = cull(scene.root(), {}).visible;
        std::ranges::sort(indexed);
        std::ranges::sort(shown);
        ASSERT_EQ(indexed, shown) << step;
        ASSERT_EQ(scene.index().size(), shown.size());
    }
}

/// Adds a cube that may be anything from a pebble to a house.
void addRandomCube(Scene& scene, Dice& dice) {
    auto cube = makeObject<BoxShape>();
    cube->local = {.translation = dice.vector(50), .scale = Vec3(dice.pick(std::array{0.01, 1.0, 1.0, 1.0, 20.0}))};
    must(scene.add(std::move(cube), {Id(), std::to_string(scene.spatialCount())}));
}

/// Changes a few cubes, which the index takes in one by one, or half of them, for which it is packed anew.
void shuffleCubes(Scene& scene, Dice& dice) {
    const std::vector<const Geometry*> cubes = everyGeometryIn(scene);
    const std::size_t stride = dice.oneIn(8) ? 2 : 60;

    for (std::size_t i = dice.below(stride); i < cubes.size(); i += stride) {
        const Id id = cubes[i]->id;
        if (dice.oneIn(3)) {
            must(scene.remove(id));
            addRandomCube(scene, dice);
        } else if (dice.oneIn(5)) {
            must(scene.set(id, "visible", dice.oneIn(2)));
        } else {
            must(scene.set(id, "translation", toValue(dice.vector(50))));
        }
    }
    scene.update();
}

/// Enough for a tree of three levels.
Scene fieldOfCubes() {
    Dice dice(1);
    Scene scene;
    for (int i = 0; i < 600; ++i) {
        addRandomCube(scene, dice);
    }
    scene.update();
    return scene;
}

/// Expects an entry to sum up exactly what is below it. Returns how many levels that has.
int expectSummary(const IndexEntry& entry) {
    if (!entry.child) {
        EXPECT_EQ(entry.count, 1U);
        EXPECT_EQ(entry.box, entry.geometry->worldBound().box());
        return 0;
    }

    const std::vector<IndexEntry>& entries = entry.child->entries;
    EXPECT_FALSE(entries.empty());
    EXPECT_LE(entries.size(), GeometryIndex::fanOut);

    IndexEntry sum;
    std::optional<int> levelsBelow;
    for (const IndexEntry& below : entries) {
        sum.box.grow(below.box);
        sum.count += below.count;
        sum.largest = max(sum.largest, below.largest);

        const int levels = expectSummary(below);
        EXPECT_EQ(levels, levelsBelow.value_or(levels)) << "all leaves are equally deep";
        levelsBelow = levels;
    }
    EXPECT_EQ(entry.box, sum.box);
    EXPECT_EQ(entry.count, sum.count);
    EXPECT_EQ(entry.largest, sum.largest);
    return levelsBelow.value_or(0) + 1;
}

TEST(GeometryIndex, StaysBalancedWithTrueSummariesThroughSmallAndBulkChanges) {
    Dice dice(2);
    Scene scene = fieldOfCubes();

    for (int round = 0; round < 100 && !HasFailure(); ++round) {
        shuffleCubes(scene, dice);

        for (const auto& [sizeClass, top] : scene.index().trees()) {
            EXPECT_LE(expectSummary(top), 4);
        }
    }
}

TEST(GeometryIndex, ASearchFindsWhatTestingEveryObjectFindsAndTestsFarFewer) {
    Dice dice(3);
    Scene scene = fieldOfCubes();
    constexpr int rounds = 100;
    int tested = 0;

    for (int round = 0; round < rounds; ++round) {
        shuffleCubes(scene, dice);
        const Box region = Box::around(dice.vector(50), Vec3(8));

        std::vector<const Geometry*> expected = everyGeometryIn(scene);
        std::erase_if(expected, [&](const Geometry* cube) {
            return !cube->visible || !cube->worldBound().box().overlaps(region);
        });
        std::vector<const Geometry*> found;
        scene.index().visit([&](const IndexEntry& entry) {
            ++tested;
            if (entry.geometry && entry.box.overlaps(region)) {
                found.push_back(entry.geometry);
            }
            return entry.box.overlaps(region);
        });

        ASSERT_TRUE(std::ranges::is_permutation(found, expected)) << round;
    }
    EXPECT_LT(tested / rounds, 600 / 3);
}

TEST(GeometryIndex, TakesManyBoxesInOnePlaceOneByOneAndEmptiesAgain) {
    Scene scene;
    for (int i = 0; i < 300; ++i) {
        must(scene.add(makeObject<BoxShape>(), {Id(), std::to_string(i)}));
        scene.update();
    }
    EXPECT_EQ(scene.index().size(), 300U);
    expectSummary(scene.index().trees().at(0));

    for (const Geometry* box : everyGeometryIn(scene)) {
        must(scene.remove(box->id));
    }
    scene.update();
    EXPECT_TRUE(scene.index().trees().empty());
}

} // namespace

} // namespace diorama
