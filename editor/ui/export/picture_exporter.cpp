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

/// A copied picture is in memory whole, and more than once, so it cannot be as large as an exported one.
constexpr std::int64_t maxCopiedPixels = 64'000'000;

/// Draws one picture on a thread with its own OpenGL context, and shows the progress. It deletes itself at the end.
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

        const std::size_t textureBytes = static_cast<std::size_t>(preferences.textureBudget) << 20U;
        m_done = std::async(std::launch::async,
                            [this, textureBytes, work = std::move(work)] { return runWork(work, textureBytes); });

        connect(&m_poll, &QTimer::timeout, this, &ExportJob::poll);
        m_poll.start(100);
    }

    ~ExportJob() override { m_progress.cancelled = true; }

private:
    static constexpr int steps = 1000;

    /// Runs on the other thread.
    Result<> runWork(const Work& work, std::size_t textureBytes) {
        const Result<std::unique_ptr<CurrentContext>> current = m_surface.makeContext();
        DIORAMA_TRY(current);
        const Result<std::unique_ptr<GlRenderer>> renderer = GlRenderer::create({});
        DIORAMA_TRY(renderer);
        (*renderer)->setTextureBudget(textureBytes);

        DIORAMA_TRY(work(**renderer, m_progress));
        m_warnings = (*renderer)->takeWarnings();
        return {};
    }

    void poll() {
        if (m_done.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
            finish();
        } else if (!m_progress.cancelled) {
            showProgress();
        }
    }

    void showProgress() {
        const std::string left = timeLeft(m_progress.fraction, std::chrono::steady_clock::now() - m_start);
        const QString estimate = left.empty() ? QString() : QObject::tr("About %1 left").arg(toQString(left));
        setLabelText(m_text + '\n' + estimate);
        setValue(static_cast<int>(m_progress.fraction * steps));
    }

    void finish() {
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
    /// This is the last member, so that it waits for the thread before anything that the thread uses is destroyed.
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

    // The job may outlive this object, so neither function captures `this`.
    auto draw = [frame = std::move(frame), options, file](Renderer& renderer, Progress& progress) {
        return exportPicture(renderer, frame, options, file, &progress);
    };
    const auto report = [&document = m_document, &messages = m_messages, file, name] {
        document.guard().notePicture(file);
        messages.note(QObject::tr("Exported %1").arg(name));
    };
    new ExportJob(&m_window, m_preferences, text, std::move(draw), report);
}

void PictureExporter::startCopy(Frame frame, const TilingOptions& tiling) const {
    if (std::int64_t{frame.width} * frame.height > maxCopiedPixels) {
        m_messages.refuse(QObject::tr("The clipboard takes up to %1 megapixels. Export a file instead.")
                              .arg(maxCopiedPixels / 1'000'000));
        return;
    }

    constexpr double metresPerInch = 0.0254;
    const double dotsPerMetre = frame.dpi / metresPerInch;
    const auto image = std::make_shared<QImage>();

    auto draw = [frame = std::move(frame), tiling, image](Renderer& renderer, Progress& progress) {
        return drawBitmap(renderer, frame, tiling, &progress).map([&](const Bitmap& bitmap) {
            *image = viewOf(bitmap).copy();
        });
    };
    const auto putOnClipboard = [&messages = m_messages, image, dotsPerMetre] {
        image->setDotsPerMeterX(qRound(dotsPerMetre));
        image->setDotsPerMeterY(qRound(dotsPerMetre));
        QGuiApplication::clipboard()->setImage(*image);
        messages.note(QObject::tr("The picture is on the clipboard."));
    };
    new ExportJob(&m_window, m_preferences, QObject::tr("Drawing for the clipboard…"), std::move(draw), putOnClipboard);
}

} // namespace diorama
