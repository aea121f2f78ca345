#pragma once

#include "engine/render/draw_list.h"

namespace diorama {

inline constexpr std::size_t maxShadowMaps = 36;

/// Depth pictures from the lights that cast shadows, side by side in one square. They are chosen for a whole picture,
/// and serve its tiles, mirrors and monitors alike.
///
/// A narrow spot has one. A point light has one for each side of a cube. A sun has up to three, each around more of
/// the view than the one before, and the last around the whole scene.
struct ShadowMaps {
    struct Run {
        std::size_t first = 0;
        std::size_t count = 0;
    };

    int side = 0;
    /// The viewport of each is its place in the square.
    std::vector<DrawList> maps;
    std::unordered_map<Id, Run> byLight;
};

/// Null if no light casts any. Where there is no room for all, those nearest to the eye come first.
std::shared_ptr<const ShadowMaps> planShadows(const Scene& scene, const View& view, const DrawOptions& options);

} // namespace diorama
