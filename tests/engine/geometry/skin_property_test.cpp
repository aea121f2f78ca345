#include "engine/geometry/skin/skin_pieces.h"
#include "engine/geometry/solids/block.h"
#include "engine/math/rotation.h"
#include "engine/reflect/codec.h"
#include "engine/scene/command.h"
#include "engine/scene/copier.h"
#include "tests/support/dice.h"
#include "tests/support/skin_checks.h"

#include <gtest/gtest.h>

namespace diorama {

namespace {

/// Rooms and cutters in a small space, so that they meet in every way. On the grid, their faces coincide all the time.
class RandomBlockout {
public:
    explicit RandomBlockout(int seed) : m_dice(seed), m_isOnGrid(seed % 2 == 0) {
        for (int i = 2 + m_dice.below(4); i > 0; --i) {
            addRoom();
        }
        for (int i = m_dice.below(6); i > 0; --i) {
            addCutter();
        }
        scene.update();
    }

    void edit() {
        const Id id = m_dice.pick(m_ids);
        const auto* object = scene.find<Spatial>(id);
        const int choice = m_dice.below(7);
        if (choice == 0 || !object) {
            addCutter();
        } else if (choice == 1) {
            addRoom();
        } else if (choice == 2) {
            EXPECT_TRUE(scene.remove(id));
        } else if (choice == 3) {
            EXPECT_TRUE(scene.set(id, "visible", !object->visible));
        } else if (choice == 4 && roomOf(*object)) {
            EXPECT_TRUE(scene.set(id, "height", 1 + std::abs(number(3))));
        } else {
            EXPECT_TRUE(
                scene.set(id, "translation", toValue(object->local.translation + Vec3(number(2), 0, number(2)))));
        }
        scene.update();
    }

    Vec3 anyPoint() { return Vec3(0, 2, 0) + m_dice.vector(1) * Vec3(7, 3, 7); }

    Scene scene;

private:
    double number(double max) {
        const double value = m_dice.vector(max).x;
        return m_isOnGrid ? std::round(value * 2) / 2 : value;
    }

    void place(std::unique_ptr<Spatial> object, double y) {
        object->id = Id("o" + std::to_string(m_dice.below(1000)) + "-" + std::to_string(m_ids.size()));
        object->local.translation = {number(3), y, number(3)};
        const double degrees = m_isOnGrid ? 45.0 * m_dice.pick(std::array{0, 0, 0, 1, 2, 4}) : number(180);
        object->local.rotation = rotationAbout({0, 1, 0}, degrees);
        if (!m_isOnGrid && m_dice.oneIn(6)) {
            object->local.rotation = rotationAbout(normalize(m_dice.vector(1)), degrees);
        }
        if (m_dice.oneIn(8)) {
            object->local.scale.x = -1;
        }
        m_ids.push_back(object->id);
        EXPECT_TRUE(scene.add(std::move(object)));
    }

    void addRoom() {
        auto room = std::make_unique<Room>();
        const double w = 2 + std::abs(number(2));
        const double d = 2 + std::abs(number(2));
        room->outline = m_dice.pick(std::array{
            Outline{{-w, -d}, {w, -d}, {w, d}, {-w, d}},
            Outline{{-w, -d}, {0, -d}, {w, -d}, {w, 0}, {0, 0}, {0, d}, {-w, d}},
            Outline{{-w, -d}, {w, -d}, {0.5, 0}, {w, d}, {-w, d}, {-0.5, 0}},
            roundOutline({0, 0}, w, 12),
        });
        if (m_dice.oneIn(2)) {
            std::ranges::reverse(room->outline);
        }
        room->height = m_dice.pick(std::array{3.0, 3.0, 2.0});
        room->wall = m_dice.pick(std::array{0.25, 0.25, 0.5});
        room->floor = !m_dice.oneIn(6);
        room->ceiling = !m_dice.oneIn(6);
        room->joins = !m_dice.oneIn(6);
        place(std::move(room), m_dice.pick(std::array{0.0, 0.0, 0.0, 3.25, 1.0}));
    }

    void addCutter() {
        auto cutter = std::make_unique<Block>();
        cutter->cuts = true;
        cutter->form = m_dice.pick(
            std::array{BlockForm::Box, BlockForm::Box, BlockForm::Arched, BlockForm::Round, BlockForm::Stairs});
        cutter->sides = 6;
        cutter->steps = 3;
        cutter->size = {1 + std::abs(number(3)), m_dice.pick(std::array{2.0, 3.0, 6.0}),
                        m_dice.pick(std::array{0.25, 1.0, 4.0})};
        const double y = cutter->size.y / 2;
        place(std::move(cutter), y);
    }

    Dice m_dice;
    bool m_isOnGrid;
    std::vector<Id> m_ids;
};

/// The outline with each corner put where its two edges meet after moving outwards. It shares no code with the
/// engine's.
Outline mitredByHand(const Outline& outline, double distance) {
    const double side = signedAreaOf(outline) > 0 ? distance : -distance;
    Outline moved;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const Vec2 before = normalize(outline[i] - outline[(i + outline.size() - 1) % outline.size()]);
        const Vec2 after = normalize(outline[(i + 1) % outline.size()] - outline[i]);
        const double turn = std::atan2(before.x * after.y - before.y * after.x, dot(before, after));
        moved.push_back(outline[i] + side * (Vec2(after.y, -after.x) - after * std::tan(turn / 2)));
    }
    return moved;
}

/// The definition, point by point: in a hull, and in no air that opens that hull, and in no cutter.
bool isSolidByDefinition(const Scene& scene, const Vec3& point) {
    bool isInJoiningHull = false;
    bool isInJoiningAir = false;
    bool isInFreeRoom = false;
    for (const Spatial* object : scene.root().children()) {
        const Vec3 local = object->world().inverse().point(point);
        const Room* room = roomOf(*object);
        if (!room) {
            for (const Polyhedron& piece : static_cast<const Solid*>(object)->ownPieces()) {
                if (std::ranges::all_of(piece, [&](const Facet& facet) { return facet.heightOf(local) < 0; })) {
                    return false;
                }
            }
            continue;
        }

        const bool isInHull = local.y > room->bottom() && local.y < room->top() &&
                              encloses(mitredByHand(room->outline, room->wall / 2), onGround(local));
        const bool isInAir = local.y > 0 && local.y < room->height &&
                             encloses(mitredByHand(room->outline, -room->wall / 2), onGround(local));
        isInJoiningHull |= room->joins && isInHull;
        isInJoiningAir |= room->joins && isInAir;
        isInFreeRoom |= !room->joins && isInHull && !isInAir;
    }
    return isInFreeRoom || (isInJoiningHull && !isInJoiningAir);
}

/// Adds everything anew, and in the opposite order.
Scene rebuiltWhole(const Scene& scene) {
    Scene rebuilt;
    const std::span<const Spatial* const> objects = scene.root().children();
    for (auto object = objects.rbegin(); object != objects.rend(); ++object) {
        EXPECT_TRUE(rebuilt.add((*object)->clone()));
    }
    rebuilt.update();
    return rebuilt;
}

constexpr int blockoutSeeds = 200;

TEST(SkinOfRandomRooms, IsClosedWithoutTJunctions) {
    for (int seed = 0; seed < blockoutSeeds; ++seed) {
        const RandomBlockout blockout(seed);
        EXPECT_EQ(openEdgeLength(skinTrianglesOf(blockout.scene)), 0) << "seed " << seed;
    }
}

TEST(SkinOfRandomRooms, EnclosesExactlyThePointsThatAreSolid) {
    for (int seed = 0; seed < blockoutSeeds; ++seed) {
        RandomBlockout blockout(seed);
        const std::vector<WorldTriangle> skin = skinTrianglesOf(blockout.scene);
        for (int i = 0; i < 100; ++i) {
            const Vec3 point = blockout.anyPoint();
            ASSERT_NEAR(windingNumberAt(skin, point), isSolidByDefinition(blockout.scene, point) ? 1 : 0, 0.01)
                << "seed " << seed;
        }
    }
}

// The pieces come from subtracting polyhedra, which has no step in common with clipping faces.
TEST(SkinOfRandomRooms, HasTheVolumeOfTheConvexPieces) {
    for (int seed = 0; seed < blockoutSeeds; ++seed) {
        const RandomBlockout blockout(seed);
        double volume = 0;
        for (const Spatial* object : blockout.scene.root().children()) {
            for (const Polyhedron& piece :
                 finishedPiecesOf(blockout.scene, static_cast<const Solid&>(*object->drawn()))) {
                volume += volumeOf(piece);
            }
        }

        // A piece thinner than a millimetre is not made, and its volume is missing.
        EXPECT_NEAR(enclosedVolume(skinTrianglesOf(blockout.scene)), volume, 5e-3) << "seed " << seed;
    }
}

TEST(SkinOfRandomRooms, RebuiltInPartEqualsRebuiltWhole) {
    for (int seed = 0; seed < blockoutSeeds / 4; ++seed) {
        RandomBlockout blockout(seed);
        for (int step = 0; step < 8; ++step) {
            blockout.edit();
            const Scene whole = rebuiltWhole(blockout.scene);
            for (const Spatial* object : blockout.scene.root().children()) {
                const MeshData& expected = *whole.find<Spatial>(object->id)->drawn()->data();
                ASSERT_EQ(object->drawn()->data()->contentName(), expected.contentName())
                    << "seed " << seed << ", step " << step;
            }
            ASSERT_EQ(blockout.scene.root().worldBound().box(), whole.root().worldBound().box());
        }
    }
}

} // namespace

} // namespace diorama
