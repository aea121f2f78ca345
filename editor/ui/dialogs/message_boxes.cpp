#include "editor/ui/dialogs/message_boxes.h"

#include "editor/document/operation.h"
#include "editor/ui/widgets/controls.h"
#include "engine/core/single_line.h"

#include <QCoreApplication>
#include <QMessageBox>
#include <QProgressBar>
#include <QProgressDialog>
#include <QTimer>

#include <future>

namespace diorama {

namespace {

void showMessage(QWidget* parent, const QString& headline, const QString& text, const QString& details = {}) {
    auto* box = new QMessageBox(QMessageBox::NoIcon, QCoreApplication::applicationName(), {}, QMessageBox::Ok, parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(headline + "\n\n" + text);
    box->setDetailedText(details);
    box->open();
}

} // namespace

void showError(QWidget* parent, const QString& headline, const Error& error) {
    showMessage(parent, headline, toQString(error.message));
}

void showWarnings(QWidget* parent, const QString& headline, const Warnings& warnings) {
    constexpr qsizetype maxShown = 4;
    QStringList lines;
    std::ranges::transform(warnings, std::back_inserter(lines),
                           [](const std::string& warning) { return "•  " + toQString(singleLine(warning)); });
    if (!lines.isEmpty()) {
        showMessage(parent, headline, lines.mid(0, maxShown).join("\n\n"),
                    lines.size() > maxShown ? lines.join('\n') : QString());
    }
}

void runWithProgress(QWidget* parent, const QString& text, Progress& progress, const std::function<void()>& work) {
    using namespace std::chrono_literals;
    std::future<void> done = std::async(std::launch::async, work);
    if (done.wait_for(300ms) == std::future_status::ready) {
        done.get();
        return;
    }
    // Cancel leaves the dialog up until the work has noticed, so the window never stops painting.
    QProgressDialog dialog({}, QObject::tr("Cancel"), 0, 0, parent);
    dialog.setLabel(plainLabel(text));
    dialog.setWindowTitle(QCoreApplication::applicationName());
    dialog.setAutoReset(false);
    QObject::connect(&dialog, &QProgressDialog::canceled, [&] { progress.cancelled = true; });
    const auto isDone = [&] { return done.wait_for(0ms) == std::future_status::ready; };
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, &dialog, [&] {
        if (auto* bar = dialog.findChild<QProgressBar*>(); progress.fraction > 0) {
            bar->setMaximum(100);
            bar->setValue(static_cast<int>(100 * progress.fraction));
        }
        if (isDone()) {
            dialog.accept();
        }
    });
    poll.start(30ms);
    while (!isDone()) {
        dialog.exec();
        progress.cancelled = progress.cancelled || !isDone();
        dialog.setLabelText(QObject::tr("Stopping…"));
    }

    // This throws if the work ran out of memory, so that the caller does not take it for done.
    done.get();
}

} // namespace diorama
