#include "editor/operations/prefab_edits.h"
#include "engine/checks/problems.h"
#include "engine/export/model_export.h"
#include "engine/format/open_file.h"
#include "engine/format/packing.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/lost_overrides.h"
#include "tests/support/desk.h"

namespace diorama {

namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// A level places a table, which holds a chest from a kit. The level raises the chest's lid, gives it loot, and has a
/// lever that links to it.
class LostOverrides : public Desk {
protected:
    LostOverrides() {
        writeKit("Lid");
        folder.write("table.diorama", SceneText{R"("top":{"type":"box","name":"Top"},
                                                   "chest":{"type":"prefab","name":"Chest","file":"chest.gltf","translation":[0,2,0]})"}
                                          .file());
        open(folder.write("level.diorama", SceneText{R"("table":{"type":"prefab","name":"Table","file":"table.diorama"},
                                                        "lever":{"type":"marker"})"}
                                               .file()));

        const Id lid = partNamed("Lid").id;
        Command command;
        command.emplace_back(SetValue{lid, "translation", toValue(Vec3(0, 3, 0))});
        command.emplace_back(SetValue{lid, "properties", loot});
        command.emplace_back(SetValue{Id("lever"), "properties", Record{{"opens", linkTo(lid)}}});
        document.apply(Operation{"Dress", std::move(command)});
        must(saveScene(document.scene(), level));
    }

    void writeKit(std::string_view lidName) {
        folder.write("chest.gltf", fmt::format(R"({{"asset":{{"version":"2.0"}},
            "nodes":[{{"name":"Body"}},{{"name":"{}","translation":[0,1,0]}}]}})",
                                               lidName));
    }

    Warnings open(const Path& file) {
        OpenedFile opened = must(openFile(file));
        document.reset(std::move(opened.scene), file);
        return opened.warnings;
    }

    Warnings renameLidAndReopen() {
        writeKit("Cover");
        return open(level);
    }

    [[nodiscard]] const Prefab& table() const { return *object("table").asPrefab(); }

    [[nodiscard]] const Spatial& partNamed(std::string_view name) const {
        const Spatial* found = nullptr;
        walk(object("table"), [&](const Spatial& part) {
            if (part.name == name) {
                found = &part;
            }
        });
        return found ? *found : throw std::runtime_error("no such part");
    }

    void expectDressed(const Spatial& lid) const {
        EXPECT_EQ(lid.local.translation, Vec3(0, 3, 0));
        EXPECT_EQ(valueAt(lid, "properties"), loot);
        EXPECT_EQ(valueAt(object("lever"), "properties"), Value(Record{{"opens", linkTo(lid.id)}}));
    }

    Sandbox folder;
    Path level = folder / "level.diorama";
    Path packed = folder / "packed.diorama";
    Value loot = Record{{"loot", "gold"}};
};

TEST_F(LostOverrides, OpeningExportingAndCheckingAllReportThem) {
    const auto namesThem = AllOf(HasSubstr("\"Table\""), HasSubstr("translation, properties (loot)"));

    EXPECT_THAT(renameLidAndReopen(), ElementsAre(namesThem));
    EXPECT_THAT(must(exportModel(document.scene(), folder / "level.glb")), Contains(namesThem));
    EXPECT_THAT(LevelCheck(document.scene()).finish(),
                Contains(testing::Field(&Problem::kind, ProblemKind::LostOverride)));
}

TEST_F(LostOverrides, ReattachingToTheSuggestedPartRestoresValuesAndLinksInOneStep) {
    renameLidAndReopen();
    const std::string before = bytes();
    const LostOverride lost = lostOverridesOf(table()).at(0);
    const Spatial& suggested = *partsThatCouldTake(table(), lost).at(0);

    ASSERT_TRUE(document.apply(Operation{"Reattach", reattachOverride(document.scene(), table(), lost, suggested)}));
    must(saveScene(document.scene(), level));
    document.undo();
    EXPECT_EQ(bytes(), before);

    EXPECT_THAT(open(level), testing::IsEmpty());
    expectDressed(partNamed("Cover"));
}

TEST_F(LostOverrides, DiscardingRemovesThemFromTheFile) {
    renameLidAndReopen();

    ASSERT_TRUE(document.apply(Operation{"Discard", discardOverride(table(), lostOverridesOf(table()).at(0))}));

    EXPECT_THAT(bytes(), testing::Not(HasSubstr("overrides")));
}

TEST_F(LostOverrides, UnpackingDoesNotDropThem) {
    renameLidAndReopen();
    select({"table"});

    EXPECT_FALSE(document.apply(unpackSelection(document)));
    EXPECT_THAT(message, HasSubstr("overrides without a part"));
}

TEST_F(LostOverrides, PackingKeepsThoseInsideAMissingKit) {
    std::filesystem::remove(folder / "chest.gltf");
    open(level);

    must(saveScene(document.scene(), packed, SaveMode::Packed));
    EXPECT_THAT(packingWarnings(document.scene()), ElementsAre(AllOf(HasSubstr("\"Table\""), HasSubstr("missing"))));

    writeKit("Lid");
    open(packed);
    expectDressed(partNamed("Lid"));
}

TEST_F(LostOverrides, PackingKeepsThoseOfARenamedPart) {
    renameLidAndReopen();
    must(saveScene(document.scene(), packed, SaveMode::Packed));

    writeKit("Lid");
    open(packed);
    expectDressed(partNamed("Lid"));
}

TEST_F(LostOverrides, AValueThatNoLongerFitsIsSavedBesideThoseThatDo) {
    open(folder.write("other.diorama", SceneText{R"("table":{"type":"prefab","file":"table.diorama",
                                                     "overrides":{")" +
                                                 packedId(Id("top")).text() + R"(":{"radius":2,"visible":false}}})"}
                                           .file()));

    EXPECT_THAT(bytes(), AllOf(HasSubstr(R"("radius":2)"), HasSubstr(R"("visible":false)")));
    EXPECT_EQ(valuesInWords(lostOverridesOf(table()).at(0)), "radius");
}

} // namespace

} // namespace diorama
