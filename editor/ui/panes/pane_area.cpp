#include "editor/ui/panes/pane_area.h"

#include "editor/ui/widgets/controls.h"
#include "editor/viewport/picking.h"
#include "engine/core/text.h"

#include <QApplication>
#include <QMenu>

namespace diorama {

namespace {

/// A new docked pane is this high, in logical pixels.
constexpr int dockedPaneHeight = 260;

/// The spot markers follow the pointer at this interval, since each move makes Qt compose the whole window.
constexpr int spotMarkerMilliseconds = 40;

/// Says for each central pane whether a layout shows it.
std::array<bool, PaneArea::centralCount> panesShownBy(PaneLayout layout) {
    switch (layout) {
    case PaneLayout::One:
        return {true, false, false, false};
    case PaneLayout::SideBySide:
        return {true, true, false, false};
    case PaneLayout::Stacked:
        return {true, false, true, false};
    case PaneLayout::Three:
        return {true, true, false, true};
    case PaneLayout::Four:
        break;
    }
    return {true, true, true, true};
}

/// A dock's object name ties it to its place in the window's saved state.
QString paneDockName(int number) {
    return QString("pane%1").arg(number);
}

double logicalHeightOf(const Pane& pane) {
    return pane.rect.height / pane.pixelScale;
}

/// A map's textures are made for light that its compiler bakes. Without that they are too dark to show any form.
bool isQuakeMap(const Document& document) {
    return lowercase(document.file().extension().string()) == ".map";
}

} // namespace

PaneArea::PaneArea(QMainWindow& mainWindow, OpenLevel& level, Preferences& preferences, Toolbox& toolbox,
                   SharedContext& sharedContext, const MovementKeys& movementKeys, Messages& messages)
    : m_mainWindow(mainWindow), m_level(level), m_preferences(preferences), m_toolbox(toolbox),
      m_sharedContext(sharedContext), m_movementKeys(movementKeys), m_messages(messages),
      m_menus{new QMenu(this), new QMenu(this), new QMenu(this)} {
    // The central panes lie in two columns of two.
    auto* row = new QSplitter(Qt::Horizontal);
    for (QSplitter*& column : m_columns) {
        column = new QSplitter(Qt::Vertical);
        row->addWidget(column);
    }
    for (std::size_t i = 0; i < centralCount; ++i) {
        m_columns[i % 2]->addWidget(makePane([this] { toggleMaximised(); }));
    }

    // A splitter scales these sizes to its room, so they only say that the halves are equal.
    for (QSplitter* splitter : {row, m_columns[0], m_columns[1]}) {
        splitter->setChildrenCollapsible(false);
        splitter->setSizes({1000, 1000});
    }

    // Each column follows the divider of the other, so that the two look like one.
    for (const int i : {0, 1}) {
        connect(m_columns[i], &QSplitter::splitterMoved, this,
                [this, i] { m_columns[1 - i]->setSizes(m_columns[i]->sizes()); });
    }

    columnIn(this)->addWidget(row);
    setCurrent(*m_panes.front());
    qApp->installEventFilter(this);
    m_spotTimer.setSingleShot(true);
    m_spotTimer.setInterval(spotMarkerMilliseconds);
    connect(&m_spotTimer, &QTimer::timeout, this, &PaneArea::updateSpotMarkers);
    connect(&level.document(), &Document::sceneChanged, this, &PaneArea::updateEyeMarkers);
}

PaneWidget* PaneArea::makePane(const std::function<void()>& maximise) {
    auto* added =
        new Viewport(m_level, m_preferences, m_toolbox, m_sharedContext, m_messages, m_refinementTurn, m_movementKeys);
    PaneWidget* pane = m_panes.emplace_back(new PaneWidget(added, m_menus, maximise));

    connect(added, &Viewport::hintChanged, this,
            [this](const QString& hint) { emit hintChanged(hint, QPrivateSignal()); });
    connect(added, &Viewport::contextMenuWanted, this, [this](const QPoint& screenPosition, const Vec3& place) {
        emit contextMenuWanted(screenPosition, place, QPrivateSignal());
    });
    connect(added, &Viewport::filesDropped, this, [this](const std::vector<Path>& files, const Vec3& place) {
        emit filesDropped(files, place, QPrivateSignal());
    });

    connect(added, &Viewport::pointerMoved, this, [this] {
        if (!m_spotTimer.isActive()) {
            m_spotTimer.start();
        }
    });
    connect(added, &Viewport::used, this, [this, pane] { setCurrent(*pane); });
    connect(added, &Viewport::paneChanged, this, [this, pane] {
        if (pane == m_current) {
            syncLinkedPanes(*pane);
            emit currentChanged(QPrivateSignal());
        }
        updateEyeMarkers();
    });
    return pane;
}

void PaneArea::removePane(const PaneWidget* pane) {
    std::erase(m_panes, pane);
    if (m_current == pane) {
        setCurrent(m_maximised ? *m_maximised : *m_panes.front());
        viewport().setFocus();
    }
}

void PaneArea::setCurrent(PaneWidget& pane) {
    if (m_current == &pane) {
        return;
    }

    m_current = &pane;
    for (PaneWidget* each : m_panes) {
        each->setCurrent(each == &pane);
    }

    // The keyboard moves from pane to pane, but it is not taken away from a panel.
    if (qobject_cast<Viewport*>(QApplication::focusWidget())) {
        viewport().setFocus();
    }
    emit currentChanged(QPrivateSignal());
}

bool PaneArea::eventFilter(QObject* watched, QEvent* event) {
    // Qt sends this event before it looks for a shortcut, so the command will act on the pane under the pointer.
    if (event->type() == QEvent::ShortcutOverride && !QApplication::activePopupWidget() &&
        !QApplication::activeModalWidget() && !viewport().controller().isDragging()) {
        const auto hovered = std::ranges::find_if(
            m_panes, [](const PaneWidget* pane) { return pane->viewport().controller().hover().has_value(); });
        if (hovered != m_panes.end() && (*hovered)->isVisible()) {
            setCurrent(**hovered);
        }
    }
    return QWidget::eventFilter(watched, event);
}

void PaneArea::setPaneLayout(PaneLayout layout) {
    m_layout = layout;
    m_maximised = nullptr;
    applyLayout();
}

void PaneArea::toggleMaximised() {
    const bool isCurrentCentral = isAncestorOf(m_current);
    if (!m_maximised && isCurrentCentral) {
        m_maximised = m_current;
    } else {
        m_maximised = nullptr;
    }
    applyLayout();
}

void PaneArea::applyLayout() {
    const bool hadFocus = isAncestorOf(QApplication::focusWidget());

    std::array<bool, centralCount> shown = panesShownBy(m_layout);
    for (std::size_t i = 0; i < centralCount; ++i) {
        if (m_maximised) {
            shown[i] = m_panes[i] == m_maximised;
        }
        m_panes[i]->setHidden(!shown[i]);
        m_panes[i]->setMaximised(m_maximised != nullptr);
    }
    m_columns[0]->setHidden(!shown[0] && !shown[2]);
    m_columns[1]->setHidden(!shown[1] && !shown[3]);

    if (m_current->isHidden()) {
        setCurrent(*m_panes.front());
    }
    if (hadFocus) {
        viewport().setFocus();
    }
}

QDockWidget* PaneArea::addDockedPane(const Pane& original) {
    int number = centralCount + 1;
    while (m_mainWindow.findChild<QDockWidget*>(paneDockName(number))) {
        ++number;
    }
    auto* dock = new QDockWidget(tr("Pane %1").arg(number), &m_mainWindow);
    dock->setObjectName(paneDockName(number));
    dock->setAttribute(Qt::WA_DeleteOnClose);

    PaneWidget* pane = makePane({});
    pane->viewport().pane() = original;
    pane->viewport().sync();
    dock->setWidget(pane);

    m_mainWindow.addDockWidget(Qt::BottomDockWidgetArea, dock);
    m_mainWindow.resizeDocks({dock}, {dockedPaneHeight}, Qt::Vertical);
    connect(pane, &QObject::destroyed, this, [this, pane] { removePane(pane); });
    return dock;
}

void PaneArea::setLinked(bool linked) {
    m_linked = linked;
    syncLinkedPanes(*m_current);
}

void PaneArea::syncLinkedPanes(PaneWidget& leader) {
    const Scene& scene = m_level.scene();
    const Pane& leading = leader.viewport().pane();
    if (!m_linked || !leading.isAxisView(scene)) {
        return;
    }

    for (PaneWidget* other : m_panes) {
        Pane& following = other->viewport().pane();
        if (other != &leader && following.isAxisView(scene)) {
            follow(following.camera, leading.camera, logicalHeightOf(following) / logicalHeightOf(leading));
            other->viewport().sync();
        }
    }
}

void PaneArea::updateEyeMarkers() {
    // The eye is the current pane's if that has perspective, and otherwise that of the first pane which has.
    std::optional<View> eye;
    for (const PaneWidget* pane : m_panes) {
        const View view = pane->viewport().paneContext().view();
        if (!view.frustum.orthographic && (!eye || pane == m_current)) {
            // The frustum is left out, because near and far change with every edit and would cause repaints.
            eye = View{view.frame};
        }
    }

    for (const PaneWidget* pane : m_panes) {
        pane->viewport().setEye(eye);
    }
}

void PaneArea::updateSpotMarkers() {
    const PaneWidget* pointed = nullptr;
    std::optional<Vec3> spot;
    for (const PaneWidget* pane : m_panes) {
        // During a drag, the spot would be on whatever is being dragged, and all panes show that anyway.
        const PaneController& controller = pane->viewport().controller();
        if (const std::optional<Vec2> hover = controller.hover();
            hover && !controller.isDragging() && pane->isVisible()) {
            pointed = pane;
            spot = pointAt(pane->viewport().paneContext(), *hover);
        }
    }

    for (const PaneWidget* pane : m_panes) {
        pane->viewport().markSpot(pane == pointed ? std::nullopt : spot);
    }
}

void PaneArea::resetViews() {
    using enum ViewDirection;
    constexpr std::array directions{Perspective, Top, Front, Right};
    for (std::size_t i = 0; i < m_panes.size(); ++i) {
        Viewport& viewport = m_panes[i]->viewport();
        Pane& pane = viewport.pane();

        // Only the axes and the size are kept, since the work plane and the widget decide those.
        pane = {.workAxes = pane.workAxes, .rect = pane.rect, .pixelScale = pane.pixelScale};
        pane.show(directions[i % centralCount]);
        if (isQuakeMap(viewport.paneContext().document)) {
            pane.display.mode = DisplayMode::Drawing;
        }
        frameLevel(viewport.paneContext());
        viewport.sync();
    }

    bookmarks.clear();
}

void PaneArea::removeBookmark(int index) {
    bookmarks.erase(bookmarks.begin() + index);
    emit currentChanged(QPrivateSignal());
}

} // namespace diorama
