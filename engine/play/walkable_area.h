#pragma once

#include "engine/core/progress.h"
#include "engine/query/placed_mesh.h"
#include "engine/scene/nodes/marker.h"

namespace diorama {

enum class FloorKind : std::uint8_t { Reachable, LowCeiling, NarrowGap, SteepStep };

/// A horizontal strip of floor that runs along X.
struct FloorStrip {
    FloorKind kind{};
    /// Its corner with the min X and Z.
    Vec3 corner{0};
    Vec2 size{0};
};

using WalkableArea = std::vector<FloorStrip>;

/// Returns the first player start in the tree that is shown, or null.
const Marker* playerStartOf(const Scene& scene);

/// Finds the floor that the player can walk, jump and drop to, and the places at its edge where the player almost
/// fits. Recast turns the level into columns of solid spans, a third of the player's radius wide, and a flood fill
/// moves the player's cylinder over them.
class WalkableAreaSurvey {
public:
    /// It looks this many columns from the start each way: 60 m for a radius of 0.3 m.
    static constexpr int maxColumns = 600;

    WalkableAreaSurvey(const Scene& scene, const Vec3& start);

    /// This does not read the scene, so it can run on another thread. The area is empty if there is no floor below the
    /// start.
    [[nodiscard]] WalkableArea finish(const Progress& progress = {}) const;

private:
    PlayerMetrics m_player;
    Vec3 m_start;
    Box m_box;
    std::vector<PlacedMesh> m_meshes;
};

} // namespace diorama
