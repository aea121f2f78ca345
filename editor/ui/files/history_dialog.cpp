#include "editor/ui/dialogs/file_dialogs.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/dialogs/message_boxes.h"
#include "editor/ui/files/file_tasks.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "engine/merge/scene_restore.h"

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
    // It has twice the pixels that it shows at, so that it is sharp on dense screens.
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

    // Without a pixmap for the selected state, Qt would tint the thumbnail.
    QIcon icon(pixmap);
    icon.addPixmap(pixmap, QIcon::Selected);
    return icon;
}

QString nameOfKind(SaveHistory::Kind kind) {
    switch (kind) {
    case SaveHistory::Kind::Saved:
        return QObject::tr("Saved by you");
    case SaveHistory::Kind::Unsaved:
        return QObject::tr("Your unsaved work");
    case SaveHistory::Kind::Replaced:
        return QObject::tr("Was on disk, and you replaced it");
    case SaveHistory::Kind::Earlier:
        break;
    }
    return QObject::tr("Earlier version");
}

/// Makes the open level what it was in that version, as one undo step.
void restoreLevel(QWidget* parent, Document& document, const SaveHistory::Version& version) {
    Result<SalvagedScene> read = fail("cancelled");
    Warnings warnings;
    Progress progress;
    runWithProgress(parent, QObject::tr("Reading the earlier version…"), progress, [&] {
        read = version.text().and_then(
            [&](std::string text) { return salvageScene(std::move(text), folderOf(document.file()), warnings); });
    });
    if (!read) {
        showError(parent, QObject::tr("That version cannot be restored."), read.error());
        return;
    }
    if (progress.cancelled || !askAboutFaults(parent, QObject::tr("That version"), read->faults)) {
        return;
    }

    const QString note = QObject::tr("Restored the version of %1. Undo takes it back.").arg(timeInWords(version.time));
    document.apply(Operation{QObject::tr("Restore Version"), commandToBecome(document.scene(), read->scene), {}, note});
    showWarnings(parent, QObject::tr("The version is restored, with warnings."), warnings);
}

/// Writes a version to a file. What that file holds now goes into the history first.
void writeVersion(QWidget* parent, const Document& document, Messages& messages, const SaveHistory::Version& version,
                  const Path& file) {
    const Result<> written = version.text().and_then([&](const std::string& bytes) -> Result<> {
        DIORAMA_TRY(document.guard().clear(file, KnownFile::chosenInDialog()));
        DIORAMA_TRY(writeFileAtomically(file, bytes), file.string());
        return {};
    });
    if (!written) {
        showError(parent, QObject::tr("That version cannot be restored."), written.error());
        return;
    }

    messages.note(
        QObject::tr("%1 now holds the version of %2.").arg(fromPath(file.filename()), timeInWords(version.time)));
}

/// Lists the versions of one file at a time, beside what changed in the chosen one.
class HistoryDialog final : public FormDialog {
public:
    HistoryDialog(QWidget* parent, Document& document, SaveHistory& history, Messages& messages,
                  std::vector<Path> files)
        : FormDialog(parent, QObject::tr("History"), QObject::tr("Restore")), m_document(document), m_history(history),
          m_messages(messages), m_files(std::move(files)) {
        QComboBox* fileBox = narrowCombo();
        fileBox->setAccessibleName(QObject::tr("File"));
        for (const Path& each : m_files) {
            fileBox->addItem(fromPath(each.filename()) + "  —  " + fromPath(each.parent_path()));
        }
        QPushButton* copy = textButton(QObject::tr("Save a Copy…"),
                                       QObject::tr("Write this version to a file of its own"), [this] { saveCopy(); });
        QHBoxLayout* top = rowOf({fileBox, copy});
        top->setStretch(0, 1);
        addRow(QObject::tr("File"), top);

        m_list->setAccessibleName(QObject::tr("Earlier saves"));
        m_list->setIconSize(versionIconSize);
        m_list->setSpacing(2);
        m_list->setWordWrap(true);
        m_list->setFixedWidth(390);
        m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

        m_details->setAccessibleName(QObject::tr("Changes since the version before"));
        m_details->setReadOnly(true);
        m_details->setPlaceholderText(QObject::tr("No changes are listed for this version."));

        auto* both = new QWidget;
        both->setLayout(rowOf({m_list, m_details}));
        addWide(both);
        addWide(m_note);
        resize(880, 540);

        connect(fileBox, &QComboBox::currentIndexChanged, this, [this](int index) { listVersions(m_files[index]); });
        connect(m_list, &QListWidget::currentRowChanged, this, [this](int row) {
            // The first line of a summary shows in the list, and the rest here.
            m_details->setPlainText(row < 0 ? "" : m_versions[row].summary.section('\n', 1));
        });
        connect(m_list, &QListWidget::itemDoubleClicked, this, &QDialog::accept);

        listVersions(m_files.front());
        m_list->setFocus();
    }

    void restoreChosen() {
        if (m_list->currentRow() < 0) {
            return;
        }

        const SaveHistory::Version& version = m_versions[m_list->currentRow()];
        if (showsLevel()) {
            restoreLevel(parentWidget(), m_document, version);
        } else {
            writeVersion(parentWidget(), m_document, m_messages, version, m_file);
        }
    }

private:
    [[nodiscard]] bool showsLevel() const { return m_file == m_document.file() && isSceneFile(m_file); }

    void listVersions(const Path& file) {
        m_list->setCurrentRow(-1);
        m_list->clear();
        m_file = file;
        m_versions = m_history.versionsOf(file);
        for (const SaveHistory::Version& version : m_versions) {
            const QStringList lines{nameOfKind(version.kind), timeInWords(version.time),
                                    version.summary.section('\n', 0, 0)};
            new QListWidgetItem(iconOf(version), lines.join('\n'), m_list);
        }

        // The latest version of another file is mostly what that file holds, and restoring it would do nothing.
        const bool latestIsOnDisk =
            !showsLevel() && m_versions.size() > 1 && m_versions[0].text().value_or("") == readFile(file).value_or("");
        m_list->setCurrentRow(latestIsOnDisk ? 1 : 0);

        if (m_versions.empty()) {
            m_note->setText(QObject::tr("Each time you save this level, that version is kept here."));
        } else if (showsLevel()) {
            m_note->setText(QObject::tr("Restoring changes the open level, as one undo step."));
        } else {
            m_note->setText(QObject::tr("Restoring rewrites that file at once. What it holds now is kept here."));
        }
    }

    void saveCopy() {
        if (m_list->currentRow() < 0) {
            return;
        }

        const std::string extension = extensionOf(m_file);
        const Path suggestion = m_file.parent_path() / (m_file.stem().string() + "-earlier" + extension);
        const Path copy = askWhereToSave(this, QObject::tr("Save a Copy"), "history",
                                         {{toQString("*" + extension), extension}}, suggestion);
        if (!copy.empty()) {
            reject();
            writeVersion(parentWidget(), m_document, m_messages, m_versions[m_list->currentRow()], copy);
        }
    }

    Document& m_document;
    SaveHistory& m_history;
    Messages& m_messages;
    std::vector<Path> m_files;
    Path m_file;
    std::vector<SaveHistory::Version> m_versions;
    QListWidget* m_list = new QListWidget;
    QPlainTextEdit* m_details = new QPlainTextEdit;
    QLabel* m_note = noteLabel();
};

} // namespace

void showSaveHistory(QWidget* parent, Document& document, SaveHistory& history, Messages& messages) {
    std::vector<Path> files = history.files();
    if (const Path& own = document.file(); !own.empty()) {
        // The level comes first, unless it has no versions to show and another file has.
        std::erase(files, own);
        files.insert(history.versionsOf(own).empty() ? files.end() : files.begin(), own);
    }

    if (files.empty()) {
        FormDialog dialog(parent, QObject::tr("History"));
        dialog.addWide(noteLabel(QObject::tr("Each time you save this level, that version is kept here.")));
        dialog.exec();
        return;
    }

    HistoryDialog dialog(parent, document, history, messages, std::move(files));
    if (dialog.exec() == QDialog::Accepted) {
        dialog.restoreChosen();
    }
}

} // namespace diorama
