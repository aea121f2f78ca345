#include "engine/import_helper/assimp_animation.h"

#include "engine/animation/deformation.h"

#include <glm/gtc/type_ptr.hpp>

#include <map>

namespace diorama {

namespace {

std::array<double, 3> numbersOf(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

std::array<double, 4> numbersOf(const aiQuaternion& q) {
    return {q.x, q.y, q.z, q.w};
}

/// Keys with a time that is not finite or with an absurd value are left out.
template <class AiKey>
Controller keysOf(const char* property, std::span<const AiKey> source, double ticksPerSecond) {
    constexpr double maxKeyValue = 1e12;
    const auto isSane = [](double number) { return std::abs(number) < maxKeyValue; };

    Controller keys;
    keys.property = property;
    for (const AiKey& key : source) {
        const auto numbers = numbersOf(key.mValue);
        if (std::isfinite(key.mTime) && std::ranges::all_of(numbers, isSane)) {
            keys.times.push_back(key.mTime / ticksPerSecond);
            keys.values.insert(keys.values.end(), numbers.begin(), numbers.end());
        }
    }
    return keys;
}

/// Puts a bone in place of a vertex's weakest one, if it is stronger.
void replaceWeakestBone(MeshArrays& piece, const aiVertexWeight& share, std::uint32_t bone) {
    glm::vec4& weights = piece.weights[share.mVertexId];
    const float* first = value_ptr(weights);
    const auto weakest = static_cast<int>(std::min_element(first, first + 4) - first);
    if (share.mWeight > weights[weakest]) {
        weights[weakest] = share.mWeight;
        piece.joints[share.mVertexId][weakest] = bone;
    }
}

} // namespace

void addBoneWeights(MeshArrays& piece, const aiMesh& source, std::uint32_t firstBone) {
    if (!source.HasBones()) {
        return;
    }

    piece.joints.resize(piece.positions.size());
    piece.weights.resize(piece.positions.size());
    for (std::uint32_t bone = 0; bone < source.mNumBones; ++bone) {
        for (const aiVertexWeight& share : std::span(source.mBones[bone]->mWeights, source.mBones[bone]->mNumWeights)) {
            if (share.mVertexId < piece.weights.size() && std::isfinite(share.mWeight)) {
                replaceWeakestBone(piece, share, firstBone + bone);
            }
        }
    }
}

void addMorphTargets(MeshArrays& piece, const aiMesh& source) {
    for (const aiAnimMesh* shape : std::span(source.mAnimMeshes, source.mAnimMeshes ? source.mNumAnimMeshes : 0)) {
        // A shape that does not fit the mesh keeps its place in the list, but moves nothing.
        std::vector<glm::vec3>& offsets = piece.morphPositions.emplace_back();
        if (!shape->mVertices || shape->mNumVertices != piece.positions.size()) {
            continue;
        }

        for (std::size_t v = 0; v < piece.positions.size(); ++v) {
            offsets.push_back(glm::make_vec3(&shape->mVertices[v].x) - piece.positions[v]);
        }
    }
}

ModelAnimation assimpAnimation(const aiScene& scene, std::span<const AssimpNode> nodes) {
    constexpr double defaultTicksPerSecond = 25;

    // Bones and channels refer to nodes by name. Where names repeat, the first node wins.
    std::map<std::string, Id> byName;
    for (const AssimpNode& node : nodes) {
        byName.emplace(node.node->mName.C_Str(), node.id);
    }

    ModelAnimation animation;
    for (const AssimpNode& node : nodes) {
        Deform deform;
        for (const aiMesh* mesh : node.meshes) {
            deform.weights.resize(std::max<std::size_t>(deform.weights.size(), mesh->mNumAnimMeshes));
            for (const aiBone* bone : std::span(mesh->mBones, mesh->mBones ? mesh->mNumBones : 0)) {
                deform.joints.push_back(byName[bone->mName.C_Str()]);
                // Assimp stores matrices row by row.
                appendBind(deform, Affine(Mat4(transpose(glm::make_mat4(&bone->mOffsetMatrix.a1)))));
            }
        }
        if (!deform.joints.empty() || !deform.weights.empty()) {
            animation.addDeform(node.id, std::move(deform));
        }
    }

    for (const aiAnimation* clip : std::span(scene.mAnimations, scene.mNumAnimations)) {
        const double ticks = clip->mTicksPerSecond > 0 ? clip->mTicksPerSecond : defaultTicksPerSecond;
        animation.beginClip(clip->mName.C_Str());
        for (const aiNodeAnim* channel : std::span(clip->mChannels, clip->mNumChannels)) {
            const Id id = byName[channel->mNodeName.C_Str()];
            animation.addChannel(
                id, keysOf<aiVectorKey>("translation", {channel->mPositionKeys, channel->mNumPositionKeys}, ticks));
            animation.addChannel(
                id, keysOf<aiQuatKey>("rotation", {channel->mRotationKeys, channel->mNumRotationKeys}, ticks));
            animation.addChannel(
                id, keysOf<aiVectorKey>("scale", {channel->mScalingKeys, channel->mNumScalingKeys}, ticks));
        }
    }
    return animation;
}

} // namespace diorama
