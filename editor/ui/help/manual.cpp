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

/// Adds what Qt's Markdown lacks: links to headings, room to breathe, and pictures that fit.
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
        QTextBlock wanted;
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
            restyle(block);
            static const QRegularExpression punctuation("[^\\w -]");
            if (block.blockFormat().headingLevel() > 0 &&
                block.text().toLower().remove(punctuation).replace(' ', '-') == page.fragment()) {
                wanted = block;
            }
        }
        if (wanted.isValid()) {
            verticalScrollBar()->setValue(qRound(document()->documentLayout()->blockBoundingRect(wanted).top()));
        }
    }

    QVariant loadResource(int type, const QUrl& name) override {
        QVariant bytes = QTextBrowser::loadResource(type, name);
        if (type != QTextDocument::ImageResource || bytes.isNull()) {
            return bytes;
        }
        QImage image = QImage::fromData(bytes.toByteArray());
        image = image.scaledToWidth(qRound(std::min(image.width(), viewport()->width() - 70) * devicePixelRatio()),
                                    Qt::SmoothTransformation);
        image.setDevicePixelRatio(devicePixelRatio());
        return image;
    }

private:
    void restyle(const QTextBlock& block) const {
        QTextCursor cursor(block);
        if (QTextTable* table = cursor.currentTable()) {
            QTextTableFormat format = table->format();
            if (!format.borderCollapse()) {
                format.setBorderCollapse(true);
                format.setBorderBrush(palette().mid());
                format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
                format.setCellPadding(5);
                format.setBottomMargin(8);
                table->setFormat(format);
            }
        } else if (block.blockFormat().headingLevel() > 1) {
            QTextBlockFormat format;
            format.setTopMargin(20);
            cursor.mergeBlockFormat(format);
        }
    }
};

QDialog* makeManual(QWidget* parent) {
    auto* window = new QDialog(parent);
    window->setObjectName("manual");
    window->setWindowTitle(QObject::tr("Diorama Manual"));
    window->resize(QSize(1060, 760).boundedTo(parent->screen()->availableSize() * 0.9));
    auto* view = new PageView;
    auto* contents = new QListWidget;
    contents->setAccessibleName(QObject::tr("Contents"));
    contents->setFixedWidth(190);
    contents->setSpacing(3);
    const auto addPage = [contents](const QString& title, const QString& page) {
        (new QListWidgetItem(title, contents))->setData(Qt::UserRole, manualFolder().resolved(page));
    };
    addPage(QObject::tr("Diorama"), "README.md");
    // The README's table of pages is the table of contents.
    static const QRegularExpression entry(R"(^\| \[(.+?)\]\((docs/.+?)\))", QRegularExpression::MultilineOption);
    const QString readme =
        QString::fromStdString(readFile(toPath(manualFolder().toLocalFile()) / "README.md").value_or(""));
    for (const QRegularExpressionMatch& match : entry.globalMatch(readme)) {
        addPage(match.captured(1), match.captured(2));
    }
    QObject::connect(contents, &QListWidget::currentItemChanged, view,
                     [view](const QListWidgetItem* item) { view->setSource(item->data(Qt::UserRole).toUrl()); });
    QObject::connect(view, &QTextBrowser::sourceChanged, contents, [contents](const QUrl& page) {
        const QSignalBlocker quiet(contents);
        for (int row = 0; row < contents->count(); ++row) {
            if (contents->item(row)->data(Qt::UserRole).toUrl().fileName() == page.fileName()) {
                contents->setCurrentRow(row);
            }
        }
    });
    QHBoxLayout* row = rowOf({contents, view});
    window->setLayout(row);
    return window;
}

} // namespace

void showManual(QWidget* parent, const QString& page) {
    auto* window = parent->findChild<QDialog*>("manual");
    window = window ? window : makeManual(parent);
    window->show();
    window->raise();
    window->activateWindow();
    auto* view = window->findChild<QTextBrowser*>();
    view->setFocus();
    view->setSource(manualFolder().resolved(page));
}

} // namespace diorama
