#pragma once

#include "editor/ui/actions/action_registry.h"

#include <QKeyEvent>

namespace diorama {

/// Runs the shortcuts that go by a key's position, as keyByPosition() defines them. Qt goes by what a key types, so it
/// misses these or finds them ambiguous. Every other press, and any that finds no command here, is left to Qt.
///
/// As with Qt's own shortcuts, the widget that has the keyboard is asked first, so typing runs no command.
class PositionShortcuts final : public QObject {
public:
    /// It belongs to `registry`, and works in `window` and its floating docks.
    PositionShortcuts(ActionRegistry& registry, const QWidget& window);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    [[nodiscard]] bool isFirstReceiver(const QWidget& widget) const;
    [[nodiscard]] QAction* actionFor(QKeyCombination keys) const;

    const ActionRegistry& m_registry;
    const QWidget& m_window;
};

} // namespace diorama
