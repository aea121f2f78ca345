#pragma once

#include "editor/tools/toolbox.h"
#include "editor/ui/actions/action_registry.h"

#include <QToolBar>

namespace diorama {

/// The row under the toolbar, which names the tool in hand and shows its options. Its height never changes, so taking
/// up another tool moves nothing else in the window.
class ToolOptionsBar final : public QToolBar {
public:
    ToolOptionsBar(Toolbox& toolbox, ToolSettings& settings, const ActionRegistry& actions);

private:
    /// Holds the widget of one option, and the function that brings it up to date.
    struct Control {
        QWidget* widget = nullptr;
        std::function<void()> refresh;
    };

    void rebuild();
    void refresh();
    Control controlFor(const ToolOption& option);
    Control numberControl(const ToolOption& option);
    Control switchControl(const ToolOption& option);
    Control choiceControl(const ToolOption& option);
    void set(const ToolOption& option, double value);

    Toolbox& m_toolbox;
    ToolSettings& m_settings;
    QWidget* m_row;
    std::vector<std::function<void()>> m_refreshers;
};

} // namespace diorama
