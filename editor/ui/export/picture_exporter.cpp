#include "editor/ui/export/picture_exporter.h"

#include "editor/ui/dialogs/message_boxes.h"
#include "editor/ui/graphics/offscreen.h"
#include "editor/ui/graphics/qt_images.h"
#include "editor/ui/widgets/controls.h"
#include "engine/gl/gl_renderer.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QImage>
#include <QProgressDialog>
#include <QTimer>

#include <future>

namespace diorama {

namespace {

/// The clipboard holds a picture whole, more than once.
constexpr std::int64_t maxCopiedPixels = 64'000'000;

class ExportJob final : public QProgressDialog {
public:
    using Work = std::function<Result<>(Renderer&, Progress&)>;

    /// `succeeded` is called on the interface thread.
    ExportJob(QWidget* parent, const Preferences& preferences, QString text, Work work, std::function<void()> succeeded)
        : QProgressDialog({}, QObject::tr("Cancel"), 0, steps, parent), m_text(std::move(text)),
          m_succeeded(std::move(succeeded)) {
        setWindowTitle(QObject::tr("Export Image"));
        setLabel(plainLabel(m_text + '\n'));
        setAutoReset(false);
        setAttribute(Qt::WA_ShowWithoutActivating);
        setMinimumDuration(300);
        setValue(0);
        connect(this, &QProgressDialog::canceled, this, [this] { m_progress.cancelled = true; });
        const std::size_t textureBudget = static_cast<std::size_t>(preferences.textureBudget) << 20U;
        m_done = std::async(std::launch::async, [this, textureBudget, work = std::move(work)]() -> Result<> {
            const Result<std::unique_ptr<CurrentContext>> current = m_surface.makeContext();
            DIORAMA_TRY(current);
            const Result<std::unique_ptr<GlRenderer>> renderer = GlRenderer::create({});
            DIORAMA_TRY(renderer);
            (*renderer)->setTextureBudget(textureBudget);
            DIORAMA_TRY(work(**renderer, m_progress));
            m_warnings = (*renderer)->takeWarnings();
            return {};
        });
        connect(&m_poll, &QTimer::timeout, this, &ExportJob::poll);
        m_poll.start(100);
    }

    ~ExportJob() override { m_progress.cancelled = true; }

private:
    static constexpr int steps = 1000;

    void poll() {
        if (m_done.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
            if (!m_progress.cancelled) {
                const std::string left = timeLeft(m_progress.fraction, std::chrono::steady_clock::now() - m_start);
                setLabelText(m_text + '\n' +
                             (left.empty() ? QString() : QObject::tr("About %1 left").arg(toQString(left))));
                setValue(static_cast<int>(m_progress.fraction * steps));
            }
            return;
        }
        m_poll.stop();
        reset();
        deleteLater();
        if (const Result<> result = m_done.get()) {
            m_succeeded();
            showWarnings(parentWidget(), QObject::tr("The image is not as it should be."), m_warnings);
        } else if (!m_progress.cancelled) {
            showError(parentWidget(), QObject::tr("The image was not exported."), result.error());
        }
    }

    QString m_text;
    std::function<void()> m_succeeded;
    std::chrono::steady_clock::time_point m_start = std::chrono::steady_clock::now();
    OffscreenSurface m_surface;
    Progress m_progress;
    /// The thread writes these as it ends.
    Warnings m_warnings;
    QTimer m_poll;
    /// Last, so that it waits for the thread before anything that the thread uses is destroyed.
    std::future<Result<>> m_done;
};

} // namespace

void PictureExporter::startExport(Frame frame, const ExportOptions& options, const Path& file) const {
    const LevelInputs inputs(m_document.scene(), m_document.file());
    if (const Result<> allowed = checkPictureOutput(inputs, file, options); !allowed) {
        showError(&m_window, QObject::tr("The image was not exported."), allowed.error());
        return;
    }
    if (const Result<> cleared = m_document.guard().clearPicture(file); !cleared) {
        m_messages.refuse(cleared.error());
        return;
    }

    const QString name = fromPath(file.filename());
    const QString text =
        QObject::tr("Drawing %1 at %2 × %3…").arg(name, QString::number(frame.width), QString::number(frame.height));
    new ExportJob(
        &m_window, m_preferences, text,
        [frame = std::move(frame), options, file](Renderer& renderer, Progress& progress) {
            return exportPicture(renderer, frame, options, file, &progress);
        },
        [&document = m_document, &messages = m_messages, file, name] {
            document.guard().notePicture(file);
            messages.note(QObject::tr("Exported %1").arg(name));
        });
}

void PictureExporter::startCopy(Frame frame, const TilingOptions& tiling) const {
    if (std::int64_t{frame.width} * frame.height > maxCopiedPixels) {
        m_messages.refuse(QObject::tr("The clipboard takes up to %1 megapixels. Export a file instead.")
                              .arg(maxCopiedPixels / 1'000'000));
        return;
    }
    const auto image = std::make_shared<QImage>();
    const double dotsPerMetre = frame.dpi / 0.0254;
    const auto work = [frame = std::move(frame), tiling, image](Renderer& renderer, Progress& progress) {
        return drawBitmap(renderer, frame, tiling, &progress).map([&](const Bitmap& bitmap) {
            *image = viewOf(bitmap).copy();
        });
    };
    new ExportJob(&m_window, m_preferences, QObject::tr("Drawing for the clipboard…"), work,
                  [&messages = m_messages, image, dotsPerMetre] {
                      image->setDotsPerMeterX(qRound(dotsPerMetre));
                      image->setDotsPerMeterY(qRound(dotsPerMetre));
                      QGuiApplication::clipboard()->setImage(*image);
                      messages.note(QObject::tr("The picture is on the clipboard."));
                  });
}

} // namespace diorama
