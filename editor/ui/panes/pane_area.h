#pragma once

#include "editor/ui/panes/pane_widget.h"

#include <QDockWidget>
#include <QEvent>
#include <QMainWindow>
#include <QSplitter>
#include <QWidget>

namespace diorama {

enum class PaneLayout : std::uint8_t { One, SideBySide, Stacked, Three, Four };

struct Bookmark {
    QString name;
    FreeCamera camera;
};

/// All the panes of a window: four in its middle, of which a layout shows some, and any number in docks.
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

    /// The central ones first.
    [[nodiscard]] const std::vector<PaneWidget*>& panes() const { return m_panes; }
    /// The pane that commands act on: the last one used, or the one under the pointer when a key is pressed.
    [[nodiscard]] PaneWidget& current() const { return *m_current; }
    [[nodiscard]] Viewport& viewport() const { return m_current->viewport(); }
    void setCurrent(PaneWidget& pane);
    [[nodiscard]] const PaneMenus& menus() const { return m_menus; }

    [[nodiscard]] PaneLayout paneLayout() const { return m_layout; }
    void setPaneLayout(PaneLayout layout);
    [[nodiscard]] bool isMaximised() const { return m_maximised != nullptr; }
    void toggleMaximised();
    /// Closing the dock removes the pane.
    QDockWidget* addDockedPane(const Pane& like);

    /// Whether axis views pan and zoom together.
    [[nodiscard]] bool isLinked() const { return m_linked; }
    void setLinked(bool linked);

    /// Puts every pane back to its first view, around the whole scene.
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
    void arrange();
    void followPane(PaneWidget& leader);
    void markEye();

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
    PaneWidget* m_maximised = nullptr;
    PaneLayout m_layout = PaneLayout::Four;
    bool m_linked = false;
};

} // namespace diorama
