#pragma once

#include "editor/tools/drag.h"
#include "editor/tools/tool_option.h"

namespace diorama {

/// Decides a tool's menu, and its cluster in the toolbar.
enum class ToolGroup : std::uint8_t { Transform, Blockout, Texture, Prefab, Plugin };

struct ToolDescription {
    /// It is also the id of the action that takes the tool up, so saved shortcuts go by it.
    QString id;
    /// As a menu shows it, with an & before its letter.
    QString name;
    /// Its default shortcut.
    QString keys;
    /// The name of a file in resources/icons.
    std::string_view icon;
    ToolGroup group = ToolGroup::Plugin;
    /// Lower ones come first in their group.
    int rank = 0;
};

/// What the left button does in a pane. A window has one of each tool, which all its panes share.
///
/// A tool describes itself, and the window makes its menu entry, its button and its options from that. Whatever a tool
/// does not override works as in the Select tool. A tool holds only its options: what lasts for one interaction belongs
/// to a Drag.
class Tool {
public:
    explicit Tool(ToolDescription description) : m_description(std::move(description)) {}
    Tool(const Tool&) = delete;
    Tool& operator=(const Tool&) = delete;
    virtual ~Tool() = default;

    [[nodiscard]] const ToolDescription& description() const { return m_description; }
    [[nodiscard]] virtual std::vector<ToolOption> options(ToolSettings& /*shared*/) { return {}; }
    /// What the left button does, for the status bar.
    [[nodiscard]] virtual QString hint(const ToolContext& context) const = 0;

    // Each of these three may begin a drag, or return null.

    /// The button went down at `start`, and the pointer has moved since.
    virtual std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start);
    /// The button went down and up in one place. A drag that begins here lasts until the next click.
    virtual std::unique_ptr<Drag> click(const ToolContext& context, const Click& click);
    /// The pointer moved with no button held. A drag that begins here should be a preview.
    virtual std::unique_ptr<Drag> hover(const ToolContext& /*context*/, const Pointer& /*pointer*/) { return nullptr; }

    /// A key that came between drags. Returns whether the tool took it.
    virtual bool key(const ToolContext& context, const Key& key);
    /// Whether key() gets this key between drags even though it is a shortcut.
    [[nodiscard]] virtual bool claimsKey(const Key& /*key*/) const { return false; }

    /// `hover` is unset during a drag, and while the pointer is outside the pane.
    virtual void drawHandles(Overlay& /*overlay*/, const ToolContext& /*context*/,
                             const std::optional<Pointer>& /*hover*/) const {}
    /// Whether drawHandles() could differ for the pointer at two places. A repaint is costly, so false saves time.
    [[nodiscard]] virtual bool handlesDiffer(const ToolContext& /*context*/, const std::optional<Vec2>& /*a*/,
                                             const std::optional<Vec2>& /*b*/) const {
        return true;
    }

private:
    ToolDescription m_description;
};

using ToolFactory = std::unique_ptr<Tool> (*)();

/// Makes the tools that every Toolbox starts with.
std::vector<ToolFactory>& toolFactories();

/// A tool's file calls this to initialise a static, and nothing else needs to name the tool.
template <class T>
bool registerTool() {
    toolFactories().push_back([]() -> std::unique_ptr<Tool> { return std::make_unique<T>(); });
    return true;
}

/// Joins the parts of a hint.
inline QString joinedHints(const QStringList& parts) {
    return parts.join("   ·   ");
}

/// What a click does to the selection: Shift adds, and Ctrl toggles.
SelectMode selectModeOfClick(const Pointer& pointer);

} // namespace diorama
