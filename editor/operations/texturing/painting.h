#pragma once

#include "editor/operations/texturing/textured_face.h"
#include "engine/format/project.h"
#include "engine/scene/materials/texture.h"

namespace diorama {

/// The image of a surface's first layer. It is null if there is none, or if it could not be read.
const Texture* mainTextureOf(const Surface& surface);

bool isPixelArt(const Texture& texture, const TextureSettings& settings);
/// The metres that one repeat of an image covers.
Vec2 naturalSizeOf(const Texture& texture, const TextureSettings& settings);
/// The same for a surface, which may be null. Without an image it is a metre each way.
Vec2 naturalSizeOf(const Surface* surface);

/// Changes the surface of a face. The image keeps its place and its turn, and takes its own size. If the old one was
/// shrunk or enlarged a little, the new one is too. `surface` may be null.
void paint(const Scene& scene, TexturedFace& face, const Surface* surface);

/// Puts a surface on faces, and adds it to the level if need be.
Operation paintFaces(const Scene& scene, std::vector<TexturedFace> faces, const SurfaceOffer& surface);

/// The faces at and below some objects that have a surface.
std::vector<TexturedFace> facesWithSurface(const Scene& scene, std::span<const Spatial* const> tops, Id surface);

/// Selects the faces of solids that have a surface, and any other objects that have it.
Selection usersOfSurface(const Document& document, Id surface);

/// Puts a surface wherever another is, at and below some objects.
Result<Operation> replaceSurface(const Scene& scene, std::span<const Spatial* const> tops, Id old,
                                 const SurfaceOffer& surface);
/// The same in the selected faces, or if there are none, in the selected objects.
Result<Operation> replaceSurfaceInSelection(const Document& document, Id old, const SurfaceOffer& surface);

/// How far a fill spreads from a face.
enum class FillReach : std::uint8_t {
    Face,
    /// The faces in its plane that it touches, or that those touch.
    Plane,
    /// For a wall, all walls on that side of its room. For any other face, its plane.
    Room,
    Object,
};

std::vector<TexturedFace> facesFilledFrom(const Scene& scene, const TexturedFace& face, FillReach reach,
                                          const ViewFilter& filter);

} // namespace diorama
