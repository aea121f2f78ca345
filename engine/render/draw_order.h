#pragma once

#include "engine/render/draw_list.h"

namespace diorama {

/// The stages of a picture, in their order.
enum class Stage : std::uint8_t { Behind, Opaque, CustomDepth, SolidPixels, Blended, Front };

/// A batch of one, on its way to its place in the order.
struct DrawItem {
    Batch batch;
    Instance instance;
    Stage stage;
    std::uint32_t partIndex;
    float depth;
    const Geometry* geometry;
};

/// Orders looks by program, then texture. The rest only makes the order the same in every frame, whatever is culled,
/// so that coplanar faces do not flicker.
using StateOrder = std::tuple<ShaderKey, std::array<std::uint64_t, 4>>;

/// What each of a batch's indices sorts by.
struct OrderKeys {
    std::span<const StateOrder> drawStates;
    std::span<const std::uint64_t> meshes;
    std::span<const LightSet> lightSets;
};

/// Sorts the items, and merges neighbours into batches. Opaque ties go by id and others in tree order, so that culling
/// never changes which of two faces in one plane shows. A draft's go from near to far, which spares hidden pixels.
Draws drawsInOrder(std::span<const DrawItem> items, const OrderKeys& keys, bool isDraft);

} // namespace diorama
