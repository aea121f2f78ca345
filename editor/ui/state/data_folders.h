#pragma once

#include "editor/plugins/plugin_host.h"
#include "editor/ui/widgets/controls.h"

namespace diorama {

/// Each running editor keeps its journal in this folder.
inline Path recoveryFolder() {
    return toPath(userDataFolder()) / "recovery";
}

/// The versions that File › History lists are in this folder.
inline Path historyFolder() {
    return toPath(userDataFolder()) / "history";
}

} // namespace diorama
