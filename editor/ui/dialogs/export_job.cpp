#include "editor/ui/dialogs/export_job.h"

#include "editor/ui/dialogs/messages.h"
#include "editor/ui/offscreen.h"
#include "editor/ui/widgets/controls.h"
#include "engine/gl/gl_renderer.h"
#include "engine/io/picture_export.h"

#include <QProgressDialog>
#include <QTimer>

#include <future>

namespace diorama {

namespace {

class ExportJob final : public QProgressDialog {
public:
    ExportJob(Workbench& workbench, Frame frame, const TilingOptions& tiling, const Path& file)
        : QProgressDialog({}, QObject::tr("Cancel"), 0, steps, &workbench.window), m_workbench(workbench),
          m_name(fromPath(file.filename())) {
        setWindowTitle(QObject::tr("Export Image"));
        setLabel(plainLabel(QObject::tr("Drawing %1 at %2 × %3…")
                                .arg(m_name, QString::number(frame.width), QString::number(frame.height))));
        setAutoReset(false);
        setAttribute(Qt::WA_ShowWithoutActivating);
        setMinimumDuration(300);
        setValue(0);
        connect(this, &QProgressDialog::canceled, this, [this] { m_progress.cancelled = true; });
        m_done = std::async(std::launch::async, [this, frame = std::move(frame), tiling, file]() -> Result<> {
            const Result<std::unique_ptr<CurrentContext>> current = m_surface.makeContext();
            DIORAMA_TRY(current);
            const Result<std::unique_ptr<GlRenderer>> renderer = GlRenderer::create({});
            DIORAMA_TRY(renderer);
            return exportPicture(**renderer, frame, tiling, file, &m_progress);
        });
        connect(&m_poll, &QTimer::timeout, this, &ExportJob::poll);
        m_poll.start(50);
    }

    ~ExportJob() override { m_progress.cancelled = true; }

private:
    static constexpr int steps = 1000;

    void poll() {
        if (m_done.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
            if (!m_progress.cancelled) {
                setValue(static_cast<int>(m_progress.fraction * steps));
            }
            return;
        }
        m_poll.stop();
        reset();
        deleteLater();
        if (const Result<> result = m_done.get()) {
            emit m_workbench.document.noted(QObject::tr("Exported %1").arg(m_name));
        } else if (!m_progress.cancelled) {
            showError(&m_workbench.window, QObject::tr("The image was not exported."), result.error());
        }
    }

    Workbench& m_workbench;
    QString m_name;
    OffscreenSurface m_surface;
    Progress m_progress;
    QTimer m_poll;
    /// Last, so that it waits for the thread before anything that the thread uses is destroyed.
    std::future<Result<>> m_done;
};

} // namespace

void startExport(Workbench& workbench, Frame frame, const TilingOptions& tiling, const Path& file) {
    new ExportJob(workbench, std::move(frame), tiling, file);
}

} // namespace diorama
