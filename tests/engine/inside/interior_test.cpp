#include "engine/inside/cutaways.h"
#include "engine/inside/main_extent.h"
#include "engine/mesh/edge_lines.h"
#include "engine/query/picker.h"
#include "engine/render/frames.h"
#include "tests/support/buildings.h"

#include <random>

namespace diorama {

namespace {

using testing::ElementsAre;

/// Asks what the views of a level show at a place.
class Insides : public testing::Test {
protected:
    void load(const SceneText& text) {
        scene = sceneOf(text);
        cutaways = std::make_unique<Cutaways>(std::make_shared<const Interior>(Surveyor().survey(scene)));
    }

    [[nodiscard]] std::optional<Hit> hitIn(const View& view, const Vec3& place) {
        const ViewFilter filter{.view = view, .cutaway = cutaways->forView(view, options)};
        const std::vector<Hit> hits = m_picker.pick(scene, view, view.project(place), filter);
        return hits.empty() ? std::nullopt : std::optional(hits.front());
    }

    [[nodiscard]] std::optional<Hit> hitFrom(ViewDirection direction, const Vec3& place) {
        return hitIn(standardView(scene.root().worldBound().box(), direction, {0, 0, 1000, 1000}), place);
    }

    /// The id of what shows there, with "cut " before it for a cap.
    [[nodiscard]] std::string seenFrom(ViewDirection direction, const Vec3& place) {
        const std::optional<Hit> hit = hitFrom(direction, place);
        return hit ? (hit->isCap ? "cut " : "") + hit->geometry->id.text() : "nothing";
    }
    [[nodiscard]] std::string onPlan(double x, double z) { return seenFrom(ViewDirection::Top, {x, 0, z}); }
    [[nodiscard]] double heightOnPlan(double x, double z) {
        return hitFrom(ViewDirection::Top, {x, 0, z}).value().point.y;
    }

    [[nodiscard]] std::vector<double> floors() const {
        std::vector<double> heights;
        std::ranges::transform(cutaways->interior()->storeys(), std::back_inserter(heights), &Storey::floor);
        return heights;
    }

    static std::string hut(BoxRecorder record = brushRecord) {
        return shellRecords("", {{-4, 0, -3}, {4, 3, 3}}, 0.5, record);
    }

    Scene scene;
    std::unique_ptr<Cutaways> cutaways;
    InsideOptions options;

private:
    Picker m_picker;
};

TEST_F(Insides, AClosedRoomOfBrushesOrBlocksShowsItsFloorAndItsFarWalls) {
    for (const BoxRecorder record : {brushRecord, blockRecord}) {
        load({hut(record)});

        EXPECT_EQ(onPlan(0, 0), "floor");
        EXPECT_EQ(onPlan(0, 3.25), "cut south");
        EXPECT_EQ(seenFrom(ViewDirection::Front, {0, 1.5, 0}), "north");
        EXPECT_EQ(seenFrom(ViewDirection::Right, {0, 1.5, 0}), "west");
        EXPECT_EQ(seenFrom(ViewDirection::Front, {0, 3.25, 0}), "cut ceiling");
        EXPECT_EQ(seenFrom(ViewDirection::Perspective, {0, 0, 0}), "floor");
    }
}

TEST_F(Insides, WithTheInsideOffTheLevelIsWhole) {
    load({hut()});
    options.opens = false;

    EXPECT_EQ(onPlan(0, 0), "ceiling");
}

TEST_F(Insides, AnEyeInARoomSeesItWhole) {
    load({hut()});
    const FreeCamera camera{.target = {0, 1.5, 0}, .distance = 1};

    EXPECT_EQ(cutaways->forView(camera.view({0, 0, 100, 100}, scene.root().worldBound().box()), options), nullptr);
}

TEST_F(Insides, ThePlanFollowsFloorsAtDifferentHeights) {
    load({hut() + ',' + shellRecords("high", {{5, 2.75, -3}, {11, 5.75, 3}}, 0.5) + ',' +
          shellRecords("deep", {{-11, -8, -3}, {-5, -5, 3}}, 0.5)});

    EXPECT_EQ(heightOnPlan(0, 0), 0);
    EXPECT_EQ(heightOnPlan(8, 0), 2.75);
    EXPECT_EQ(heightOnPlan(-8, 0), -8);
    EXPECT_EQ(onPlan(8, 3.25), "cut highsouth");
    EXPECT_EQ(onPlan(-8, 3.25), "cut deepsouth");
}

TEST_F(Insides, ALowCrateShowsItsTopATallOneIsCutAndABeamIsGone) {
    load({hut() + ',' + blockRecord("low", {{-3, 0, -1}, {-2, 1, 0}}) + ',' +
          blockRecord("tall", {{-1, 0, -1}, {0, 2.5, 0}}) + ',' + brushRecord("beam", {{2, 2.3, -3}, {2.5, 2.6, 3}})});

    EXPECT_EQ(onPlan(-2.5, -0.5), "low");
    EXPECT_EQ(onPlan(-0.5, -0.5), "cut tall");
    EXPECT_EQ(onPlan(2.25, 0), "floor");
}

TEST_F(Insides, AFloorOverARoomIsARoofUnlessThePlayerCanGetOntoIt) {
    const std::string grounds = hut() + ',' + blockRecord("ground", {{-15, -1, -15}, {15, -0.5, 15}}) +
                                R"(,"start":{"type":"marker","role":"playerStart","translation":[0,-0.5,13]})";
    load({grounds});
    EXPECT_EQ(onPlan(0, 0), "floor");
    EXPECT_EQ(onPlan(10, 10), "ground");

    load({grounds + ',' + blockRecord("ramp", {{-1, -0.5, 3.5}, {1, 3.5, 11.5}}, R"(,"form":"wedge")")});
    EXPECT_EQ(onPlan(0, 0), "ceiling");
    EXPECT_THAT(floors(), ElementsAre(0, 3.5));

    options.storey = 0;
    EXPECT_EQ(onPlan(0, 0), "floor");
}

TEST_F(Insides, AnOutdoorLevelWithATreeAnArchAndAWallAroundItIsLeftAlone) {
    std::string nodes = shellRecords("", {{-12, 0, -12}, {12, 3, 12}}, 0.5, blockRecord);
    nodes.replace(nodes.find(R"("ceiling":{)"), 11, R"("ceiling":{"visible":false,)");
    load({nodes + ',' + blockRecord("trunk", {{-5.3, 0, -5.3}, {-4.7, 3, -4.7}}) + ',' +
          blockRecord("crown", {{-8, 3, -8}, {-2, 6, -2}}) + ',' +
          blockRecord("arch", {{2, 0, 2}, {6, 4, 3}}, R"(,"form":"arch")") +
          R"(,"start":{"type":"marker","role":"playerStart"})"});

    EXPECT_FALSE(cutaways->interior()->hasRooms());
    EXPECT_EQ(onPlan(-3, -3), "crown");
    EXPECT_EQ(seenFrom(ViewDirection::Front, {0, 1, 0}), "south");
}

TEST_F(Insides, AnArenaUnderASkySurfaceIsOpenedAndOneSwitchShowsTheSky) {
    std::string nodes = hut();
    nodes.replace(nodes.find(R"("ceiling":{)"), 11, R"("ceiling":{"surfaces":["s","s","s","s","s","s"],)");
    load({nodes + R"(,"start":{"type":"marker","role":"playerStart"})", R"("s":{"type":"surface","name":"SKY4"})"});
    EXPECT_EQ(seenFrom(ViewDirection::Front, {0, 1.5, 0}), "north");

    options.opens = false;
    EXPECT_EQ(onPlan(0, 0), "floor");
    options.hidesTools = false;
    EXPECT_EQ(onPlan(0, 0), "ceiling");
}

TEST_F(Insides, EachStoreyShowsItsOwnFloorAndTheOneBelowCannotBePicked) {
    load(twoStoreyHouse());
    EXPECT_THAT(floors(), ElementsAre(0, 3.25));
    EXPECT_EQ(onPlan(-2, 0), "loft");
    EXPECT_EQ(onPlan(3, 0), "hall");

    options.storey = 0;
    EXPECT_EQ(onPlan(-2, 0), "hall");
    EXPECT_EQ(onPlan(-5, -1.7), "stairs");

    options.storey = 1;
    EXPECT_EQ(onPlan(-2, 0), "loft");
    EXPECT_EQ(onPlan(3, 0), "nothing");
}

TEST_F(Insides, ANamedStoreyFollowsItsFloorWhenThatIsRaised) {
    SceneText house = twoStoreyHouse();
    house.settings += R"(,"storeys":[{"name":"Up","floor":4.5},{"name":"Down","floor":0}])";
    load(house);

    EXPECT_THAT(floors(), ElementsAre(0, 3.25));
    EXPECT_EQ(storeyTitleOf(cutaways->interior()->storeys(), 1), "Up");
}

TEST_F(Insides, ANamedStoreyIsNotHeldBackByATreadAtItsOldHeight) {
    SceneText house = twoStoreyHouse();
    house.settings += R"(,"storeys":[{"name":"Up","floor":2.03125},{"name":"Down","floor":0}])";
    load(house);

    EXPECT_THAT(floors(), ElementsAre(0, 3.25));
}

TEST_F(Insides, InAFurnishedMapAHollowInTheRoofAndTheBottomOfAPitAreNoStoreys) {
    std::string nodes = hut() + ',' + shellRecords("attic", {{-4, 8, -3}, {4, 11, 3}}, 0.5, brushRecord) + ',' +
                        shellRecords("pit", {{-4, -40, -3}, {4, -37, 3}}, 0.5, brushRecord);
    for (int i = 0; i < 8; ++i) {
        nodes += fmt::format(R"(,"item{}":{{"type":"marker","properties":{{"classname":"item_health"}}}})", i);
    }
    load({nodes});

    EXPECT_THAT(floors(), ElementsAre(0));
    EXPECT_EQ(heightOnPlan(0, 0), 0);
}

TEST(PlanCuts, AWallWithAPlinthIsCutButStairsAreLeftWhole) {
    const Scene scene = sceneOf({shellRecords("", {{-4, 0, -3}, {4, 4, 3}}, 0.5) + ',' +
                                 blockRecord("plinth", {{1, 0, -2}, {2, 0.3, 2}}) + ',' +
                                 blockRecord("stairs", {{-3, 0, -2}, {-2, 2, 2}}, R"(,"form":"stairs")")});
    const Interior interior(Surveyor().survey(scene));
    const PlanCut cut(interior.air(), interior.survey().player, {});

    EXPECT_LT(cut.heightThrough({{1, 0, -2}, {2, 4, 2}}), 2);
    EXPECT_EQ(cut.heightThrough({{-3, 0, -2}, {-2, 2, 2}}), infinity);
}

TEST_F(Insides, ADoorUpstairsLeavesTheFloorDownstairsInThePlan) {
    SceneText house = twoStoreyHouse();
    house.nodes += ',' + blockRecord("upstairs", {{-4, 3.25, 3.7}, {-3, 5.5, 4.3}}, R"(,"cuts":true)");
    load(house);
    EXPECT_EQ(heightOnPlan(3, 0), 0);
}

TEST_F(Insides, ASillShowsWholeInAPlan) {
    load(twoStoreyHouse());
    for (const Vec2& place : {Vec2(2.5, -4.1), Vec2(3.5, -4.1), Vec2(2.5, -3.9), Vec2(3.5, -3.9)}) {
        EXPECT_NEAR(heightOnPlan(place.x, place.y), 1.1, 1e-5);
    }
}

TEST_F(Insides, ARoomThatHasGrownSinceTheSurveyIsStillOpen) {
    load(twoStoreyHouse());
    change(scene, "hall", "outline/1/0", 7.5);
    change(scene, "hall", "outline/2/0", 7.5);

    EXPECT_EQ(heightOnPlan(7, 0), 0);
}

TEST_F(Insides, RoomsOfAnySizeAngleAndWallShowTheirFloorAndNoOuterFace) {
    std::mt19937 random(7); // NOLINT(cert-msc32-c,cert-msc51-cpp): the rooms must be the same in every run.
    const auto between = [&](double low, double high) {
        return low + (high - low) * static_cast<double>(random() % 1000) / 1000;
    };
    for (int round = 0; round < 12; ++round) {
        const double angle = between(0, pi);
        const Vec3 half(between(2, 8), between(2.2, 6), between(2, 8));
        const double wall = between(0.05, 1);
        std::string nodes =
            shellRecords("", {{-half.x, 0, -half.z}, half}, wall, round % 2 == 0 ? brushRecord : blockRecord);
        for (std::size_t at = nodes.find("\"type\""); at != std::string::npos; at = nodes.find("\"type\"", at + 20)) {
            nodes.insert(at, R"("parent":"g",)");
        }
        load({fmt::format(R"("g":{{"type":"node","rotation":[0,{},0,{}]}},{})", std::sin(angle / 2),
                          std::cos(angle / 2), nodes)});
        SCOPED_TRACE(round);

        const Vec3 inRoom = objectIn(scene, "g").world().point({0.8 * half.x, 0, -0.8 * half.z});
        EXPECT_EQ(onPlan(inRoom.x, inRoom.z), "floor");
        EXPECT_LT(hitFrom(ViewDirection::Front, {0, 1, 0}).value().point.z, 0);
        EXPECT_LT(hitFrom(ViewDirection::Right, {0, 1, 0}).value().point.x, 0);
    }
}

TEST(MainExtent, LeavesOutASmallStrayButNotASecondBuilding) {
    std::vector<Box> boxes(30, Box{{0, 0, 0}, {10, 3, 10}});
    boxes.push_back({{80, 0, 0}, {81, 1, 1}});
    EXPECT_EQ(mainExtentOf(boxes).max.x, 10);

    boxes.insert(boxes.end(), 6, Box{{40, 0, 0}, {50, 3, 10}});
    EXPECT_EQ(mainExtentOf(boxes).max.x, 50);
}

TEST(EdgeLines, AFloorOfThreeTrianglesThatMeetInATHasOnlyItsOutline) {
    const MeshArrays floor{.positions = {{0, 0, 0}, {0, 0, 2}, {2, 0, 0}, {2, 0, 2}, {1, 0, 1}},
                           .indices = {0, 1, 2, 1, 3, 4, 4, 3, 2},
                           .parts = {{Primitive::Triangles, 0, 9}}};
    const std::vector<glm::vec3> ends = edgeLinesOf(floor).positions;

    double total = 0;
    for (std::size_t i = 0; i < ends.size(); i += 2) {
        total += distance(ends[i], ends[i + 1]);
    }
    EXPECT_NEAR(total, 8, 1e-6);
}

} // namespace

} // namespace diorama
