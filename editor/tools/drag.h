#pragma once

#include "editor/document/messages.h"
#include "editor/tools/input.h"
#include "editor/viewport/pane_context.h"

namespace diorama {

class Flight;
class Toolbox;

/// What tools and their drags work on. They see this and a pane's input, and never a widget.
struct ToolContext : PaneContext {
    Toolbox& toolbox;
    Messages& messages;

    /// Whether a gesture snaps, which holding Ctrl reverses.
    [[nodiscard]] bool snaps(const Pointer& pointer) const { return settings.snap != pointer.control(); }
};

/// How much of a pane's usual overlay is drawn under a drag's own.
enum class Backdrop : std::uint8_t { Everything, NoHandles, Nothing };

/// One interaction in a pane. Most last while a button is held, but one may also follow the pointer until a click.
///
/// It ends with finish(). Destroying it without that cancels it, and leaves the level as it was.
class Drag {
public:
    Drag() = default;
    Drag(const Drag&) = delete;
    Drag& operator=(const Drag&) = delete;
    virtual ~Drag() = default;

    virtual void move(const Pointer& pointer) = 0;
    virtual void finish() = 0;
    /// Returns whether it took the key. Enter and Esc never come here.
    virtual bool key(const Key& /*key*/) { return false; }
    /// These two offer a click, and Enter, to a drag that has no button held. Each returns whether the drag goes on. If
    /// it does not, it is finished.
    virtual bool click(const Pointer& /*pointer*/) { return false; }
    virtual bool confirm() { return false; }
    /// Called when the designer presses Esc, just before the drag is cancelled.
    virtual void escape() {}

    /// It is false once something else has ended the drag, such as an undo.
    [[nodiscard]] virtual bool isAlive() const { return true; }
    /// A preview only shows what a click would do. It gives way when the camera moves or the pointer leaves.
    [[nodiscard]] virtual bool isPreview() const { return false; }
    /// Whether the camera can be moved while it waits for the next click. A right click is then the same as Enter.
    [[nodiscard]] virtual bool allowsNavigation() const { return false; }
    /// Whether cancelling should finish it instead, as for looking around, which is not something to take back.
    [[nodiscard]] virtual bool finishesWhenCancelled() const { return false; }
    /// It is not null while the drag flies or walks.
    [[nodiscard]] virtual Flight* flight() { return nullptr; }

    [[nodiscard]] virtual Backdrop backdrop() const { return Backdrop::Everything; }
    virtual void draw(Overlay& /*overlay*/) const {}
    /// What the keys and buttons do now, for the status bar.
    [[nodiscard]] virtual QString hint() const = 0;
};

/// Makes a drag that starts at the pointer. It may return null.
using DragFactory = std::function<std::unique_ptr<Drag>(const ToolContext&, const Pointer&)>;

} // namespace diorama
