#include "engine/render/drawing/drawing.h"
#include "engine/render/frames.h"
#include "engine/visibility/view_culler.h"
#include "tests/support/levels.h"
#include "tests/support/pictures.h"
#include "tests/support/room_records.h"

namespace diorama {

namespace {

/// A floor plan of two rooms, cut at 1.5 m.
class PlanOfRooms {
public:
    explicit PlanOfRooms(bool withLabels)
        : m_frame(must(drawingFrame(
              sceneOf({twoRoomsWithADoor()}),
              {.pixelsPerMetre = 60, .dpi = 96, .marks = {.cut = Cut{1, 1.5}, .labels = withLabels, .paper = true}}))),
          m_bitmap(draw(m_frame)) {}

    [[nodiscard]] bool isInkAt(double x, double z) const {
        const Vec3 pixel = m_frame.views.at(1).view.project({x, 0, z});
        return pixelAt(m_bitmap, static_cast<int>(pixel.x), static_cast<int>(pixel.y)).r < 0.45;
    }

    [[nodiscard]] bool hasInkAround(double x, double z) const {
        for (int step = -20; step <= 20; ++step) {
            if (isInkAt(x + step / 60.0, z) || isInkAt(x + step / 60.0, z - 0.1)) {
                return true;
            }
        }
        return false;
    }

private:
    Frame m_frame;
    Bitmap m_bitmap;
};

TEST(RoomDrawing, APlanFillsSharedAndOuterWallsButNeitherRoomsNorDoors) {
    const PlanOfRooms plan(false);
    for (const Vec2& wall : {Vec2(0, 2), Vec2(2, 0), Vec2(4, 0.8), Vec2(4, 3.2), Vec2(6, 4), Vec2(8, 2)}) {
        EXPECT_TRUE(plan.isInkAt(wall.x, wall.y)) << wall.x << ' ' << wall.y;
    }
    EXPECT_FALSE(plan.hasInkAround(2, 2));
    EXPECT_FALSE(plan.hasInkAround(4, 2));
    EXPECT_FALSE(plan.hasInkAround(6, 2));
}

TEST(RoomDrawing, APlanNamesEachRoomInItsMiddleButNotTheDoor) {
    const PlanOfRooms plan(true);
    EXPECT_TRUE(plan.hasInkAround(2, 2));
    EXPECT_TRUE(plan.hasInkAround(6, 2));
    EXPECT_FALSE(plan.hasInkAround(4, 2));
}

TEST(RoomDrawing, AWallHidesWhatIsBehindItButADoorDoesNot) {
    const Scene scene = sceneOf({twoRoomsWithADoor() + R"(,
        "seen":{"type":"box","size":[0.2,0.2,0.2],"translation":[6,1,2]},
        "hidden":{"type":"box","size":[0.2,0.2,0.2],"translation":[6,1,0.5]})"});
    const View view{Transform{{1, 1, 2}, lookRotation({1, 0, 0})}.affine(),
                    Frustum::perspective(60, 1.5, 0.1, 100),
                    {0, 0, 600, 400}};
    EXPECT_THAT(idTexts(cullView(scene, view, {}, {}).geometries),
                testing::UnorderedElementsAre("west", "east", "seen"));
}

TEST(RoomDrawing, ACeilingCastsAShadow) {
    const auto floorBrightness = [](std::string_view more) {
        const Scene scene = sceneOf({roomRecord("room", squareOutlineAt(0), more) + R"(,
            "sun":{"type":"light","light":"directional","diffuse":[1,1,1],
                   "shadows":true,"rotation":[-0.707107,0,0,0.707107]},
            "eye":{"type":"camera","translation":[2,2,2],"rotation":[-0.707107,0,0,0.707107]})"});
        const PixelRect picture{0, 0, 32, 32};
        const Bitmap bitmap =
            draw(frameOfViews(scene, std::array{objectIn<Camera>(scene, "eye").view(picture)}, picture, {}));
        return pixelAt(bitmap, 16, 16).r;
    };
    EXPECT_LT(floorBrightness(""), floorBrightness(R"(,"ceiling":false)") - 0.3);
}

} // namespace

} // namespace diorama
