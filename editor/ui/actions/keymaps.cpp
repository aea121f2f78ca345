#include "editor/ui/actions/keymaps.h"

namespace diorama {

const QHash<QString, QString>& keymapChanges(Keymap keymap) {
    static const std::array<QHash<QString, QString>, 3> changes{{
        {},
        {{"transform.move", "G"},
         {"transform.rotate", "R"},
         {"transform.scale", "S"},
         {"tool.select", "W"},
         {"tool.move", "Shift+G"},
         {"tool.rotate", "Shift+T"},
         {"tool.scale", "Shift+S"},
         {"edit.delete", "X; Del"},
         {"edit.duplicateAndMove", "Shift+D"},
         {"select.all", "A; Ctrl+A"},
         {"select.none", "Alt+A; Esc"},
         {"view.frame", ".; F"},
         {"view.maximise", "Ctrl+Space"},
         {"view.fly", "Shift+`; Shift+F"},
         {"view.camera", "0"},
         {"window.palette", "F3; Ctrl+Shift+P"},
         {"file.exportImage", "F12; Ctrl+E"}},
        {{"tool.rotate", "R"},
         {"tool.scale", "T"},
         {"tool.localSpace", ""},
         {"grid.finer", "-; ["},
         {"grid.coarser", "+; =; ]"},
         {"view.grid", "0"},
         {"view.camera", "Ctrl+0"},
         {"select.none", "Ctrl+Shift+A; Esc"},
         {"select.invert", "Ctrl+Alt+A"},
         {"select.isolate", "Ctrl+I"},
         {"select.hide", "Ctrl+Alt+I"},
         {"select.showAll", "Ctrl+Shift+I"},
         {"file.import", ""},
         {"edit.repeat", "Ctrl+R"},
         {"view.frame", "Ctrl+U; F"},
         {"view.maximise", "Ctrl+Space"},
         {"arrange.mirror.X", "Ctrl+F"},
         {"arrange.mirror.Y", "Ctrl+Alt+F"},
         {"window.find", ""},
         {"arrange.turnLeft", "Alt+Left"},
         {"arrange.turnRight", "Alt+Right"}},
    }};
    return changes[static_cast<std::size_t>(keymap)];
}

} // namespace diorama
