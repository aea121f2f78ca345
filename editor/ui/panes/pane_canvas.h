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

/// Points to the exact image that one of a window's panes is drawing, if any is. The panes take turns, since each
/// one's draw list can hold the whole level.
using RefinementTurn = std::weak_ptr<Refinement>;

/// Draws a pane, and no more of it than has changed. The renderer keeps its last image of the level, so a new overlay
/// costs only the overlay.
///
/// While things move it draws a draft, which has no antialiasing if the CPU does the drawing. Once they rest it
/// refines that: it draws the exact image a piece at a time, so that input is never kept waiting. A pane that is slow
/// to draw and is not the current one lags behind edits instead of slowing them.
class PaneCanvas : public QOpenGLWidget {
    Q_OBJECT

public:
    PaneCanvas(OpenLevel& level, Preferences& preferences, Toolbox& toolbox, SharedContext& sharedContext,
               Messages& messages, RefinementTurn& turn);
    ~PaneCanvas() override;

    [[nodiscard]] Pane& pane() { return m_pane; }
    [[nodiscard]] PaneController& controller() { return m_controller; }
    [[nodiscard]] const OpenLevel& level() const { return m_level; }
    [[nodiscard]] PaneContext paneContext() { return {m_level.document(), m_preferences.tools, m_pane}; }
    [[nodiscard]] PaneFrameOptions frameOptions() const;

    /// Call after changing the pane or using its controller.
    void sync();
    void setCurrent(bool current) { m_current = current; }
    /// Sets the view of another pane, whose eye this one marks if it is an axis view.
    void setEye(const std::optional<View>& eye);
    /// Marks the part that an exported picture of this width over height would show.
    void setPictureAspect(std::optional<double> aspect);

    /// Whether it shows the exact image.
    [[nodiscard]] bool isRefined() const { return m_drawn == m_pane && !m_refineTimer.isActive(); }
    /// Counts the drafts and the exact images that it has begun to draw.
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
    /// Marks the kept image as out of date, and asks for a new draft.
    void invalidate();
    /// Does so unless the pane showed the level whole, and still would.
    void invalidateIfCutDiffers();
    /// Copies the widget's size and pixel scale into the pane.
    void updatePaneSize();
    void buildOverlay();
    void requestPaint();

    [[nodiscard]] Frame buildFrame(bool draft);
    void drawDraft();
    void refine();
    void beginRefining();
    void continueRefining();
    /// Tells the designer what the device refused.
    void reportDrawErrors(const Result<>& drawn);

    /// Lets go of what belongs to a scene that is about to be replaced.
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
    /// This is the pane as it was at the last paneChanged().
    Pane m_announced;
    PaneController m_controller;
    bool m_current = false;

    Overlay m_overlay;
    LabelLayer* m_labels;
    std::optional<View> m_eye;
    std::optional<double> m_pictureAspect;

    std::unique_ptr<GlRenderer> m_renderer;
    /// This is the pane that the renderer's kept image shows. It is unset if the level has changed since.
    std::optional<Pane> m_drawn;
    /// Whether that image has a cutaway.
    bool m_isDrawnCut = false;
    QTimer m_paintTimer;
    QTimer m_refineTimer;
    std::shared_ptr<Refinement> m_refinement;

    /// Whether the last draft was drawn while textures were still being uploaded.
    bool m_streaming = false;
    /// Whether the device failed to draw some of the last image.
    bool m_failed = false;
    FrameStatistics m_statistics;
    double m_draftMilliseconds = 0;
    int m_drawCount = 0;
};

} // namespace diorama
