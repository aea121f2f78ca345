#pragma once

#include "engine/scene/scene.h"
#include "engine/visibility/culler.h"

#include <QString>

namespace diorama {

/// It lists the rows of a tree view of a scene, with the root in row 0.
///
/// Rows are kept as runs of siblings, broken only where a node is expanded. Rebuilding them therefore costs what is
/// expanded, and not the 100,000 children that one of those nodes may have. A filter does have to visit every name.
class OutlineRows {
public:
    /// Call after any change to the tree's structure, to what is expanded, to the filter, or to names while filtering.
    void rebuild(const Scene& scene);

    [[nodiscard]] int count() const { return m_count; }
    /// It is null outside the rows.
    [[nodiscard]] const Spatial* at(int row) const;
    /// It is -1 for a spatial that is not shown.
    [[nodiscard]] int rowOf(const Spatial& spatial) const;

    [[nodiscard]] bool isExpanded(const Spatial& spatial) const {
        return !spatial.id || isFiltered() || m_expanded.contains(spatial.id);
    }
    void setExpanded(Id node, bool expanded);
    /// Expands a spatial's ancestors. Returns whether that changed anything.
    bool reveal(const Spatial& spatial);
    void collapseAll() { m_expanded.clear(); }

    /// Shows only what has the text in its name, in any letter case, and the ancestors of that.
    void setFilter(const QString& text) { m_filter = text.trimmed(); }
    [[nodiscard]] bool isFiltered() const { return !m_filter.isEmpty(); }
    [[nodiscard]] bool matches(const Spatial& spatial) const;

private:
    struct Run {
        int firstRow = 0;
        std::span<const Spatial* const> siblings;
    };

    void addRun(std::span<const Spatial* const> siblings);
    void addExpandedRows(const Scene& scene);
    void addMatchingRows();

    const Node* m_root = nullptr;
    std::vector<Run> m_runs;
    int m_count = 0;
    IdSet m_expanded;
    QString m_filter;
};

} // namespace diorama
