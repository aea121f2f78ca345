#include "engine/access/level_access.h"
#include "engine/format/base64.h"
#include "engine/format/json_reader.h"
#include "engine/format/json_writer.h"
#include "engine/format/open_file.h"
#include "engine/scene/materials/image.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// An empty level, and two prefab files beside it.
class AccessedLevel : public testing::Test {
protected:
    explicit AccessedLevel(Strictness strictness) : level(scene, strictness) {}

    Result<Id> add(std::string_view type, const std::string& json = "{}", Id parent = {}) {
        return level.add(type, must(parseJsonValue(json)).as<Record>(), parent);
    }

    Result<Id> place(const Path& file) { return level.add("prefab", {{"file", file.string()}}, {}); }

    std::vector<std::string> namesBelow(Id parent) {
        std::vector<std::string> names;
        for (const Spatial* child : must(level.children(parent))) {
            names.push_back(child->name);
        }
        return names;
    }

    int widthOf(Id image) const {
        const TextureHandle& texture = must(level.find<Image>(image))->source.texture;
        return texture ? texture->width : 0;
    }

    Scene savedAndOpened() {
        must(level.exportFile(folder / "saved.diorama", {}));
        return must(openFile(folder / "saved.diorama")).scene;
    }

    Sandbox folder;
    Path crateFile = folder.write("crate.diorama", SceneText{R"("c":{"type":"box","name":"Crate"})"}.file());
    Path ballFile = folder.write("ball.diorama", SceneText{R"("b":{"type":"sphere","name":"Ball"})"}.file());
    Scene scene;
    LevelAccess level;
};

class StrictAccess : public AccessedLevel {
protected:
    StrictAccess() : AccessedLevel(Strictness::Strict) {}
};

class LenientAccess : public AccessedLevel {
protected:
    LenientAccess() : AccessedLevel(Strictness::Lenient) {}
};

TEST_F(StrictAccess, AddedAndMovedObjectsComeLastWithoutAnUpdateBetweenThem) {
    const Id group = must(add("node", R"({"name":"Group"})"));
    const Id moved = must(add("box", R"({"name":"Moved"})"));
    must(add("box", R"({"name":"First"})", group));
    must(level.reparent(moved, group));
    must(add("box", R"({"name":"Last"})", group));

    EXPECT_THAT(namesBelow(group), ElementsAre("First", "Moved", "Last"));
    EXPECT_EQ(must(level.parent(moved)), group);
}

TEST_F(StrictAccess, ARayMeetsAnObjectWhereTheLastEditPutIt) {
    const Id box = must(add("box"));
    must(level.set(box, "translation/1", 3));

    const std::optional<Hit> hit = level.cast({0.1, 9, 0.2}, {0, -5, 0});
    ASSERT_TRUE(hit);
    EXPECT_THAT(hit->point, isNear(Vec3(0.1, 3.5, 0.2), 1e-5));
    EXPECT_FALSE(level.cast({0.1, 9, 0.2}, {0, -5, 0}, {box}));
}

TEST_F(StrictAccess, AnImageTakesItsFile) {
    const Path file = fullPathOf(folder.writeImage("stripe.png", {0xFFFF0000, 0xFF00FF00}));
    const Id image = must(level.add("image", {{"file", file.string()}}, {}));

    EXPECT_EQ(widthOf(image), 2);
    EXPECT_EQ(must(level.get(image, "file")).as<std::string>(), file.string());
}

TEST_F(StrictAccess, AnImageTakesItsDataAsBytesOrAsBase64) {
    const std::string png = must(readFile(folder.writeImage("stripe.png", {0xFFFF0000, 0xFF00FF00})));

    EXPECT_EQ(widthOf(must(level.add("image", {{"data", png}}, {}))), 2);
    EXPECT_EQ(widthOf(must(level.add("image", {{"data", toBase64(png)}}, {}))), 2);
}

TEST_F(StrictAccess, BytesThatBeginLikeBase64AreKeptWhole) {
    const std::string gifOfWidth61("GIF89a=\0\1\0", 10);
    const Id image = must(level.add("image", {{"data", gifOfWidth61}}, {}));

    EXPECT_EQ(must(level.find<Image>(image))->source.embedded->bytes, gifOfWidth61);
}

TEST_F(StrictAccess, ABadMeshIsRefusedWithItsKey) {
    EXPECT_THAT(errorOf(add("mesh", R"({"positions":[0,0,0],"indices":[0,1,2]})")), HasSubstr("mesh: indices"));
    EXPECT_THAT(level.resources(), IsEmpty());
}

TEST_F(StrictAccess, SettingThePrefabsFileReplacesItsParts) {
    const Id prefab = must(place(crateFile));
    ASSERT_THAT(namesBelow(prefab), ElementsAre("Crate"));

    must(level.set(prefab, "file", ballFile.string()));
    EXPECT_THAT(namesBelow(prefab), ElementsAre("Ball"));
    EXPECT_EQ(savedAndOpened().find<Node>(prefab)->children().front()->name, "Ball");
}

TEST_F(StrictAccess, APrefabKeepsItsPartsWhenItsNewFileCannotBeRead) {
    const Id prefab = must(place(crateFile));

    EXPECT_THAT(errorOf(level.set(prefab, "file", (folder / "absent.diorama").string())), HasSubstr("absent.diorama"));
    EXPECT_THAT(namesBelow(prefab), ElementsAre("Crate"));
}

TEST_F(StrictAccess, APartOfAPrefabCannotBeRemoved) {
    const Id prefab = must(place(crateFile));
    const Id part = must(level.children(prefab)).front()->id;

    EXPECT_THAT(errorOf(level.remove(part)), HasSubstr("cannot be removed by itself"));
    EXPECT_THAT(namesBelow(prefab), ElementsAre("Crate"));
}

TEST_F(StrictAccess, AnUnknownPropertyIsRefused) {
    EXPECT_EQ(errorOf(add("box", R"({"sise":[1,2,3]})")), "box: there is no property \"sise\"");
    EXPECT_EQ(scene.spatialCount(), 0U);
    EXPECT_THAT(errorOf(level.get({}, "sise")), HasSubstr("there is no property \"sise\""));
}

TEST_F(StrictAccess, AFileOfAnUnknownKindIsNotWritten) {
    EXPECT_THAT(errorOf(level.exportFile(folder / "level.txt", {})), HasSubstr("level.txt: this kind of file"));
    EXPECT_FALSE(std::filesystem::exists(folder / "level.txt"));
}

TEST_F(LenientAccess, AnUnknownKeyIsSavedAndWarnedOfOnce) {
    const Id box = must(add("box", R"({"loot":7})"));
    must(add("box", R"({"loot":8})"));

    EXPECT_THAT(level.warnings(), ElementsAre("box: there is no property \"loot\"; it is kept as it is"));
    EXPECT_EQ(toJson(*savedAndOpened().find(box)->unknown), R"({"loot":7})");
}

TEST_F(LenientAccess, KeysThatTheWriterAddsCannotSpoilTheFile) {
    must(add("box", R"({"type":"box","order":"a"})"));

    EXPECT_THAT(level.warnings(), ElementsAre(HasSubstr("\"type\"; it is left out"), HasSubstr("\"order\"")));
    EXPECT_EQ(savedAndOpened().spatialCount(), 1U);
}

TEST_F(LenientAccess, APrefabMayBeNamedFromTheFolderThatTheLevelIsSavedIn) {
    const Id prefab = must(place("crate.diorama"));

    EXPECT_THAT(level.warnings(), ElementsAre(HasSubstr("a box stands in")));
    EXPECT_EQ(savedAndOpened().find<Node>(prefab)->children().front()->name, "Crate");
}

TEST_F(LenientAccess, APartOfAPrefabIsRemovedWithAWarning) {
    const Id prefab = must(place(crateFile));
    must(level.remove(must(level.children(prefab)).front()->id));

    EXPECT_THAT(namesBelow(prefab), IsEmpty());
    EXPECT_THAT(level.warnings(), ElementsAre(HasSubstr("it comes back")));
}

TEST_F(LenientAccess, APrefabCannotBeMarkedAsOpen) {
    const Id prefab = must(place(crateFile));

    EXPECT_THAT(errorOf(level.set(prefab, "open", true)), HasSubstr("only the editor"));
    EXPECT_FALSE(scene.find<Prefab>(prefab)->open);
}

TEST_F(LenientAccess, TheRootCannotBeRemoved) {
    must(add("box", R"({"name":"Kept"})"));

    EXPECT_EQ(errorOf(level.remove({})), "settings cannot be removed");
    EXPECT_THAT(namesBelow({}), ElementsAre("Kept"));
}

TEST(ReadOnlyAccess, RefusesAnEdit) {
    const Scene scene;
    LevelAccess level(scene);

    EXPECT_EQ(errorOf(level.add("box", {}, {})), "the level cannot be changed here");
    EXPECT_EQ(scene.spatialCount(), 0U);
}

} // namespace

} // namespace diorama
