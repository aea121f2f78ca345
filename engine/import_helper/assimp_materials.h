#pragma once

#include "engine/import/scene_builder.h"

struct aiMaterial;
struct aiScene;

namespace diorama {

/// The surface for a material. Its images are added to the builder.
std::unique_ptr<Surface> assimpSurface(const aiScene& scene, const aiMaterial& material, SceneBuilder& builder);

} // namespace diorama
