#pragma once

#include "engine/import/model_animation.h"

#include <assimp/scene.h>

namespace diorama {

/// Gives each vertex of a mesh its four strongest bones, which are numbered from `firstBone`.
void addBoneWeights(MeshArrays& piece, const aiMesh& source, std::uint32_t firstBone);

/// Adds the offsets of a mesh's blend shapes as morph targets.
void addMorphTargets(MeshArrays& piece, const aiMesh& source);

/// One of Assimp's nodes, with the id of the object that it became.
struct AssimpNode {
    const aiNode* node;
    Id id;
    /// These are the meshes that its geometry is made of, in the order of its parts.
    std::vector<const aiMesh*> meshes;
};

/// Reads the skins, morph weights and animations.
ModelAnimation assimpAnimation(const aiScene& scene, std::span<const AssimpNode> nodes);

} // namespace diorama
