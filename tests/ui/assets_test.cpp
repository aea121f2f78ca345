#include "editor/tools/stamp_tool.h"
#include "editor/ui/panels/asset_list.h"
#include "editor/ui/state/data_folders.h"
#include "tests/ui/window.h"

#include <QLabel>

namespace diorama {

namespace {

/// The Stamp tool has just been taken up with a beam, and the pointer has not moved since.
class ArmedStamp : public Window {
protected:
    ArmedStamp() {
        const Path beam = folder.write("beam.diorama", SceneText{R"("b":{"type":"box","size":[2,1,1]})"}.file());
        stamp().piece = PrefabLoader().load(beam);
        run("tool.stamp");
    }

    [[nodiscard]] StampTool& stamp() const { return window->toolbox().get<StampTool>(); }
    [[nodiscard]] std::string toolInHand() const { return window->toolbox().current().description().id.toStdString(); }
};

TEST_F(ArmedStamp, RTurnsItAndTheHintSaysSo) {
    press(Qt::Key_R);
    EXPECT_EQ(toolInHand(), "tool.stamp");
    EXPECT_THAT(window->findChild<QLabel*>("hint")->text().toStdString(), testing::HasSubstr("beam, turned by 90°"));
}

TEST_F(ArmedStamp, EscapePutsItDown) {
    press(Qt::Key_Escape);
    EXPECT_EQ(toolInHand(), "tool.move");
}

TEST_F(ArmedStamp, WithoutAPieceRIsTheScaleToolAgain) {
    stamp().piece = nullptr;
    press(Qt::Key_R);
    EXPECT_EQ(toolInHand(), "tool.scale");
}

TEST_F(Window, TheAssetsLeaveOutTheEditorsOwnCopiesOfLevels) {
    const Path data = toPath(userDataFolder());
    for (const Path& place : {recoveryFolder() / "old", historyFolder() / "old", data / "kit/history"}) {
        std::filesystem::create_directories(place);
        must(writeFileAtomically(place / "piece.diorama", SceneText().file()));
    }

    AssetList* assets = nullptr;
    for (QAbstractListModel* model : window->findChildren<QAbstractListModel*>()) {
        if (auto* list = dynamic_cast<AssetList*>(model)) {
            assets = list;
        }
    }
    ASSERT_NE(assets, nullptr);
    assets->scan({data});
    ASSERT_TRUE(QTest::qWaitFor([&] { return assets->rowCount({}) > 0; }));

    EXPECT_EQ(assets->rowCount({}), 1);
    EXPECT_EQ(AssetList::fileAt(assets->index(0)), data / "kit/history/piece.diorama");
}

} // namespace

} // namespace diorama
