#include "editor/operations/copying.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/prefab_edits.h"
#include "engine/format/open_file.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/nodes/prefab.h"
#include "tests/support/desk.h"
#include "tests/support/for_all.h"

#include <fmt/ranges.h>

namespace diorama {

namespace {

/// The id of each object, by the names on the way down to it.
std::map<std::string, std::string> idsByPath(const Scene& scene) {
    std::map<std::string, std::string> ids;
    walk(scene.root(), [&](const Spatial& spatial) {
        std::string path;
        for (const Spatial* step = &spatial; step->id; step = step->parent()) {
            path.insert(0, '/' + step->name);
        }
        ids[path] = spatial.id.text();
    });
    return ids;
}

class PartIds : public Desk {
protected:
    void open(const Path& file) { document.reset(must(openFile(file)).scene, file); }

    void saveAndReopen() {
        const Path file = document.file();
        must(saveScene(document.scene(), file));
        open(file);
    }

    /// Two pairs of two crates. Both files call their prefabs "a" and "b".
    void openPairOfPairs() {
        const auto pairOf = [](std::string_view file) {
            return SceneText{fmt::format(R"("a":{{"type":"prefab","name":"Left","file":"{0}"}},
                                            "b":{{"type":"prefab","name":"Right","file":"{0}"}})",
                                         file)}
                .file();
        };
        folder.write("crate.diorama", SceneText{R"("c":{"type":"box","name":"Crate"})"}.file());
        folder.write("pair.diorama", pairOf("crate.diorama"));
        open(folder.write("level.diorama", pairOf("pair.diorama")));
    }

    /// Files that each place earlier ones, all with ids from one short list. An object is named as its id.
    Path writeRandomNesting(Dice& dice) {
        Path last;
        const int depth = 3 + dice.below(2);
        for (int level = 0; level < depth; ++level) {
            std::vector<std::string> records{R"("c":{"type":"box","name":"c"})"};
            for (const char* id : {"a", "b1b1b1b1b1b1"}) {
                if (level > 0) {
                    const int placed = dice.oneIn(3) ? dice.below(level) : level - 1;
                    records.push_back(
                        fmt::format(R"("{0}":{{"type":"prefab","name":"{0}","file":"{1}.diorama"}})", id, placed));
                }
            }
            last = folder.write(fmt::format("{}.diorama", level),
                                SceneText{fmt::format("{}", fmt::join(records, ","))}.file());
        }
        return last;
    }

    [[nodiscard]] Id idAt(const std::string& path) const { return Id(idsByPath(document.scene()).at(path)); }

    Sandbox folder;
};

TEST_F(PartIds, OnlyAPartThatCollidesGetsAnotherId) {
    openPairOfPairs();

    const auto released = [](const char* outer, const char* inner) {
        return partId(Id(outer), partId(Id(inner), Id("c")));
    };
    EXPECT_EQ(document.scene().spatialCount(), 10U);
    EXPECT_EQ(idAt("/Left/Left/Crate"), released("a", "a"));
    EXPECT_EQ(idAt("/Left/Right/Crate"), released("a", "b"));
    EXPECT_EQ(idAt("/Right/Left"), partId(Id("b"), Id("a")));
    EXPECT_NE(idAt("/Right/Left/Crate"), released("b", "a"));
}

TEST_F(PartIds, APartKeepsItsIdWhenTheOneThatItCollidedWithIsDeleted) {
    openPairOfPairs();
    const Id crate = idAt("/Right/Left/Crate");

    select({"a"});
    ASSERT_TRUE(document.apply(deleteSelection(document)));
    saveAndReopen();

    EXPECT_EQ(idAt("/Right/Left/Crate"), crate);
}

TEST_F(PartIds, PrefabsWhosePartsCollideCanBeCopiedTogether) {
    openPairOfPairs();
    select({"a", "b"});

    EXPECT_EQ(idsByPath(extractSelection(document)), idsByPath(document.scene()));
}

TEST_F(PartIds, AnyNestingKeepsItsIdsAndOverridesThroughSavingAndEditingInPlace) {
    forAllSeeds([&](Dice& dice) {
        open(writeRandomNesting(dice));
        const auto ids = idsByPath(document.scene());

        // Each box gets its own path as game data, which shows where its override lands.
        Command labelling;
        for (const auto& [path, id] : ids) {
            if (path.ends_with("/c")) {
                labelling.emplace_back(SetValue{Id(id), "properties", Record{{"path", path}}});
            }
        }
        ASSERT_TRUE(document.apply(Operation{"Label", std::move(labelling)})) << message;

        const Prefab& edited = *object(dice.oneIn(2) ? "a" : "b1b1b1b1b1b1").asPrefab();
        const Path editedFile = edited.file;
        const auto idsInFile = idsByPath(must(openFile(editedFile)).scene);
        ASSERT_TRUE(document.apply(openPrefab(document, edited))) << message;
        ASSERT_TRUE(document.apply(closePrefab(document, true))) << message;
        EXPECT_EQ(idsByPath(must(openFile(editedFile)).scene), idsInFile);

        saveAndReopen();
        ASSERT_EQ(idsByPath(document.scene()), ids);
        for (const auto& [path, id] : ids) {
            if (path.ends_with("/c")) {
                EXPECT_EQ(valueAt(object(id), "properties"), Value(Record{{"path", path}})) << path;
            }
        }
    });
}

} // namespace

} // namespace diorama
