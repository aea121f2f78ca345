#include "engine/scene/geometry_index.h"

#include "engine/scene/nodes/geometry.h"

namespace diorama {

namespace {

int sizeClassOf(const IndexEntry& entry) {
    return std::ilogb(std::max(maxComponent(entry.largest), 1e-3));
}

IndexEntry entryOf(Geometry& geometry) {
    const Box box = geometry.worldBound().box();
    const glm::vec3 size(min(box.size(), 1e15));
    const bool thin = std::ranges::any_of(geometry.data()->parts,
                                          [](const MeshPart& part) { return cornerCount(part.primitive) < 3; });
    return {box, size, {size.y * size.z, size.x * size.z, size.x * size.y}, 1, thin, &geometry};
}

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

double girth(const Box& box) {
    return dot(box.size(), Vec3(1));
}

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
    const bool isBulk = changed.size() > fanOut + size() / 4;
    std::vector<IndexEntry> added;
    added.reserve(isBulk ? changed.size() : 0);
    for (Geometry* geometry : changed) {
        geometry->m_leaf = isBulk ? nullptr : geometry->m_leaf;
        erase(*geometry);
        if (geometry->isShown() && geometry->screen != ScreenLayer::Off) {
            m_screenPolygons.push_back(geometry);
        } else if (geometry->isShown() && !geometry->worldBound().isEmpty()) {
            isBulk ? added.push_back(entryOf(*geometry)) : insert(entryOf(*geometry));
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
    (entry.child ? entry.child->parent : entry.geometry->m_leaf) = &node;
    node.entries.push_back(std::move(entry));
}

void GeometryIndex::insert(IndexEntry entry) {
    const int sizeClass = sizeClassOf(entry);
    IndexEntry& top = m_trees[sizeClass];
    if (!top.child) {
        top.child = std::make_unique<IndexNode>();
    }
    IndexNode* node = top.child.get();
    while (!node->entries.empty() && node->entries.front().child) {
        node = std::ranges::min_element(node->entries, {}, [&](const IndexEntry& choice) {
                   Box grown = choice.box;
                   grown.grow(entry.box);
                   return std::pair(girth(grown) - girth(choice.box), girth(choice.box));
               })->child.get();
    }
    adopt(*node, std::move(entry));
    repair(node, sizeClass);
}

void GeometryIndex::repair(IndexNode* node, int sizeClass) {
    IndexEntry& top = m_trees.at(sizeClass);
    while (node) {
        std::vector<IndexEntry>& entries = node->entries;
        if (entries.size() > fanOut && !node->parent) {
            auto above = std::make_unique<IndexNode>();
            adopt(*above, std::move(top));
            top = {.child = std::move(above)};
        }
        IndexNode* parent = node->parent;
        if (entries.size() > fanOut) {
            divide(entries, fanOut / 2);
            IndexEntry half = pack(std::span(entries).subspan(fanOut / 2), 1);
            entries.resize(fanOut / 2);
            adopt(*parent, std::move(half));
        }
        const auto isOwn = [node](const IndexEntry& entry) { return entry.child.get() == node; };
        if (!entries.empty()) {
            sumUp(parent ? *std::ranges::find_if(parent->entries, isOwn) : top);
        } else if (parent) {
            std::erase_if(parent->entries, isOwn);
        } else {
            m_trees.erase(sizeClass);
        }
        node = parent;
    }
}

/// Makes a node whose children each hold up to `capacity` of the entries, so that all leaves are equally deep.
IndexEntry GeometryIndex::pack(std::span<IndexEntry> entries, std::size_t capacity) {
    IndexEntry packed{.child = std::make_unique<IndexNode>()};
    packed.child->entries.reserve((entries.size() + capacity - 1) / capacity);
    for (std::vector<std::span<IndexEntry>> pending{entries}; !pending.empty();) {
        const std::span<IndexEntry> run = pending.back();
        pending.pop_back();
        if (capacity == 1) {
            std::ranges::for_each(run, [&](IndexEntry& entry) { adopt(*packed.child, std::move(entry)); });
        } else if (run.size() <= capacity) {
            adopt(*packed.child, pack(run, capacity / fanOut));
        } else {
            const std::size_t half = (run.size() + capacity - 1) / capacity / 2 * capacity;
            divide(run, half);
            pending.insert(pending.end(), {run.first(half), run.subspan(half)});
        }
    }
    sumUp(packed);
    return packed;
}

void GeometryIndex::rebuild(std::vector<IndexEntry> added) {
    const auto fresh = std::ssize(added);
    for (auto& [size, top] : std::exchange(m_trees, {})) {
        takeGeometries(top, added);
    }
    added.erase(std::remove_if(added.begin() + fresh, added.end(),
                               [](const IndexEntry& entry) { return !entry.geometry->m_leaf; }),
                added.end());
    for (std::span<IndexEntry> rest = added; !rest.empty();) {
        const int sizeClass = sizeClassOf(rest.front());
        const auto others =
            std::ranges::partition(rest, [&](const IndexEntry& entry) { return sizeClassOf(entry) == sizeClass; });
        const std::span<IndexEntry> alike(rest.begin(), others.begin());
        std::size_t capacity = 1;
        while (capacity * fanOut < alike.size()) {
            capacity *= fanOut;
        }
        m_trees[sizeClass] = pack(alike, capacity);
        rest = others;
    }
}

} // namespace diorama
