#include "editor/ui/export/export_dialog.h"

#include "editor/document/number_text.h"
#include "editor/ui/dialogs/file_dialogs.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/number_field.h"

#include <QApplication>
#include <QBuffer>
#include <QDialog>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QHideEvent>
#include <QImage>
#include <QLabel>
#include <QLayout>
#include <QLocale>
#include <QPixmap>
#include <QPushButton>
#include <QTimer>

namespace diorama {

namespace {

constexpr QSize previewSize(400, 330);

/// The preview is drawn this many times as large as it is shown, and then scaled down.
constexpr double previewSupersampling = 2;
constexpr int previewSamples = 4;

/// Estimates the size of the picture's file by compressing its preview, and scaling that up.
double estimatedBytes(const QImage& preview, const QSize& size, const PictureFormat& format) {
    QBuffer sample;
    if (format.name == "JPEG") {
        preview.save(&sample, "JPEG", 92);
    } else {
        preview.save(&sample, "PNG", 80);
    }

    // A file grows more slowly than its pixels, because a larger picture of one level has more of the same.
    constexpr double growthExponent = 0.8;
    const double pixelRatio = static_cast<double>(size.width()) * size.height() / preview.width() / preview.height();
    return static_cast<double>(sample.size()) * std::pow(pixelRatio, growthExponent);
}

QSizeF centimetresOf(const PictureRequest& request) {
    constexpr double centimetresPerInch = 2.54;
    return QSizeF(request.size) * centimetresPerInch / request.dpi;
}

QString summaryOfPages(const PictureRequest& request, std::size_t count) {
    const QSizeF centimetres = centimetresOf(request);
    return QObject::tr("%1 of lines and text  ·  %2 × %3 cm")
        .arg(countInWords(count, QObject::tr("1 page"), QObject::tr("%L1 pages")), formatNumber(centimetres.width(), 1),
             formatNumber(centimetres.height(), 1));
}

QString summaryOf(const PictureRequest& request, double bytes) {
    const double megapixels = 1e-6 * request.size.width() * request.size.height();
    const QSizeF centimetres = centimetresOf(request);
    const QString fileSize = QLocale().formattedDataSize(static_cast<qint64>(bytes), 0, QLocale::DataSizeSIFormat);

    return QObject::tr("%1 megapixels  ·  %2 × %3 cm  ·  about %4")
        .arg(formatNumber(megapixels, 1), formatNumber(centimetres.width(), 1), formatNumber(centimetres.height(), 1),
             fileSize);
}

} // namespace

ExportDialog::ExportDialog(QWidget& mainWindow, const OpenLevel& level, PaneArea& panes, Previews& previews,
                           const Preferences& preferences, Messages& messages)
    : QDialog(&mainWindow), m_document(level.document()), m_panes(panes), m_previews(previews), m_messages(messages),
      m_exporter(mainWindow, m_document, preferences, messages), m_form(new PictureForm(panes)), m_preview(new QLabel),
      m_summary(noteLabel()) {
    setWindowTitle(tr("Export Image"));
    m_preview->setObjectName("preview");
    m_preview->setFixedSize(previewSize);
    m_preview->setAlignment(Qt::AlignCenter);
    m_summary->setObjectName("summary");
    m_form->setFixedWidth(fontMetrics().horizontalAdvance('0') * 40);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close, this);
    m_export = buttons->addButton(tr("Export…"), QDialogButtonBox::AcceptRole);
    const QPushButton* copyButton = buttons->addButton(tr("Copy"), QDialogButtonBox::ActionRole);
    connect(copyButton, &QPushButton::clicked, this, &ExportDialog::copy);
    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::exportToFile);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* grid = new QGridLayout(this);
    grid->setSizeConstraint(QLayout::SetFixedSize);
    grid->setContentsMargins(14, 14, 14, 12);
    grid->setSpacing(12);
    grid->addWidget(m_preview, 0, 0, Qt::AlignTop);
    grid->addWidget(m_form, 0, 1, Qt::AlignTop);
    grid->addWidget(m_summary, 1, 0);
    grid->addWidget(buttons, 1, 1, Qt::AlignBottom);

    // The preview is drawn again once the changes to it pause.
    m_refreshTimer.setSingleShot(true);
    m_refreshTimer.setInterval(120);
    connect(&m_refreshTimer, &QTimer::timeout, this, &ExportDialog::refresh);
    connect(m_form, &PictureForm::changed, &m_refreshTimer, qOverload<>(&QTimer::start));
    connect(&panes, &PaneArea::currentChanged, &m_refreshTimer, qOverload<>(&QTimer::start));
    connect(&level, &OpenLevel::settled, &m_refreshTimer, qOverload<>(&QTimer::start));
    connect(&m_document, &Document::insideChanged, &m_refreshTimer, qOverload<>(&QTimer::start));
    connect(&m_document, &Document::hiddenChanged, &m_refreshTimer, qOverload<>(&QTimer::start));

    connect(&m_document, &Document::sceneReset, this, [this] { m_last.reset(); });
    connect(&m_document, &Document::fileChanged, this, [this, previousName = QString()]() mutable {
        // The title follows the level's name, unless the designer has typed another.
        const QString name = levelName();
        const bool followsName = m_form->request().title == previousName;
        previousName = name;
        if (followsName) {
            m_form->setTitle(name);
        }
    });
}

QString ExportDialog::levelName() const {
    const Path& file = m_document.file();
    return file.empty() ? tr("Untitled") : fromPath(file.stem());
}

void ExportDialog::present() {
    m_form->listSources(true);
    if (!testAttribute(Qt::WA_Moved)) {
        // The dialog opens away from the first pane, which is the one most often exported.
        adjustSize();
        move(parentWidget()->geometry().bottomRight() - QPoint(width() + 16, height() + 70));
    }

    show();
    raise();
    activateWindow();
    m_export->setDefault(true);
    m_export->setFocus();

    // The dialog is painted first, because its preview may have to wait for shaders.
    m_refreshTimer.start();
}

void ExportDialog::presentStoreyPlans() {
    m_form->chooseStoreyPlans();
    present();
}

void ExportDialog::hideEvent(QHideEvent* /*event*/) {
    markPane(false);
}

void ExportDialog::markPane(bool shown) {
    const PictureRequest& request = m_form->request();
    for (const PaneWidget* pane : m_panes.panes()) {
        std::optional<double> aspect;
        if (shown && request.source == PictureSource::Pane && request.pane == pane) {
            aspect = static_cast<double>(request.size.width()) / request.size.height();
        }
        pane->viewport().setPictureAspect(aspect);
    }
}

void ExportDialog::refresh() {
    if (!isVisible()) {
        return;
    }
    markPane(true);

    // The list of sources is left alone while it may be dropped down.
    if (!QApplication::activePopupWidget()) {
        m_form->listSources(false);
    }

    const PictureRequest& request = m_form->request();
    const Result<> fits =
        m_form->format().check({request.size.width(), request.size.height(), request.transparent, request.dpi});
    Result<Frame> frame = fits ? frameFor(request, m_panes) : failure(fits);
    if (const Result<> holds = frame ? m_form->format().checkContents(*frame, request.exporting.tiling) : Result<>();
        !holds) {
        frame = failure(holds);
    }
    m_export->setEnabled(frame.has_value());
    setStyleFlag(m_summary, "error", !frame);

    if (frame) {
        showPreview(std::move(*frame));
    } else {
        // The engine's messages begin in lower case.
        QString cause = toQString(frame.error().message);
        m_summary->setText(cause.replace(0, 1, cause.front().toUpper()));
    }
}

void ExportDialog::showPreview(Frame frame) {
    const PictureRequest& request = m_form->request();
    const QSize shown = request.size.scaled(previewSize * devicePixelRatioF(), Qt::KeepAspectRatio).expandedTo({1, 1});
    const double factor =
        previewSupersampling * std::max(shown.width(), shown.height()) / std::max(frame.width, frame.height);
    const bool isInLines = m_form->format().takesAsLines(frame, request.exporting.tiling);
    const std::size_t pageCount = 1 + frame.laterPages.size();
    const QImage image = m_previews.draw(scaledFrame(std::move(frame), factor), previewSamples);

    QPixmap pixmap = QPixmap::fromImage(image.scaled(shown, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    pixmap.setDevicePixelRatio(devicePixelRatioF());
    m_preview->setPixmap(pixmap);

    if (isInLines) {
        m_summary->setText(summaryOfPages(request, pageCount));
    } else {
        m_summary->setText(summaryOf(request, estimatedBytes(image, request.size, m_form->format())));
    }
}

void ExportDialog::exportToFile() {
    // A number that was still being typed may make the picture impossible, which refresh() finds out.
    if (!NumberField::submitAllIn(*this)) {
        return;
    }
    m_export->setFocus();
    refresh();
    if (!m_export->isEnabled()) {
        return;
    }

    const std::string_view extension = m_form->format().extensions.front();
    const QString filter = QString("%1 (*%2)").arg(toQString(m_form->format().name), toQString(extension));
    Path suggestion = toPath(levelName());
    suggestion += extension;
    const Path file = askWhereToSave(this, tr("Export Image"), "pictures", {{filter, extension}}, suggestion);
    if (file.empty()) {
        return;
    }

    m_last = ExportedPicture{m_form->request(), file};
    // The file dialog has asked about what the file holds now.
    m_document.guard().notePicture(file);
    accept();
    repeat();
    emit repeatableChanged(QPrivateSignal());
}

void ExportDialog::repeat() {
    if (Result<Frame> frame = frameFor(m_last->request, m_panes)) {
        m_exporter.startExport(std::move(*frame), m_last->request.exporting, m_last->file);
    } else {
        m_messages.refuse(frame.error());
    }
}

void ExportDialog::copy() {
    if (!NumberField::submitAllIn(*this)) {
        return;
    }

    // While the dialog is closed, a picture of a pane is of the current one.
    m_form->listSources(!isVisible());
    if (Result<Frame> frame = frameFor(m_form->request(), m_panes)) {
        m_exporter.startCopy(std::move(*frame), m_form->request().exporting.tiling);
    } else {
        m_messages.refuse(frame.error());
    }
}

} // namespace diorama
