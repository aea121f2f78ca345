#include "editor/plugins/scene_level.h"
#include "engine/format/scene_file.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

TEST(PluginLevel, EditsInTheEditorAreOneUndoStep) {
    Document document;
    document.reset(sceneOf({R"("a":{"type":"box"})"}));
    const std::string before = sceneToText(document.scene());

    Gesture gesture(document, "Script");
    SceneLevel level(document, gesture);
    const QString group = level.add("node", {{"translation", QVariantList{0, 5, 0}}}, {});
    level.reparent("a", group);
    gesture.commit();
    EXPECT_EQ(objectIn(document.scene(), "a").world().translation(), Vec3(0, 5, 0));

    document.undo();
    EXPECT_EQ(sceneToText(document.scene()), before);
}

TEST(PluginLevel, TheOpenLevelCannotBePlacedInItself) {
    Sandbox folder;
    const SceneText text{R"("a":{"type":"box"})"};
    const Path file = fullPathOf(folder.write("level.diorama", text.file()));
    Document document;
    document.reset(sceneOf(text), file);
    Gesture gesture(document, "Script");
    SceneLevel level(document, gesture);

    const QVariantMap values{{"file", toQString(file.string())}};
    EXPECT_THAT([&] { level.add("prefab", values, {}); },
                testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("cannot contain itself")));
    EXPECT_EQ(document.scene().spatialCount(), 1U);
}

TEST(PluginLevel, AnImageTakesAByteArray) {
    Sandbox folder;
    const std::string png = must(readFile(folder.writeImage("stripe.png", {0xFFFF0000, 0xFF00FF00})));
    Scene scene;
    SceneLevel level(scene);

    const QString image = level.add("image", {{"data", QByteArray::fromStdString(png)}}, {});
    EXPECT_EQ(level.imageSize(image).width(), 2);
}

TEST(PluginLevel, AnObjectLeavesTheSelectionWhenItsGroupIsRemoved) {
    Scene scene = sceneOf({R"("g":{},"a":{"type":"box","parent":"g"},"b":{"type":"box"})"});
    SceneLevel level(scene);
    level.select({"a", "b"});

    level.remove("g");
    EXPECT_EQ(level.selection().join(' ').toStdString(), "b");
}

} // namespace

} // namespace diorama
