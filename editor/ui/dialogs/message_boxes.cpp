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
    if (warnings.empty()) {
        return;
    }

    QStringList lines;
    for (const std::string& warning : warnings) {
        lines << "•  " + toQString(singleLine(warning));
    }

    constexpr qsizetype maxShown = 4;
    const QString details = lines.size() > maxShown ? lines.join('\n') : QString();
    showMessage(parent, headline, lines.mid(0, maxShown).join("\n\n"), details);
}

void runWithProgress(QWidget* parent, const QString& text, Progress& progress, const std::function<void()>& work) {
    using namespace std::chrono_literals;

    // Work that ends quickly gets no dialog.
    std::future<void> done = std::async(std::launch::async, work);
    if (done.wait_for(300ms) == std::future_status::ready) {
        done.get();
        return;
    }

    QProgressDialog dialog({}, QObject::tr("Cancel"), 0, 0, parent);
    dialog.setLabel(plainLabel(text));
    dialog.setWindowTitle(QCoreApplication::applicationName());
    dialog.setAutoReset(false);
    QObject::connect(&dialog, &QProgressDialog::canceled, [&] { progress.cancelled = true; });

    const auto isDone = [&] { return done.wait_for(0ms) == std::future_status::ready; };
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, &dialog, [&] {
        // The bar only says "busy" until the work reports how far it is.
        if (progress.fraction > 0) {
            auto* bar = dialog.findChild<QProgressBar*>();
            bar->setMaximum(100);
            bar->setValue(static_cast<int>(100 * progress.fraction));
        }
        if (isDone()) {
            dialog.accept();
        }
    });
    poll.start(30ms);

    // Closing the dialog in any way cancels. It opens again until the work has stopped, so the window keeps painting.
    while (!isDone()) {
        dialog.exec();
        if (!isDone()) {
            progress.cancelled = true;
        }
        dialog.setLabelText(QObject::tr("Stopping…"));
    }

    // This throws if the work ran out of memory, so that the caller does not take it for done.
    done.get();
}

} // namespace diorama
