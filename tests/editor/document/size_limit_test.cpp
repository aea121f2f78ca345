#include "editor/operations/arrangement.h"
#include "editor/operations/copying.h"
#include "editor/operations/hierarchy.h"
#include "editor/operations/prefab_edits.h"
#include "editor/plugins/scene_level.h"
#include "engine/format/open_file.h"
#include "tests/support/desk.h"

#include <fmt/ranges.h>

#include <cstdlib>

namespace diorama {

namespace {

using testing::AllOf;
using testing::HasSubstr;

/// Records with the ids n0, n1 and so on. `members` may use the number as {0}.
std::string numberedRecords(int count, std::string_view members) {
    std::vector<std::string> records;
    records.reserve(count);
    for (int i = 0; i < count; ++i) {
        records.push_back(fmt::format(R"("n{}":{{{}}})", i, fmt::format(fmt::runtime(members), i)));
    }
    return fmt::format("{}", fmt::join(records, ","));
}

class HugeFiles : public testing::Test {
protected:
    std::string errorOfOpening(const std::string& nodes) {
        return errorOf(openFile(folder.write("level.diorama", SceneText{nodes}.file())));
    }

    static auto isRefusalOf(const char* record) {
        return AllOf(HasSubstr("level."), HasSubstr(record), HasSubstr("the limit is 2500 MB"));
    }

    Sandbox folder;
};

TEST_F(HugeFiles, ShapesAndSolidsAreCountedTogether) {
    for (const auto& [type, count, parameters] : std::initializer_list<std::tuple<const char*, int, const char*>>{
             {"sphere", 300, R"("segments":512,"rings":512,"radius":1.{0}1)"},
             {"plane", 300, R"("segments":512,"size":[1,1.{0}1])"},
             {"cylinder", 7000, R"("segments":512,"radius":1.{0}1)"},
             {"particles", 50, R"("count":1000000,"seed":{0})"},
             {"emitter", 50, R"("count":1000000,"seed":{0})"},
             {"block", 2000, R"("form":"stairs","steps":256)"}}) {
        const std::string members = fmt::format(R"("type":"{}",{})", type, parameters);
        EXPECT_THAT(errorOfOpening(numberedRecords(count, members)), isRefusalOf(type));
    }
}

TEST_F(HugeFiles, ALongTextIsRefused) {
    EXPECT_THAT(errorOfOpening(R"("sign":{"type":"text","text":")" + std::string(1'000'000, '@') + "\"}"),
                isRefusalOf("text sign"));
}

TEST_F(HugeFiles, AnAnimatedCountIsTakenAtItsHighestKey) {
    const std::string cloud = R"("type":"particles",
        "controllers":[{{"property":"count","times":[0,1],"values":[1,1000000]}}])";

    EXPECT_THAT(errorOfOpening(numberedRecords(50, cloud)), isRefusalOf("particles"));
}

TEST_F(HugeFiles, PrefabsThatMultiplyAreRefused) {
    std::string nodes = R"("b":{"type":"box"})";
    for (int depth = 0; depth < 12; ++depth) {
        folder.write(fmt::format("p{}.diorama", depth), SceneText{nodes}.file());
        nodes = numberedRecords(10, fmt::format(R"("type":"prefab","file":"p{}.diorama")", depth));
    }

    EXPECT_THAT(errorOfOpening(nodes), isRefusalOf("prefab n0"));
}

TEST_F(HugeFiles, PrefabsThatEachFitAreCountedTogether) {
    for (int file = 0; file < 3; ++file) {
        const std::string sphere =
            fmt::format(R"("type":"sphere","segments":512,"rings":512,"radius":1{}.{{0}}1)", file);
        folder.write(fmt::format("p{}.diorama", file), SceneText{numberedRecords(30, sphere)}.file());
    }

    EXPECT_THAT(errorOfOpening(numberedRecords(3, R"("type":"prefab","file":"p{0}.diorama")")),
                isRefusalOf("prefab n2: p2.diorama: sphere"));
}

TEST_F(HugeFiles, OnePlacedFileMayTakeOnlyHalf) {
    folder.write("stairs.diorama",
                 SceneText{numberedRecords(1000, R"("type":"block","form":"stairs","steps":256)")}.file());

    EXPECT_THAT(errorOfOpening(R"("p":{"type":"prefab","file":"stairs.diorama"})"),
                AllOf(HasSubstr("prefab p: stairs.diorama"), HasSubstr("the limit for one placed file is 1250 MB")));
}

TEST_F(HugeFiles, GameDataCountsInEveryInstance) {
    folder.write("book.diorama",
                 SceneText{R"("b":{"properties":{"story":")" + std::string(1'000'000, 'x') + "\"}}"}.file());

    EXPECT_THAT(errorOfOpening(numberedRecords(3000, R"("type":"prefab","file":"book.diorama")")),
                isRefusalOf("prefab"));
}

TEST_F(HugeFiles, OverridesThatMakeShapesFinerAreCounted) {
    folder.write("ball.diorama", SceneText{R"("0b0b0b0b0b0b":{"type":"sphere"})"}.file());
    const std::string instance = R"("type":"prefab","file":"ball.diorama",
        "overrides":{{"0b0b0b0b0b0b":{{"segments":512,"rings":512,"radius":1.{0}1}}}})";

    EXPECT_THAT(errorOfOpening(numberedRecords(300, instance)), isRefusalOf("sphere"));
}

TEST_F(HugeFiles, APlacedFileWithAStrayCommaIsCountedToo) {
    std::string records;
    for (int i = 0; i < 300; ++i) {
        records +=
            fmt::format("\"n{0}\": {{\"type\":\"sphere\",\"segments\":512,\"rings\":512,\"radius\":1.{0}1}},\n", i);
    }
    folder.write("balls.diorama", "{\n\"diorama\": 1,\n\"nodes\": {\n" + records + "}\n}\n");

    EXPECT_THAT(errorOfOpening(R"("p":{"type":"prefab","file":"balls.diorama"})"), isRefusalOf("balls.diorama"));
}

TEST_F(HugeFiles, ASecondSectionOfNodesIsCountedToo) {
    const std::string balls = numberedRecords(300, R"("type":"sphere","segments":512,"rings":512,"radius":1.{0}1)");

    EXPECT_THAT(errorOfOpening(R"(},"nodes":{)" + balls), isRefusalOf("sphere"));
}

TEST_F(HugeFiles, GltfInstancesAreCounted) {
    const Path model = folder.write("level.gltf", R"({"asset":{"version":"2.0"},
        "accessors":[{"componentType":5126,"type":"VEC3","count":3},
                     {"componentType":5126,"type":"VEC3","count":9000000}],
        "meshes":[{"primitives":[{"attributes":{"POSITION":0}}]}],
        "nodes":[{"name":"Forest","mesh":0,
                  "extensions":{"EXT_mesh_gpu_instancing":{"attributes":{"TRANSLATION":1}}}}]})");

    EXPECT_THAT(errorOf(openFile(model)), isRefusalOf("Forest"));
}

/// Under a limit of 1 MB, with a ball that takes more than half of that.
class SmallLimit : public Desk {
protected:
    SmallLimit() {
        setenv("DIORAMA_MAX_LEVEL_MB", "1", 1);
        load({R"("ball":{"type":"sphere","segments":64,"rings":64},"box":{"type":"box"})"});
    }
    ~SmallLimit() override { unsetenv("DIORAMA_MAX_LEVEL_MB"); }

    void expectRefused(Result<Operation> operation) {
        const std::string before = bytes();
        EXPECT_FALSE(document.apply(std::move(operation)));
        EXPECT_THAT(message, HasSubstr("the limit is 1 MB"));
        EXPECT_EQ(bytes(), before);
    }

    [[nodiscard]] Operation pasteOtherBall() const {
        const Scene clipboard = sceneOf(otherBall);
        return insertScenes(document.scene(), std::array{Insertion{&clipboard}}, "Paste");
    }

    SceneText otherBall{R"("other":{"type":"sphere","segments":64,"rings":64,"radius":2})"};
    Sandbox folder;
};

TEST_F(SmallLimit, ATypedValueIsRefused) {
    expectRefused(Operation{"Set", commandOf(SetValue{Id("ball"), "segments", 512})});
}

TEST_F(SmallLimit, EqualShapesCountTheirVerticesOnceUntilOneDiffers) {
    select({"ball"});
    ASSERT_TRUE(document.apply(duplicateSelection(document))) << message;

    expectRefused(Operation{"Set", commandOf(SetValue{Id("ball"), "radius", 3})});
}

TEST_F(SmallLimit, AnArrayIsRefused) {
    select({"box"});

    expectRefused(linearArray(document, 400, {1, 0, 0}));
}

TEST_F(SmallLimit, APlacedPrefabIsRefused) {
    const PrefabHandle file = PrefabLoader().load(folder.write("other.diorama", otherBall.file()));

    expectRefused(placePrefab(document, *file, {}));
}

TEST_F(SmallLimit, DeletingMakesRoomAndUndoTakesItBack) {
    expectRefused(pasteOtherBall());

    select({"ball"});
    ASSERT_TRUE(document.apply(deleteSelection(document)));
    EXPECT_TRUE(document.apply(pasteOtherBall()));

    document.undo();
    document.undo();
    expectRefused(pasteOtherBall());
}

TEST_F(SmallLimit, AScriptOrPluginIsRefused) {
    Scene scene;
    SceneLevel level(scene);

    EXPECT_THAT([&] { level.add("particles", {{"count", 100'000}}, {}); },
                testing::ThrowsMessage<std::runtime_error>(HasSubstr("the limit is 1 MB")));
    EXPECT_EQ(scene.spatialCount(), 0U);
}

} // namespace

} // namespace diorama
