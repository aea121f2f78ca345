#include "editor/ui/files/file_tasks.h"
#include "editor/ui/widgets/controls.h"

#include <QDateTime>
#include <QMessageBox>
#include <QPushButton>

namespace diorama {

RecoveryChoice askAboutRecovery(QWidget* parent, const Journal::Summary& summary) {
    const auto lastEdit = std::chrono::file_clock::to_sys(summary.time);
    const auto seconds =
        std::chrono::system_clock::to_time_t(std::chrono::time_point_cast<std::chrono::seconds>(lastEdit));
    const QString when = timeInWords(QDateTime::fromSecsSinceEpoch(seconds));
    const QString level = summary.file.empty() ? QObject::tr("an untitled level") : fromPath(summary.file);

    QMessageBox box(QMessageBox::NoIcon, QObject::tr("Recover Unsaved Work"), {}, QMessageBox::NoButton, parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(QObject::tr("Diorama ended with unsaved work in %1.\n\nThe last edit was made on %2. Recovering opens "
                            "the level as it was then, and changes no file until you save.")
                    .arg(level, when));
    QPushButton* recover = box.addButton(QObject::tr("Recover"), QMessageBox::AcceptRole);
    const QPushButton* discard = box.addButton(QObject::tr("Discard"), QMessageBox::DestructiveRole);
    box.setEscapeButton(box.addButton(QObject::tr("Later"), QMessageBox::RejectRole));
    box.setDefaultButton(recover);

    box.exec();
    if (box.clickedButton() == recover) {
        return RecoveryChoice::Recover;
    }
    if (box.clickedButton() == discard) {
        return RecoveryChoice::Discard;
    }
    return RecoveryChoice::Later;
}

} // namespace diorama
