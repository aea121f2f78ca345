#include "engine/animation/deformation.h"

namespace diorama {

namespace {

void morph(MeshArrays& posed, const MeshData& rest, std::span<const double> weights) {
    for (std::size_t target = 0; target < std::min(weights.size(), rest.morphPositions.size()); ++target) {
        const auto weight = static_cast<float>(weights[target]);
        const auto add = [&](std::vector<glm::vec3>& values, const std::vector<std::vector<glm::vec3>>& offsets) {
            for (std::size_t v = 0;
                 weight != 0 && target < offsets.size() && v < std::min(values.size(), offsets[target].size()); ++v) {
                values[v] += weight * offsets[target][v];
            }
        };
        add(posed.positions, rest.morphPositions);
        add(posed.normals, rest.morphNormals);
    }
}

void skin(MeshArrays& posed, const MeshData& rest, std::span<const glm::mat4> joints) {
    for (std::size_t v = 0; v < std::min(rest.joints.size(), rest.weights.size()); ++v) {
        glm::mat4 map(0);
        float sum = 0;
        for (int k = 0; k < 4; ++k) {
            if (const float weight = rest.weights[v][k]; weight > 0) {
                map += weight * (rest.joints[v][k] < joints.size() ? joints[rest.joints[v][k]] : glm::mat4(1));
                sum += weight;
            }
        }
        if (sum > 0) {
            posed.positions[v] = map * glm::vec4(posed.positions[v], 1) / sum;
            if (!posed.normals.empty()) {
                posed.normals[v] = glm::mat3(map) * posed.normals[v];
            }
        }
    }
}

} // namespace

Affine bindOf(const Deform& deform, std::size_t joint) {
    if (deform.bind.size() < 12 * (joint + 1)) {
        return {};
    }
    const auto column = [&](std::size_t i) {
        return Vec3(deform.bind[12 * joint + 3 * i], deform.bind[12 * joint + 3 * i + 1],
                    deform.bind[12 * joint + 3 * i + 2]);
    };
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
    MeshArrays posed{rest.positions, rest.normals, rest.colors, rest.uvs,
                     rest.sizes,     rest.indices, rest.parts,  rest.generatedNormals};
    morph(posed, rest, deform->weights);
    std::vector<glm::mat4> joints;
    const Affine toMesh = geometry.world().inverse();
    for (const Id id : deform->joints) {
        const auto* joint = id ? scene.find<Spatial>(id) : nullptr;
        joints.emplace_back(joint ? (toMesh * joint->world() * bindOf(*deform, joints.size())).matrix() : Mat4(1));
    }
    skin(posed, rest, joints);
    return posed.validate() ? std::make_shared<const MeshData>(std::move(posed)) : nullptr;
}

} // namespace diorama
