#include "editor/ui/actions/keymaps.h"

namespace diorama {

const QHash<QString, QString>& keymapChanges(Keymap keymap) {
    // The actions' defaults are the Godot keymap.
    static const QHash<QString, QString> none;

    static const QHash<QString, QString> blender{
        {"transform.move", "G"},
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
        {"file.exportImage", "F12; Ctrl+E"},
    };

    static const QHash<QString, QString> trenchBroom{
        {"tool.rotate", "R"},
        {"tool.scale", "T"},
        {"tool.localSpace", ""},
        {"grid.finer", "-; ["},
        {"grid.coarser", "+; =; ]"},
        // On a French keyboard, the minus is on the key of the 6.
        {"display.textures", "Alt+6"},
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
        {"arrange.turnRight", "Alt+Right"},
    };

    switch (keymap) {
    case Keymap::Blender:
        return blender;
    case Keymap::TrenchBroom:
        return trenchBroom;
    case Keymap::Godot:
        break;
    }
    return none;
}

} // namespace diorama
