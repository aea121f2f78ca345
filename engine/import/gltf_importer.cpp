#include "engine/import/gltf_importer.h"

#include "engine/geometry/size_guard.h"
#include "engine/import/gltf_data.h"
#include "engine/import/scene_builder.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/validation.h"
#include "engine/scene/nodes/camera.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/scene/nodes/light.h"

#include <glm/gtc/type_ptr.hpp>

namespace diorama {

namespace {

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
        // glTF leaves out the far plane to put it at infinity, which a camera here cannot do.
        const double distantFar = std::max(1e4, 1e4 * camera->near);
        camera->far = source.perspective.zfar > 0 ? source.perspective.zfar : distantFar;
    }
    return camera;
}

std::unique_ptr<Spatial> lightOf(const tinygltf::Light& source) {
    auto light = std::make_unique<Light>();
    light->name = source.name;
    light->diffuse = source.color.size() == 3 ? linearToDisplay(glm::make_vec3(source.color.data())) : Vec3(1);
    light->specular = light->diffuse;
    light->intensity = source.intensity;
    if (source.type == "directional") {
        light->kind = LightKind::Directional;
        return light;
    }

    // glTF's point and spot lights follow the inverse square law.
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

/// Names a node in an error.
std::string placeOfNode(int index, JsonElement node) {
    return fmt::format("node {} \"{}\"", index, gltfMember(node, {"name"}).as<std::string>());
}

/// Converts the default scene of a parsed file. Each mesh and material is converted once, when a node first uses it.
class GltfImporter {
public:
    GltfImporter(const GltfFile& file, SceneBuilder& builder)
        : m_file(file), m_model(file.model), m_builder(builder), m_nodes(file.items("nodes")),
          m_materials(file.items("materials")), m_meshes(m_model.meshes.size()), m_surfaces(m_model.materials.size()),
          m_nodeIds(m_nodes.size()) {}

    Result<Scene> run() {
        const std::vector<JsonElement> scenes = m_file.items("scenes");
        const JsonElement* defaultScene = gltfItem(scenes, std::max(m_model.defaultScene, 0));
        if (scenes.size() > 1) {
            m_builder.warn(fmt::format("it has {} scenes; all but the default one are left out", scenes.size()));
        }

        const std::vector<double> topNodes = defaultScene ? gltfNumbers(*defaultScene, "nodes") : parentlessNodes();
        DIORAMA_TRY(checkSize(topNodes));
        DIORAMA_TRY(addNodes(topNodes));
        return finish(defaultScene ? extensionValues(*defaultScene) : Record());
    }

private:
    /// What Diorama's extension holds for one object. The values are set last, since they may refer to any node.
    struct ObjectValues {
        Id id;
        Record values;
    };

    /// Adds these nodes and all below them, depth first.
    Result<> addNodes(const std::vector<double>& topNodes) {
        struct PendingNode {
            int index;
            Id parent;
        };

        // Siblings go on the stack in reverse, so that they come off it in order.
        std::vector<PendingNode> pending;
        const auto schedule = [&](const std::vector<double>& nodes, Id parent) {
            for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) {
                pending.push_back({gltfIndex(*node), parent});
            }
        };

        schedule(topNodes, Id());
        while (!pending.empty()) {
            const auto [index, parent] = pending.back();
            pending.pop_back();
            const JsonElement* node = gltfItem(m_nodes, index);
            if (!node) {
                return fail("node {} does not exist", index);
            }
            if (m_nodeIds[index]) {
                return fail("node {} has two parents, or is its own ancestor", index);
            }

            const std::vector<double> children = gltfNumbers(*node, "children");
            Result<ImportedNode> imported = readNode(*node, !children.empty());
            DIORAMA_TRY(imported, placeOfNode(index, *node));
            m_nodeIds[index] = m_builder.addNode(std::move(*imported), parent);
            if (Record values = extensionValues(*node); !values.empty()) {
                m_extensionValues.push_back({m_nodeIds[index], std::move(values)});
            }
            schedule(children, m_nodeIds[index]);
        }
        return {};
    }

    /// Counts the objects that these nodes and all below them will become, before any is made.
    [[nodiscard]] Result<> checkSize(std::vector<double> pending) const {
        // A geometry's size depends on its mesh, whose name it takes and for each of whose parts it has a surface.
        std::vector<std::int64_t> meshUserBytes;
        for (const tinygltf::Mesh& mesh : m_model.meshes) {
            const Record values{{"name", mesh.name}, {"surfaces", List(mesh.primitives.size())}};
            meshUserBytes.push_back(footprintOf(Geometry::staticType(), values).ownBytes);
        }

        std::int64_t bytes = 0;
        std::vector<bool> seen(m_nodes.size());
        while (!pending.empty()) {
            const int index = gltfIndex(pending.back());
            pending.pop_back();
            const JsonElement* node = gltfItem(m_nodes, index);
            if (!node || seen[index]) {
                continue;
            }
            seen[index] = true;

            const std::int64_t* instanceBytes = gltfItem(meshUserBytes, gltfIndex(gltfMember(*node, {"mesh"})));
            bytes += instanceBytes ? *instanceBytes * instanceCountOf(*node) : bytesPerObject;
            DIORAMA_TRY(checkLevelBytes(bytes), placeOfNode(index, *node));
            std::ranges::copy(gltfNumbers(*node, "children"), std::back_inserter(pending));
        }
        return {};
    }

    [[nodiscard]] std::int64_t instanceCountOf(JsonElement node) const {
        // A file can claim any count. This one is past every limit, and keeps the products in range.
        constexpr std::size_t maxCounted = std::size_t{1} << 31U;

        std::size_t count = 1;
        const Value attributes = gltfMember(node, {"extensions", "EXT_mesh_gpu_instancing", "attributes"});
        for (const auto& [name, index] : attributes.as<Record>()) {
            if (const tinygltf::Accessor* accessor = gltfItem(m_model.accessors, gltfIndex(index))) {
                count = std::max(count, accessor->count);
            }
        }
        return static_cast<std::int64_t>(std::min(count, maxCounted));
    }

    /// Returns the values that Diorama's exporter added to a node, a material or the scene, with ids in place of the
    /// indices of images.
    Record extensionValues(JsonElement element) {
        Record values = gltfMember(element, {"extensions", gltfOwnExtension}).as<Record>();
        if (List layers = memberOf(values, "textures").as<List>(); !layers.empty()) {
            for (Value& layer : layers) {
                if (Record* members = layer.get<Record>()) {
                    setMember(*members, "image", imageFor(gltfIndex(memberOf(*members, "image"))));
                }
            }
            setMember(values, "textures", std::move(layers));
        }
        return values;
    }

    /// Adds the animations and the extension's values. `settings` are those of the scene's root.
    Result<Scene> finish(Record settings) {
        Result<Scene> scene = m_builder.finish();
        DIORAMA_TRY(scene);

        Result<ModelAnimation> animation = gltfAnimation(m_file, m_nodes, m_nodeIds);
        DIORAMA_TRY(animation);
        DIORAMA_TRY(animation->applyTo(*scene));

        // glTF's materials are made for light from all sides, so a file from another program gets an invisible sky.
        if (settings.empty()) {
            settings = {{"sky", Record{{"enabled", true},
                                       {"visible", false},
                                       {"zenith", toValue(Vec3(0.8))},
                                       {"horizon", toValue(Vec3(0.7))},
                                       {"ground", toValue(Vec3(0.4))},
                                       {"intensity", scene->lights().empty() ? 0.7 : 0.25}}}};
        }
        m_extensionValues.push_back({Id(), std::move(settings)});

        for (auto& [id, values] : m_extensionValues) {
            for (auto& [key, value] : values) {
                if (key == "scope") {
                    resolveScope(value);
                }
                // This fails if another program has changed what the node is. What the plain glTF says is then kept.
                std::ignore = scene->set(id, key, std::move(value));
            }
        }
        scene->update();
        return scene;
    }

    /// Replaces each {"node": index} in a light's scope with that node's id.
    void resolveScope(Value& scope) const {
        if (List* items = scope.get<List>()) {
            for (Value& item : *items) {
                const Id* node = gltfItem(m_nodeIds, gltfIndex(memberOf(item.as<Record>(), "node")));
                item = node ? *node : Id();
            }
        }
    }

    [[nodiscard]] std::vector<double> parentlessNodes() const {
        std::unordered_set<int> children;
        for (const JsonElement node : m_nodes) {
            for (const double child : gltfNumbers(node, "children")) {
                children.insert(gltfIndex(child));
            }
        }

        std::vector<double> topNodes;
        for (int i = 0; i < std::ssize(m_nodes); ++i) {
            if (!children.contains(i)) {
                topNodes.push_back(i);
            }
        }
        return topNodes;
    }

    Transform transformOf(JsonElement node, const std::string& name) {
        if (const std::vector<double> matrix = gltfNumbers(node, "matrix"); matrix.size() == 16) {
            return m_builder.transformOf(glm::make_mat4(matrix.data()), name);
        }

        const auto valueOr = [&](std::string_view key, const Value& fallback) {
            Value value = gltfMember(node, {key});
            return value.as<Numbers>().size == fallback.as<Numbers>().size ? value : fallback;
        };
        const Vec3 translation = toVec4(valueOr("translation", toValue(Vec3(0))));
        const Quat rotation = toQuat(valueOr("rotation", toValue(Quat(1, 0, 0, 0))));
        const Vec3 scale = toVec4(valueOr("scale", toValue(Vec3(1))));
        return {translation, rotation, scale};
    }

    Result<ImportedNode> readNode(JsonElement node, bool hasChildren) {
        const std::string name = gltfMember(node, {"name"}).as<std::string>();
        ImportedNode imported{name, transformOf(node, name), {}, hasChildren, gltfMember(node, {"extras"})};
        imported.visible = gltfMember(node, {"extensions", "KHR_node_visibility", "visible"}) != Value(false);

        if (const int mesh = gltfIndex(gltfMember(node, {"mesh"})); mesh >= 0) {
            const Result<std::vector<Transform>> placements = instancesOf(node);
            DIORAMA_TRY(placements);
            for (const Transform& placement : *placements) {
                Result<std::unique_ptr<Geometry>> geometry = geometryOf(mesh);
                DIORAMA_TRY(geometry, fmt::format("mesh {}", mesh));
                (*geometry)->local = placement;
                imported.contents.push_back(std::move(*geometry));
            }
        }

        if (const tinygltf::Camera* camera = gltfItem(m_model.cameras, gltfIndex(gltfMember(node, {"camera"})))) {
            imported.contents.push_back(cameraOf(*camera));
        }

        // glTF has no ambient light, so only Diorama's extension marks one. Its values are set in finish().
        const int lightIndex = gltfIndex(gltfMember(node, {"extensions", "KHR_lights_punctual", "light"}));
        if (const tinygltf::Light* light = gltfItem(m_model.lights, lightIndex)) {
            imported.contents.push_back(lightOf(*light));
        } else if (gltfMember(node, {"extensions", gltfOwnExtension, "light"}) == Value("ambient")) {
            imported.contents.push_back(std::make_unique<Light>());
        }
        return imported;
    }

    /// Returns where each instance is, relative to the node. Without EXT_mesh_gpu_instancing there is one, at the node.
    Result<std::vector<Transform>> instancesOf(JsonElement node) {
        std::vector<Transform> placements(1);
        const Value attributes = gltfMember(node, {"extensions", "EXT_mesh_gpu_instancing", "attributes"});
        for (const auto& [name, accessor] : attributes.as<Record>()) {
            if (name != "TRANSLATION" && name != "ROTATION" && name != "SCALE") {
                continue;
            }

            const auto values = gltfAccessor(m_model, gltfIndex(accessor));
            DIORAMA_TRY(values, name);
            placements.resize(values->size());
            for (std::size_t i = 0; i < values->size(); ++i) {
                const Vec4& value = (*values)[i];
                if (name == "ROTATION") {
                    placements[i].rotation = {value.w, value.x, value.y, value.z};
                } else if (name == "SCALE") {
                    placements[i].scale = value;
                } else {
                    placements[i].translation = value;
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
            Result<MeshArrays> arrays = gltfMesh(m_file, *mesh);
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

    /// A primitive without a material gets glTF's default one.
    Id surfaceFor(int index) {
        const tinygltf::Material* material = gltfItem(m_model.materials, index);
        Id& id = material ? m_surfaces[index] : m_defaultSurface;
        if (id) {
            return id;
        }

        std::unique_ptr<Surface> surface = gltfSurface(m_model, material ? *material : tinygltf::Material(),
                                                       [&](int image) { return imageFor(image); });
        if (surface->name.empty()) {
            surface->name = material ? fmt::format("Material {}", index + 1) : "Default";
        }

        // The extension's values replace what was derived from the plain material, but only if all are valid.
        Record values = material ? extensionValues(m_materials.at(index)) : Record();
        if (validate(surface->type(), values)) {
            for (const auto& [key, value] : values) {
                if (const Property* property = surface->type().find(key)) {
                    property->set(*surface, value);
                }
            }
        }

        id = m_builder.addResource(std::move(surface));
        return id;
    }

    Id imageFor(int index) {
        const tinygltf::Image* image = gltfItem(m_model.images, index);
        if (!image) {
            return {};
        }
        if (!image->uri.empty()) {
            return m_builder.addImageFile(image->uri);
        }

        // An embedded image was either a data URI, whose bytes tinygltf has decoded, or a buffer view.
        const std::string name = image->name.empty() ? fmt::format("Image {}", index + 1) : image->name;
        if (image->bufferView < 0) {
            return m_builder.addEmbeddedImage(name, {image->image.begin(), image->image.end()});
        }
        return m_builder.addEmbeddedImage(name, std::string(gltfBufferView(m_model, image->bufferView).value_or("")));
    }

    const GltfFile& m_file;
    const tinygltf::Model& m_model;
    SceneBuilder& m_builder;
    std::vector<JsonElement> m_nodes;
    std::vector<JsonElement> m_materials;

    // These are indexed as the file's lists are. An id is null until that item has been converted.
    std::vector<Id> m_meshes;
    std::vector<Id> m_surfaces;
    std::vector<Id> m_nodeIds;

    Id m_defaultSurface;
    std::vector<ObjectValues> m_extensionValues;
};

} // namespace

Result<Scene> importGltf(const Path& file, std::string bytes, Warnings& warnings, DracoDecoder draco) {
    GltfFile gltf;
    gltf.draco = draco;
    DIORAMA_TRY(gltf.load(file, bytes, warnings));

    // The builder only hashes the bytes, so they are freed before the scene is built.
    SceneBuilder builder(file, std::exchange(bytes, {}), warnings);
    return GltfImporter(gltf, builder).run();
}

} // namespace diorama
