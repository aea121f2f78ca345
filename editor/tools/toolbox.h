#pragma once

#include "editor/tools/tool.h"

#include <QObject>

namespace diorama {

/// The tools of one window, and which of them is in hand. It starts with every registered tool, holding the Move tool.
class Toolbox final : public QObject {
    Q_OBJECT

public:
    Toolbox();

    /// Adds a tool that was not known when the program was built, as a plugin's is.
    Tool& add(std::unique_ptr<Tool> tool);

    /// By group, and within a group by rank.
    [[nodiscard]] std::vector<Tool*> tools() const;
    /// It is null if no tool has that id.
    [[nodiscard]] Tool* find(const QString& id) const;
    /// The registered tool of a class.
    template <class T>
    [[nodiscard]] T& get() const {
        const auto found = std::ranges::find_if(m_tools, [](const auto& tool) { return dynamic_cast<T*>(tool.get()); });
        return static_cast<T&>(**found);
    }

    [[nodiscard]] Tool& current() const { return *m_current; }
    void take(Tool& tool);
    /// Goes back to the tool that it started with.
    void takeDefault();

    /// Whoever sets a tool's option calls this afterwards.
    void noteOptionsChanged() { emit optionsChanged(QPrivateSignal()); }

signals:
    void currentChanged(QPrivateSignal);
    void optionsChanged(QPrivateSignal);

private:
    std::vector<std::unique_ptr<Tool>> m_tools;
    Tool* m_current = nullptr;
};

} // namespace diorama
