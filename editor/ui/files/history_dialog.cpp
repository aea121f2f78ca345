#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/dialogs/messages.h"
#include "editor/ui/files/file_tasks.h"
#include "editor/ui/theme.h"
#include "editor/ui/widgets/controls.h"
#include "engine/io/compare/scene_diff.h"

#include <QDialog>
#include <QIcon>
#include <QImage>
#include <QListWidget>
#include <QListWidgetItem>
#include <QPainter>
#include <QPixmap>
#include <QPlainTextEdit>

namespace diorama {

namespace {

constexpr QSize versionIconSize(128, 72);

QIcon iconOf(const SaveHistory::Version& version) {
    QPixmap pixmap(2 * versionIconSize);
    pixmap.fill(QColor(128, 128, 128, 40));
    QPainter painter(&pixmap);
    if (version.thumbnail.isNull()) {
        themedIcon("open").paint(&painter, QRect(pixmap.rect().center() - QPoint(24, 24), QSize(48, 48)));
    } else {
        const QImage fitted =
            version.thumbnail.scaled(pixmap.size(), Qt::KeepAspectRatioByExpanding, Qt::SmoothTransformation);
        painter.drawImage((pixmap.width() - fitted.width()) / 2, (pixmap.height() - fitted.height()) / 2, fitted);
    }
    painter.end();
    QIcon icon(pixmap);
    icon.addPixmap(pixmap, QIcon::Selected);
    return icon;
}

void restore(Workbench& workbench, const SaveHistory::Version& version) {
    Document& document = workbench.document;
    Result<Scene> scene = fail("cancelled");
    Warnings warnings;
    Progress progress;
    runWithProgress(&workbench.window, QObject::tr("Reading the earlier version…"), progress, [&] {
        scene = version.text().and_then(
            [&](std::string text) { return parseScene(std::move(text), folderOf(document.file()), warnings); });
    });
    if (!scene) {
        showError(&workbench.window, QObject::tr("That version cannot be restored."), scene.error());
    } else if (!progress.cancelled) {
        document.apply(
            Operation{QObject::tr("Restore Version"),
                      commandToBecome(document.scene(), *scene),
                      {},
                      QObject::tr("Restored the version of %1. Undo takes it back.").arg(timeInWords(version.time))});
        showWarnings(&workbench.window, QObject::tr("The version is restored, with warnings."), warnings);
    }
}

} // namespace

void showSaveHistory(Workbench& workbench, SaveHistory& history) {
    const Path& file = workbench.document.file();
    const std::vector<SaveHistory::Version> versions =
        file.empty() ? std::vector<SaveHistory::Version>() : history.versionsOf(file);
    FormDialog dialog(&workbench.window, QObject::tr("History"), versions.empty() ? QString() : QObject::tr("Restore"));
    if (versions.empty()) {
        dialog.addWide(noteLabel(QObject::tr("Each time you save this level, that version is kept here.")));
        dialog.exec();
        return;
    }
    auto* list = new QListWidget;
    list->setAccessibleName(QObject::tr("Earlier saves"));
    list->setIconSize(versionIconSize);
    list->setSpacing(2);
    list->setFixedWidth(390);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    for (const SaveHistory::Version& version : versions) {
        const QString when = version.thumbnail.isNull() ? QObject::tr("Found on disk, %1") : QString("%1");
        new QListWidgetItem(iconOf(version),
                            when.arg(timeInWords(version.time)) + '\n' + version.summary.section('\n', 0, 0), list);
    }
    auto* details = new QPlainTextEdit;
    details->setAccessibleName(QObject::tr("Changes since the version before"));
    details->setReadOnly(true);
    details->setPlaceholderText(QObject::tr("This is the earliest version that is kept."));
    QObject::connect(list, &QListWidget::currentRowChanged, details,
                     [&](int row) { details->setPlainText(row < 0 ? "" : versions[row].summary.section('\n', 1)); });
    QObject::connect(list, &QListWidget::itemDoubleClicked, &dialog, &QDialog::accept);
    list->setCurrentRow(0);
    auto* both = new QWidget;
    both->setLayout(rowOf({list, details}));
    dialog.addWide(both);
    dialog.resize(880, 500);
    list->setFocus();
    if (dialog.exec() == QDialog::Accepted && list->currentRow() >= 0) {
        restore(workbench, versions[list->currentRow()]);
    }
}

} // namespace diorama
