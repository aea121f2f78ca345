#pragma once

#include "engine/scene/nodes/node.h"

namespace diorama {

/// Collects the spatials that edits made stale, and recomputes what is derived for those alone. Transforms and states
/// flow down the tree, and then bounds flow up.
class SceneUpdate {
public:
    /// The dirty flags of a spatial.
    enum Stale : std::uint8_t {
        Placement = 1, ///< World transforms, visibility and bounds, in the whole subtree.
        States = 2,    ///< Resolved states, in the whole subtree.
        OwnBound = 4,  ///< Its bound, and those of its ancestors.
        ChildList = 8, ///< The sorted list of its children.
    };

    /// How much work the last run did.
    struct Counts {
        std::size_t transforms = 0;
        std::size_t states = 0;
        std::size_t bounds = 0;
    };

    void mark(Spatial& spatial, unsigned stale);
    /// Drops a spatial's marks. It must be called before a marked spatial leaves the scene.
    void forget(Spatial& spatial);

    /// The spatials to which a run gave a new bound or visibility.
    struct Refreshed {
        std::vector<Geometry*> geometries;
        /// Whether a cell or a portal is among them.
        bool anyVolume = false;
    };

    Refreshed run();

    [[nodiscard]] const Counts& counts() const { return m_counts; }

private:
    static bool hasStaleAncestor(const Spatial& spatial, Stale stale);
    void dropForgotten();
    void updatePlacement(Spatial& top);
    void updateStates(Spatial& top);
    void updateAncestorBounds();
    void refreshBound(Spatial& spatial);
    /// Fills m_subtree, parents before children.
    void collectSubtree(Spatial& top);

    std::vector<Spatial*> m_marked;
    /// Spatials that left while marked. They may be destroyed by now.
    std::vector<Spatial*> m_forgotten;
    std::vector<Spatial*> m_subtree;
    Counts m_counts;
    Refreshed m_refreshed;
};

} // namespace diorama
