#pragma once

#include "engine/import/model_animation.h"

#include <assimp/scene.h>

namespace diorama {

/// Gives each vertex of a mesh its four strongest bones, which are numbered from `firstBone`.
void addBoneWeights(MeshArrays& piece, const aiMesh& source, std::uint32_t firstBone);

/// Gives a mesh the offsets of its blend shapes.
void addMorphTargets(MeshArrays& piece, const aiMesh& source);

struct AssimpNode {
    const aiNode* node;
    Id id;
    /// The meshes that its geometry is made of, in their order.
    std::vector<const aiMesh*> meshes;
};

ModelAnimation assimpAnimation(const aiScene& scene, std::span<const AssimpNode> nodes);

} // namespace diorama
