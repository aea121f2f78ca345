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
    // A node's run of children breaks after each expanded one. The index of the next break is at the back.
    std::unordered_map<const Node*, std::vector<std::size_t>> breaks;
    for (const Id id : m_expanded) {
        if (const auto* node = scene.find<Node>(id)) {
            breaks[node->parent()].push_back(node->parent()->indexOf(*node));
        }
    }
    for (auto& [node, indices] : breaks) {
        std::ranges::sort(indices, std::greater());
    }

    // This is a depth-first walk with a stack of its own, since groups may be nested to any depth.
    struct Remainder {
        const Node* parent;
        std::size_t firstChild;
    };
    std::vector<Remainder> pending{{m_root, 0}};
    while (!pending.empty()) {
        const auto [parent, first] = pending.back();
        pending.pop_back();

        std::vector<std::size_t>& remaining = breaks[parent];
        if (remaining.empty()) {
            addRun(parent->children().subspan(first));
            continue;
        }

        // The rows up to the next expanded child come first, then that child's own, and then the rest.
        const std::size_t expanded = remaining.back();
        remaining.pop_back();
        addRun(parent->children().subspan(first, expanded + 1 - first));
        pending.push_back({parent, expanded + 1});
        pending.push_back({parent->children()[expanded]->asNode(), 0});
    }
}

void OutlineRows::addMatchingRows() {
    // The path leads from the root to the spatial being visited. Its first `listed` entries have rows already.
    std::vector<const Spatial*> path;
    std::size_t listed = 1;
    walk(*m_root, [&](const Spatial& spatial) {
        path.resize(spatial.depth());
        listed = std::clamp<std::size_t>(path.size(), 1, listed);
        path.push_back(&spatial);
        if (!matches(spatial)) {
            return;
        }

        for (; listed < path.size(); ++listed) {
            const Node& parent = *path[listed]->parent();
            addRun(parent.children().subspan(parent.indexOf(*path[listed]), 1));
        }
    });
}

const Spatial* OutlineRows::at(int row) const {
    if (row == 0) {
        return m_root;
    }
    if (row < 0 || row >= m_count) {
        return nullptr;
    }

    const Run& run = *std::prev(std::ranges::upper_bound(m_runs, row, {}, &Run::firstRow));
    return run.siblings[row - run.firstRow];
}

int OutlineRows::rowOf(const Spatial& spatial) const {
    if (!spatial.parent()) {
        return 0;
    }

    // Runs point into their parent's list of children, so the address of the spatial's entry tells which holds it.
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
