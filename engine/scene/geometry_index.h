#pragma once

#include "engine/math/box.h"

#include <map>
#include <memory>
#include <span>
#include <vector>

namespace diorama {

class Geometry;
struct IndexNode;

/// One geometry, or a summary of all below one node of the index.
struct IndexEntry {
    Box box;
    /// The max size of any one geometry's box, along each axis.
    glm::vec3 largest{0};
    /// For each axis, the summed area of the faces of the geometries' boxes that are at right angles to it.
    glm::vec3 faceArea{0};
    /// How many geometries it stands for.
    std::uint32_t count = 0;
    /// Whether any has points or lines, which cover pixels beyond their box.
    bool thin = false;
    /// An entry has either a geometry or a child.
    Geometry* geometry = nullptr;
    std::unique_ptr<IndexNode> child;
};

/// A node of an R-tree. All the leaves of a tree are equally deep, and only their entries are geometries.
struct IndexNode {
    IndexNode* parent = nullptr;
    std::vector<IndexEntry> entries;
};

/// The geometries that are shown, by where they are in the world and not by how the designer grouped them.
///
/// There is one R-tree for each power of two in size. Pebbles and buildings therefore never share a node, so a view can
/// pass over a whole field of pebbles in one test, and can meet the large things, which hide others, first.
class GeometryIndex {
public:
    static constexpr std::size_t fanOut = 16;
    /// The top of each tree by its size class, from the largest geometries to the smallest.
    using Trees = std::map<int, IndexEntry, std::greater<>>;

    [[nodiscard]] const Trees& trees() const { return m_trees; }
    /// The screen polygons that are shown, in no order. They have no place in the world, so no tree holds them.
    [[nodiscard]] std::span<Geometry* const> screenPolygons() const { return m_screenPolygons; }
    /// How many geometries the trees hold.
    [[nodiscard]] std::size_t size() const;

    /// Takes in geometries that are new, or whose bound or visibility changed. Each costs a logarithm of the size.
    void update(std::span<Geometry* const> changed);
    void erase(Geometry& geometry);

    /// Calls `enter` on the top of each tree, and on what lies below each entry for which it returns true.
    template <class Enter>
    void visit(Enter enter) const {
        for (const auto& [size, top] : m_trees) {
            visit(top, enter);
        }
    }

private:
    template <class Enter>
    static void visit(const IndexEntry& entry, Enter& enter) {
        if (enter(entry) && entry.child) {
            for (const IndexEntry& below : entry.child->entries) {
                visit(below, enter);
            }
        }
    }

    void insert(IndexEntry entry);
    /// Bulk-loads all trees anew from `added` and the entries that they hold. It drops the old entries of geometries
    /// whose m_leaf is null.
    void rebuild(std::vector<IndexEntry> added);
    /// Splits `node` if it is too full, drops it if it is empty, and updates its summary. It then does the same for
    /// each ancestor.
    void repair(IndexNode* node, int sizeClass);
    /// Makes a node whose children each hold up to `capacity` of the entries, so that all leaves are equally deep. This
    /// is top-down bulk loading, by median splits.
    static IndexEntry pack(std::span<IndexEntry> entries, std::size_t capacity);
    /// Appends an entry to a node, and points the entry's child or geometry back at that node.
    static void adopt(IndexNode& node, IndexEntry entry);

    Trees m_trees;
    std::vector<Geometry*> m_screenPolygons;
};

} // namespace diorama
