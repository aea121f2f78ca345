#include "editor/persistence/autosave.h"
#include "editor/persistence/save_history.h"
#include "engine/format/json_writer.h"
#include "engine/format/project.h"
#include "engine/reflect/property_path.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

/// A copy of what release 0.1.0 left in the user's folder after editing `level`: it added a box and a marker, saved,
/// added a sphere, and ended without saving.
class ReleasedUserFolder : public testing::Test {
protected:
    ReleasedUserFolder() {
        std::filesystem::copy(sourcePath("tests/files/version1/user"), folder.path(),
                              std::filesystem::copy_options::recursive);
    }

    static std::vector<std::string> namesIn(const Scene& scene) {
        std::vector<std::string> names;
        for (const Spatial* top : scene.root().children()) {
            names.push_back(top->name);
        }
        return names;
    }

    Sandbox folder;
    Path level = "/srv/game/edited.diorama";
    Warnings warnings;
};

TEST_F(ReleasedUserFolder, ItsJournalIsOfferedAndRecovered) {
    Document document;
    const std::vector<Autosave::Leftover> found = Autosave(document, folder / "recovery").leftovers();
    ASSERT_EQ(found.size(), 1U);
    EXPECT_EQ(found[0].summary.file, level);
    EXPECT_EQ(found[0].summary.edits, 1U);

    const Scene scene = must(found[0].journal->replay(warnings));
    ASSERT_THAT(namesIn(scene), testing::ElementsAre("Floor", "Edited", "Touched with Shift", "Unsaved"));
    EXPECT_EQ(toJson(valueAt(*scene.root().children().back(), "radius")), "2");
    EXPECT_THAT(warnings, testing::IsEmpty());
}

TEST_F(ReleasedUserFolder, ItsHistoryIsListedAndOpens) {
    const std::vector<SaveHistory::Version> versions = SaveHistory(folder / "history").versionsOf(level);
    ASSERT_EQ(versions.size(), 2U);
    EXPECT_THAT(versions[0].summary.toStdString(), testing::StartsWith("2 added"));
    EXPECT_FALSE(versions[0].thumbnail.isNull());

    EXPECT_THAT(namesIn(must(parseScene(must(versions[0].text()), "/", warnings))),
                testing::ElementsAre("Floor", "Edited", "Touched with Shift"));
    EXPECT_THAT(namesIn(must(parseScene(must(versions[1].text()), "/", warnings))), testing::ElementsAre("Floor"));
    EXPECT_THAT(warnings, testing::IsEmpty());
}

TEST(ReleasedProject, GivesItsFoldersClassesAndFields) {
    const Path game = sourcePath("tests/files/version1/game");
    const Project project = must(projectOf(game / "levels/hall.diorama"));
    ASSERT_EQ(project.assetFolders.size(), 2U);
    EXPECT_TRUE(std::filesystem::equivalent(project.assetFolders[0], game / "kits"));

    const EntityClass* door = project.classNamed("Door");
    ASSERT_TRUE(door);
    EXPECT_EQ(door->icon, "flag");
    EXPECT_EQ(door->color, Vec3(1, 0, 0));

    std::vector<FieldType> types;
    std::ranges::transform(door->fields, std::back_inserter(types), &EntityField::type);
    ASSERT_THAT(types, testing::ElementsAre(FieldType::Number, FieldType::Text, FieldType::Link, FieldType::Bool,
                                            FieldType::Vector, FieldType::Color));
    const EntityField& speed = door->fields[0];
    EXPECT_EQ(toJson(speed.initial), "2");
    EXPECT_EQ(std::pair(speed.min, speed.max), std::pair(0.0, 10.0));
    EXPECT_EQ(speed.tooltip, "Metres a second");
    EXPECT_THAT(door->fields[1].choices, testing::ElementsAre("none", "red"));
}

} // namespace

} // namespace diorama
