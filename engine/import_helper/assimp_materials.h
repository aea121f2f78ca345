#pragma once

#include "engine/import/scene_builder.h"

struct aiMaterial;
struct aiScene;

namespace diorama {

/// Converts a material to a surface, and adds its images to the builder.
std::unique_ptr<Surface> assimpSurface(const aiScene& scene, const aiMaterial& material, SceneBuilder& builder);

} // namespace diorama
