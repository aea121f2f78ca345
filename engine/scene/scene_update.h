#pragma once

#include "engine/scene/nodes/node.h"

namespace diorama {

/// Collects the spatials that edits made stale, then runs the geometric and the render-state update on those alone.
class SceneUpdate {
public:
    enum Stale : std::uint8_t {
        Placement = 1, ///< World transforms, visibility and bounds, in the whole subtree.
        States = 2,    ///< Resolved states, in the whole subtree.
        OwnBound = 4,
        ChildList = 8,
    };

    /// How much work the last run did.
    struct Counts {
        std::size_t transforms = 0;
        std::size_t states = 0;
        std::size_t bounds = 0;
    };

    void mark(Spatial& spatial, unsigned stale);
    /// Must be called before a marked spatial leaves the scene.
    void forget(Spatial& spatial);
    /// What a run gave a new bound or visibility.
    struct Refreshed {
        std::vector<Geometry*> geometries;
        bool anyVolume = false;
    };

    Refreshed run();

    [[nodiscard]] const Counts& counts() const { return m_counts; }

private:
    static bool hasStaleAncestor(const Spatial& spatial, Stale stale);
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
