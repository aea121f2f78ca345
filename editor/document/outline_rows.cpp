#include "editor/document/outline_rows.h"

#include "editor/document/operation.h"

namespace diorama {

void OutlineRows::rebuild(const Scene& scene) {
    m_root = &scene.root();
    m_runs.clear();
    m_count = 1;
    if (isFiltered()) {
        addMatchingRows();
    } else {
        addExpandedRows(scene);
    }
}

void OutlineRows::addRun(std::span<const Spatial* const> siblings) {
    if (!siblings.empty()) {
        m_runs.push_back({m_count, siblings});
        m_count += static_cast<int>(siblings.size());
    }
}

void OutlineRows::addExpandedRows(const Scene& scene) {
    // For each node, the indices of its expanded children, last first.
    std::unordered_map<const Node*, std::vector<std::size_t>> breaks;
    for (const Id id : m_expanded) {
        if (const auto* node = scene.find<Node>(id)) {
            breaks[node->parent()].push_back(node->parent()->indexOf(*node));
        }
    }
    for (auto& [node, indices] : breaks) {
        std::ranges::sort(indices, std::greater());
    }
    std::vector<std::pair<const Node*, std::size_t>> pending{{m_root, 0}};
    while (!pending.empty()) {
        const auto [node, first] = pending.back();
        pending.pop_back();
        std::vector<std::size_t>& remaining = breaks[node];
        if (remaining.empty()) {
            addRun(node->children().subspan(first));
            continue;
        }
        const std::size_t index = remaining.back();
        remaining.pop_back();
        addRun(node->children().subspan(first, index + 1 - first));
        pending.emplace_back(node, index + 1);
        pending.emplace_back(node->children()[index]->asNode(), 0);
    }
}

void OutlineRows::addMatchingRows() {
    // The way down to the spatial being visited, and how much of that has rows already.
    std::vector<const Spatial*> path;
    std::size_t listed = 1;
    walk(*m_root, [&](const Spatial& spatial) {
        path.resize(spatial.depth());
        listed = std::clamp<std::size_t>(path.size(), 1, listed);
        path.push_back(&spatial);
        for (const bool found = matches(spatial); found && listed < path.size(); ++listed) {
            const Node& parent = *path[listed]->parent();
            addRun(parent.children().subspan(parent.indexOf(*path[listed]), 1));
        }
    });
}

const Spatial* OutlineRows::at(int row) const {
    if (row <= 0 || row >= m_count) {
        return row == 0 ? m_root : nullptr;
    }
    const Run& run = *std::prev(std::ranges::upper_bound(m_runs, row, {}, &Run::firstRow));
    return run.siblings[row - run.firstRow];
}

int OutlineRows::rowOf(const Spatial& spatial) const {
    if (!spatial.parent()) {
        return 0;
    }
    const Spatial* const* place = &spatial.parent()->children()[spatial.parent()->indexOf(spatial)];
    for (const Run& run : m_runs) {
        if (run.siblings.front()->parent() == spatial.parent() && place >= run.siblings.data() &&
            place <= &run.siblings.back()) {
            return run.firstRow + static_cast<int>(place - run.siblings.data());
        }
    }
    return -1;
}

void OutlineRows::setExpanded(Id node, bool expanded) {
    if (expanded && node) {
        m_expanded.insert(node);
    } else {
        m_expanded.erase(node);
    }
}

bool OutlineRows::reveal(const Spatial& spatial) {
    const std::size_t before = m_expanded.size();
    for (const Node* node = spatial.parent(); node; node = node->parent()) {
        setExpanded(node->id, true);
    }
    return m_expanded.size() != before;
}

bool OutlineRows::matches(const Spatial& spatial) const {
    return displayName(spatial).contains(m_filter, Qt::CaseInsensitive);
}

} // namespace diorama
