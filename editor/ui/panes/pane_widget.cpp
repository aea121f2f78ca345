#include "editor/ui/panes/pane_widget.h"

#include "editor/ui/panes/section_bar.h"
#include "editor/ui/widgets/controls.h"
#include "engine/scene/nodes/camera.h"

#include <QHBoxLayout>
#include <QToolButton>
#include <QVBoxLayout>
#include <QWidget>

namespace diorama {

QString directionName(ViewDirection direction) {
    return std::array{
        QObject::tr("Perspective"), QObject::tr("Front"), QObject::tr("Back"),  QObject::tr("Left"),
        QObject::tr("Right"),       QObject::tr("Top"),   QObject::tr("Bottom")}[static_cast<std::size_t>(direction)];
}

QString displayModeName(DisplayMode mode) {
    return std::array{QObject::tr("Lit"),       QObject::tr("Unlit"),           QObject::tr("Solid"),
                      QObject::tr("Wireframe"), QObject::tr("Wire over Solid"), QObject::tr("X-Ray"),
                      QObject::tr("Normals")}[static_cast<std::size_t>(mode)];
}

PaneWidget::PaneWidget(Viewport* viewport, const PaneMenus& menus, const std::function<void()>& maximise)
    : m_viewport(viewport), m_header(new QWidget),
      m_viewButton(menuButton(menus.view, tr("What this pane looks through"))),
      m_displayButton(menuButton(menus.display, tr("How this pane draws"))) {
    QToolButton* section = menuButton(menus.section, tr("Cut the level open"));
    section->setIcon(themedIcon("section"));
    section->setToolButtonStyle(Qt::ToolButtonIconOnly);
    QHBoxLayout* row = rowOf({m_viewButton, m_displayButton, nullptr, section});
    row->setContentsMargins(2, 1, 2, 2);
    if (maximise) {
        m_maximiseButton = iconButton("maximise", tr("Maximise or restore this pane"), maximise);
        row->addWidget(m_maximiseButton);
    }
    m_header->setObjectName("paneHeader");
    m_header->setLayout(row);
    for (const QToolButton* button : m_header->findChildren<QToolButton*>()) {
        connect(button, &QToolButton::pressed, m_viewport, &Viewport::markUsed);
    }
    QVBoxLayout* column = columnIn(this, 0);
    column->addWidget(m_header);
    column->addWidget(makeSectionBar(*m_viewport));
    column->addWidget(m_viewport, 1);
    // The header's captions are shortened before the pane holds its neighbours back.
    m_viewButton->setMinimumWidth(40);
    m_displayButton->setMinimumWidth(40);
    setMinimumSize(140, 110);
    connect(m_viewport, &Viewport::paneChanged, this, &PaneWidget::refreshHeader);
    connect(&viewport->tools().document, &Document::sceneChanged, this, &PaneWidget::refreshHeader);
    refreshHeader();
}

QString PaneWidget::title() const {
    const PaneContext context = m_viewport->tools();
    if (const Camera* camera = context.pane.throughCamera(context.scene())) {
        return displayName(*camera);
    }
    const FreeCamera& camera = context.pane.camera;
    return camera.orthographic && camera.direction() == ViewDirection::Perspective ? tr("Orthographic")
                                                                                   : directionName(camera.direction());
}

void PaneWidget::refreshHeader() {
    const PaneContext context = m_viewport->tools();
    const QString caption = literalCaption(fontMetrics().elidedText(title(), Qt::ElideRight, 140));
    const bool through = context.pane.throughCamera(context.scene()) != nullptr;
    if (caption != m_viewButton->text() || through == m_viewButton->icon().isNull()) {
        m_viewButton->setText(caption);
        m_viewButton->setIcon(themedIcon(through ? "camera" : ""));
        m_viewport->setAccessibleName(title());
    }
    m_displayButton->setText(displayModeName(context.pane.display.mode));
}

void PaneWidget::setCurrent(bool current) {
    setStyleFlag(m_header, "current", current);
    m_viewport->setCurrent(current);
}

void PaneWidget::setMaximised(bool maximised) {
    m_maximiseButton->setIcon(themedIcon(maximised ? "restore" : "maximise"));
}

} // namespace diorama
