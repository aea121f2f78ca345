#include "editor/ui/graphics/shared_context.h"

#include "editor/ui/graphics/offscreen.h"

#include <QApplication>
#include <QOpenGLWidget>

namespace diorama {

namespace {

/// This pause lies between one rebuilding and the next, so that a driver that keeps failing leaves time to save.
constexpr int retryMilliseconds = 3000;
/// A check changes the current context, which is too dear to do for every frame.
constexpr int checkMilliseconds = 250;

/// Destroys the window that the system keeps for a widget, and with it the context that Qt composes that window in.
/// Showing the widget makes both anew.
void destroyNativeWindow(QWidget& window) {
    // Qt has no public way to do this, but a subclass may name the protected one.
    struct Access : QWidget {
        using QWidget::destroy;
    };

    // Each pane must let go of the texture that it has in that context.
    for (QOpenGLWidget* pane : window.findChildren<QOpenGLWidget*>()) {
        QEvent leaving(QEvent::WindowAboutToChangeInternal);
        QCoreApplication::sendEvent(pane, &leaving);
    }

    window.hide();
    (window.*&Access::destroy)(true, true);
}

} // namespace

SharedContext::SharedContext() {
    m_surface.setFormat(openGlFormat());
    m_surface.create();

    m_rebuildTimer.setSingleShot(true);
    connect(&m_rebuildTimer, &QTimer::timeout, this, &SharedContext::rebuild);

    m_checkTimer.setSingleShot(true);
    connect(&m_checkTimer, &QTimer::timeout, this, [this] {
        // If the context still works, no reset hid those windows, and they stay hidden.
        if (enter()) {
            m_windowsToShow.clear();
        }
    });
}

SharedContext::~SharedContext() {
    if (!enter()) {
        discardLostRenderer(std::move(m_renderer));
    }
}

Result<> SharedContext::start() {
    m_context.setFormat(openGlFormat());
    m_context.setShareContext(QOpenGLContext::globalShareContext());
    if (!m_context.create() || !m_context.makeCurrent(&m_surface)) {
        return tl::unexpected(noOpenGlError("no driver offers it"));
    }

    Result<std::unique_ptr<GlRenderer>> renderer = GlRenderer::create({});
    DIORAMA_TRY(renderer);
    m_renderer = std::move(*renderer);
    m_deviceInfo = m_renderer->deviceInfo();
    return {};
}

GlRenderer* SharedContext::enter() {
    if (!m_renderer || m_rebuildTimer.isActive()) {
        return nullptr;
    }
    if (!m_context.makeCurrent(&m_surface) || m_renderer->isLost()) {
        reportLoss();
        return nullptr;
    }
    return m_renderer.get();
}

std::shared_ptr<GpuCache> SharedContext::cache() const {
    return m_renderer ? m_renderer->cache() : nullptr;
}

void SharedContext::reportLoss() {
    if (m_rebuildTimer.isActive()) {
        return;
    }

    const bool failsAgain = m_sinceRebuilding.isValid() && !m_sinceRebuilding.hasExpired(retryMilliseconds);
    m_rebuildTimer.start(failsAgain ? retryMilliseconds : 0);
}

void SharedContext::checkSoon() {
    if (!m_checkTimer.isActive()) {
        m_checkTimer.start(checkMilliseconds);
    }
}

void SharedContext::reportHidden(QWidget* window) {
    // Qt may be in the middle of changing contexts, so the driver is asked afterwards.
    m_windowsToShow << window;
    checkSoon();
}

void SharedContext::rebuild() {
    m_sinceRebuilding.start();
    discardLostRenderer(std::move(m_renderer));

    // Every other context shares with the root, so that comes first.
    if (!QOpenGLContext::globalShareContext()->create()) {
        reportLoss();
        return;
    }

    // The windows go while no context is current. Qt deletes their objects by number, in whichever context that is.
    if (QOpenGLContext* current = QOpenGLContext::currentContext()) {
        current->doneCurrent();
    }

    QList<QPointer<QWidget>> windows = m_windowsToShow;
    const QPointer<QWidget> active = QApplication::activeWindow();
    for (QWidget* window : QApplication::topLevelWidgets()) {
        if (window->findChild<QOpenGLWidget*>()) {
            if (window->isVisible()) {
                windows << window;
            }
            destroyNativeWindow(*window);
        }
    }

    // What the panes reported while they were taken down is about the old contexts.
    m_rebuildTimer.stop();
    m_windowsToShow.clear();
    if (start()) {
        emit rebuilt(QPrivateSignal());
    } else {
        reportLoss();
    }

    for (const QPointer<QWidget>& window : windows) {
        if (window) {
            window->show();
        }
    }
    if (active) {
        active->activateWindow();
    }
}

void discardLostRenderer(std::unique_ptr<GlRenderer> renderer) {
    if (!renderer) {
        return;
    }

    // A renderer deletes its objects by number. In an empty context those numbers mean nothing, and so do no harm.
    OffscreenSurface surface;
    if (const Result<std::unique_ptr<CurrentContext>> empty = surface.makeContext()) {
        renderer.reset();
    } else {
        // Calling OpenGL without any context can crash, which is worse than losing a little memory.
        std::ignore = renderer.release();
    }
}

} // namespace diorama
