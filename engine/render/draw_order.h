#pragma once

#include "engine/render/draw_list.h"

namespace diorama {

/// The render queues of a view, in the order in which they are drawn.
enum class Stage : std::uint8_t {
    /// Screen polygons that lie behind the scene, and the fills of a cutaway.
    Behind,
    /// Opaque parts that get edges.
    Edged,
    Opaque,
    /// Unblended parts whose depth test or depth writes make the order matter. They keep the order of the tree.
    CustomDepth,
    /// The opaque pixels of parts that are blended in two passes, and wireframes over solid faces.
    SolidPixels,
    /// The filled cuts of a cutaway. They float where walls are left out, so they come after the occlusion is found.
    Caps,
    /// Blended parts, from back to front.
    Blended,
    /// Screen polygons that lie in front of the scene.
    Front
};

/// One instance of one part of a mesh, before sorting and batching.
struct DrawItem {
    Batch batch;
    Instance instance;
    Stage stage;
    std::uint32_t partIndex;
    /// The view depth of the geometry's centre. Only blended items have it.
    float depth;
    const Geometry* geometry;
};

/// Orders draw states by what costs most to change: the shader program, and then the first texture.
struct StateOrder {
    ShaderKey shader;
    std::uint64_t firstImage = 0;

    // The rest only makes the order the same in every frame, whatever is culled, so that coplanar faces do not flicker.
    std::uint64_t surface = 0;
    std::uint64_t owner = 0;
    bool isLit = false;

    friend auto operator<=>(const StateOrder&, const StateOrder&) = default;
};

/// What each of a batch's indices sorts by.
struct OrderKeys {
    std::span<const StateOrder> drawStates;
    std::span<const std::uint64_t> meshes;
    std::span<const LightSet> lightSets;
};

/// Sorts the items by an integer key, and merges neighbours into instanced batches.
///
/// Ties between opaque items go by id, and other ties by the order of the tree, so that culling never changes which of
/// two coplanar faces shows. In a draft, opaque ties go from front to back instead, which reduces overdraw.
Draws drawsInOrder(std::span<const DrawItem> items, const OrderKeys& keys, bool isDraft);

} // namespace diorama
