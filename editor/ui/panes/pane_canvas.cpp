#include "editor/ui/panes/pane_canvas.h"

#include "editor/ui/panes/label_layer.h"

#include <QElapsedTimer>
#include <QGuiApplication>
#include <QOpenGLContext>

namespace diorama {

namespace {

/// A pane must be left alone for at least this long before it is refined.
constexpr int restMilliseconds = 300;
/// While textures are being uploaded, drafts follow one another at this interval.
constexpr int streamMilliseconds = 40;
/// A pane that waits for its turn to refine asks again at this interval.
constexpr int turnMilliseconds = 10;

/// A pane whose draft takes longer than this is too slow to follow every step of a gesture in another pane.
constexpr int maxLiveDraftMilliseconds = 8;
/// Such a pane waits this many times as long as its draft takes, which leaves nearly all the time to the gesture.
constexpr int laggingPaneFactor = 16;

constexpr int antialiasedPaneSamples = 4;

/// Building the exact draw list cannot be interrupted, so the more objects there are, the longer a pause it waits for.
int restBeforeRefining(const FrameStatistics& draft) {
    constexpr std::size_t objectsPerMillisecond = 250;
    return restMilliseconds + static_cast<int>((draft.instances + draft.culled.tiny) / objectsPerMillisecond);
}

/// Whether a widget may have another number of pixels after an event of this type.
bool changesPixels(QEvent::Type type) {
#if QT_VERSION >= QT_VERSION_CHECK(6, 6, 0)
    // Wayland tells a window its fractional scale after it is shown, with no resize and no change of screen.
    if (type == QEvent::DevicePixelRatioChange) {
        return true;
    }
#endif
    return type == QEvent::Resize || type == QEvent::Show || type == QEvent::ScreenChangeInternal;
}

} // namespace

PaneCanvas::PaneCanvas(OpenLevel& level, Preferences& preferences, Toolbox& toolbox, SharedContext& sharedContext,
                       Messages& messages, RefinementTurn& turn)
    : m_level(level), m_preferences(preferences), m_sharedContext(sharedContext), m_messages(messages), m_turn(turn),
      m_controller({paneContext(), toolbox, messages}), m_labels(new LabelLayer(this)) {
    setMinimumSize(120, 80);

    m_paintTimer.setSingleShot(true);
    m_refineTimer.setSingleShot(true);
    connect(&m_paintTimer, &QTimer::timeout, this, [this] {
        buildOverlay();
        update();
    });
    connect(&m_refineTimer, &QTimer::timeout, this, &PaneCanvas::refine);

    const Document* document = &level.document();
    connect(document, &Document::sceneChanged, this, &PaneCanvas::invalidate);
    connect(document, &Document::selectionChanged, this, &PaneCanvas::invalidate);
    connect(document, &Document::playheadMoved, this, &PaneCanvas::invalidate);
    connect(document, &Document::hiddenChanged, this, &PaneCanvas::invalidate);
    connect(document, &Document::insideChanged, this, &PaneCanvas::invalidateIfCutDiffers);
    connect(document, &Document::workPlaneChanged, this, &PaneCanvas::sync);
    connect(document, &Document::workPlaneChanged, this, &PaneCanvas::invalidate);
    connect(document, &Document::aboutToReset, this, &PaneCanvas::leaveScene);
    connect(&preferences, &Preferences::changed, this, &PaneCanvas::invalidate);
    connect(&level, &OpenLevel::walkableAreaChanged, this, &PaneCanvas::invalidate);
    connect(&toolbox, &Toolbox::currentChanged, this, &PaneCanvas::requestPaint);
    connect(&toolbox, &Toolbox::optionsChanged, this, &PaneCanvas::requestPaint);

    connect(&m_sharedContext, &SharedContext::rebuilt, this, &PaneCanvas::rebuildContext);
    // While the panes rest, Qt goes on composing the window in a lost context without noticing.
    connect(this, &QOpenGLWidget::aboutToCompose, &m_sharedContext, &SharedContext::checkSoon);
}

PaneCanvas::~PaneCanvas() {
    m_controller.cancel();
    releaseRenderer();
}

PaneFrameOptions PaneCanvas::frameOptions() const {
    PaneFrameOptions options{.walkableArea = m_level.walkableArea()};
    if (m_preferences.theme == Theme::Light) {
        options.neutral = {0.84, 0.85, 0.88, 1};
        options.paper = {0.97, 0.97, 0.96, 1};
    }
    return options;
}

void PaneCanvas::sync() {
    m_pane.followWorkPlane(m_level.document().workPlane());
    if (std::exchange(m_announced, m_pane) != m_pane) {
        emit paneChanged(QPrivateSignal());
    }
    requestPaint();
}

void PaneCanvas::setEye(const std::optional<View>& eye) {
    if (std::exchange(m_eye, eye) != eye && m_pane.isAxisView(m_level.scene())) {
        requestPaint();
    }
}

void PaneCanvas::setPictureAspect(std::optional<double> aspect) {
    if (std::exchange(m_pictureAspect, aspect) != aspect) {
        requestPaint();
    }
}

void PaneCanvas::leaveScene() {
    m_controller.cancel();
    m_failed = false;

    makeCurrent();
    if (canDraw()) {
        m_renderer->trimPrograms();
        doneCurrent();
    }
}

void PaneCanvas::invalidate() {
    m_drawn.reset();
    requestPaint();
}

void PaneCanvas::invalidateIfCutDiffers() {
    if (m_isDrawnCut || m_pane.filter(m_level.document()).cutaway) {
        invalidate();
    }
}

void PaneCanvas::requestPaint() {
    if (!isVisible()) {
        return;
    }

    const bool needsSlowDraft = !m_drawn && m_draftMilliseconds > maxLiveDraftMilliseconds;
    const bool lags = needsSlowDraft && !m_current && m_level.document().isInGesture();
    if (!lags) {
        m_paintTimer.start(0);
    } else if (!m_paintTimer.isActive()) {
        // A running timer is left alone, or a steady drag would put the paint off for ever.
        m_paintTimer.start(static_cast<int>(laggingPaneFactor * m_draftMilliseconds));
    }
}

void PaneCanvas::updatePaneSize() {
    m_pane.pixelScale = devicePixelRatioF();
    const QSize pixels = size() * m_pane.pixelScale;
    m_pane.rect = {0, 0, std::max(pixels.width(), 1), std::max(pixels.height(), 1)};
}

void PaneCanvas::buildOverlay() {
    m_overlay = m_controller.overlay(backgroundOf(paneContext(), frameOptions()), m_eye);

    if (m_pictureAspect) {
        Overlay frame({.viewport = m_pane.rect}, m_pane.pixelScale);
        drawPictureFrame(frame, *m_pictureAspect);
        m_overlay.addOnTop(frame);
    }
    if (m_pane.statistics && m_renderer) {
        drawStatistics(m_overlay, m_statistics, m_draftMilliseconds, m_renderer->cacheCounts().textureBytes);
    }

    m_labels->setLabels(m_overlay.labels(), m_overlay.pixelScale());
}

bool PaneCanvas::event(QEvent* event) {
    if (changesPixels(event->type())) {
        updatePaneSize();
        buildOverlay();
        update();
    }
    if (event->type() == QEvent::Hide) {
        m_sharedContext.reportHidden(window());
    }

    const bool handled = QOpenGLWidget::event(event);
    // Qt may not get as far as paintGL() in a context that it finds lost.
    if (event->type() == QEvent::Paint && context() && !context()->isValid()) {
        m_sharedContext.reportLoss();
    }
    return handled;
}

void PaneCanvas::initializeGL() {
    // Moving to another window can bring a new context. All that is lost with the old one is framebuffers.
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &PaneCanvas::releaseRenderer);
    m_drawn.reset();

    if (Result<std::unique_ptr<GlRenderer>> renderer = GlRenderer::create({m_sharedContext.cache()})) {
        m_renderer = std::move(*renderer);
    } else {
        m_messages.refuse(renderer.error());
    }
}

void PaneCanvas::releaseRenderer() {
    if (!context()) {
        return;
    }

    disconnect(context(), nullptr, this, nullptr);
    makeCurrent();
    if (canDraw()) {
        m_renderer.reset();
        doneCurrent();
    } else {
        discardLostRenderer(std::move(m_renderer));
    }
}

bool PaneCanvas::canDraw() {
    if (!m_renderer) {
        return false;
    }
    if (!context()->isValid() || QOpenGLContext::currentContext() != context() || m_renderer->isLost()) {
        m_sharedContext.reportLoss();
        return false;
    }
    return true;
}

void PaneCanvas::rebuildContext() {
    // A pane that has never been shown has no context yet.
    if (!context()) {
        return;
    }

    m_refinement.reset();
    discardLostRenderer(std::move(m_renderer));
    disconnect(context(), nullptr, this, nullptr);

    context()->setShareContext(QOpenGLContext::globalShareContext());
    if (!context()->create()) {
        m_sharedContext.reportLoss();
        return;
    }

    // A resize is what makes QOpenGLWidget replace its framebuffer.
    QResizeEvent resizing(size(), size());
    QOpenGLWidget::resizeEvent(&resizing);
    makeCurrent();
    initializeGL();
    m_messages.refuse(tr("The graphics driver was reset, and the panes were rebuilt. The level is unharmed."));
}

void PaneCanvas::resizeGL(int /*width*/, int /*height*/) {
    updatePaneSize();
}

Frame PaneCanvas::buildFrame(bool draft) {
    PaneFrameOptions options = frameOptions();
    if (draft) {
        options.details = &m_level.details();
    }

    Frame frame = buildPaneFrame(paneContext(), options);
    frame.streamed = true;
    ++m_drawCount;
    return frame;
}

void PaneCanvas::drawDraft() {
    const Frame frame = buildFrame(true);

    // Antialiasing is too slow for a draft on a software driver, so there it is left to the refinement.
    const bool defersAntialiasing = m_preferences.antialias && m_renderer->deviceInfo().isSoftware;
    const int samples = m_preferences.antialias && !defersAntialiasing ? antialiasedPaneSamples : 1;
    constexpr std::size_t bytesPerMegabyte = std::size_t{1} << 20U;
    m_renderer->setTextureBudget(static_cast<std::size_t>(m_preferences.textureBudget) * bytesPerMegabyte);
    reportDrawErrors(drawTile(*m_renderer, frame, {m_pane.rect, samples}));
    m_renderer->keepTile();

    m_statistics = statisticsOf(frame);
    m_drawn = m_pane;
    m_isDrawnCut = m_pane.filter(m_level.document()).cutaway != nullptr;
    m_streaming = m_renderer->isStreaming();

    // Refining starts over, unless the draft left nothing out and so is the exact image already.
    m_refinement.reset();
    m_refineTimer.stop();
    if (m_streaming) {
        m_refineTimer.start(streamMilliseconds);
    } else if (defersAntialiasing || std::ranges::any_of(frame.views, &DrawList::simplified)) {
        m_refineTimer.start(restBeforeRefining(m_statistics));
    }

    // The overlay still shows the numbers of the draft before this one.
    if (m_pane.statistics) {
        requestPaint();
    }
}

// The timer calls this until the pane shows the exact image. Each call does one short thing and returns, so that
// input is answered in between.
void PaneCanvas::refine() {
    // The draft is out of date. The next paint draws another, and starts the timer again.
    if (m_drawn != m_pane || !m_renderer || !isVisible()) {
        m_drawn.reset();
        m_refinement.reset();
        return;
    }

    // Textures are still arriving, so another draft will already look better.
    if (m_streaming) {
        invalidate();
        return;
    }

    // A held button means a drag, whose next step would throw the work away.
    if (QGuiApplication::mouseButtons() != Qt::NoButton) {
        m_refineTimer.start(restMilliseconds);
        return;
    }

    // Panes take turns, since each exact image can list the whole level.
    const bool isAnotherPanesTurn = m_refinement != m_turn.lock();
    if (isAnotherPanesTurn) {
        m_refineTimer.start(turnMilliseconds);
    } else if (m_refinement) {
        continueRefining();
    } else {
        beginRefining();
    }
}

void PaneCanvas::beginRefining() {
    const int samples = m_preferences.antialias ? antialiasedPaneSamples : 1;
    m_refinement = std::make_shared<Refinement>(buildFrame(false), samples);
    m_turn = m_refinement;
    m_refineTimer.start(0);
}

void PaneCanvas::continueRefining() {
    makeCurrent();
    if (!canDraw()) {
        m_refinement.reset();
        return;
    }

    // Without the wait, the steps would pile up in the driver and hold up the next draft.
    const Result<> drawn = m_refinement->step(*m_renderer);
    GlRenderer::finish();
    if (drawn && !m_refinement->isDone()) {
        m_refineTimer.start(0);
        return;
    }

    // After a failure, the draft stays on the screen.
    reportDrawErrors(drawn);
    m_refinement.reset();
    if (drawn) {
        m_renderer->keepTile();
        update();
    }
}

void PaneCanvas::reportDrawErrors(const Result<>& drawn) {
    // A reset has a message of its own, once it is mended.
    if (!drawn && !canDraw()) {
        return;
    }

    QStringList lines;
    for (const std::string& warning : m_renderer->takeWarnings()) {
        lines << tr("The level is not shown as it should be: %1").arg(toQString(warning));
    }

    // A failure that lasts is said once, or its message would never leave the screen.
    const bool failedBefore = std::exchange(m_failed, !drawn);
    if (!drawn && !failedBefore) {
        lines << tr("Part of the level is not shown: %1. Less texture memory in Preferences may help.")
                     .arg(toQString(drawn.error().message));
    }

    if (!lines.isEmpty()) {
        // Showing a message repaints widgets, which must not happen in the middle of this one's painting.
        QTimer::singleShot(0, this, [this, lines] { m_messages.refuse(lines.join('\n')); });
    }
}

void PaneCanvas::paintGL() {
    if (!canDraw()) {
        return;
    }

    // The kept image is still right, so only the overlay is drawn anew.
    if (m_drawn == m_pane) {
        m_renderer->present(defaultFramebufferObject(), m_overlay);
        return;
    }

    // A software driver has finished once its image is copied. A GPU is left to get on with it, unless it is timed.
    QElapsedTimer clock;
    clock.start();
    drawDraft();
    m_renderer->present(defaultFramebufferObject(), m_overlay);
    if (m_pane.statistics) {
        GlRenderer::finish();
    }
    m_draftMilliseconds = static_cast<double>(clock.nsecsElapsed()) / 1e6;
}

} // namespace diorama
