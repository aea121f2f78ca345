#pragma once

#include "editor/ui/actions/action_registry.h"
#include "editor/ui/graphics/previews.h"
#include "editor/ui/state/open_level.h"

#include <QScrollArea>

class QVBoxLayout;

namespace diorama {

/// The panel that edits the selection, or the level's own settings if nothing is selected. From when a surface is
/// chosen until the selection changes, it edits that surface instead.
///
/// It shows the sections that the objects' types have: see InspectorSection.
class Inspector final : public QScrollArea {
    Q_OBJECT

public:
    Inspector(OpenLevel& level, Previews& previews, const ActionRegistry& registry, Messages& messages);

private:
    /// Shows a surface, or the selection if `surface` is none.
    void inspect(Id surface);
    /// The content is built again whenever this changes.
    [[nodiscard]] Value signature() const;

    void build(QVBoxLayout& column);
    void buildForLevel(QVBoxLayout& column);
    void buildForHugeSelection(QVBoxLayout& column);
    void buildForSelection(QVBoxLayout& column);
    void buildForSurface(QVBoxLayout& column);
    QWidget* nameRow(const std::vector<Id>& objects);
    void addSections(QVBoxLayout& column, const std::vector<Id>& objects);

    OpenLevel& m_level;
    Previews& m_previews;
    const ActionRegistry& m_registry;
    Messages& m_messages;

    /// The surface that is inspected, or none.
    Id m_surface;
    /// It counts how often the inspector has turned to something else.
    int m_generation = 0;
    /// The generation in which the designer asked to see a huge selection.
    int m_askedAt = -1;
};

} // namespace diorama
