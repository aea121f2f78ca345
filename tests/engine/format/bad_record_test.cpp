#include "editor/document/orphans.h"
#include "engine/checks/problems.h"
#include "engine/format/bad_record.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/merge/record_mending.h"
#include "engine/scene/nodes/prefab.h"
#include "engine/scene/nodes/special_nodes.h"
#include "tests/app/command_line.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

#include <fmt/ranges.h>

namespace diorama {

namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

/// Reads a file both as a command and as the editor does.
class BadRecords : public testing::Test {
protected:
    /// A file as Diorama lays it out. Without resources, its first node is on line 8.
    static std::string fileOf(const std::vector<std::string>& nodes, const std::vector<std::string>& resources = {},
                              std::string_view settings = "") {
        return fmt::format(
            "{{\n\"diorama\": 1,\n\"settings\": {{{}}},\n\"resources\": {{\n{}\n}},\n\"nodes\": {{\n{}\n}}\n}}\n",
            settings, fmt::join(resources, ",\n"), fmt::join(nodes, ",\n"));
    }

    void read(const std::string& text) {
        const Path file = folder.write("level.diorama", text);
        refusal = errorOf(openFile(file));
        scene = must(openFile(file, nullptr, nullptr, OnFault::Salvage)).scene;
    }

    [[nodiscard]] std::vector<std::string> keptTexts() const {
        std::vector<std::string> texts;
        for (const BadRecord* record : scene.resources<BadRecord>()) {
            texts.push_back(record->text);
        }
        return texts;
    }

    [[nodiscard]] Vec3 positionOf(std::string_view id) const { return objectIn(scene, id).world().translation(); }

    /// Gives the error, if there is one.
    std::string mend(const std::string& text) {
        Result<Command> command = putBack(scene, *scene.resources<BadRecord>().at(0), text, folder.path());
        if (command) {
            must(applyCommand(scene, std::move(*command)));
            scene.update();
        }
        return errorOf(command);
    }

    const std::string badStairs = R"("a": {"type":"block","name":"Stairs","form":"stairs","steps":0})";
    Sandbox folder;
    Scene scene;
    std::string refusal;
};

TEST_F(BadRecords, ABadValueCostsOnlyItsRecord) {
    read(fileOf({badStairs, R"("b": {"type":"block","layer":"l","collision":"mesh"})"}, {R"("l": {"type":"layer"})"}));

    EXPECT_THAT(refusal, HasSubstr(R"(level.diorama: line 8: block "Stairs" (a): steps: 0 is less than)"));
    EXPECT_EQ(scene.find(Id("a")), nullptr);
    EXPECT_EQ(objectIn(scene, "b").type().name, "block");
    EXPECT_EQ(objectIn(scene, "b").collision, Collision::Mesh);
    EXPECT_THAT(keptTexts(), ElementsAre(badStairs));
}

TEST_F(BadRecords, TheTextSurvivesSavingAndEachReadingWarnsOfIt) {
    read(fileOf({badStairs}));
    must(saveScene(scene, folder / "saved.diorama"));

    OpenedFile saved = must(openFile(folder / "saved.diorama"));
    EXPECT_THAT(saved.warnings, ElementsAre(AllOf(HasSubstr("Stairs"), HasSubstr("set aside"))));
    scene = std::move(saved.scene);
    EXPECT_THAT(keptTexts(), ElementsAre(badStairs));
}

TEST_F(BadRecords, TheChildrenOfABadGroupStayWhereTheyWere) {
    read(fileOf({R"("child": {"type":"box","parent":"group","translation":[1,0,0]})",
                 R"("group": {"type":"node","parent":"top","translation":[0,2,0],"scale":[3,3,3],"locked":7})",
                 R"("top": {"type":"node","translation":[0,0,5]})"}));

    EXPECT_THAT(refusal, HasSubstr("line 9: node group: locked: expected true or false"));
    EXPECT_EQ(positionOf("child"), Vec3(3, 2, 5));
}

TEST_F(BadRecords, ASwitchShowsTheSameChildAfterABadOne) {
    read(fileOf({R"("s": {"type":"switch","active":2})", R"("x": {"type":"box","parent":"s","order":"a","size":1})",
                 R"("y": {"type":"box","parent":"s","order":"b"})"}));

    EXPECT_EQ(objectIn<ManualSwitchNode>(scene, "s").childFor(nullptr), &objectIn(scene, "y"));
}

TEST_F(BadRecords, TheUsersOfBadResourcesSurvive) {
    read(fileOf({R"("g": {"type":"geometry","mesh":"m","surfaces":["s"],"layer":"l","effects":["e"]})"},
                {R"("e": [])", R"("l": {"type":"layer","exported":false,"color":"red"})",
                 R"("m": {"type":"mesh","positions":[0,0,0],"indices":[0,0,7]})",
                 R"("s": {"type":"surface","name":"Red","textures":[{"image":"l"}]})"}));

    EXPECT_EQ(keptTexts().size(), 4U);
    EXPECT_FALSE(objectIn(scene, "g").layerInForce()->exported);
    EXPECT_EQ(objectIn<Geometry>(scene, "g").data()->triangleCount(), 12U);
    EXPECT_EQ(objectIn<Surface>(scene, "s").name, "Red");
}

TEST_F(BadRecords, AResourceThatATextMergeDeletedGetsAStandIn) {
    read(fileOf({R"("b": {"type":"block","name":"B","layer":"L2"})"}));

    EXPECT_THAT(refusal, HasSubstr(R"(line 8: block "B" (b): layer: layer L2 does not exist)"));
    EXPECT_EQ(objectIn(scene, "b").layerInForce()->name, "Missing L2");
}

TEST_F(BadRecords, AMissingParentGetsAStandIn) {
    read(fileOf({R"("b": {"type":"box","parent":"gone","translation":[1,2,3]})"}));

    EXPECT_THAT(refusal, HasSubstr("box b: parent gone does not exist"));
    EXPECT_EQ(positionOf("b"), Vec3(1, 2, 3));
}

TEST_F(BadRecords, OfARepeatedIdTheFirstRecordStays) {
    read(fileOf({R"("a": {"type":"box"})", R"("a": {"type":"cone"})"}));

    EXPECT_THAT(refusal, HasSubstr("line 9: cone a: the id is used twice"));
    EXPECT_EQ(objectIn(scene, "a").typeName(), "box");
    EXPECT_THAT(keptTexts(), ElementsAre(R"("a": {"type":"cone"})"));
}

TEST_F(BadRecords, AKeyThatIsRepeatedAtAnyDepthIsBad) {
    read(fileOf(
        {R"("a": {"type":"box","name":"A","name":"B"})", R"("b": {"type":"box","states":{"fog":{"end":1,"end":2}}})"}));

    EXPECT_THAT(refusal, AllOf(HasSubstr("name: the key is used twice"),
                               HasSubstr("box b: states: fog: end: the key is used twice")));
    EXPECT_EQ(keptTexts().size(), 2U);
}

TEST_F(BadRecords, ACycleCostsOneRecord) {
    read(fileOf({R"("chick": {"type":"box","parent":"hen"})", R"("egg": {"type":"node","parent":"hen"})",
                 R"("hen": {"type":"node","parent":"egg"})"}));

    EXPECT_THAT(refusal, HasSubstr("cycle"));
    EXPECT_EQ(scene.spatialCount(), 3U);
    EXPECT_EQ(keptTexts().size(), 1U);
}

TEST_F(BadRecords, ABadSettingCostsOnlyItsKey) {
    read(fileOf({}, {}, R"("exposure":-1,"ambient":[1,0,0])"));

    EXPECT_THAT(refusal, HasSubstr("line 3: settings: exposure: -1 is less than"));
    EXPECT_EQ(scene.root().ambient, Vec3(1, 0, 0));
    EXPECT_EQ(mend(R"("exposure": 2)"), "");
    EXPECT_EQ(scene.root().exposure, 2);
}

TEST_F(BadRecords, ALineOfBrokenJsonCostsOnlyThatLine) {
    const std::string broken = R"("g": {"type":"node","name":"Hall","translation":[0,4,0] "locked":true})";
    read(fileOf({R"("a": {"type":"box","parent":"g"})", broken}));

    EXPECT_THAT(refusal, AllOf(HasSubstr("line 9, column"), HasSubstr(R"(node "Hall" (g))")));
    EXPECT_EQ(positionOf("a"), Vec3(0, 4, 0));
    EXPECT_THAT(keptTexts(), ElementsAre(broken));
}

TEST_F(BadRecords, GitsConflictMarkersLeaveOursInTheLevelAndTheirsSetAside) {
    read(fileOf({"<<<<<<< ours\n\"a\": {\"type\":\"box\"}\n=======\n\"a\": {\"type\":\"cone\"}\n>>>>>>> theirs"}));

    EXPECT_THAT(refusal, HasSubstr("conflict marker"));
    EXPECT_EQ(objectIn(scene, "a").typeName(), "box");
    EXPECT_THAT(keptTexts(), ElementsAre(R"("a": {"type":"cone"})"));
}

TEST_F(BadRecords, BrokenJsonInAnotherLayoutIsNotGuessedAt) {
    const Path file =
        folder.write("wide.diorama", "{\n \"diorama\": 1,\n \"nodes\": {\n  \"a\": {\n   \"type\" \"box\"\n  }\n }\n}");

    EXPECT_THAT(errorOf(openFile(file, nullptr, nullptr, OnFault::Salvage)), HasSubstr("line 5"));
}

TEST_F(BadRecords, ABadRecordInANestedPrefabCostsOnlyThatPart) {
    folder.write("inner.diorama", fileOf({badStairs, R"("b": {"type":"light"})"}));
    folder.write("outer.diorama", fileOf({R"("i": {"type":"prefab","file":"inner.diorama"})"}));
    read(fileOf({R"("p": {"type":"prefab","file":"outer.diorama"})"}));

    EXPECT_THAT(refusal, HasSubstr(R"(inner.diorama: line 8: block "Stairs" (a): steps)"));
    EXPECT_EQ(scene.lights().size(), 1U);
}

TEST_F(BadRecords, AnOverrideThatItsPartDoesNotTakeIsAWarningAndIsKept) {
    folder.write("lamp.diorama", fileOf({R"("aaaaaaaaaaa1": {"type":"light"})"}));
    const OpenedFile opened = must(openFile(folder.write(
        "level.diorama",
        fileOf(
            {R"("p": {"type":"prefab","file":"lamp.diorama","overrides":{"aaaaaaaaaaa1":{"on":3,"intensity":7}}})"}))));

    EXPECT_THAT(opened.warnings,
                testing::Contains(HasSubstr("prefab p: overrides: aaaaaaaaaaa1: on: expected true or false")));
    EXPECT_EQ(opened.scene.lights().front()->intensity, 7);
    EXPECT_THAT(sceneToText(opened.scene), AllOf(HasSubstr(R"("on":3)"), HasSubstr(R"("intensity":7)")));
}

TEST_F(BadRecords, FreeDataThatTheFirstReleaseSavedStillOpens) {
    read(fileOf({R"("a": {"type":"box","mine":{"k":1,"k":2}})", R"("p": {"type":"prefab","overrides":{"a":1}})"}));

    EXPECT_EQ(refusal, "");
    EXPECT_THAT(sceneToText(scene), AllOf(HasSubstr(R"("mine":{"k":1,"k":2})"), HasSubstr(R"("overrides":{"a":1})")));
}

TEST_F(BadRecords, OneThatIsSetAsideIsListedAsAProblem) {
    read(fileOf({badStairs}));

    EXPECT_THAT(LevelCheck(scene).finish({}), ElementsAre(testing::Field(&Problem::message, HasSubstr("steps"))));
}

TEST_F(BadRecords, TheNewerOfTwoVersionNumbersCounts) {
    EXPECT_THAT(errorOf(parseSceneAlone(R"({"diorama":1,"diorama":2})")), HasSubstr("version 2"));
}

TEST_F(BadRecords, AScopeThatNamesAPartOfAPrefabIsSound) {
    folder.write("crate.diorama", fileOf({R"("aaaaaaaaaaa1": {"type":"box"})"}));
    const std::string lamp =
        fmt::format(R"("l": {{"type":"light","scope":["{}"]}})", partId(Id("p"), Id("aaaaaaaaaaa1")).text());
    const Path level =
        folder.write("level.diorama", fileOf({lamp, R"("p": {"type":"prefab","file":"crate.diorama"})"}));

    EXPECT_THAT(must(openFile(level)).warnings, testing::IsEmpty());
}

TEST_F(BadRecords, AMendedRecordGivesTheLevelThatWasMeant) {
    const std::string child = R"("c": {"type":"box","parent":"g"})";
    const std::string good = R"("g": {"type":"lod","distance":5})";
    read(fileOf({child, R"("g": {"type":"lod","distance":"far"})"}));

    EXPECT_THAT(mend(R"("g": {"type":"lod","distance":"near"})"), HasSubstr("distance: expected a number"));
    EXPECT_EQ(mend(good), "");
    EXPECT_EQ(sceneToText(scene), sceneToText(must(parseSceneAlone(fileOf({child, good})))));
}

TEST_F(BadRecords, PuttingBackNeverReplacesAGoodRecord) {
    read(fileOf({R"("a": {"type":"box"})", R"("a": {"type":"cone"})"}));

    EXPECT_THAT(mend(R"("a": {"type":"cone"})"), HasSubstr("the id is used by box a"));
    EXPECT_EQ(mend(R"("b": {"type":"cone"})"), "");
    EXPECT_EQ(scene.spatialCount(), 2U);
}

TEST_F(BadRecords, RemovingUnusedResourcesLeavesTheTextAndWhatItNeeds) {
    read(fileOf({R"("a": {"type":"box","size":0,"surfaces":["s"]})"}, {R"("s": {"type":"surface"})"}));

    EXPECT_TRUE(removeUnusedResources(scene).empty());
}

TEST_F(BadRecords, DamageToOneLineOfALevelLeavesEveryOtherRecordAndSavesAsAValidFile) {
    const Path home = sourcePath("tests/files/version1");
    const std::string frozen = must(readFile(home / "everything.diorama"));
    const Scene whole = must(parseSceneAlone(frozen));
    const std::size_t firstRecord = frozen.find('\n', frozen.find("\"resources\"")) + 1;

    forAllSeeds([&](Dice& dice) {
        const std::size_t at = firstRecord + dice.below(frozen.size() - firstRecord);
        const std::size_t start = frozen.rfind('\n', at) + 1;
        const std::string line = frozen.substr(start, frozen.find('\n', at) - start);
        if (frozen[at] == '\n' || line.find("\"type\"") == std::string::npos) {
            return;
        }
        std::string text = frozen;
        text.replace(at, 1, dice.pick(std::array{"", "-", "9e99", "null", "[]", "\"", "}"}));

        Warnings warnings;
        const Scene salvaged = must(salvageScene(text, {}, warnings)).scene;
        walk(whole.root(), [&](const Spatial& spatial) {
            if (spatial.id && !line.starts_with('"' + spatial.id.text() + '"')) {
                EXPECT_EQ(readValues(objectIn(salvaged, spatial.id.text()), spatial.type()),
                          readValues(spatial, spatial.type()));
            }
        });
        EXPECT_EQ(errorOf(parseSceneAlone(sceneToText(salvaged))), "");
    });
}

TEST_F(CommandLine, ABadRecordIsRefusedAndNothingIsWritten) {
    folder.write("bad.diorama", SceneText{R"("a":{"type":"block","name":"Stairs","steps":0})"}.file());

    EXPECT_EQ(run({"convert", "bad.diorama", "out.diorama"}), 1);
    EXPECT_THAT(printed, HasSubstr(R"(bad.diorama: block "Stairs" (a): steps: 0 is less than)"));
    EXPECT_FALSE(std::filesystem::exists(folder / "out.diorama"));
}

} // namespace

} // namespace diorama
