#pragma once

#include "editor/ui/actions/action_registry.h"

#include <QHash>

namespace diorama {

/// Where a keymap differs from the default one: shortcuts by action id. An empty text takes the shortcut away.
const QHash<QString, QString>& keymapChanges(Keymap keymap);

} // namespace diorama
