#include "editor/ui/panes/pane_canvas.h"

#include "editor/ui/panes/label_layer.h"

#include <QElapsedTimer>
#include <QGuiApplication>
#include <QOpenGLContext>

namespace diorama {

namespace {

constexpr int restMilliseconds = 300;
/// A draft of more primitives is not refined: the pause would be felt.
constexpr std::size_t mostRefined = 500'000;
constexpr int slowestLive = 12;

std::size_t primitivesIn(const Frame& frame) {
    std::size_t count = 0;
    for (const DrawList& view : frame.views) {
        for (const Batch& batch : view.scene.batches) {
            count += std::size_t{batch.instanceCount} * batch.part.primitiveCount();
        }
    }
    return count;
}

} // namespace

PaneCanvas::PaneCanvas(Workbench& workbench)
    : m_workbench(workbench), m_controller(tools()), m_labels(new LabelLayer(this)) {
    setMinimumSize(120, 80);
    m_paintTimer.setSingleShot(true);
    m_refineTimer.setSingleShot(true);
    connect(&m_paintTimer, &QTimer::timeout, this, [this] {
        buildOverlay();
        update();
    });
    connect(&m_refineTimer, &QTimer::timeout, this, [this] {
        if (QGuiApplication::mouseButtons() != Qt::NoButton) {
            m_refineTimer.start();
        } else {
            m_refineDue = true;
            update();
        }
    });
    const Document* document = &workbench.document;
    connect(document, &Document::sceneChanged, this, &PaneCanvas::sceneChanged);
    connect(document, &Document::selectionChanged, this, &PaneCanvas::sceneChanged);
    connect(document, &Document::hiddenChanged, this, &PaneCanvas::sceneChanged);
    connect(document, &Document::aboutToReset, this, [this] { m_controller.cancel(); });
    connect(&workbench, &Workbench::preferencesChanged, this, &PaneCanvas::sceneChanged);
    connect(&workbench, &Workbench::toolsChanged, this, &PaneCanvas::requestPaint);
}

PaneCanvas::~PaneCanvas() {
    m_controller.cancel();
    releaseRenderer();
}

PaneFrameOptions PaneCanvas::frameOptions() const {
    return m_workbench.preferences.theme == Theme::Light ? PaneFrameOptions{.neutral = {0.84, 0.85, 0.88, 1}}
                                                         : PaneFrameOptions();
}

void PaneCanvas::sync() {
    if (std::exchange(m_announced, m_pane) != m_pane) {
        emit paneChanged();
    }
    requestPaint();
}

void PaneCanvas::setEye(const std::optional<View>& eye) {
    if (std::exchange(m_eye, eye) != eye && m_pane.isAxisView(m_workbench.document.scene())) {
        requestPaint();
    }
}

void PaneCanvas::setPictureAspect(std::optional<double> aspect) {
    if (std::exchange(m_pictureAspect, aspect) != aspect) {
        requestPaint();
    }
}

void PaneCanvas::sceneChanged() {
    m_drawn.reset();
    requestPaint();
}

void PaneCanvas::requestPaint() {
    if (isVisible() && (m_current || !m_paintTimer.isActive())) {
        const bool lags = !m_current && !m_drawn && m_draftMilliseconds > slowestLive &&
                          QGuiApplication::mouseButtons() != Qt::NoButton;
        m_paintTimer.start(lags ? 8 * m_draftMilliseconds : 0);
    }
}

void PaneCanvas::measure() {
    m_pane.pixelScale = devicePixelRatioF();
    const QSize pixels = size() * m_pane.pixelScale;
    m_pane.rect = {0, 0, std::max(pixels.width(), 1), std::max(pixels.height(), 1)};
}

void PaneCanvas::buildOverlay() {
    m_overlay = m_controller.overlay(backgroundOf(tools(), frameOptions()), m_eye);
    if (m_pictureAspect) {
        Overlay frame({.viewport = m_pane.rect}, m_pane.pixelScale);
        drawPictureFrame(frame, *m_pictureAspect);
        m_overlay.addOnTop(frame);
    }
    m_labels->setLabels(m_overlay.labels());
}

bool PaneCanvas::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::Show ||
        event->type() == QEvent::ScreenChangeInternal) {
        measure();
        buildOverlay();
    }
    return QOpenGLWidget::event(event);
}

void PaneCanvas::initializeGL() {
    // Moving to another window can bring a new context. All that is lost with the old one is framebuffers.
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &PaneCanvas::releaseRenderer);
    m_renderer = GlRenderer::create({m_workbench.previews.cache()}).value_or(nullptr);
    m_drawn.reset();
}

void PaneCanvas::releaseRenderer() {
    if (m_renderer) {
        disconnect(context(), nullptr, this, nullptr);
        makeCurrent();
        m_renderer.reset();
        doneCurrent();
    }
}

void PaneCanvas::resizeGL(int /*width*/, int /*height*/) {
    measure();
}

void PaneCanvas::drawScene(bool refine) {
    QElapsedTimer clock;
    clock.start();
    const Frame frame = buildPaneFrame(tools(), frameOptions());
    const bool antialias = m_workbench.preferences.antialias;
    const bool draft = antialias && m_renderer->isSoftware() && !refine;
    const Result<> drawn = drawTile(*m_renderer, frame, {m_pane.rect, antialias && !draft ? 4 : 1});
    if (!drawn) {
        emit m_workbench.document.refused(toQString(drawn.error().message));
    }
    m_drawn = m_pane;
    ++m_drawCount;
    if (!refine) {
        m_renderer->waitIfSoftware();
        m_draftMilliseconds = static_cast<int>(clock.elapsed());
    }
    m_refineTimer.stop();
    if (draft && primitivesIn(frame) <= mostRefined) {
        m_refineTimer.start(restMilliseconds);
    }
}

void PaneCanvas::paintGL() {
    if (!m_renderer) {
        return;
    }
    const bool refine = std::exchange(m_refineDue, false);
    if (m_drawn != m_pane || refine) {
        drawScene(m_drawn == m_pane);
    }
    m_renderer->present(defaultFramebufferObject(), m_overlay);
}

} // namespace diorama
