#pragma once

#include "editor/ui/actions/action_registry.h"

#include <QHash>

namespace diorama {

/// Gives the shortcuts in which a keymap differs from the default one, by action id. An empty text means no shortcut.
const QHash<QString, QString>& keymapChanges(Keymap keymap);

} // namespace diorama
