#include "engine/format/json_writer.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/solids/brush.h"
#include "engine/merge/scene_merge.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/nodes/prefab.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Merges three lists of nodes, which share a few resources unless a test says otherwise.
class MergeByIdentity : public testing::Test {
protected:
    void merge(const std::string& base, const std::string& ours, const std::string& theirs) {
        const auto version = [](const std::string& nodes, const std::string& resources) {
            return must(parseSceneAlone(SceneText{nodes, resources}.file()));
        };
        const MergedScene merged = must(mergeScenes(version(base, sharedResources), version(ours, ourResources),
                                                    version(theirs, sharedResources), folder.path()));

        messages.clear();
        for (const MergeConflict& conflict : merged.conflicts) {
            messages.push_back(conflict.message);
        }
        level = openLevel(sceneToText(merged.scene));
    }

    [[nodiscard]] Scene openLevel(const std::string& text) const {
        Warnings warnings;
        return must(parseScene(text, folder.path(), warnings));
    }

    void takeTheirs() {
        must(applyCommand(level, must(resolveConflict(level, 0, true))));
        level.update();
    }

    [[nodiscard]] std::string json(std::string_view id, std::string_view path) const {
        return toJson(valueAt(objectIn<Object>(level, id), path));
    }

    [[nodiscard]] Facet faceOf(std::string_view id, const Vec3& direction) const {
        return facetTowards(must(objectIn<Solid>(level, id).pieces()).front(), direction);
    }

    static std::string brush(std::string_view planes, std::string_view surfaces, std::string_view id = "b") {
        std::string faces(planes);
        for (std::size_t at = 0; (at = faces.find('[', at)) != std::string::npos; at = faces.find('}', at)) {
            faces.insert(faces.find(']', at) + 1, "}");
            faces.insert(at, R"({"plane":)");
        }
        return fmt::format(R"("{}":{{"type":"brush","faces":[{}],"surfaces":[{}]}})", id, faces, surfaces);
    }

    static std::string node(std::string_view type, std::string_view members) {
        return fmt::format(R"("n":{{"type":"{}"{}{}}})", type, members.empty() ? "" : ",", members);
    }

    static std::string lootOf(std::string_view items) {
        return node("marker", fmt::format(R"("properties":{{"loot":[{}]}})", items));
    }

    static std::string tracks(std::string_view controllers) {
        return node("box", fmt::format(R"("controllers":[{}])", controllers));
    }

    static std::string kitWith(std::string_view overrides) {
        return node("prefab", fmt::format(R"("file":"kit.diorama","overrides":{{{}}})", overrides));
    }

    static constexpr const char* cube = "[1,0,0,1],[-1,0,0,1],[0,1,0,1],[0,-1,0,1],[0,0,1,1],[0,0,-1,1]";
    static constexpr const char* allRed = R"("red","red","red","red","red","red")";
    static constexpr const char* blueTop = R"("red","red","blue","red","red","red")";
    static constexpr const char* redAndImages = R"("red":{"type":"surface"},"i":{"type":"image"},"j":{"type":"image"})";

    Sandbox folder;
    Path kit = folder.write(
        "kit.diorama", SceneText{R"("aaaaaaaaaaa1":{"type":"box","name":"Lid"},"aaaaaaaaaaa2":{"type":"box"})"}.file());
    std::string sharedResources = std::string(redAndImages) + R"(,"blue":{"type":"surface","name":"Blue"})";
    std::string ourResources = sharedResources;
    Scene level;
    std::vector<std::string> messages;
};

TEST_F(MergeByIdentity, PaintStaysOnItsFaceWhenTheOtherSideClipsTheBrush) {
    merge(brush(cube, allRed), brush("[1,0,0,1],[0,1,0,1],[0,-1,0,1],[0,0,1,1],[0,0,-1,1],[-1,0,0,-0.5]", allRed),
          brush(cube, blueTop));

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(faceOf("b", {0, 1, 0}).surface, Id("blue"));
    EXPECT_EQ(faceOf("b", {0, -1, 0}).surface, Id("red"));
    EXPECT_EQ(faceOf("b", {-1, 0, 0}).plane.w, -0.5);
}

TEST_F(MergeByIdentity, PaintOnAFaceThatWasCutOffIsAConflictAndCanBeTaken) {
    merge(brush(cube, allRed), brush("[1,0,0,1],[-1,0,0,1],[0,-1,0,1],[0,0,1,1],[0,0,-1,1],[0.6,0.8,0,0]", allRed),
          brush(cube, blueTop));
    ASSERT_THAT(messages, ElementsAre(HasSubstr("a face is gone")));

    takeTheirs();
    EXPECT_EQ(faceOf("b", {0, 1, 0}).plane, Vec4(0, 1, 0, 1));
    EXPECT_EQ(faceOf("b", {0, 1, 0}).surface, Id("blue"));
}

TEST_F(MergeByIdentity, TwoMovedFacesThatLeaveNothingAreAConflict) {
    merge(brush(cube, allRed), brush("[1,0,0,-0.5],[-1,0,0,1],[0,1,0,1],[0,-1,0,1],[0,0,1,1],[0,0,-1,1]", allRed),
          brush("[1,0,0,1],[-1,0,0,-0.5],[0,1,0,1],[0,-1,0,1],[0,0,1,1],[0,0,-1,1]", allRed));

    EXPECT_THAT(messages, ElementsAre(HasSubstr("would not enclose anything")));
    EXPECT_EQ(faceOf("b", {1, 0, 0}).plane.w, -0.5);
}

TEST_F(MergeByIdentity, ABlockThatOneSideMadeABrushTakesTheOtherSidesMoveAndPaint) {
    merge(R"("b":{"type":"block","size":[2,2,2],"surfaces":["red"]})",
          brush(std::string(cube) + ",[0.6,0.8,0,1]", std::string(allRed) + R"(,"red")"),
          R"("b":{"type":"block","size":[2,2,2],"surfaces":["blue"],"translation":[5,0,0]})");

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(json("b", "translation"), "[5,0,0]");
    EXPECT_EQ(json("b", "surfaces"), R"(["blue","blue","blue","blue","blue","blue","blue"])");
}

TEST_F(MergeByIdentity, EveryPieceOfACutWallTakesTheOtherSidesPaint) {
    merge(brush(cube, allRed),
          brush("[1,0,0,-0.5],[-1,0,0,1],[0,1,0,1],[0,-1,0,1],[0,0,1,1],[0,0,-1,1]", allRed) + "," +
              brush("[0,1,0,1],[1,0,0,1],[-1,0,0,-0.5],[0,-1,0,1],[0,0,1,1],[0,0,-1,1]", allRed, "piece"),
          brush(cube, blueTop));

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(faceOf("b", {0, 1, 0}).surface, Id("blue"));
    EXPECT_EQ(faceOf("piece", {0, 1, 0}).surface, Id("blue"));
    EXPECT_EQ(faceOf("piece", {0, 0, 1}).surface, Id("red"));
}

TEST_F(MergeByIdentity, ANodeThatBecameTwoTypesEndsAsOneObjectWhicheverIsChosen) {
    merge(node("box", ""), node("sphere", ""), node("cone", R"("name":"Hat")"));
    ASSERT_THAT(messages, ElementsAre(HasSubstr("type")));

    takeTheirs();
    EXPECT_EQ(objectIn(level, "n").description(), R"(cone "Hat" (n))");
    EXPECT_EQ(level.spatialCount(), 1U);
}

TEST_F(MergeByIdentity, AnEditStaysOnItsTrackWhenTheOtherSideReplacesAnother) {
    merge(tracks(R"({"property":"translation"},{"property":"scale"})"),
          tracks(R"({"property":"scale"},{"property":"rotation"})"),
          tracks(R"({"property":"translation"},{"property":"scale","speed":3})"));

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(json("n", "controllers"), R"([{"speed":3,"property":"scale"},{"property":"rotation"}])");
}

TEST_F(MergeByIdentity, KeysAreKnownByTheirTimes) {
    merge(tracks(R"({"property":"size/0","times":[0,2],"values":[1,2]})"),
          tracks(R"({"property":"size/0","times":[0,1,2],"values":[1,7,2]})"),
          tracks(R"({"property":"size/0","times":[0,2],"values":[1,9]})"));

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(json("n", "controllers/0"), R"({"property":"size/0","times":[0,1,2],"values":[1,7,9]})");
}

TEST_F(MergeByIdentity, ANewTrackFollowsItsTextureLayer) {
    merge(node("box", R"("textures":[{"image":"i"}])"), node("box", R"("textures":[{"image":"j"},{"image":"i"}])"),
          node("box", R"("textures":[{"image":"i"}],
                         "controllers":[{"property":"textures/0/rotation","times":[0],"values":[5]}])"));

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(json("n", "controllers/0/property"), R"("textures/1/rotation")");
}

TEST_F(MergeByIdentity, ANewTrackOnAStateThatWasRemovedIsAConflict) {
    merge(node("box", R"("states":{"fog":{"end":9}})"), node("box", ""), node("box", R"("states":{"fog":{"end":9}},
                         "controllers":[{"property":"states/fog/end","times":[0],"values":[5]}])"));
    ASSERT_THAT(messages, ElementsAre(HasSubstr("with both changes")));

    takeTheirs();
    EXPECT_EQ(json("n", "states/fog/end"), "9");
    EXPECT_EQ(objectIn(level, "n").controllers.size(), 1U);
}

TEST_F(MergeByIdentity, AnEditStaysOnItsItemWhenTheOtherSideReordersTheList) {
    merge(lootOf(R"({"item":"gold","n":1},{"item":"key","n":1})"),
          lootOf(R"({"item":"key","n":1},{"item":"gold","n":1})"),
          lootOf(R"({"item":"gold","n":500},{"item":"key","n":1})"));

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(json("n", "properties"), R"({"loot":[{"item":"key","n":1},{"item":"gold","n":500}]})");
}

TEST_F(MergeByIdentity, AnEditDoesNotLandOnTheItemThatReplacedItsOwn) {
    merge(lootOf(R"({"item":"gold","n":1})"), lootOf(R"({"item":"sword","n":1})"), lootOf(R"({"item":"gold","n":9})"));

    EXPECT_THAT(messages, ElementsAre(HasSubstr("loot")));
    EXPECT_EQ(json("n", "properties"), R"({"loot":[{"item":"sword","n":1}]})");
}

TEST_F(MergeByIdentity, ReplacementsOfDifferentItemsKeepTheirPlaces) {
    merge(lootOf(R"("a","b","c")"), lootOf(R"("a","b","Y")"), lootOf(R"("a","X","c")"));

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(json("n", "properties"), R"({"loot":["a","X","Y"]})");
}

TEST_F(MergeByIdentity, TwoChangesToAnItemWithoutANameAreAConflict) {
    merge(lootOf(R"({"x":1,"y":1})"), lootOf(R"({"x":2,"y":1})"), lootOf(R"({"x":1,"y":2})"));

    EXPECT_THAT(messages, ElementsAre(HasSubstr("both changed item 1")));
}

TEST_F(MergeByIdentity, NearBeyondFarIsAConflictThatSwitchesBoth) {
    merge(node("camera", R"("far":100)"), node("camera", R"("near":50,"far":100)"), node("camera", R"("far":20)"));
    ASSERT_THAT(messages, ElementsAre(HasSubstr("near would not be less than far")));
    EXPECT_EQ(json("n", "far"), "100");

    takeTheirs();
    EXPECT_EQ(json("n", "near"), "0.1");
    EXPECT_EQ(json("n", "far"), "20");
}

TEST_F(MergeByIdentity, RevertingOneOverrideAndAddingAnotherIsClean) {
    merge(kitWith(R"("aaaaaaaaaaa1":{"visible":false})"), node("prefab", R"("file":"kit.diorama")"),
          kitWith(R"("aaaaaaaaaaa1":{"visible":false},"aaaaaaaaaaa2":{"name":"X"})"));

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(toJson(objectIn<Prefab>(level, "n").overrides()), R"({"aaaaaaaaaaa2":{"name":"X"}})");
}

TEST_F(MergeByIdentity, TheirOverrideCanBeTakenInTheOpenLevel) {
    merge(kitWith(""), kitWith(R"("aaaaaaaaaaa1":{"name":"Ours"})"), kitWith(R"("aaaaaaaaaaa1":{"name":"Theirs"})"));
    ASSERT_THAT(messages, ElementsAre(HasSubstr("name")));

    takeTheirs();
    EXPECT_EQ(level.find(partId(Id("n"), Id("aaaaaaaaaaa1")))->name, "Theirs");
}

TEST_F(MergeByIdentity, ASurfaceThatAnOverrideUsesIsKeptAndCanStillBeDeleted) {
    ourResources = redAndImages;
    merge(kitWith(""), kitWith(""), kitWith(R"("aaaaaaaaaaa1":{"surfaces":["blue"]})"));
    ASSERT_THAT(messages, ElementsAre(HasSubstr(R"(surface "Blue" (blue): ours deleted it)")));
    EXPECT_EQ(level.useCount(Id("blue")), 1);

    takeTheirs();
    EXPECT_EQ(level.find(Id("blue")), nullptr);
}

TEST_F(MergeByIdentity, EveryKindOfNewLinkKeepsItsTargetWithItsChildren) {
    const std::string door = R"(,"door":{"type":"node"},"leaf":{"type":"box","parent":"door"})";
    const std::vector<std::pair<const char*, const char*>> links{
        {"marker", R"("properties":{"to":{"link":"door"}})"},
        {"marker", R"("properties":{"steps":[{"to":{"link":"door"}}]})"},
        {"light", R"("scope":["door"])"},
        {"box", R"("controllers":[{"type":"reach","target":"door"}])"},
        {"geometry", R"("deform":{"joints":["door"]})"},
        {"prefab", R"("overrides":{"aaaaaaaaaaa1":{"properties":{"to":{"link":"door"}}}})"},
        {"teleporter", R"("exit":"door")"}};

    for (const auto& [type, link] : links) {
        merge(node(type, "") + door, node(type, ""), node(type, link) + door);
        EXPECT_THAT(messages, ElementsAre(HasSubstr("node door: ours deleted it"))) << link;
        EXPECT_NE(level.find(Id("leaf")), nullptr) << link;
    }
}

TEST_F(MergeByIdentity, ALinkThatTheDeletingSideLeftDanglingKeepsNothing) {
    const std::string lamp = node("light", R"("scope":["wall"])");
    merge(lamp + R"(,"wall":{"type":"box"})", lamp,
          node("light", R"("scope":["wall"],"intensity":2)") + R"(,"wall":{"type":"box"})");

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(level.find(Id("wall")), nullptr);
}

TEST_F(MergeByIdentity, ALinkToAPartKeepsThatPrefabAndNoOther) {
    const std::string prefabs =
        R"(,"p":{"type":"prefab","file":"kit.diorama"},"q":{"type":"prefab","file":"kit.diorama"})";
    const std::string link =
        fmt::format(R"("properties":{{"to":{{"link":"{}"}}}})", partId(Id("q"), Id("aaaaaaaaaaa1")).text());
    merge(node("marker", "") + prefabs, node("marker", ""), node("marker", link) + prefabs);

    EXPECT_THAT(messages, ElementsAre(HasSubstr("prefab q: ours deleted it")));
}

TEST_F(MergeByIdentity, ASwitchGoesOnShowingTheChildThatWasChosen) {
    const std::string children =
        R"(,"a":{"type":"box","parent":"n","order":"b"},"b":{"type":"box","parent":"n","order":"c"})";
    merge(node("switch", "") + children,
          node("switch", R"("active":2)") + children + R"(,"first":{"type":"box","parent":"n","order":"a"})",
          node("switch", R"("active":2)") + children);

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(json("n", "active"), "3");
}

TEST_F(MergeByIdentity, TakingTheirMoveOfAnObjectThatWeGroupedPutsItWhereTheyDid) {
    merge(node("box", R"("translation":[10,0,0])"),
          node("box", R"("parent":"g")") + R"(,"g":{"type":"node","translation":[10,0,0]})",
          node("box", R"("translation":[12,0,0])"));
    ASSERT_THAT(messages, ElementsAre(HasSubstr("both moved it")));
    EXPECT_EQ(objectIn(level, "n").world().translation(), Vec3(10, 0, 0));

    takeTheirs();
    EXPECT_EQ(objectIn(level, "n").world().translation(), Vec3(12, 0, 0));
}

TEST_F(MergeByIdentity, APieceThatWasMovedAfterTheCutStillTakesTheOtherSidesPaint) {
    const auto ordered = [](std::string record, const char* more) {
        return record.insert(record.size() - 1, std::string(R"(,"order":"a0")") + more);
    };
    merge(ordered(brush(cube, allRed), ""),
          ordered(brush("[1,0,0,0],[-1,0,0,1],[0,1,0,1],[0,-1,0,1],[0,0,1,1],[0,0,-1,1]", allRed), "") + "," +
              ordered(brush("[1,0,0,1],[-1,0,0,0],[0,1,0,3],[0,-1,0,1],[0,0,1,1],[0,0,-1,1]", allRed, "piece"),
                      R"(,"translation":[4,0,0])"),
          ordered(brush(cube, blueTop), ""));

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(faceOf("piece", {0, 1, 0}).surface, Id("blue"));
    EXPECT_EQ(faceOf("piece", {0, 1, 0}).plane.w, 3);
}

TEST_F(MergeByIdentity, KeysMadeUnderAnotherParentAreAConflict) {
    merge(node("box", R"("translation":[10,0,0])"),
          node("box", R"("parent":"g")") + R"(,"g":{"type":"node","translation":[10,0,0]})",
          node("box",
               R"("translation":[10,0,0],"controllers":[{"property":"translation/0","times":[0],"values":[12]}])"));
    ASSERT_THAT(messages, ElementsAre(HasSubstr("both moved it")));
    EXPECT_EQ(json("n", "controllers"), "[]");

    takeTheirs();
    EXPECT_EQ(objectIn(level, "n").parent(), &level.root());
    EXPECT_EQ(json("n", "controllers/0/values"), "[12]");
}

TEST_F(MergeByIdentity, ANewKeyAmongKeysThatWereRetimedIsAConflict) {
    merge(tracks(R"({"property":"size/0","times":[0,1,2],"values":[1,2,3]})"),
          tracks(R"({"property":"size/0","times":[0,2,4],"values":[1,2,3]})"),
          tracks(R"({"property":"size/0","times":[0,1,1.5,2],"values":[1,2,2.5,3]})"));

    EXPECT_THAT(messages, ElementsAre(HasSubstr("moved keys in time")));
}

TEST_F(MergeByIdentity, AnEditToATrackFollowsItsLayerWhenLayersAreSwapped) {
    const auto box = [](const char* layers, int layer, const char* more) {
        return node("box", fmt::format(R"("textures":[{}],"controllers":[{{"property":"textures/{}/rotation"{}}}])",
                                       layers, layer, more));
    };
    merge(box(R"({"image":"i"},{"image":"j"})", 0, ""), box(R"({"image":"j"},{"image":"i"})", 1, ""),
          box(R"({"image":"i"},{"image":"j"})", 0, R"(,"speed":3)"));

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(json("n", "controllers"), R"([{"speed":3,"property":"textures/1/rotation"}])");
}

TEST_F(MergeByIdentity, AnInvalidCombinationCostsOnlyTheValuesInvolved) {
    merge(node("box", R"("states":{"fog":{}})"), node("box", ""), node("box", R"("name":"Mist","states":{"fog":{}},
                         "controllers":[{"property":"states/fog/end","times":[0],"values":[5]}])"));

    EXPECT_THAT(messages, ElementsAre(HasSubstr("controllers: with both changes")));
    EXPECT_EQ(objectIn(level, "n").name, "Mist");
}

TEST_F(MergeByIdentity, APrefabThatWasUnpackedTakesTheOtherSidesMove) {
    merge(node("prefab", R"("file":"kit.diorama")"), node("prefab", R"("file":"kit.diorama","translation":[5,0,0])"),
          node("node", "") + R"(,"lid":{"type":"box","parent":"n"})");

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(objectIn(level, "lid").world().translation(), Vec3(5, 0, 0));
}

TEST_F(MergeByIdentity, AnItemThatBothRemovedDoesNotBlockAnAddition) {
    merge(lootOf(R"("a","b")"), lootOf(R"("b","c")"), lootOf(R"("b")"));

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(json("n", "properties"), R"({"loot":["b","c"]})");
}

TEST_F(MergeByIdentity, MorphWeightsMergeOneByOne) {
    const auto weights = [](const char* list) {
        return node("geometry", fmt::format(R"("deform":{{"weights":{}}})", list));
    };
    merge(weights("[0,0]"), weights("[1,0]"), weights("[0,1]"));

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(json("n", "deform/weights"), "[1,1]");
}

TEST_F(MergeByIdentity, AConflictLeftOpenFollowsItsTrackThroughTheNextMerge) {
    const auto both = [](const char* speed) {
        return tracks(fmt::format(R"({{"property":"size"}},{{"property":"scale","speed":{}}})", speed));
    };
    merge(both("1"), both("2"), both("3"));
    const Scene shortened =
        must(parseSceneAlone(SceneText{tracks(R"({"property":"scale","speed":1})"), sharedResources}.file()));
    const Scene start = must(parseSceneAlone(SceneText{both("1"), sharedResources}.file()));
    level = must(mergeScenes(start, level, shortened)).scene;

    takeTheirs();
    EXPECT_EQ(json("n", "controllers"), R"([{"speed":3,"property":"scale"}])");
}

TEST_F(MergeByIdentity, AnObjectKeepsItsEffects) {
    ourResources = sharedResources = R"("e":{"type":"glossMap"})";
    const std::string shiny = node("box", R"("effects":["e"])");
    merge(shiny, shiny, shiny);

    EXPECT_THAT(messages, IsEmpty());
    EXPECT_EQ(json("n", "effects"), R"(["e"])");
}

} // namespace

} // namespace diorama
