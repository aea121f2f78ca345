#pragma once

#include "engine/gl/gl_renderer.h"

#include <QElapsedTimer>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QPointer>
#include <QTimer>
#include <QWidget>

namespace diorama {

/// An OpenGL context that lives as long as the editor, and so keeps the GPU cache that all panes share.
///
/// A reset of the driver destroys every context of the editor at once, and Qt rebuilds none that is shared. This
/// rebuilds the root that they share with, itself, and the windows that show panes. Each pane then rebuilds its own.
class SharedContext final : public QObject {
    Q_OBJECT

public:
    SharedContext();
    ~SharedContext() override;

    /// Without OpenGL 3.3 this fails, with an error that says what to install.
    Result<> start();

    /// Makes the context current, and gives its renderer. It is null from a reset until the rebuilding.
    [[nodiscard]] GlRenderer* enter();
    /// It is null while the driver gives no context.
    [[nodiscard]] std::shared_ptr<GpuCache> cache() const;
    [[nodiscard]] const DeviceInfo& deviceInfo() const { return m_deviceInfo; }

    /// Has everything rebuilt, once the present event is over.
    void reportLoss();
    /// Asks the driver about a reset in a moment. Calls that come in the meantime cost nothing.
    void checkSoon();
    /// Qt hides a window in which it meets a reset. If that is why this one was hidden, it will be shown again.
    void reportHidden(QWidget* window);

signals:
    /// There is a new cache, and a new context to share with.
    void rebuilt(QPrivateSignal);

private:
    void rebuild();

    QOffscreenSurface m_surface;
    QOpenGLContext m_context;
    std::unique_ptr<GlRenderer> m_renderer;
    DeviceInfo m_deviceInfo;
    /// It runs from a reset until the rebuilding.
    QTimer m_rebuildTimer;
    QTimer m_checkTimer;
    QElapsedTimer m_sinceRebuilding;
    QList<QPointer<QWidget>> m_windowsToShow;
};

/// Destroys a renderer whose context was lost, and can no longer be made current. It leaves no context current.
void discardLostRenderer(std::unique_ptr<GlRenderer> renderer);

} // namespace diorama
