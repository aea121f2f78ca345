#include "editor/tools/toolbox.h"

namespace diorama {

Toolbox::Toolbox() {
    for (const ToolFactory make : toolFactories()) {
        add(make());
    }
    takeDefault();
}

Tool& Toolbox::add(std::unique_ptr<Tool> tool) {
    const auto placeOf = [](const std::unique_ptr<Tool>& each) {
        return std::pair(each->description().group, each->description().rank);
    };
    const auto after = std::ranges::upper_bound(m_tools, placeOf(tool), {}, placeOf);
    return **m_tools.insert(after, std::move(tool));
}

std::vector<Tool*> Toolbox::tools() const {
    std::vector<Tool*> all;
    all.reserve(m_tools.size());
    for (const std::unique_ptr<Tool>& tool : m_tools) {
        all.push_back(tool.get());
    }
    return all;
}

Tool* Toolbox::find(const QString& id) const {
    const auto found = std::ranges::find_if(m_tools, [&](const auto& tool) { return tool->description().id == id; });
    return found == m_tools.end() ? nullptr : found->get();
}

void Toolbox::take(Tool& tool) {
    if (std::exchange(m_current, &tool) != &tool) {
        emit currentChanged(QPrivateSignal());
    }
}

void Toolbox::takeDefault() {
    take(*find("tool.move"));
}

} // namespace diorama
