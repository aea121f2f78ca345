#include "editor/operations/arrangement.h"
#include "engine/geometry/shapes.h"
#include "tests/ui/window.h"

#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QPlainTextEdit>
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

    /// The texts of the messages that show in a window, and are not cut off.
    static std::string messagesIn(const QWidget& parent) {
        QString texts;
        for (const QLabel* toast : parent.findChildren<QLabel*>("toast")) {
            if (toast->isVisible() && toast->height() >= toast->heightForWidth(toast->width())) {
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

TEST_F(Typing, PastingATextThatIsTooLongIsRefusedAndChangesNothing) {
    document().reset(sceneOf({R"("sign":{"type":"text","text":"Exit"})"}));
    select({"sign"});
    auto* box = find<QPlainTextEdit>("Text");
    QApplication::clipboard()->setText(QString(1'000'000, 'g'));
    box->paste();
    settle();

    EXPECT_THAT(messagesIn(*window), HasSubstr("the limit is 2500 MB"));
    EXPECT_EQ(box->toPlainText(), "Exit");
    EXPECT_EQ(objectIn<TextShape>(document().scene(), "sign").text, "Exit");
}

TEST_F(Typing, PastingOverAPartOfATextIsOneStep) {
    document().reset(sceneOf({R"("sign":{"type":"text","text":"North gate"})"}));
    select({"sign"});
    auto* box = find<QPlainTextEdit>("Text");
    box->find("North ");
    QApplication::clipboard()->setText("South\n");
    box->paste();

    EXPECT_EQ(objectIn<TextShape>(document().scene(), "sign").text, "South\ngate");
    EXPECT_EQ(document().history().count(), 1);
}

TEST_F(Typing, ALongNameIsNotCutWhenItIsEdited) {
    const std::string name(40'000, 'n');
    document().apply(Operation{"Rename", commandOf(SetValue{Id("b"), "name", name})});
    select({"b"});
    auto* field = find<QLineEdit>("Name", "inspector");
    field->setFocus();
    field->end(false);
    QTest::keyClicks(field, "!");
    QTest::keyClick(field, Qt::Key_Return);

    EXPECT_EQ(object("b").name, name + '!');
}

TEST_F(Typing, NoFieldOfTheWindowCutsWhatIsPasted) {
    auto* filter = find<QLineEdit>("Filter");
    QApplication::clipboard()->setText(QString(40'000, 'n'));
    filter->paste();
    EXPECT_EQ(filter->text().size(), 40'000);
}

} // namespace

} // namespace diorama
