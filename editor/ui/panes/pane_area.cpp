#include "editor/ui/panes/pane_area.h"

#include "editor/ui/widgets/controls.h"

#include <QApplication>
#include <QMenu>

namespace diorama {

namespace {

/// Bit i is set if the layout shows central pane i.
unsigned shownBy(PaneLayout layout) {
    return std::array{0b0001U, 0b0011U, 0b0101U, 0b1011U, 0b1111U}[static_cast<std::size_t>(layout)];
}

} // namespace

PaneArea::PaneArea(QMainWindow& mainWindow, OpenLevel& level, Preferences& preferences, Toolbox& toolbox,
                   SharedContext& sharedContext, const MovementKeys& movementKeys, Messages& messages)
    : m_mainWindow(mainWindow), m_level(level), m_preferences(preferences), m_toolbox(toolbox),
      m_sharedContext(sharedContext), m_movementKeys(movementKeys), m_messages(messages),
      m_menus{new QMenu(this), new QMenu(this), new QMenu(this)} {
    auto* row = new QSplitter(Qt::Horizontal);
    for (QSplitter*& column : m_columns) {
        column = new QSplitter(Qt::Vertical);
        row->addWidget(column);
    }
    for (std::size_t i = 0; i < centralCount; ++i) {
        m_columns[i % 2]->addWidget(makePane([this] { toggleMaximised(); }));
    }
    for (QSplitter* splitter : {row, m_columns[0], m_columns[1]}) {
        splitter->setChildrenCollapsible(false);
        splitter->setSizes({1000, 1000});
    }
    for (const int i : {0, 1}) {
        connect(m_columns[i], &QSplitter::splitterMoved, this,
                [this, i] { m_columns[1 - i]->setSizes(m_columns[i]->sizes()); });
    }
    columnIn(this)->addWidget(row);
    setCurrent(*m_panes.front());
    qApp->installEventFilter(this);
    connect(&level.document(), &Document::sceneChanged, this, &PaneArea::markEye);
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

    connect(added, &Viewport::used, this, [this, pane] { setCurrent(*pane); });
    connect(added, &Viewport::paneChanged, this, [this, pane] {
        if (pane == m_current) {
            followPane(*pane);
            emit currentChanged(QPrivateSignal());
        }
        markEye();
    });
    return pane;
}

void PaneArea::setCurrent(PaneWidget& pane) {
    if (std::exchange(m_current, &pane) != &pane) {
        std::ranges::for_each(m_panes, [&](PaneWidget* each) { each->setCurrent(each == &pane); });
        if (qobject_cast<Viewport*>(QApplication::focusWidget())) {
            viewport().setFocus();
        }
        emit currentChanged(QPrivateSignal());
    }
}

bool PaneArea::eventFilter(QObject* watched, QEvent* event) {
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
    arrange();
}

void PaneArea::toggleMaximised() {
    m_maximised = m_maximised || !isAncestorOf(m_current) ? nullptr : m_current;
    arrange();
}

void PaneArea::arrange() {
    const bool hadFocus = isAncestorOf(QApplication::focusWidget());
    std::array<bool, centralCount> shown{};
    for (std::size_t i = 0; i < centralCount; ++i) {
        shown[i] = m_maximised ? m_panes[i] == m_maximised : ((shownBy(m_layout) >> i) & 1U) != 0;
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

QDockWidget* PaneArea::addDockedPane(const Pane& like) {
    // The name ties it to its place in the window's saved state.
    int number = centralCount + 1;
    while (m_mainWindow.findChild<QDockWidget*>(QString("pane%1").arg(number))) {
        ++number;
    }
    auto* dock = new QDockWidget(tr("Pane %1").arg(number), &m_mainWindow);
    dock->setObjectName(QString("pane%1").arg(number));
    dock->setAttribute(Qt::WA_DeleteOnClose);
    PaneWidget* pane = makePane({});
    pane->viewport().pane() = like;
    pane->viewport().sync();
    dock->setWidget(pane);
    m_mainWindow.addDockWidget(Qt::BottomDockWidgetArea, dock);
    m_mainWindow.resizeDocks({dock}, {260}, Qt::Vertical);
    connect(pane, &QObject::destroyed, this, [this, pane] {
        std::erase(m_panes, pane);
        if (m_current == pane) {
            setCurrent(m_maximised ? *m_maximised : *m_panes.front());
            viewport().setFocus();
        }
    });
    return dock;
}

void PaneArea::setLinked(bool linked) {
    m_linked = linked;
    followPane(*m_current);
}

void PaneArea::followPane(PaneWidget& leader) {
    const Scene& scene = m_level.scene();
    const Pane& lead = leader.viewport().pane();
    for (PaneWidget* other : m_panes) {
        if (Pane& pane = other->viewport().pane();
            m_linked && other != &leader && lead.isAxisView(scene) && pane.isAxisView(scene)) {
            follow(pane.camera, lead.camera,
                   (pane.rect.height / pane.pixelScale) / (lead.rect.height / lead.pixelScale));
            other->viewport().sync();
        }
    }
}

void PaneArea::markEye() {
    std::optional<View> eye;
    for (const PaneWidget* pane : m_panes) {
        if (const View view = pane->viewport().tools().view();
            !view.frustum.orthographic && (!eye || pane == m_current)) {
            // Only its place matters: near and far change with every edit.
            eye = View{view.frame};
        }
    }
    std::ranges::for_each(m_panes, [&](const PaneWidget* pane) { pane->viewport().setEye(eye); });
}

void PaneArea::resetViews() {
    using enum ViewDirection;
    constexpr std::array directions{Perspective, Top, Front, Right};
    for (std::size_t i = 0; i < m_panes.size(); ++i) {
        Viewport& viewport = m_panes[i]->viewport();
        Pane& pane = viewport.pane();
        pane = {.rect = pane.rect, .pixelScale = pane.pixelScale};
        pane.show(directions[i % centralCount]);
        frameScene(viewport.tools());
        viewport.sync();
    }
    bookmarks.clear();
}

void PaneArea::removeBookmark(int index) {
    bookmarks.erase(bookmarks.begin() + index);
    emit currentChanged(QPrivateSignal());
}

} // namespace diorama
