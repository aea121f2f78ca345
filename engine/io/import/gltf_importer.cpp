#include "engine/io/import/gltf_importer.h"

#include "engine/core/text.h"
#include "engine/io/import/gltf_data.h"
#include "engine/io/json_reader.h"

#include <glm/gtc/type_ptr.hpp>

#include <cstring>
#include <unordered_set>

namespace diorama {
namespace {

constexpr std::string_view glbMagic = "glTF";
constexpr std::size_t glbJsonStart = 20;

std::uint32_t wordAt(std::string_view bytes, std::size_t offset) {
    std::uint32_t word = 0;
    if (offset + sizeof word <= bytes.size()) {
        std::memcpy(&word, bytes.data() + offset, sizeof word);
    }
    return word;
}

Result<std::string> jsonOf(std::string_view bytes) {
    if (!bytes.starts_with(glbMagic)) {
        return textToUtf8(std::string(bytes));
    }
    if (bytes.size() < glbJsonStart || wordAt(bytes, 8) > bytes.size()) {
        return fail("the file ends too early, at byte {}; it may have been cut short", bytes.size());
    }
    return std::string(bytes.substr(glbJsonStart, wordAt(bytes, 12)));
}

/// What `extensionsRequired` lists. Parsing the text here also gives syntax errors a line and column, and keeps
/// absurd nesting away from tinygltf, which recurses.
Result<std::vector<std::string>> requiredExtensions(const std::string& json) {
    simdjson::dom::parser parser;
    const Result<JsonElement> root = parseJson(parser, json);
    DIORAMA_TRY(root);
    std::vector<std::string> names;
    if (JsonElement required; (*root)["extensionsRequired"].get(required) == simdjson::SUCCESS) {
        const Value list = jsonToValue(required);
        std::ranges::transform(list.as<List>(), std::back_inserter(names),
                               [](const Value& name) { return name.as<std::string>(); });
    }
    return names;
}

Result<> checkExtensions(const std::string& json) {
    constexpr std::array supported{"KHR_lights_punctual",   "KHR_materials_unlit",     "KHR_mesh_quantization",
                                   "KHR_texture_transform", "EXT_mesh_gpu_instancing", "EXT_texture_webp"};
    const auto required = requiredExtensions(json);
    DIORAMA_TRY(required);
    for (const std::string& name : *required) {
        if (std::ranges::find(supported, name) == supported.end()) {
            return fail("it requires the extension {}, which Diorama does not support", name);
        }
    }
    return {};
}

/// Keeps the bytes of an image that was written as a data URI. Others are read later, from a checked place.
bool keepImageBytes(tinygltf::Image* image, int, std::string*, std::string*, int, int, const unsigned char* bytes,
                    int size, void*) {
    if (image->bufferView < 0 && image->uri.empty()) {
        image->image.assign(bytes, bytes + size);
    }
    return true;
}

tinygltf::FsCallbacks fileCallbacks(Path& folder) {
    tinygltf::FsCallbacks callbacks{};
    callbacks.user_data = &folder;
    // Paths are never expanded: tinygltf's default would hand them to the shell's word expansion.
    callbacks.ExpandFilePath = [](const std::string& path, void* user) {
        return locateFile(*static_cast<Path*>(user), path).string();
    };
    callbacks.FileExists = [](const std::string& path, void*) {
        std::error_code error;
        return std::filesystem::is_regular_file(path, error);
    };
    callbacks.ReadWholeFile = [](std::vector<unsigned char>* out, std::string*, const std::string& path, void*) {
        return readFile(path)
            .map([&](const std::string& bytes) { out->assign(bytes.begin(), bytes.end()); })
            .has_value();
    };
    return callbacks;
}

Result<> loadModel(tinygltf::Model& model, const Path& file, std::string_view bytes) {
    const Result<std::string> json = jsonOf(bytes);
    DIORAMA_TRY(json);
    DIORAMA_TRY(checkExtensions(*json));
    Path folder = folderOf(file);
    tinygltf::TinyGLTF loader;
    loader.SetImageLoader(keepImageBytes, nullptr);
    loader.SetFsCallbacks(fileCallbacks(folder));
    std::string error;
    std::string warning;
    bool loaded = false;
    try {
        loaded = bytes.starts_with(glbMagic)
                     ? loader.LoadBinaryFromMemory(&model, &error, &warning,
                                                   reinterpret_cast<const unsigned char*>(bytes.data()),
                                                   static_cast<unsigned>(bytes.size()))
                     : loader.LoadASCIIFromString(&model, &error, &warning, json->data(),
                                                  static_cast<unsigned>(json->size()), "");
    } catch (const std::exception& exception) {
        error = exception.what();
    }
    return loaded ? Result<>() : fail("it is not valid glTF: {}", error.substr(0, error.find('\n')));
}

Value plainValue(const tinygltf::Value& value) {
    if (value.IsObject()) {
        Record record;
        for (const std::string& key : value.Keys()) {
            record.emplace_back(key, plainValue(value.Get(key)));
        }
        return record;
    }
    if (value.IsArray()) {
        List list;
        std::ranges::transform(value.Get<tinygltf::Value::Array>(), std::back_inserter(list), plainValue);
        return list;
    }
    if (value.IsString()) {
        return value.Get<std::string>();
    }
    if (value.IsBool()) {
        return value.Get<bool>();
    }
    return value.IsNumber() ? Value(value.GetNumberAsDouble()) : Value();
}

std::unique_ptr<Spatial> cameraOf(const tinygltf::Camera& source) {
    auto camera = std::make_unique<Camera>();
    camera->name = source.name;
    if (source.type == "orthographic") {
        camera->projection = Projection::Orthographic;
        camera->height = 2 * std::abs(source.orthographic.ymag);
        camera->near = source.orthographic.znear;
        camera->far = source.orthographic.zfar;
    } else {
        camera->fov = std::clamp(glm::degrees(source.perspective.yfov), 0.01, 179.9);
        camera->near = source.perspective.znear;
        camera->far = source.perspective.zfar > 0 ? source.perspective.zfar : std::max(1e4, 1e4 * camera->near);
    }
    return camera;
}

std::unique_ptr<Spatial> lightOf(const tinygltf::Light& source) {
    auto light = std::make_unique<Light>();
    light->name = source.name;
    light->diffuse = light->specular =
        source.color.size() == 3 ? linearToDisplay(glm::make_vec3(source.color.data())) : Vec3(1);
    light->intensity = source.intensity;
    if (source.type == "directional") {
        light->kind = LightKind::Directional;
        return light;
    }
    light->attenuate = true;
    light->constant = 0;
    light->quadratic = 1;
    light->range = source.range > 0 ? std::optional(source.range) : std::nullopt;
    if (source.type == "spot") {
        light->kind = LightKind::Spot;
        light->angle = glm::degrees(source.spot.outerConeAngle);
        light->innerAngle = glm::degrees(source.spot.innerConeAngle);
    }
    return light;
}

class GltfImporter {
public:
    GltfImporter(const tinygltf::Model& model, SceneBuilder& builder)
        : m_model(model), m_builder(builder), m_meshes(model.meshes.size()), m_surfaces(model.materials.size()),
          m_visited(model.nodes.size()) {}

    Result<> run() {
        if (!m_model.animations.empty() || !m_model.skins.empty()) {
            m_builder.warn("animations and skins are left out");
        }
        // (node, parent), with the next to visit at the back.
        std::vector<std::pair<int, Id>> pending;
        const auto schedule = [&](const std::vector<int>& nodes, Id parent) {
            std::transform(nodes.rbegin(), nodes.rend(), std::back_inserter(pending),
                           [&](int node) { return std::pair(node, parent); });
        };
        schedule(topNodes(), Id());
        while (!pending.empty()) {
            const auto [index, parent] = pending.back();
            pending.pop_back();
            const tinygltf::Node* node = gltfItem(m_model.nodes, index);
            if (!node || m_visited[index]) {
                return fail("node {} {}", index, node ? "has two parents, or is its own ancestor" : "does not exist");
            }
            m_visited[index] = true;
            Result<ImportedNode> imported = readNode(*node);
            if (!imported) {
                return failure(imported, fmt::format("node {} \"{}\"", index, node->name));
            }
            schedule(node->children, m_builder.addNode(std::move(*imported), parent));
        }
        return {};
    }

private:
    [[nodiscard]] std::vector<int> topNodes() const {
        if (const tinygltf::Scene* scene = gltfItem(m_model.scenes, std::max(m_model.defaultScene, 0))) {
            return scene->nodes;
        }
        std::unordered_set<int> children;
        for (const tinygltf::Node& node : m_model.nodes) {
            children.insert(node.children.begin(), node.children.end());
        }
        std::vector<int> tops;
        for (int i = 0; i < std::ssize(m_model.nodes); ++i) {
            if (!children.contains(i)) {
                tops.push_back(i);
            }
        }
        return tops;
    }

    Transform transformOf(const tinygltf::Node& node) {
        if (node.matrix.size() == 16) {
            return m_builder.transformOf(glm::make_mat4(node.matrix.data()), node.name);
        }
        const std::vector<double>& q = node.rotation;
        return {node.translation.size() == 3 ? glm::make_vec3(node.translation.data()) : Vec3(0),
                q.size() == 4 ? Quat(q[3], q[0], q[1], q[2]) : Quat(1, 0, 0, 0),
                node.scale.size() == 3 ? glm::make_vec3(node.scale.data()) : Vec3(1)};
    }

    Result<ImportedNode> readNode(const tinygltf::Node& node) {
        ImportedNode imported{node.name, transformOf(node), {}, !node.children.empty(), plainValue(node.extras)};
        if (node.mesh >= 0) {
            const Result<std::vector<Transform>> placements = instancesOf(node);
            DIORAMA_TRY(placements);
            for (const Transform& placement : *placements) {
                Result<std::unique_ptr<Geometry>> geometry = geometryOf(node.mesh);
                DIORAMA_TRY(geometry, fmt::format("mesh {}", node.mesh));
                (*geometry)->local = placement;
                imported.contents.push_back(std::move(*geometry));
            }
        }
        if (const tinygltf::Camera* camera = gltfItem(m_model.cameras, node.camera)) {
            imported.contents.push_back(cameraOf(*camera));
        }
        const tinygltf::Value& lightIndex = gltfExtension(node.extensions, "KHR_lights_punctual", "light");
        if (const tinygltf::Light* light =
                gltfItem(m_model.lights, lightIndex.IsInt() ? lightIndex.GetNumberAsInt() : -1)) {
            imported.contents.push_back(lightOf(*light));
        }
        return imported;
    }

    /// One identity, unless the node uses EXT_mesh_gpu_instancing.
    Result<std::vector<Transform>> instancesOf(const tinygltf::Node& node) {
        std::vector<Transform> placements(1);
        const tinygltf::Value& attributes = gltfExtension(node.extensions, "EXT_mesh_gpu_instancing", "attributes");
        for (const std::string_view name : {"TRANSLATION", "ROTATION", "SCALE"}) {
            if (!attributes.Has(std::string(name))) {
                continue;
            }
            const auto values = gltfAccessor(m_model, attributes.Get(std::string(name)).GetNumberAsInt());
            DIORAMA_TRY(values, name);
            placements.resize(values->size());
            for (std::size_t i = 0; i < values->size(); ++i) {
                const Vec4& v = (*values)[i];
                if (name == "ROTATION") {
                    placements[i].rotation = {v.w, v.x, v.y, v.z};
                } else {
                    (name == "SCALE" ? placements[i].scale : placements[i].translation) = v;
                }
            }
        }
        return placements;
    }

    Result<std::unique_ptr<Geometry>> geometryOf(int index) {
        const tinygltf::Mesh* mesh = gltfItem(m_model.meshes, index);
        if (!mesh) {
            return fail("it does not exist");
        }
        if (!m_meshes[index]) {
            Result<MeshArrays> arrays = gltfMesh(m_model, *mesh);
            DIORAMA_TRY(arrays);
            m_meshes[index] = m_builder.addMesh(mesh->name, std::move(*arrays));
        }
        auto geometry = std::make_unique<Geometry>();
        geometry->name = mesh->name;
        geometry->mesh.id = m_meshes[index];
        for (const tinygltf::Primitive& primitive : mesh->primitives) {
            geometry->surfaces.push_back({surfaceFor(primitive.material)});
        }
        return geometry;
    }

    Id surfaceFor(int index) {
        const tinygltf::Material* material = gltfItem(m_model.materials, index);
        Id& id = material ? m_surfaces[index] : m_defaultSurface;
        if (!id) {
            std::unique_ptr<Surface> surface = gltfSurface(m_model, material ? *material : tinygltf::Material(),
                                                           [&](int image) { return imageFor(image); });
            if (surface->name.empty()) {
                surface->name = material ? fmt::format("Material {}", index + 1) : "Default";
            }
            id = m_builder.addResource(std::move(surface));
        }
        return id;
    }

    Id imageFor(int index) {
        const tinygltf::Image* image = gltfItem(m_model.images, index);
        if (!image || !image->uri.empty()) {
            return image ? m_builder.addImageFile(image->uri) : Id();
        }
        const std::string name = image->name.empty() ? fmt::format("Image {}", index + 1) : image->name;
        if (image->bufferView < 0) {
            return m_builder.addEmbeddedImage(name, {image->image.begin(), image->image.end()});
        }
        return m_builder.addEmbeddedImage(name, std::string(gltfBufferView(m_model, image->bufferView).value_or("")));
    }

    const tinygltf::Model& m_model;
    SceneBuilder& m_builder;
    std::vector<Id> m_meshes;
    std::vector<Id> m_surfaces;
    Id m_defaultSurface;
    std::vector<bool> m_visited;
};

} // namespace

bool needsDraco(std::string_view bytes) {
    constexpr std::string_view draco = "KHR_draco_mesh_compression";
    const Result<std::string> json = jsonOf(bytes);
    if (!json || json->find(draco) == std::string::npos) {
        return false;
    }
    return std::ranges::count(requiredExtensions(*json).value_or(std::vector<std::string>()), draco) > 0;
}

Result<Scene> importGltf(const Path& file, std::string bytes, Warnings& warnings) {
    tinygltf::Model model;
    DIORAMA_TRY(loadModel(model, file, bytes));
    SceneBuilder builder(file, std::exchange(bytes, {}), warnings);
    DIORAMA_TRY(GltfImporter(model, builder).run());
    return builder.finish();
}

} // namespace diorama
