#include "editor/ui/panes/pane_widget.h"

#include "editor/ui/panes/section_bar.h"
#include "editor/ui/panes/storey_strip.h"
#include "editor/ui/widgets/controls.h"
#include "editor/viewport/work_plane.h"
#include "engine/scene/nodes/camera.h"

#include <QGridLayout>
#include <QHBoxLayout>
#include <QToolButton>
#include <QVBoxLayout>
#include <QWidget>

namespace diorama {

namespace {

/// A longer title is shortened in the header. The width is in logical pixels.
constexpr int maxPaneTitleWidth = 140;

/// It shows only while a work plane is set.
QToolButton* makeWorkPlaneButton(Document& document) {
    QToolButton* button = iconButton("work-plane", QObject::tr("A work plane is set. Click to reset it."),
                                     [&document] { document.setWorkPlane({}); });
    button->setText(QObject::tr("Work plane"));
    button->setAccessibleName(button->text());
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setMinimumWidth(24);

    // A widget that is shown before it has a parent becomes a window, so this only ever hides it.
    if (!hasWorkPlane(document)) {
        button->hide();
    }
    QObject::connect(&document, &Document::workPlaneChanged, button,
                     [button, &document] { button->setVisible(hasWorkPlane(document)); });
    return button;
}

} // namespace

QString directionName(ViewDirection direction) {
    switch (direction) {
    case ViewDirection::Perspective:
        return QObject::tr("Perspective");
    case ViewDirection::Front:
        return QObject::tr("Front");
    case ViewDirection::Back:
        return QObject::tr("Back");
    case ViewDirection::Left:
        return QObject::tr("Left");
    case ViewDirection::Right:
        return QObject::tr("Right");
    case ViewDirection::Top:
        return QObject::tr("Top");
    case ViewDirection::Bottom:
        return QObject::tr("Bottom");
    }
    return {};
}

QString displayModeName(DisplayMode mode) {
    switch (mode) {
    case DisplayMode::Lit:
        return QObject::tr("Lit");
    case DisplayMode::Unlit:
        return QObject::tr("Unlit");
    case DisplayMode::Solid:
        return QObject::tr("Solid");
    case DisplayMode::Wireframe:
        return QObject::tr("Wireframe");
    case DisplayMode::WireOverSolid:
        return QObject::tr("Wire over Solid");
    case DisplayMode::XRay:
        return QObject::tr("X-Ray");
    case DisplayMode::Normals:
        return QObject::tr("Normals");
    case DisplayMode::Drawing:
        return QObject::tr("Drawing");
    }
    return {};
}

PaneWidget::PaneWidget(Viewport* viewport, const PaneMenus& menus, const std::function<void()>& maximise)
    : m_viewport(viewport), m_header(new QWidget),
      m_viewButton(menuButton(menus.view, tr("What this pane looks through"))),
      m_displayButton(menuButton(menus.display, tr("How this pane draws"))) {
    QToolButton* section = menuButton(menus.section, tr("Cut the level open"));
    section->setIcon(themedIcon("section"));
    section->setToolButtonStyle(Qt::ToolButtonIconOnly);

    QHBoxLayout* row =
        rowOf({m_viewButton, m_displayButton, nullptr, makeWorkPlaneButton(viewport->paneContext().document), section});
    row->setContentsMargins(2, 1, 2, 2);
    if (maximise) {
        m_maximiseButton = iconButton("maximise", tr("Maximise or restore this pane"), maximise);
        row->addWidget(m_maximiseButton);
    }
    m_header->setObjectName("paneHeader");
    m_header->setLayout(row);

    // The menus act on the current pane, so a press makes this one current before its menu opens.
    for (const QToolButton* button : m_header->findChildren<QToolButton*>()) {
        connect(button, &QToolButton::pressed, m_viewport, &Viewport::markUsed);
    }

    QVBoxLayout* column = columnIn(this, 0);
    column->addWidget(m_header);

    // The bar and the strip lie over the viewport, so that its picture keeps its size when they come and go.
    auto* stack = new QGridLayout;
    stack->addWidget(m_viewport, 0, 0);
    stack->addWidget(makeSectionBar(*m_viewport), 0, 0, Qt::AlignBottom);
    stack->addWidget(makeStoreyStrip(*m_viewport), 0, 0, Qt::AlignBottom | Qt::AlignRight);
    column->addLayout(stack, 1);

    // These widths let the captions shrink, so that a long one does not keep the pane wide.
    m_viewButton->setMinimumWidth(40);
    m_displayButton->setMinimumWidth(40);
    setMinimumSize(140, 110);

    connect(m_viewport, &Viewport::paneChanged, this, &PaneWidget::refreshHeader);
    connect(&viewport->paneContext().document, &Document::sceneChanged, this, &PaneWidget::refreshHeader);
    refreshHeader();
}

QString PaneWidget::title() const {
    const PaneContext context = m_viewport->paneContext();
    if (const Camera* camera = context.pane.throughCamera(context.scene())) {
        return displayName(*camera);
    }

    const FreeCamera& camera = context.pane.camera;
    const bool isAxisView = camera.direction() != ViewDirection::Perspective;
    if (camera.orthographic && !isAxisView) {
        return tr("Orthographic");
    }
    return directionName(camera.direction());
}

void PaneWidget::refreshHeader() {
    const PaneContext context = m_viewport->paneContext();
    const QString caption = literalCaption(fontMetrics().elidedText(title(), Qt::ElideRight, maxPaneTitleWidth));
    const bool looksThroughCamera = context.pane.throughCamera(context.scene()) != nullptr;

    // This runs at every edit, and setting an icon lays the header out again even if it is the same one.
    const bool showsCameraIcon = !m_viewButton->icon().isNull();
    if (caption != m_viewButton->text() || looksThroughCamera != showsCameraIcon) {
        m_viewButton->setText(caption);
        m_viewButton->setIcon(themedIcon(looksThroughCamera ? "camera" : ""));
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
