#include "engine/scene/geometry_index.h"

#include "engine/scene/nodes/geometry.h"

namespace diorama {

namespace {

/// Which tree an entry belongs in: the power of two of its longest side.
int sizeClassOf(const IndexEntry& entry) {
    // Everything below a millimetre shares one tree. A point has no logarithm.
    constexpr double minSize = 1e-3;
    return std::ilogb(std::max(maxComponent(entry.largest), minSize));
}

IndexEntry entryOf(Geometry& geometry) {
    // Sums of areas have to fit in a float.
    constexpr double maxSize = 1e15;
    const Box box = geometry.worldBound().box();
    const glm::vec3 size(min(box.size(), maxSize));

    const auto isPointsOrLines = [](const MeshPart& part) { return cornerCount(part.primitive) < 3; };
    return {.box = box,
            .largest = size,
            .faceArea = {size.y * size.z, size.x * size.z, size.x * size.y},
            .count = 1,
            .thin = std::ranges::any_of(geometry.data()->parts, isPointsOrLines),
            .geometry = &geometry};
}

/// Makes an entry the summary of its child's entries.
void sumUp(IndexEntry& entry) {
    entry = {.child = std::move(entry.child)};
    for (const IndexEntry& below : entry.child->entries) {
        entry.box.grow(below.box);
        entry.largest = max(entry.largest, below.largest);
        entry.faceArea += below.faceArea;
        entry.count += below.count;
        entry.thin |= below.thin;
    }
}

/// Puts the first `count` entries on one side of the others, along the axis on which they are spread the most.
void divide(std::span<IndexEntry> entries, std::size_t count) {
    Box corners;
    for (const IndexEntry& entry : entries) {
        corners.grow(entry.box.min);
    }

    const int axis = dominantAxis(corners.size());
    std::ranges::nth_element(entries, entries.begin() + static_cast<std::ptrdiff_t>(count), {},
                             [axis](const IndexEntry& entry) { return entry.box.min[axis]; });
}

/// The sum of a box's sides, which the R*-tree calls its margin. Unlike the volume, it is not zero for a flat box.
double marginOf(const Box& box) {
    return dot(box.size(), Vec3(1));
}

/// What it costs to put a box below an entry. Less is better, and the second member breaks ties.
struct InsertionCost {
    double marginGrowth = 0;
    double margin = 0;

    friend auto operator<=>(const InsertionCost&, const InsertionCost&) = default;
};

/// Descends to the leaf that should take a box, each time into the child that would grow least.
IndexNode* chooseLeaf(IndexNode* node, const Box& box) {
    const auto costOf = [&](const IndexEntry& entry) {
        Box grown = entry.box;
        grown.grow(box);
        return InsertionCost{marginOf(grown) - marginOf(entry.box), marginOf(entry.box)};
    };

    while (!node->entries.empty() && node->entries.front().child) {
        node = std::ranges::min_element(node->entries, {}, costOf)->child.get();
    }
    return node;
}

/// Moves the entries of all geometries below `entry` to `out`, and frees the nodes that held them.
void takeGeometries(IndexEntry& entry, std::vector<IndexEntry>& out) {
    if (!entry.child) {
        out.push_back(std::move(entry));
        return;
    }

    for (IndexEntry& below : entry.child->entries) {
        takeGeometries(below, out);
    }
    entry.child.reset();
}

} // namespace

std::size_t GeometryIndex::size() const {
    std::size_t count = 0;
    for (const auto& [size, top] : m_trees) {
        count += top.count;
    }
    return count;
}

void GeometryIndex::update(std::span<Geometry* const> changed) {
    // Once about a quarter of the geometries have changed, rebuilding the trees is quicker than updating them.
    const bool isBulk = changed.size() > fanOut + size() / 4;
    std::vector<IndexEntry> added;
    if (isBulk) {
        added.reserve(changed.size());
    }

    for (Geometry* geometry : changed) {
        if (isBulk) {
            // The old entry stays in its tree until rebuild() drops it.
            geometry->m_leaf = nullptr;
        }
        erase(*geometry);

        if (!geometry->isShown()) {
            continue;
        }
        if (geometry->screen != ScreenLayer::Off) {
            m_screenPolygons.push_back(geometry);
            continue;
        }
        if (geometry->worldBound().isEmpty()) {
            continue;
        }

        if (isBulk) {
            added.push_back(entryOf(*geometry));
        } else {
            insert(entryOf(*geometry));
        }
    }

    if (isBulk) {
        rebuild(std::move(added));
    }
}

void GeometryIndex::erase(Geometry& geometry) {
    IndexNode* leaf = std::exchange(geometry.m_leaf, nullptr);
    if (!leaf) {
        std::erase(m_screenPolygons, &geometry);
        return;
    }

    const auto entry = std::ranges::find(leaf->entries, &geometry, &IndexEntry::geometry);
    const int sizeClass = sizeClassOf(*entry);
    *entry = std::move(leaf->entries.back());
    leaf->entries.pop_back();
    repair(leaf, sizeClass);
}

void GeometryIndex::adopt(IndexNode& node, IndexEntry entry) {
    if (entry.child) {
        entry.child->parent = &node;
    } else {
        entry.geometry->m_leaf = &node;
    }
    node.entries.push_back(std::move(entry));
}

void GeometryIndex::insert(IndexEntry entry) {
    const int sizeClass = sizeClassOf(entry);
    IndexEntry& top = m_trees[sizeClass];
    if (!top.child) {
        top.child = std::make_unique<IndexNode>();
    }

    IndexNode* leaf = chooseLeaf(top.child.get(), entry.box);
    adopt(*leaf, std::move(entry));
    repair(leaf, sizeClass);
}

void GeometryIndex::repair(IndexNode* node, int sizeClass) {
    IndexEntry& top = m_trees.at(sizeClass);
    while (node) {
        std::vector<IndexEntry>& entries = node->entries;
        const bool isTooFull = entries.size() > fanOut;

        // The top node needs a parent before it can be split, so the tree grows by one level.
        if (isTooFull && !node->parent) {
            auto above = std::make_unique<IndexNode>();
            adopt(*above, std::move(top));
            top = {.child = std::move(above)};
        }

        IndexNode* parent = node->parent;
        if (isTooFull) {
            divide(entries, fanOut / 2);
            IndexEntry sibling = pack(std::span(entries).subspan(fanOut / 2), 1);
            entries.resize(fanOut / 2);
            adopt(*parent, std::move(sibling));
        }

        // The entry that stands for this node gets a new summary, or goes if the node is empty.
        const auto leadsToNode = [node](const IndexEntry& entry) { return entry.child.get() == node; };
        if (!entries.empty()) {
            IndexEntry& summary = parent ? *std::ranges::find_if(parent->entries, leadsToNode) : top;
            sumUp(summary);
        } else if (parent) {
            std::erase_if(parent->entries, leadsToNode);
        } else {
            m_trees.erase(sizeClass);
        }
        node = parent;
    }
}

IndexEntry GeometryIndex::pack(std::span<IndexEntry> entries, std::size_t capacity) {
    const auto childrenFor = [capacity](std::size_t count) { return (count + capacity - 1) / capacity; };
    IndexEntry packed{.child = std::make_unique<IndexNode>()};
    packed.child->entries.reserve(childrenFor(entries.size()));

    std::vector<std::span<IndexEntry>> pending{entries};
    while (!pending.empty()) {
        const std::span<IndexEntry> run = pending.back();
        pending.pop_back();

        if (capacity == 1) {
            for (IndexEntry& entry : run) {
                adopt(*packed.child, std::move(entry));
            }
        } else if (run.size() <= capacity) {
            adopt(*packed.child, pack(run, capacity / fanOut));
        } else {
            // The split falls on a multiple of the capacity, so that all children but one are full.
            const std::size_t half = childrenFor(run.size()) / 2 * capacity;
            divide(run, half);
            pending.insert(pending.end(), {run.first(half), run.subspan(half)});
        }
    }

    sumUp(packed);
    return packed;
}

void GeometryIndex::rebuild(std::vector<IndexEntry> added) {
    // The old entries join the new ones, apart from those that are outdated.
    const auto newCount = std::ssize(added);
    for (auto& [sizeClass, top] : std::exchange(m_trees, {})) {
        takeGeometries(top, added);
    }
    const auto isOutdated = [](const IndexEntry& entry) { return !entry.geometry->m_leaf; };
    added.erase(std::remove_if(added.begin() + newCount, added.end(), isOutdated), added.end());

    // Each round moves the entries of one size class to the front, and packs them into a tree.
    std::span<IndexEntry> rest = added;
    while (!rest.empty()) {
        const int sizeClass = sizeClassOf(rest.front());
        const auto isInClass = [&](const IndexEntry& entry) { return sizeClassOf(entry) == sizeClass; };
        const auto others = std::ranges::partition(rest, isInClass);
        const std::span<IndexEntry> inClass(rest.begin(), others.begin());

        std::size_t capacity = 1;
        while (capacity * fanOut < inClass.size()) {
            capacity *= fanOut;
        }
        m_trees[sizeClass] = pack(inClass, capacity);
        rest = others;
    }
}

} // namespace diorama
