#pragma once

#include "engine/geometry/skin/skin_body.h"

namespace diorama {

/// What a face of the skin looks like.
struct FaceStyle {
    const Surface* surface = nullptr;
    /// The alignment of its texture, with the face's plane in the world. Use it with the identity for `toTexture`.
    BrushFace alignment;
};

/// A face that a cutter exposes takes the cutter's surface, or else that of the solid.
FaceStyle styleOf(const SkinFace& face, const Solid& solid);

/// Turns a body's faces into its mesh. A corner of any face, its own or a neighbour's, that lies on an edge becomes a
/// corner of that edge too. So the skin has no T-junction, which would open a crack of a pixel when it is drawn.
SkinMesh skinMeshOf(const SkinBody& body, std::span<const SkinBody* const> neighbours);

} // namespace diorama
