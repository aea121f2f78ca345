#include "editor/ui/widgets/fold.h"
#include "tests/support/described_texts.h"
#include "tests/ui/window.h"

#include <QMenuBar>
#include <QRegularExpression>
#include <QTranslator>

namespace diorama {

namespace {

/// Marks every text that a translator would be given.
class MarkingTranslator final : public QTranslator {
public:
    MarkingTranslator() { QCoreApplication::installTranslator(this); }

    [[nodiscard]] bool isEmpty() const override { return false; }
    QString translate(const char* context, const char* text, const char* /*comment*/, int /*count*/) const override {
        const std::string_view where = context;
        const bool offered = where == "Descriptions" ? m_described.all().contains(text)
                                                     : where == "QObject" || where.find("::") != std::string_view::npos;
        return offered ? u'«' + QString(text) : QString();
    }

private:
    DescribedTexts m_described;
};

/// The captions, tooltips and choices in the window that hold a word, and did not go through the translator.
QStringList unmarkedTexts(const QWidget& window) {
    QStringList texts;
    for (const QWidget* widget : window.findChildren<QWidget*>()) {
        if (widget->isVisible() && !widget->inherits("QLineEdit")) {
            texts << widget->property("text").toString() << widget->toolTip();
        }
        const auto* combo = qobject_cast<const QComboBox*>(widget);
        for (int i = 0; combo && combo->isVisible() && i < combo->count(); ++i) {
            texts << combo->itemText(i);
        }
    }
    for (const QAction* action : window.findChildren<QAction*>()) {
        texts << (action->objectName().startsWith("script.") ? QString() : action->text());
    }
    static const QRegularExpression word("[a-z]{3}");
    texts.removeIf([](const QString& text) { return text.contains(u'«') || !text.contains(word); });
    texts.removeDuplicates();
    return texts;
}

using Translation = Window;

TEST_F(Translation, OnlyTheDesignersOwnWordsAreLeftAsTheyAre) {
    if (testing::UnitTest::GetInstance()->test_to_run_count() > 1) {
        GTEST_SKIP() << "Some texts are translated once in a process, so ctest runs this test by itself.";
    }
    const MarkingTranslator translator;
    restart();
    std::set<std::string> unmarked;
    for (const char* action : {"select.none", "add.spotLight", "add.camera", "add.trigger", "add.sphere"}) {
        run(action);
        std::ranges::for_each(window->findChildren<Fold*>(), [](Fold* fold) { fold->setOpen(true); });
        settle();
        for (const QString& text : unmarkedTexts(*window)) {
            unmarked.insert(text.toStdString());
        }
    }
    // The plugins named their entries when they were loaded, before this translator.
    EXPECT_THAT(unmarked,
                testing::IsSubsetOf({"Paint", "Lamp", "Scatter", "Scatter Panel", "Script Console", "Scripts"}));
}

} // namespace

} // namespace diorama
