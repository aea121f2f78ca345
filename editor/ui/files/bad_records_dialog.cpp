#include "editor/document/number_text.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/files/file_tasks.h"
#include "editor/ui/widgets/controls.h"
#include "engine/format/bad_record.h"
#include "engine/merge/record_mending.h"

#include <QFontDatabase>
#include <QLabel>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>

namespace diorama {

namespace {

constexpr std::size_t maxFaultsListed = 1000;

/// Lists the level's bad records over the text of the chosen one. What is typed goes into the record before another one
/// is shown or the dialog closes, so a correction that is not finished yet is saved with the level.
class BadRecordsDialog final : public FormDialog {
public:
    BadRecordsDialog(QWidget* parent, Document& document)
        : FormDialog(parent, QObject::tr("Bad Records")), m_document(document) {
        m_list->setSelectionMode(QAbstractItemView::SingleSelection);
        m_text->setAccessibleName(QObject::tr("The record's text"));
        m_text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        m_text->setWordWrapMode(QTextOption::WrapAnywhere);
        m_text->setTabChangesFocus(true);
        setStyleFlag(m_trouble, "error", true);

        QPushButton* putBackButton =
            textButton(QObject::tr("Put Back"), QObject::tr("Read this text into the level, in place of its stand-in"),
                       [this] { putBackChosen(); });
        QPushButton* deleteButton =
            textButton(QObject::tr("Delete"), QObject::tr("Drop this text from the level. A stand-in stays"),
                       [this] { deleteChosen(); });
        m_buttons->setLayout(rowOf({putBackButton, deleteButton, nullptr}));

        for (QWidget* widget : std::initializer_list<QWidget*>{m_note, m_list, m_text, m_trouble, m_buttons}) {
            addWide(widget);
        }
        resize(720, 520);

        connect(m_list, &QListWidget::currentRowChanged, this, [this] {
            keepTypedText();
            showChosen();
        });
        connect(this, &QDialog::finished, this, [this] { keepTypedText(); });
        connect(&m_document, &Document::refused, m_trouble, &QLabel::setText);
        listRecords();
    }

private:
    /// It is null when none is left.
    [[nodiscard]] const BadRecord* chosen() const {
        const int row = m_list->currentRow();
        return row < 0 ? nullptr : m_document.scene().find<BadRecord>(m_ids.at(row));
    }

    void listRecords() {
        m_list->setCurrentRow(-1);
        m_list->clear();
        m_ids.clear();
        for (const BadRecord* record : m_document.scene().resources<BadRecord>()) {
            m_ids.push_back(record->id);
            m_list->addItem(toQString(record->cause));
        }
        m_list->setCurrentRow(0);

        if (m_ids.empty()) {
            m_note->setText(QObject::tr("This level has no bad records."));
        } else {
            m_note->setText(QObject::tr("These records could not be read. The level keeps their text "
                                        "until you mend it and put it back, or delete it."));
        }
        m_buttons->setEnabled(!m_ids.empty());
        m_text->setEnabled(!m_ids.empty());
    }

    void showChosen() {
        const BadRecord* record = chosen();
        m_text->setPlainText(record ? toQString(record->text) : QString());
        m_shownRecord = record ? record->id : Id();
        m_shownText = m_text->toPlainText();
        m_trouble->clear();
    }

    void keepTypedText() {
        const QString typed = m_text->toPlainText();
        if (typed != m_shownText && m_document.scene().find<BadRecord>(m_shownRecord)) {
            m_document.apply(Operation{QObject::tr("Edit Bad Record"),
                                       commandOf(SetValue{m_shownRecord, "text", typed.toStdString()})});
        }
    }

    void putBackChosen() {
        const Path folder = m_document.file().empty() ? Path("/") : folderOf(m_document.file());
        Result<Command> command = putBack(m_document.scene(), *chosen(), m_text->toPlainText().toStdString(), folder);
        if (!command) {
            m_trouble->setText(toQString(command.error().message));
            return;
        }

        if (m_document.apply(Operation{QObject::tr("Put Back Record"), std::move(*command)})) {
            listRecords();
        }
    }

    void deleteChosen() {
        if (m_document.apply(Operation{QObject::tr("Delete Bad Record"), commandOf(RemoveObject{chosen()->id})})) {
            listRecords();
        }
    }

    Document& m_document;
    std::vector<Id> m_ids;
    /// The record whose text is in the box, and that text before any typing.
    Id m_shownRecord;
    QString m_shownText;
    QLabel* m_note = noteLabel();
    QListWidget* m_list = sentenceList({}, QObject::tr("Bad records"));
    QPlainTextEdit* m_text = new QPlainTextEdit;
    QLabel* m_trouble = noteLabel();
    QWidget* m_buttons = new QWidget;
};

} // namespace

bool askAboutFaults(QWidget* parent, const QString& name, const ReadFaults& faults) {
    if (faults.empty()) {
        return true;
    }

    std::vector<std::string> sentences;
    for (const ReadFault& fault : std::span(faults).first(std::min(faults.size(), maxFaultsListed))) {
        sentences.push_back(fault.inWords());
    }
    if (faults.size() > maxFaultsListed) {
        sentences.push_back(countInWords(faults.size() - maxFaultsListed, QObject::tr("There is 1 more."),
                                         QObject::tr("There are %L1 more."))
                                .toStdString());
    }

    QString advice = QObject::tr("Everything else opens whole, and no file changes until you save. The level keeps "
                                 "the text of what is set aside, and File › Bad Records lets you mend it.");
    if (std::ranges::any_of(faults, &ReadFault::inPrefab)) {
        advice += ' ' + QObject::tr("To mend a record of a prefab, open the prefab's own file.");
    }

    FormDialog dialog(parent, QObject::tr("Bad Records"), QObject::tr("Open Without Them"));
    dialog.addWide(plainLabel(QObject::tr("%1 has records that cannot be read.").arg(name)));
    dialog.addWide(sentenceList(sentences, QObject::tr("Bad records")));
    dialog.addWide(noteLabel(advice));
    dialog.resize(680, 360);
    return dialog.exec() == QDialog::Accepted;
}

void showBadRecords(QWidget* parent, Document& document) {
    BadRecordsDialog(parent, document).exec();
}

} // namespace diorama
