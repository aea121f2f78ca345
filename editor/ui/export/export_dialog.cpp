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

/// A file grows more slowly than its pixels, because larger pictures of one scene have more of the same.
double estimatedBytes(const QImage& preview, const QSize& size, const PictureFormat& format) {
    QBuffer sample;
    preview.save(&sample, format.name == "JPEG" ? "JPEG" : "PNG", format.name == "JPEG" ? 92 : 80);
    const double growth = static_cast<double>(size.width()) * size.height() / preview.width() / preview.height();
    return static_cast<double>(sample.size()) * std::pow(growth, 0.8);
}

QString summaryOf(const PictureRequest& request, double bytes) {
    const QSizeF centimetres = QSizeF(request.size) * 2.54 / request.dpi;
    return QObject::tr("%1 megapixels  ·  %2 × %3 cm  ·  about %4")
        .arg(formatNumber(1e-6 * request.size.width() * request.size.height(), 1), formatNumber(centimetres.width(), 1),
             formatNumber(centimetres.height(), 1),
             QLocale().formattedDataSize(static_cast<qint64>(bytes), 0, QLocale::DataSizeSIFormat));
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
    connect(buttons->addButton(tr("Copy"), QDialogButtonBox::ActionRole), &QPushButton::clicked, this,
            &ExportDialog::copy);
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

    m_stale.setSingleShot(true);
    m_stale.setInterval(120);
    connect(&m_stale, &QTimer::timeout, this, &ExportDialog::refresh);
    connect(m_form, &PictureForm::changed, &m_stale, qOverload<>(&QTimer::start));
    connect(&panes, &PaneArea::currentChanged, &m_stale, qOverload<>(&QTimer::start));
    connect(&level, &OpenLevel::settled, &m_stale, qOverload<>(&QTimer::start));
    connect(&m_document, &Document::hiddenChanged, &m_stale, qOverload<>(&QTimer::start));
    connect(&m_document, &Document::sceneReset, this, [this] { m_last.reset(); });
    connect(&m_document, &Document::fileChanged, this, [this, shown = QString()]() mutable {
        // A title of the designer's own stays.
        if (const QString name = sceneName(); std::exchange(shown, name) == m_form->request().title) {
            m_form->setTitle(name);
        }
    });
}

QString ExportDialog::sceneName() const {
    const Path& file = m_document.file();
    return file.empty() ? tr("Untitled") : fromPath(file.stem());
}

void ExportDialog::present() {
    m_form->listSources(true);
    if (!testAttribute(Qt::WA_Moved)) {
        // Away from the first pane, which is the one most often exported.
        adjustSize();
        move(parentWidget()->geometry().bottomRight() - QPoint(width() + 16, height() + 70));
    }
    show();
    raise();
    activateWindow();
    m_export->setDefault(true);
    m_export->setFocus();
    // The dialog is painted first, because its preview may have to wait for shaders.
    m_stale.start();
}

void ExportDialog::hideEvent(QHideEvent* /*event*/) {
    markPane(false);
}

void ExportDialog::markPane(bool shown) {
    const PictureRequest& request = m_form->request();
    for (const PaneWidget* pane : m_panes.panes()) {
        const bool marked = shown && request.source == PictureSource::Pane && request.pane == pane;
        pane->viewport().setPictureAspect(
            marked ? std::optional(static_cast<double>(request.size.width()) / request.size.height()) : std::nullopt);
    }
}

void ExportDialog::refresh() {
    if (!isVisible()) {
        return;
    }
    markPane(true);
    if (!QApplication::activePopupWidget()) {
        m_form->listSources(false);
    }
    const PictureRequest& request = m_form->request();
    const Result<> fits =
        m_form->format().check({request.size.width(), request.size.height(), request.transparent, request.dpi});
    Result<Frame> frame = fits ? frameFor(request, m_panes) : failure(fits);
    m_export->setEnabled(frame.has_value());
    setStyleFlag(m_summary, "error", !frame);
    if (!frame) {
        QString cause = toQString(frame.error().message);
        m_summary->setText(cause.replace(0, 1, cause.front().toUpper()));
        return;
    }
    const QSize shown = request.size.scaled(previewSize * devicePixelRatioF(), Qt::KeepAspectRatio).expandedTo({1, 1});
    const double factor = 2.0 * std::max(shown.width(), shown.height()) / std::max(frame->width, frame->height);
    const QImage image = m_previews.draw(scaledFrame(std::move(*frame), factor), 4);
    QPixmap pixmap = QPixmap::fromImage(image.scaled(shown, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    pixmap.setDevicePixelRatio(devicePixelRatioF());
    m_preview->setPixmap(pixmap);
    m_summary->setText(summaryOf(request, estimatedBytes(image, request.size, m_form->format())));
}

void ExportDialog::exportToFile() {
    if (!NumberField::submitAllIn(*this)) {
        return;
    }
    m_export->setFocus();
    refresh();
    if (!m_export->isEnabled()) {
        return;
    }
    const std::string_view extension = m_form->format().extensions.front();
    const Path file =
        askWhereToSave(this, tr("Export Image"), "pictures",
                       {{QString("%1 (*%2)").arg(toQString(m_form->format().name), toQString(extension)), extension}},
                       toPath(sceneName()) += extension);
    if (!file.empty()) {
        m_last = {m_form->request(), file};
        // The file dialog has asked about what the file holds now.
        m_document.guard().notePicture(file);
        accept();
        repeat();
        emit repeatableChanged(QPrivateSignal());
    }
}

void ExportDialog::repeat() {
    if (Result<Frame> frame = frameFor(m_last->first, m_panes)) {
        m_exporter.startExport(std::move(*frame), m_last->first.exporting, m_last->second);
    } else {
        m_messages.refuse(frame.error());
    }
}

void ExportDialog::copy() {
    if (!NumberField::submitAllIn(*this)) {
        return;
    }
    m_form->listSources(!isVisible());
    if (Result<Frame> frame = frameFor(m_form->request(), m_panes)) {
        m_exporter.startCopy(std::move(*frame), m_form->request().exporting.tiling);
    } else {
        m_messages.refuse(frame.error());
    }
}

} // namespace diorama
