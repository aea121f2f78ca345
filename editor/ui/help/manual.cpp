#include "editor/ui/help/manual.h"

#include "editor/ui/widgets/controls.h"
#include "engine/platform/process.h"

#include <QAbstractTextDocumentLayout>
#include <QDialog>
#include <QHBoxLayout>
#include <QListWidget>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace diorama {

namespace {

QUrl manualFolder() {
    return QUrl::fromLocalFile(fromPath(installPrefix() / "share/diorama/manual/"));
}

/// Returns the anchor by which a link names a heading, as in "one-drag" for "One drag".
QString anchorOfHeading(const QString& text) {
    static const QRegularExpression punctuation("[^\\w -]");
    return text.toLower().remove(punctuation).replace(' ', '-');
}

/// Shows a page of the manual. It adds what Qt's Markdown lacks: links to headings, margins, and images that fit.
class PageView final : public QTextBrowser {
public:
    PageView() {
        setAccessibleName(QObject::tr("Manual page"));
        setFrameShape(NoFrame);
    }

protected:
    void doSetSource(const QUrl& page, QTextDocument::ResourceType /*type*/) override {
        QTextBrowser::doSetSource(page, QTextDocument::MarkdownResource);
        document()->setDocumentMargin(24);

        QTextBlock linkedHeading;
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
            restyle(block);
            const bool isHeading = block.blockFormat().headingLevel() > 0;
            if (isHeading && anchorOfHeading(block.text()) == page.fragment()) {
                linkedHeading = block;
            }
        }

        if (linkedHeading.isValid()) {
            const QRectF rect = document()->documentLayout()->blockBoundingRect(linkedHeading);
            verticalScrollBar()->setValue(qRound(rect.top()));
        }
    }

    QVariant loadResource(int type, const QUrl& name) override {
        QVariant bytes = QTextBrowser::loadResource(type, name);
        if (type != QTextDocument::ImageResource || bytes.isNull()) {
            return bytes;
        }

        // An image shrinks to the width of the page, less its margins and the scroll bar.
        QImage image = QImage::fromData(bytes.toByteArray());
        const int shownWidth = std::min(image.width(), viewport()->width() - 70);
        image = image.scaledToWidth(qRound(shownWidth * devicePixelRatio()), Qt::SmoothTransformation);
        image.setDevicePixelRatio(devicePixelRatio());
        return image;
    }

private:
    void restyle(const QTextBlock& block) const {
        QTextCursor cursor(block);
        if (QTextTable* table = cursor.currentTable()) {
            restyleTable(*table);
        } else if (block.blockFormat().headingLevel() > 1) {
            QTextBlockFormat format;
            format.setTopMargin(20);
            cursor.mergeBlockFormat(format);
        }
    }

    void restyleTable(QTextTable& table) const {
        // Each cell of a table leads here, and only the first has to do the work.
        QTextTableFormat format = table.format();
        if (format.borderCollapse()) {
            return;
        }

        format.setBorderCollapse(true);
        format.setBorderBrush(palette().mid());
        format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
        format.setCellPadding(5);
        format.setBottomMargin(8);
        table.setFormat(format);
    }
};

/// The items of the table of contents hold the address of their page under this role.
constexpr int manualPageRole = Qt::UserRole;

QListWidget* makeManualContents() {
    auto* contents = new QListWidget;
    contents->setAccessibleName(QObject::tr("Contents"));
    contents->setFixedWidth(190);
    contents->setSpacing(3);

    const auto addPage = [contents](const QString& title, const QString& page) {
        auto* item = new QListWidgetItem(title, contents);
        item->setData(manualPageRole, manualFolder().resolved(page));
    };
    addPage(QObject::tr("Diorama"), "README.md");

    // The README's table of pages is the table of contents.
    static const QRegularExpression entry(R"(^\| \[(.+?)\]\((docs/.+?)\))", QRegularExpression::MultilineOption);
    const Path readmeFile = toPath(manualFolder().toLocalFile()) / "README.md";
    const QString readme = QString::fromStdString(readFile(readmeFile).value_or(""));
    for (const QRegularExpressionMatch& match : entry.globalMatch(readme)) {
        addPage(match.captured(1), match.captured(2));
    }
    return contents;
}

QDialog* makeManual(QWidget* parent) {
    auto* window = new QDialog(parent);
    window->setObjectName("manual");
    window->setWindowTitle(QObject::tr("Diorama Manual"));
    window->resize(QSize(1060, 760).boundedTo(parent->screen()->availableSize() * 0.9));

    auto* view = new PageView;
    QListWidget* contents = makeManualContents();
    QObject::connect(contents, &QListWidget::currentItemChanged, view,
                     [view](const QListWidgetItem* item) { view->setSource(item->data(manualPageRole).toUrl()); });

    // After a link is followed, the contents mark its page, without loading that again.
    QObject::connect(view, &QTextBrowser::sourceChanged, contents, [contents](const QUrl& page) {
        const QSignalBlocker quiet(contents);
        for (int row = 0; row < contents->count(); ++row) {
            if (contents->item(row)->data(manualPageRole).toUrl().fileName() == page.fileName()) {
                contents->setCurrentRow(row);
            }
        }
    });

    window->setLayout(rowOf({contents, view}));
    return window;
}

} // namespace

void showManual(QWidget* parent, const QString& page) {
    auto* window = parent->findChild<QDialog*>("manual");
    if (!window) {
        window = makeManual(parent);
    }
    window->show();
    window->raise();
    window->activateWindow();

    auto* view = window->findChild<QTextBrowser*>();
    view->setFocus();
    view->setSource(manualFolder().resolved(page));
}

} // namespace diorama
