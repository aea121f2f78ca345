#pragma once

#include "editor/ui/panes/pane_widget.h"

#include <QDockWidget>
#include <QEvent>
#include <QMainWindow>
#include <QSplitter>
#include <QWidget>

namespace diorama {

enum class PaneLayout : std::uint8_t { One, SideBySide, Stacked, Three, Four };

/// A view that the designer has named, to come back to.
struct Bookmark {
    QString name;
    FreeCamera camera;
};

/// Holds all the panes of a window. Four are central, and a layout shows some of those. Any number more are in docks.
/// Exactly one pane is current.
///
///     0 | 1      0 starts in perspective, 1 from the top,
///     --+--      2 from the front and 3 from the right.
///     2 | 3
class PaneArea final : public QWidget {
    Q_OBJECT

public:
    static constexpr std::size_t centralCount = 4;

    /// Docked panes go into `mainWindow`.
    PaneArea(QMainWindow& mainWindow, OpenLevel& level, Preferences& preferences, Toolbox& toolbox,
             SharedContext& sharedContext, const MovementKeys& movementKeys, Messages& messages);

    /// The central panes come first, and the docked ones after them.
    [[nodiscard]] const std::vector<PaneWidget*>& panes() const { return m_panes; }
    /// Commands act on the current pane. It is the last one used, or the one under the pointer when a key is pressed.
    [[nodiscard]] PaneWidget& current() const { return *m_current; }
    [[nodiscard]] Viewport& viewport() const { return m_current->viewport(); }
    void setCurrent(PaneWidget& pane);
    [[nodiscard]] const PaneMenus& menus() const { return m_menus; }

    [[nodiscard]] PaneLayout paneLayout() const { return m_layout; }
    void setPaneLayout(PaneLayout layout);
    [[nodiscard]] bool isMaximised() const { return m_maximised != nullptr; }
    void toggleMaximised();
    /// Adds a pane that starts as a copy of `original`. Closing its dock removes it.
    QDockWidget* addDockedPane(const Pane& original);

    /// Whether axis views pan and zoom together.
    [[nodiscard]] bool isLinked() const { return m_linked; }
    void setLinked(bool linked);

    /// Gives every pane its default view of the whole level, and drops the bookmarks.
    void resetViews();

    void removeBookmark(int index);

    std::vector<Bookmark> bookmarks;

signals:
    /// Another pane is current, or the current one's options changed.
    void currentChanged(QPrivateSignal);

    // These pass on the signals of the same name from every Viewport.
    void hintChanged(const QString& hint, QPrivateSignal);
    void contextMenuWanted(const QPoint& screenPosition, const diorama::Vec3& place, QPrivateSignal);
    void filesDropped(const std::vector<diorama::Path>& files, const diorama::Vec3& place, QPrivateSignal);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    PaneWidget* makePane(const std::function<void()>& maximise);
    void removePane(const PaneWidget* pane);
    /// Shows the central panes that the layout has, or the maximised one alone, and hides the others.
    void applyLayout();
    /// If the panes are linked, this gives every other axis view the centre and the scale of `leader`.
    void syncLinkedPanes(PaneWidget& leader);
    /// Tells every pane where the eye of the perspective view is, which axis views mark.
    void updateEyeMarkers();
    /// Has the other panes mark the spot that the pointer is on in one of them.
    void updateSpotMarkers();

    QMainWindow& m_mainWindow;
    OpenLevel& m_level;
    Preferences& m_preferences;
    Toolbox& m_toolbox;
    SharedContext& m_sharedContext;
    const MovementKeys& m_movementKeys;
    Messages& m_messages;
    RefinementTurn m_refinementTurn;

    PaneMenus m_menus;
    std::vector<PaneWidget*> m_panes;
    std::array<QSplitter*, 2> m_columns{};
    PaneWidget* m_current = nullptr;
    /// It is null while no pane is maximised.
    PaneWidget* m_maximised = nullptr;
    PaneLayout m_layout = PaneLayout::Four;
    bool m_linked = false;
    QTimer m_spotTimer;
};

} // namespace diorama
