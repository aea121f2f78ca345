#pragma once

#include "engine/render/draw_order.h"

namespace diorama {

/// The meshes of one colour that a view draws for a geometry, beside its faces or in their place.
enum class StandIn : std::uint8_t {
    Cap,
    /// See ShownMeshes::isFilledBehind.
    FillBehind,
    GhostFaces,
    GhostCap,
    /// The real edges of a solid, in a wireframe.
    Wires,
};

Vec4 standInColorOf(const Geometry& geometry, StandIn role);
DrawState standInStateOf(StandIn role, const Vec4& color);
Stage stageOf(StandIn role);

} // namespace diorama
