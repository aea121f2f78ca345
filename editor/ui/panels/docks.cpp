#include "editor/ui/panels/docks.h"

#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"

#include <QMainWindow>

namespace diorama {

QDockWidget* addDock(ActionRegistry& actions, QMenu* menu, const QString& id, const QString& title,
                     Qt::DockWidgetArea area) {
    auto* dock = new QDockWidget(title, &actions.window());
    actions.window().addDockWidget(area, dock);
    actions.add(menu, {id, literalCaption(title), {}, {}, {}, [dock] { return !dock->isHidden(); }}, [dock] {
        dock->setVisible(dock->visibleRegion().isEmpty());
        dock->raise();
        if (dock->isVisible() && dock->widget() && dock->widget()->focusProxy()) {
            dock->widget()->setFocus();
        }
    });
    QObject::connect(dock, &QDockWidget::visibilityChanged, &actions, &ActionRegistry::refresh, Qt::QueuedConnection);
    // Qt would hand the keyboard to whichever button comes next.
    QObject::connect(dock, &QDockWidget::visibilityChanged, &actions, [&actions, dock] {
        if (dock->isHidden() && dock->isAncestorOf(actions.window().focusWidget())) {
            returnFocusToPane(*dock);
        }
    });
    return dock;
}

} // namespace diorama
