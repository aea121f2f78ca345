#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/ui/graphics/previews.h"
#include "editor/ui/state/open_level.h"

#include <QScrollArea>

class QVBoxLayout;

namespace diorama {

/// Edits the selection; or a surface, from when one is chosen until the selection changes; or else the scene.
class Inspector final : public QScrollArea {
    Q_OBJECT

public:
    Inspector(OpenLevel& level, Previews& previews, const ActionRegistry& registry, Messages& messages);

private:
    void build(QVBoxLayout& column);
    void buildForSelection(QVBoxLayout& column);
    void buildForSurface(QVBoxLayout& column);
    QWidget* nameRow(const std::vector<Id>& objects);
    void addSections(QVBoxLayout& column, const std::vector<Id>& objects);

    OpenLevel& m_level;
    Previews& m_previews;
    const ActionRegistry& m_registry;
    Messages& m_messages;
    Id m_surface;
    /// Counts the changes of what is inspected.
    int m_generation = 0;
    /// The generation in which the designer asked to see a huge selection.
    int m_askedAt = -1;
};

} // namespace diorama
