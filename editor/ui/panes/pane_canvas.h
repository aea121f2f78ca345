#pragma once

#include "editor/document/messages.h"
#include "editor/tools/pane_controller.h"
#include "editor/ui/graphics/shared_context.h"
#include "editor/ui/state/open_level.h"
#include "editor/ui/state/preferences.h"
#include "editor/viewport/pane_frame.h"
#include "engine/render/refinement.h"

#include <QEvent>
#include <QOpenGLWidget>
#include <QTimer>

namespace diorama {

class LabelLayer;

/// The exact picture that one of a window's panes is drawing. They take turns, since each can list the whole level.
using RefinementTurn = std::weak_ptr<Refinement>;

/// Draws a pane, and no more of it than changed: an overlay alone is drawn over the kept picture of the scene.
///
/// While things move it draws a draft, and where the CPU does the drawing, without antialiasing. Once they rest it
/// draws the exact picture, a piece at a time, so that input is never kept waiting. A pane that is slow to draw and is
/// not the current one lags behind edits instead of slowing them.
class PaneCanvas : public QOpenGLWidget {
    Q_OBJECT

public:
    PaneCanvas(OpenLevel& level, Preferences& preferences, Toolbox& toolbox, SharedContext& sharedContext,
               Messages& messages, RefinementTurn& turn);
    ~PaneCanvas() override;

    [[nodiscard]] Pane& pane() { return m_pane; }
    [[nodiscard]] PaneController& controller() { return m_controller; }
    [[nodiscard]] PaneContext tools() { return {m_level.document(), m_preferences.tools, m_pane}; }
    [[nodiscard]] PaneFrameOptions frameOptions() const;

    /// Call after changing the pane or using its controller.
    void sync();
    void setCurrent(bool current) { m_current = current; }
    /// Another pane's view, to mark in this one.
    void setEye(const std::optional<View>& eye);
    /// Marks the part that an exported picture of this width over height would show.
    void setPictureAspect(std::optional<double> aspect);

    /// Whether it shows the exact picture.
    [[nodiscard]] bool isRefined() const { return m_drawn == m_pane && !m_refineTimer.isActive(); }
    /// How often the scene has been drawn.
    [[nodiscard]] int drawCount() const { return m_drawCount; }

signals:
    /// The camera or an option changed.
    void paneChanged(QPrivateSignal);

protected:
    [[nodiscard]] Preferences& preferences() const { return m_preferences; }
    [[nodiscard]] Messages& messages() const { return m_messages; }

    bool event(QEvent* event) override;
    void initializeGL() override;
    void resizeGL(int width, int height) override;
    void paintGL() override;

private:
    void sceneChanged();
    void measure();
    void buildOverlay();
    void requestPaint();
    [[nodiscard]] Frame buildFrame(bool draft);
    void drawDraft();
    void refine();
    void beginRefining();
    void continueRefining();
    /// Tells the designer what the device refused.
    void reportTroubles(const Result<>& drawn);
    void leaveScene();
    void releaseRenderer();

    /// Whether the pane's context is current and can draw. If it was lost, this has it rebuilt.
    bool canDraw();
    void rebuildContext();

    OpenLevel& m_level;
    Preferences& m_preferences;
    SharedContext& m_sharedContext;
    Messages& m_messages;
    RefinementTurn& m_turn;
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
    std::shared_ptr<Refinement> m_refinement;
    bool m_streaming = false;
    /// Whether the last picture lacked something.
    bool m_failed = false;
    FrameStatistics m_statistics;
    bool m_current = false;
    double m_draftMilliseconds = 0;
    int m_drawCount = 0;
};

} // namespace diorama
