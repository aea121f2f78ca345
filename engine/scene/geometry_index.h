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
    /// The most that the box of any one geometry measures along each axis.
    glm::vec3 largest{0};
    /// The faces of the geometries' boxes that look along each axis, summed.
    glm::vec3 faceArea{0};
    std::uint32_t count = 0;
    /// Whether any has points or lines, which cover pixels beyond their box.
    bool thin = false;
    Geometry* geometry = nullptr;
    std::unique_ptr<IndexNode> child;
};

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
    /// The top of each tree, from the largest geometries to the smallest.
    using Trees = std::map<int, IndexEntry, std::greater<>>;

    [[nodiscard]] const Trees& trees() const { return m_trees; }
    /// They have no place in the world. In no order.
    [[nodiscard]] std::span<Geometry* const> screenPolygons() const { return m_screenPolygons; }
    /// Of the geometries in the world.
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
    /// Drops the entries of geometries that have let go of their leaf.
    void rebuild(std::vector<IndexEntry> added);
    /// Splits or drops `node` if it is too full or empty, and sums it up anew, and so on to the top.
    void repair(IndexNode* node, int sizeClass);
    static IndexEntry pack(std::span<IndexEntry> entries, std::size_t capacity);
    static void adopt(IndexNode& node, IndexEntry entry);

    Trees m_trees;
    std::vector<Geometry*> m_screenPolygons;
};

} // namespace diorama
