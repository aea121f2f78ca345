#include "editor/operations/arrangement.h"
#include "tests/ui/window.h"

#include <QLabel>
#include <QPushButton>

namespace diorama {

namespace {

using testing::HasSubstr;

/// What a designer types or pastes is either taken whole, or refused in plain sight.
class Typing : public Window {
protected:
    static void typeInto(QLineEdit* field, const QString& text) {
        field->setFocus();
        field->selectAll();
        QTest::keyClicks(field, text);
    }

    /// The texts of the messages that show in a window.
    static std::string messagesIn(const QWidget& parent) {
        QString texts;
        for (const QLabel* toast : parent.findChildren<QLabel*>("toast")) {
            if (toast->isVisible()) {
                texts += toast->text();
            }
        }
        return texts.toStdString();
    }
};

TEST_F(Typing, ADialogNamesTheLimitAndWaitsForARefusedNumber) {
    select({"b"});
    const std::size_t before = document().scene().spatialCount();
    whenAsked([this](QWidget& dialog) {
        ASSERT_TRUE(QTest::qWaitForWindowActive(&dialog));
        auto* count = find<QLineEdit>("Count");
        typeInto(count, "9999999");
        find("Create")->setFocus();
        click(find("Create"));
        EXPECT_THAT(messagesIn(dialog), HasSubstr(fmt::format("The maximum is {}.", maxArrayObjects)));
        EXPECT_EQ(count->text(), "9999999");

        typeInto(count, "5");
        click(find("Create"));
    });
    run("arrange.linearArray");
    EXPECT_EQ(document().scene().spatialCount(), before + 4);
}

TEST_F(Typing, LeavingAFieldWithARefusedNumberNamesTheLimit) {
    select({"b"});
    typeInto(find<QLineEdit>("Size X"), "1e9");
    find("Size Y")->setFocus();
    EXPECT_THAT(messagesIn(*window), HasSubstr("The maximum is 10000000."));
    EXPECT_EQ(find<QLineEdit>("Size X")->text(), "2");
}

} // namespace

} // namespace diorama
