#include "editor/ui/files/file_tasks.h"
#include "editor/ui/widgets/controls.h"

#include <QMessageBox>
#include <QPushButton>

namespace diorama {

bool askAboutReplacing(QWidget* parent, const Path& file, FileGuard::Doubt doubt) {
    QString finding = QObject::tr("%1 has changed since Diorama last read or wrote it.");
    if (doubt == FileGuard::Doubt::Unknown) {
        finding = QObject::tr("Diorama cannot tell whether someone else has changed %1.");
    }

    QMessageBox box(QMessageBox::NoIcon, QObject::tr("Replace File"), {}, QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(finding.arg(fromPath(file.filename())) + "\n\n" +
                QObject::tr("If you replace it, the version that is on disk now goes into File › History."));
    const QPushButton* replace = box.addButton(QObject::tr("Replace"), QMessageBox::DestructiveRole);
    box.setDefaultButton(QMessageBox::Cancel);

    box.exec();
    return box.clickedButton() == replace;
}

} // namespace diorama
