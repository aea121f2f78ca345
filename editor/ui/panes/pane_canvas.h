#pragma once

#include "editor/tools/pane_controller.h"
#include "editor/tools/pane_frame.h"
#include "editor/ui/workbench.h"

#include <QEvent>
#include <QOpenGLWidget>
#include <QTimer>

namespace diorama {

class LabelLayer;

/// Draws a pane, and no more of it than changed: an overlay alone is drawn over the kept picture of the scene.
///
/// Where the CPU does the drawing, the scene is drawn without antialiasing while things move, and again with it once
/// they rest. A pane that is slow to draw and is not the current one lags behind edits instead of slowing them.
class PaneCanvas : public QOpenGLWidget {
    Q_OBJECT

public:
    explicit PaneCanvas(Workbench& workbench);
    ~PaneCanvas() override;

    [[nodiscard]] Pane& pane() { return m_pane; }
    [[nodiscard]] PaneController& controller() { return m_controller; }
    [[nodiscard]] ToolContext tools() { return {m_workbench.document, m_workbench.preferences.tools, m_pane}; }
    [[nodiscard]] PaneFrameOptions frameOptions() const;

    /// Call after changing the pane or using its controller.
    void sync();
    void setCurrent(bool current) { m_current = current; }
    /// Another pane's view, to mark in this one.
    void setEye(const std::optional<View>& eye);
    /// Marks the part that an exported picture of this width over height would show.
    void setPictureAspect(std::optional<double> aspect);

    /// How often the scene has been drawn.
    [[nodiscard]] int drawCount() const { return m_drawCount; }

signals:
    /// The camera or an option changed.
    void paneChanged();

protected:
    [[nodiscard]] Workbench& workbench() const { return m_workbench; }

    bool event(QEvent* event) override;
    void initializeGL() override;
    void resizeGL(int width, int height) override;
    void paintGL() override;

private:
    void sceneChanged();
    void measure();
    void buildOverlay();
    void requestPaint();
    void drawScene(bool refine);
    void releaseRenderer();

    Workbench& m_workbench;
    Pane m_pane;
    PaneController m_controller;
    LabelLayer* m_labels;
    std::unique_ptr<GlRenderer> m_renderer;
    Pane m_announced;
    /// What the renderer's picture shows. Nothing when the scene has changed since.
    std::optional<Pane> m_drawn;
    std::optional<View> m_eye;
    std::optional<double> m_pictureAspect;
    Overlay m_overlay;
    QTimer m_paintTimer;
    QTimer m_refineTimer;
    bool m_refineDue = false;
    bool m_current = false;
    int m_draftMilliseconds = 0;
    int m_drawCount = 0;
};

} // namespace diorama
