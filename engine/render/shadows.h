#pragma once

#include "engine/render/draw_list.h"

namespace diorama {

inline constexpr std::size_t maxShadowMaps = 36;

/// The shadow maps of all lights that cast shadows, packed into one square atlas. They are chosen for a whole picture,
/// and serve its tiles, mirrors and monitors alike.
///
/// A narrow spot has one map, and any other lamp one for each face of a cube. A sun has up to three cascades, each
/// around more of the view than the one before, and the last around the whole scene.
struct ShadowMaps {
    /// One light's range in `maps`.
    struct Run {
        std::size_t first = 0;
        std::size_t count = 0;
    };

    /// The side of the atlas, in pixels.
    int side = 0;
    /// The viewport of each map is its cell in the atlas.
    std::vector<DrawList> maps;
    std::unordered_map<Id, Run> byLight;
};

/// Chooses the shadow maps for a view, and builds their draw lists. The result is null if no light casts shadows.
/// If the atlas has no room for all lights, suns come first, and then the lamps that are nearest to the eye.
std::shared_ptr<const ShadowMaps> planShadows(const Scene& scene, const View& view, const DrawOptions& options);

} // namespace diorama
