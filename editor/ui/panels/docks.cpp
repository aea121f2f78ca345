#include "editor/ui/panels/docks.h"

#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"

#include <QMainWindow>

namespace diorama {

QDockWidget* addDock(ActionRegistry& actions, QMenu* menu, const QString& id, const QString& title,
                     Qt::DockWidgetArea area) {
    auto* dock = new QDockWidget(title, &actions.window());
    actions.window().addDockWidget(area, dock);

    const auto toggle = [dock] {
        // A dock behind another's tab is not hidden, but none of it can be seen.
        const bool isOutOfSight = dock->visibleRegion().isEmpty();
        dock->setVisible(isOutOfSight);
        dock->raise();
        if (dock->isVisible() && dock->widget() && dock->widget()->focusProxy()) {
            dock->widget()->setFocus();
        }
    };
    actions.add(menu, {.id = id, .text = literalCaption(title), .checked = [dock] { return !dock->isHidden(); }},
                toggle);
    QObject::connect(dock, &QDockWidget::visibilityChanged, &actions, &ActionRegistry::refresh, Qt::QueuedConnection);

    // When a dock with the keyboard closes, Qt would hand that to whichever button comes next.
    QObject::connect(dock, &QDockWidget::visibilityChanged, &actions, [&actions, dock] {
        if (dock->isHidden() && dock->isAncestorOf(actions.window().focusWidget())) {
            returnFocusToPane(*dock);
        }
    });
    return dock;
}

} // namespace diorama
