#include "editor/operations/copying.h"
#include "editor/operations/creation.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/prefab_edits.h"
#include "editor/operations/surface_edits.h"
#include "editor/operations/texture_layer_edits.h"
#include "engine/export/model_export.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/shapes.h"
#include "engine/merge/merge_conflict.h"
#include "engine/merge/scene_diff.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"
#include "tests/support/desk.h"
#include "tests/support/invariants.h"

namespace diorama {

namespace {

using testing::HasSubstr;
using testing::Not;

class Prefabs : public Desk {
protected:
    Prefabs() {
        document.reset({}, folder / "level.diorama");
        place(lamp, "a", {0, 0, 0});
        place(lamp, "b", {5, 0, 0});
    }

    void place(const Path& file, const char* id, const Vec3& where) {
        document.apply(placePrefab(document, *PrefabLoader(document.file()).load(file), {where}, Id(id)));
    }

    [[nodiscard]] const Spatial& part(const char* prefab, std::string_view name) const {
        const Spatial* found = nullptr;
        walk(object(prefab), [&](const Spatial& spatial) { found = spatial.name == name ? &spatial : found; });
        return found ? *found : throw std::runtime_error("no such part");
    }

    void set(const Spatial& spatial, const char* key, const Value& value) {
        document.apply(Operation{"Set", commandOf(SetValue{spatial.id, key, value})});
    }

    void reopen() {
        const Path file = document.file();
        const std::string text = must(document.save(file));
        document.reset(must(openFile(file)).scene, file);
        EXPECT_EQ(must(document.save(file)), text);
    }

    void refresh(const Path& file) {
        PrefabLoader loader(document.file());
        document.apply(
            Operation{"Reload", refreshPrefabs(document.scene(), loader, prefabFilesUsing(document.scene(), {file}))});
    }

    Sandbox folder;
    Path lamp = folder.write(
        "lamp.diorama",
        SceneText{
            R"("post":{"type":"box","name":"Post","surfaces":["iron"]},"bulb":{"type":"light","name":"Bulb","scope":["post"],"translation":[0,2,0]})",
            R"("iron":{"type":"surface","name":"Iron"})"}
            .file());
};

TEST_F(Prefabs, FinishingDoesNotWriteTheLevelsVersionOfASharedSurfaceIntoTheFile) {
    const auto surfaceOf = [](const char* color) {
        return fmt::format(R"("5a5a5a5a5a5a":{{"type":"surface","states":{{"material":{{"diffuse":{}}}}}}})", color);
    };
    const Path tree = folder / "tree.diorama";
    must(saveScene(sceneOf({R"("crown":{"type":"box","surfaces":["5a5a5a5a5a5a"]})", surfaceOf("[1,0,0,1]")}), tree));
    const std::string theirs = must(readFile(tree));
    document.reset(sceneOf({"", surfaceOf("[0,1,0,1]")}), folder / "level.diorama");
    place(tree, "t", {0, 0, 0});

    ASSERT_TRUE(document.apply(openPrefab(document, *object("t").asPrefab())));
    ASSERT_TRUE(document.apply(closePrefab(document, true)));

    EXPECT_EQ(must(readFile(tree)), theirs);
}

TEST_F(Prefabs, FinishingChangesOnlyWhatWasEditedInTheFile) {
    folder.writeImage("wood.png", {0xff804000});
    const Path crate = folder / "crate.diorama";
    must(saveScene(sceneOf({R"("lid":{"type":"box","name":"Lid","layer":"trim","surfaces":["wood"]})",
                            R"("trim":{"type":"layer","name":"Trim"},"spare":{"type":"surface","name":"Spare"},
                               "wood":{"type":"surface","textures":[{"image":"grain"}]},
                               "grain":{"type":"image","file":"wood.png"})"},
                           folder.path()),
                   crate));
    std::string expected = must(readFile(crate));
    place(crate, "c", {9, 0, 0});

    ASSERT_TRUE(document.apply(openPrefab(document, *object("c").asPrefab())));
    set(part("c", "Lid"), "name", "Top");
    ASSERT_TRUE(document.apply(closePrefab(document, true)));

    expected.replace(expected.find("Lid"), 3, "Top");
    EXPECT_EQ(must(readFile(crate)), expected);
}

TEST_F(Prefabs, DiscardingTakesBackAChangeToTheirSurfaceAndKeepsAnEarlierOne) {
    const Id iron = part("a", "Post").asGeometry()->surfaceOf(0)->id;
    document.apply(Operation{"Set", commandOf(SetValue{iron, "states/material/shininess", 7})});
    const std::string before = bytes();

    ASSERT_TRUE(document.apply(openPrefab(document, *object("a").asPrefab())));
    document.apply(Operation{"Set", commandOf(SetValue{iron, "states/material/shininess", 99})});
    ASSERT_TRUE(document.apply(closePrefab(document, false)));

    EXPECT_EQ(bytes(), before);
}

TEST_F(Prefabs, DiscardingAnotherDayGivesTheLevelsOwnSurfaceItsImageBack) {
    folder.writeImage("wood.png", {0xff804000});
    const SceneText level{
        R"("c":{"type":"box","surfaces":["5a5a5a5a5a5a"]},"d":{"type":"box","surfaces":["5a5a5a5a5a5a"]})",
        R"("5a5a5a5a5a5a":{"type":"surface","textures":[{"image":"6b6b6b6b6b6b"}]},
                             "6b6b6b6b6b6b":{"type":"image","file":"wood.png"})"};
    document.reset(sceneOf(level, folder.path()), folder / "level.diorama");
    select({"c"});
    ASSERT_TRUE(document.apply(makePrefab(document, folder / "crate.diorama", 1)));
    const std::string before = must(document.save(document.file()));

    ASSERT_TRUE(document.apply(openPrefab(document, *document.active()->asPrefab())));
    document.apply(removeLayer(document.scene(), std::array{Id("5a5a5a5a5a5a")}, 0));
    reopen();
    ASSERT_TRUE(document.apply(closePrefab(document, false))) << message;

    EXPECT_EQ(must(document.save(document.file())), before);
}

TEST_F(Prefabs, ALevelHoldsOnlyTheReferenceAndItsOverrides) {
    set(part("b", "Bulb"), "intensity", 7);
    reopen();
    EXPECT_THAT(must(readFile(document.file())),
                testing::AllOf(HasSubstr(R"("file":"lamp.diorama")"), HasSubstr(R"({"intensity":7})"),
                               Not(HasSubstr("Post")), Not(HasSubstr("Iron"))));
    EXPECT_EQ(part("b", "Bulb").asLight()->intensity, 7);
    EXPECT_EQ(part("b", "Bulb").asLight()->scope, std::vector{part("b", "Post").id});
    EXPECT_EQ(document.scene().resources().size(), 1U);
}

TEST_F(Prefabs, EditingInPlaceChangesEveryInstanceAndKeepsOverrides) {
    set(part("a", "Bulb"), "intensity", 3);
    set(part("b", "Bulb"), "intensity", 7);
    ASSERT_TRUE(document.apply(openPrefab(document, *object("a").asPrefab())));
    set(part("a", "Bulb"), "translation", toValue(Vec3(0, 4, 0)));
    document.apply(addObject(document, makeObject<Node>("Shade"), {1, 0, 0}));
    reopen();
    ASSERT_TRUE(document.apply(closePrefab(document, true))) << message;
    EXPECT_EQ(part("b", "Bulb").world().translation(), Vec3(5, 4, 0));
    EXPECT_EQ(part("b", "Shade").world().translation(), Vec3(6, 0, 0));
    EXPECT_EQ(std::pair(part("a", "Bulb").asLight()->intensity, part("b", "Bulb").asLight()->intensity),
              std::pair(3.0, 7.0));
    expectConsistent(document.scene());
}

Operation additionOfPaint() {
    auto surface = makeObject<Surface>("Paint");
    surface->id = Id("paint");
    return {"New Surface", commandOf(AddObject{std::move(surface), {}})};
}

TEST_F(Prefabs, DeletingASurfaceTakesBackTheOverrideThatUsedIt) {
    document.apply(additionOfPaint());
    set(part("a", "Post"), "surfaces", List{Id("paint")});

    ASSERT_TRUE(document.apply(deleteSurface(document.scene(), Id("paint"))));
    EXPECT_EQ(part("a", "Post").asGeometry()->surfaceOf(0)->name, "Iron");
    EXPECT_THAT(bytes(), Not(HasSubstr("overrides")));
}

TEST_F(Prefabs, DeletingASurfaceInAConflictLeavesNoOverride) {
    place(folder.write("bare.diorama", SceneText{R"("b":{"type":"box","name":"Bare"})"}.file()), "c", Vec3(0));
    document.apply(additionOfPaint());
    set(part("c", "Bare"), "surfaces", List{Id("paint")});
    const std::array conflicts{MergeConflict{MergeConflict::Deleted, Id("paint")}};
    set(document.scene().root(), "conflicts", conflictsValue(conflicts));

    ASSERT_TRUE(document.apply(Operation{"Delete It", must(resolveConflict(document.scene(), 0, true))}));
    EXPECT_THAT(bytes(), Not(HasSubstr("overrides")));
}

TEST_F(Prefabs, AnOverrideCanBeRevertedOrApplied) {
    set(part("a", "Bulb"), "intensity", 3);
    set(part("a", "Post"), "visible", false);
    document.apply(revertOverrides(document.scene(), overridesBelow(part("a", "Post"))));
    ASSERT_TRUE(document.apply(applyOverrides(document, *object("a").asPrefab(), overridesBelow(object("a")))))
        << message;
    EXPECT_EQ(part("b", "Bulb").asLight()->intensity, 3);
    EXPECT_TRUE(part("a", "Post").visible);
    EXPECT_TRUE(overridesBelow(object("a")).empty());
}

TEST_F(Prefabs, TheyNestButNeverContainThemselves) {
    select({"a", "b"});
    ASSERT_TRUE(document.apply(makePrefab(document, folder / "pair.diorama", 0.5))) << message;
    place(folder / "pair.diorama", "c", {0, 0, 9});
    EXPECT_EQ(document.scene().lights().size(), 4U);
    folder.write("lamp.diorama", SceneText{R"("post":{"type":"sphere","name":"Globe"})"}.file());
    refresh(lamp);
    EXPECT_EQ(part("c", "Globe").typeName(), "sphere");

    place(lamp, "d", Vec3(0));
    document.apply(openPrefab(document, *object("d").asPrefab()));
    place(folder / "pair.diorama", "e", Vec3(0));
    EXPECT_EQ(message, "lamp.diorama would contain itself.");
    const Path loop = folder.write("loop.diorama", SceneText{R"("x":{"type":"prefab","file":"loop.diorama"})"}.file());
    EXPECT_THAT(must(openFile(loop)).warnings, testing::ElementsAre(HasSubstr("cannot contain itself")));
}

TEST_F(Prefabs, AMissingOneKeepsItsPlaceAndItsOverrides) {
    set(part("b", "Bulb"), "intensity", 7);
    std::filesystem::rename(lamp, folder / "moved.diorama");
    reopen();
    EXPECT_EQ(missingFiles(document.scene()), std::vector{lamp});
    PrefabLoader loader;
    document.apply(Operation{"Relink", relinkPrefabs(document.scene(), loader, {{lamp, folder / "moved.diorama"}})});
    EXPECT_EQ(part("b", "Bulb").asLight()->intensity, 7);
    EXPECT_EQ(part("b", "Bulb").world().translation(), Vec3(5, 2, 0));
}

TEST_F(Prefabs, AModelFollowsItsFileAndKeepsOverridesByName) {
    const Path slab = folder.write("slab.obj", "o Top\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    place(slab, "m", Vec3(0));
    set(part("m", "Top"), "collision", "convex");
    folder.write("slab.obj", "o Top\nv 0 0 0\nv 3 0 0\nv 0 1 0\nf 1 2 3\n");
    refresh(slab);
    EXPECT_EQ(object("m").worldBound().box().max.x, 3);
    EXPECT_EQ(part("m", "Top").collision, Collision::Convex);
    EXPECT_EQ(document.scene().resources<Mesh>().size(), 1U);
}

TEST_F(Prefabs, CopiesUnpackingAndPackingAllUndoAndReopen) {
    set(part("b", "Bulb"), "intensity", 7);
    const std::string before = bytes();
    select({"b"});
    document.apply(duplicateSelection(document));
    EXPECT_EQ(overridesBelow(*document.active()).size(), 1U);
    select({"b"});
    document.apply(unpackSelection(document));
    EXPECT_THAT(bytes(), testing::AllOf(HasSubstr("Post"), HasSubstr("Iron")));
    document.undo();
    document.undo();
    EXPECT_EQ(bytes(), before);

    document.select({part("a", "Post").id});
    EXPECT_FALSE(document.apply(deleteSelection(document)));
    EXPECT_FALSE(document.apply(reparentSelection(document, document.scene().root())));
    must(saveScene(document.scene(), folder / "packed.diorama", SaveMode::Packed));
    std::filesystem::remove(lamp);
    EXPECT_EQ(must(openFile(folder / "packed.diorama")).scene.lights().size(), 2U);
}

TEST_F(Prefabs, TheJournalHoldsAnOverride) {
    const std::string base = bytes();
    set(part("b", "Bulb"), "intensity", 7);
    const std::array patches{encodePatch(document.scene(), std::array{part("b", "Bulb").id}, folder / "assets").text};
    Warnings warnings;
    EXPECT_EQ(sceneToText(must(parseScene(must(applyPatches(base, patches)), "/", warnings))), bytes());
}

TEST_F(Prefabs, GameDataReachesTheExportedLevel) {
    load(
        {R"("w":{"type":"block","name":"Wall","collision":"convex"},"d":{"type":"block","name":"Draft","layer":"l"},"t":{"type":"trigger","properties":{"opens":{"link":"w"}}})",
         R"("l":{"type":"layer","exported":false})"});
    const auto exported = [&] {
        must(exportModel(document.scene(), folder / "a.gltf"));
        return must(readFile(folder / "a.gltf"));
    };
    EXPECT_THAT(
        exported(),
        testing::AllOf(
            HasSubstr(R"("opens":{"node":1,"name":"Wall-convcol"},"diorama":{"type":"trigger","size":[2,2,2]})"),
            Not(HasSubstr("Draft"))));
    set(document.scene().root(), "game/collisionNames", "unreal");
    EXPECT_THAT(exported(), testing::AllOf(HasSubstr(R"("name":"Wall")"), HasSubstr(R"("name":"UCX_Wall")")));
}

TEST_F(Prefabs, ANewPrefabStaysInItsGroupAndInItsPlace) {
    load(
        {R"("g":{"type":"node","translation":[4,0,0],"rotation":[0,1,0,0]},"a":{"type":"box","parent":"g","translation":[1,2,3]})"});
    const Box before = object("a").worldBound().box();
    select({"a"});
    ASSERT_TRUE(document.apply(makePrefab(document, folder / "one.diorama", 0.5))) << message;
    EXPECT_EQ(document.active()->parent(), &object("g"));
    EXPECT_THAT(document.active()->worldBound().box().min, isNear(before.min));
}

/// A prefab that was made of one red box in this level, and so shares the surface Brick with it.
class SharedSurface : public Prefabs {
protected:
    SharedSurface() {
        document.reset(sceneOf({R"("old":{"type":"box","name":"Old","surfaces":["5a5a5a5a5a5a"]})",
                                R"("5a5a5a5a5a5a":{"type":"surface","name":"Brick","states":{"material":{}}})"}),
                       folder / "level.diorama");
        recolor(brick, red);
        select({"old"});
        document.apply(makePrefab(document, wall, 1));
        place(wall, "w", {5, 0, 0});
        place(wall, "other", {9, 0, 0});
    }

    void recolor(Id surface, const Value& color) {
        document.apply(Operation{"Set", commandOf(SetValue{surface, "states/material/diffuse", color})});
    }

    void edit() { ASSERT_TRUE(document.apply(openPrefab(document, *object("w").asPrefab()))) << message; }
    void finish() { ASSERT_TRUE(document.apply(closePrefab(document, true))) << message; }

    void addBrickBox() {
        auto box = makeObject<BoxShape>("New");
        const Id id = box->id;
        document.apply(Operation{"Add", commandOf(additionOf(document, std::move(box)))});
        set(*document.scene().find<Spatial>(id), "surfaces", List{Value(brick)});
    }

    static const Surface& surfaceBelow(const Spatial& top, std::string_view name) {
        const Surface* found = nullptr;
        walk(top, [&](const Spatial& spatial) {
            if (spatial.name == name) {
                found = spatial.asGeometry()->surfaceOf(0);
            }
        });
        return found ? *found : throw std::runtime_error("no such surface");
    }

    static Value colorBelow(const Spatial& top, std::string_view name) {
        return valueAt(surfaceBelow(top, name), "states/material/diffuse");
    }

    const Id brick{"5a5a5a5a5a5a"};
    const Value red = toValue(Vec4(1, 0, 0, 1));
    const Value green = toValue(Vec4(0, 1, 0, 1));
    const Path wall = folder / "wall.diorama";
};

TEST_F(SharedSurface, FinishingKeepsThePrefabsVersionBesideTheLevels) {
    recolor(brick, green);
    edit();
    addBrickBox();
    finish();

    const Scene file = must(openFile(wall)).scene;
    EXPECT_EQ(colorBelow(file.root(), "Old"), red);
    EXPECT_EQ(colorBelow(file.root(), "New"), green);

    reopen();
    EXPECT_EQ(colorBelow(object("other"), "Old"), red);
    EXPECT_EQ(surfaceBelow(object("other"), "New").id, brick);
}

TEST_F(SharedSurface, RecolouringItDuringTheEditReachesTheFile) {
    edit();
    recolor(brick, green);
    addBrickBox();
    finish();

    const Scene file = must(openFile(wall)).scene;
    EXPECT_EQ(colorBelow(file.root(), "Old"), green);
    EXPECT_EQ(file.resources<Surface>().size(), 1U);
}

TEST_F(SharedSurface, ThePrefabsVersionIsNamedAsSuch) {
    recolor(brick, green);
    edit();
    reopen();

    const Scene& level = document.scene();
    EXPECT_EQ(distinctName(level, surfaceBelow(object("w"), "Old")).toStdString(), "Brick (prefab)");
    EXPECT_EQ(distinctName(level, *level.find<Surface>(brick)).toStdString(), "Brick");
}

TEST_F(SharedSurface, DiscardingARenameLeavesItShared) {
    edit();
    document.apply(Operation{"Rename", commandOf(SetValue{brick, "name", "Stone"})});
    ASSERT_TRUE(document.apply(closePrefab(document, false))) << message;

    EXPECT_EQ(surfaceBelow(object("w"), "Old").id, brick);
    EXPECT_EQ(surfaceBelow(object("w"), "Old").name, "Brick");
    EXPECT_EQ(document.scene().resources<Surface>().size(), 1U);
}

TEST_F(SharedSurface, RenamedDuringTheEditItStaysSharedThroughAnOutsideChange) {
    edit();
    document.apply(Operation{"Rename", commandOf(SetValue{brick, "name", "Stone"})});

    Scene theirs = must(openFile(wall)).scene;
    ASSERT_TRUE(theirs.set(theirs.root().children().front()->id, "name", "Theirs"));
    theirs.update();
    must(saveScene(theirs, wall));
    refresh(wall);
    recolor(brick, green);

    EXPECT_EQ(colorBelow(object("other"), "Theirs"), green);
    EXPECT_EQ(document.scene().resources<Surface>().size(), 1U);
}

TEST_F(Prefabs, FinishingDoesNotWriteWhatTheLevelHadMadeOfTheirSurfaceBefore) {
    must(saveScene(must(openFile(lamp)).scene, lamp));
    const std::string before = must(readFile(lamp));
    const Id iron = part("a", "Post").asGeometry()->surfaceOf(0)->id;
    document.apply(Operation{"Set", commandOf(SetValue{iron, "states/material/shininess", 7})});

    ASSERT_TRUE(document.apply(openPrefab(document, *object("a").asPrefab())));
    reopen();
    ASSERT_TRUE(document.apply(closePrefab(document, true)));

    EXPECT_EQ(must(readFile(lamp)), before);
}

TEST_F(Prefabs, AListOfChangesLeavesOutTheNotesOnAnEditInPlace) {
    const Scene before = must(parseSceneAlone(bytes()));
    ASSERT_TRUE(document.apply(openPrefab(document, *object("a").asPrefab())));

    const std::string words = changesInWords(diffScenes(before, must(parseSceneAlone(bytes()))));
    EXPECT_THAT(words, HasSubstr("open: from"));
    EXPECT_THAT(words, Not(HasSubstr("openHash")));
    EXPECT_THAT(words, Not(HasSubstr("openResources")));
}

} // namespace

} // namespace diorama
