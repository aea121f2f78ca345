#include "engine/animation/deformation.h"

namespace diorama {

namespace {

/// An inverse bind matrix is stored as four columns of three numbers.
constexpr std::size_t numbersPerBind = 12;

void addWeightedOffsets(std::vector<glm::vec3>& values, const std::vector<glm::vec3>& offsets, float weight) {
    for (std::size_t vertex = 0; vertex < std::min(values.size(), offsets.size()); ++vertex) {
        values[vertex] += weight * offsets[vertex];
    }
}

void morph(MeshArrays& posed, const MeshData& rest, std::span<const double> weights) {
    for (std::size_t target = 0; target < std::min(weights.size(), rest.morphPositions.size()); ++target) {
        const auto weight = static_cast<float>(weights[target]);
        if (weight == 0) {
            continue;
        }

        addWeightedOffsets(posed.positions, rest.morphPositions[target], weight);
        if (target < rest.morphNormals.size()) {
            addWeightedOffsets(posed.normals, rest.morphNormals[target], weight);
        }
    }
}

/// This is linear blend skinning: each vertex moves by the weighted mean of its joints' matrices.
void skin(MeshArrays& posed, const MeshData& rest, std::span<const glm::mat4> jointMatrices) {
    for (std::size_t vertex = 0; vertex < std::min(rest.joints.size(), rest.weights.size()); ++vertex) {
        glm::mat4 blend(0);
        float totalWeight = 0;
        for (int k = 0; k < 4; ++k) {
            const std::uint32_t joint = rest.joints[vertex][k];
            const float weight = rest.weights[vertex][k];
            if (weight > 0) {
                blend += weight * (joint < jointMatrices.size() ? jointMatrices[joint] : glm::mat4(1));
                totalWeight += weight;
            }
        }

        if (totalWeight > 0) {
            posed.positions[vertex] = blend * glm::vec4(posed.positions[vertex], 1) / totalWeight;
            if (!posed.normals.empty()) {
                posed.normals[vertex] = glm::mat3(blend) * posed.normals[vertex];
            }
        }
    }
}

/// Returns, for each joint, how it has moved from its rest pose, in the mesh's space.
std::vector<glm::mat4> jointMatricesOf(const Scene& scene, const Geometry& geometry, const Deform& deform) {
    const Affine toMesh = geometry.world().inverse();

    std::vector<glm::mat4> matrices(deform.joints.size(), glm::mat4(1));
    for (std::size_t i = 0; i < matrices.size(); ++i) {
        const Id id = deform.joints[i];
        if (const auto* joint = id ? scene.find<Spatial>(id) : nullptr) {
            matrices[i] = glm::mat4((toMesh * joint->world() * bindOf(deform, i)).matrix());
        }
    }
    return matrices;
}

} // namespace

Affine bindOf(const Deform& deform, std::size_t joint) {
    if (deform.bind.size() < numbersPerBind * (joint + 1)) {
        return {};
    }

    const auto numbers = std::span(deform.bind).subspan(numbersPerBind * joint, numbersPerBind);
    const auto column = [&](std::size_t i) { return Vec3(numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]); };
    return {Mat3(column(0), column(1), column(2)), column(3)};
}

void appendBind(Deform& deform, const Affine& map) {
    for (const Vec3& column : {map.linear()[0], map.linear()[1], map.linear()[2], map.translation()}) {
        deform.bind.insert(deform.bind.end(), {column.x, column.y, column.z});
    }
}

MeshHandle deformedMesh(const Scene& scene, const Geometry& geometry) {
    const MeshData& rest = *geometry.restData();
    const Deform* deform = geometry.deform.get();
    if (!deform || (rest.morphPositions.empty() && rest.joints.empty())) {
        return nullptr;
    }

    // The result has no joints or morph targets of its own.
    MeshArrays posed{.positions = rest.positions,
                     .normals = rest.normals,
                     .colors = rest.colors,
                     .uvs = rest.uvs,
                     .sizes = rest.sizes,
                     .indices = rest.indices,
                     .parts = rest.parts,
                     .generatedNormals = rest.generatedNormals};
    morph(posed, rest, deform->weights);
    skin(posed, rest, jointMatricesOf(scene, geometry, *deform));

    // Extreme weights or transforms can leave numbers that are not finite.
    if (!posed.validate()) {
        return nullptr;
    }
    return std::make_shared<const MeshData>(std::move(posed));
}

} // namespace diorama
