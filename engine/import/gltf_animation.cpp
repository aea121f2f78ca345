#include "engine/animation/deformation.h"
#include "engine/import/gltf_data.h"

#include <glm/gtc/type_ptr.hpp>

namespace diorama {

namespace {

/// Returns the components of all an accessor's elements in one list.
Result<std::vector<double>> flatAccessor(const tinygltf::Model& model, int index) {
    const tinygltf::Accessor* accessor = gltfItem(model.accessors, index);
    const Result<std::vector<Vec4>> elements = gltfAccessor(model, index);
    DIORAMA_TRY(elements);

    const int width = std::min(tinygltf::GetNumComponentsInType(accessor->type), 4);
    std::vector<double> numbers;
    for (const Vec4& element : *elements) {
        for (int i = 0; i < width; ++i) {
            numbers.push_back(element[i]);
        }
    }
    return numbers;
}

Id nodeAt(std::span<const Id> nodes, const Value& value) {
    const int index = gltfIndex(value);
    return index >= 0 && index < std::ssize(nodes) ? nodes[index] : Id();
}

Result<Controller> readSampler(const tinygltf::Model& model, const Record& sampler) {
    Result<std::vector<double>> times = flatAccessor(model, gltfIndex(memberOf(sampler, "input")));
    Result<std::vector<double>> values = flatAccessor(model, gltfIndex(memberOf(sampler, "output")));
    DIORAMA_TRY(times);
    DIORAMA_TRY(values);

    Controller keys;
    keys.times = std::move(*times);
    const Value& interpolation = memberOf(sampler, "interpolation");
    if (interpolation != Value("CUBICSPLINE") || keys.times.empty()) {
        keys.interpolation = interpolation == Value("STEP") ? Interpolation::Step : Interpolation::Linear;
        keys.values = std::move(*values);
        return keys;
    }

    // A cubic key is three vectors: its in-tangent, its value and its out-tangent.
    keys.interpolation = Interpolation::Cubic;
    const std::size_t width = std::max<std::size_t>(values->size() / keys.times.size() / 3, 1);
    for (std::size_t i = 0; i < values->size(); ++i) {
        const bool isValue = i / width % 3 == 1;
        if (isValue) {
            keys.values.push_back((*values)[i]);
        } else {
            keys.slopes.push_back((*values)[i]);
        }
    }
    return keys;
}

Result<> readClip(const GltfFile& file, JsonElement clip, std::span<const Id> nodes, ModelAnimation& animation) {
    animation.beginClip(gltfMember(clip, {"name"}).as<std::string>());

    const List samplers = gltfMember(clip, {"samplers"}).as<List>();
    const Value channels = gltfMember(clip, {"channels"});
    for (const Value& channel : channels.as<List>()) {
        const auto& target = memberOf(channel.as<Record>(), "target").as<Record>();
        const auto& path = memberOf(target, "path").as<std::string>();
        const Value* sampler = gltfItem(samplers, gltfIndex(memberOf(channel.as<Record>(), "sampler")));
        const bool supported = path == "translation" || path == "rotation" || path == "scale" || path == "weights";
        if (!sampler || !supported) {
            continue;
        }

        Result<Controller> keys = readSampler(file.model, sampler->as<Record>());
        DIORAMA_TRY(keys);
        keys->property = path == "weights" ? "deform/weights" : path;
        animation.addChannel(nodeAt(nodes, memberOf(target, "node")), std::move(*keys));
    }
    return {};
}

Result<> readSkin(const GltfFile& file, JsonElement skin, std::span<const Id> nodes, Deform& deform) {
    for (const double joint : gltfNumbers(skin, "joints")) {
        deform.joints.push_back(nodeAt(nodes, joint));
    }

    if (const int accessor = gltfIndex(gltfMember(skin, {"inverseBindMatrices"})); accessor >= 0) {
        const Result<std::vector<double>> matrices = flatAccessor(file.model, accessor);
        DIORAMA_TRY(matrices);
        for (std::size_t first = 0; first + 16 <= matrices->size(); first += 16) {
            appendBind(deform, Affine(glm::make_mat4(&(*matrices)[first])));
        }
    }
    return {};
}

/// Reads the skin and the morph weights of each node that has a mesh.
Result<> readDeforms(const GltfFile& file, std::span<const JsonElement> nodes, std::span<const Id> ids,
                     ModelAnimation& animation) {
    const std::vector<JsonElement> skins = file.items("skins");
    const bool hasMorphs = std::ranges::any_of(file.model.meshes, [](const tinygltf::Mesh& mesh) {
        return !mesh.primitives.empty() && !mesh.primitives.front().targets.empty();
    });
    if (!hasMorphs && skins.empty()) {
        return {};
    }

    for (std::size_t i = 0; i < nodes.size(); ++i) {
        // A node outside the default scene has no id.
        if (!ids[i]) {
            continue;
        }
        const tinygltf::Mesh* mesh = gltfItem(file.model.meshes, gltfIndex(gltfMember(nodes[i], {"mesh"})));
        if (!mesh || mesh->primitives.empty()) {
            continue;
        }

        Deform deform;
        deform.weights = gltfNumbers(nodes[i], "weights");
        if (deform.weights.empty()) {
            deform.weights = mesh->weights;
        }
        deform.weights.resize(mesh->primitives.front().targets.size());

        if (const JsonElement* skin = gltfItem(skins, gltfIndex(gltfMember(nodes[i], {"skin"})))) {
            DIORAMA_TRY(readSkin(file, *skin, ids, deform), fmt::format("the skin of node {}", i));
        }
        animation.addDeform(ids[i], std::move(deform));
    }
    return {};
}

} // namespace

Result<ModelAnimation> gltfAnimation(const GltfFile& file, std::span<const JsonElement> nodes,
                                     std::span<const Id> ids) {
    ModelAnimation animation;
    DIORAMA_TRY(readDeforms(file, nodes, ids, animation));

    int number = 0;
    for (const JsonElement clip : file.items("animations")) {
        DIORAMA_TRY(readClip(file, clip, ids, animation), fmt::format("animation {}", number));
        ++number;
    }
    return animation;
}

} // namespace diorama
