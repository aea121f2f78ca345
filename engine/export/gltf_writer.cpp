#include "engine/export/game_data.h"
#include "engine/export/gltf_document.h"
#include "engine/export/model_writers.h"
#include "engine/import/gltf_format.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/materials/surface.h"
#include "engine/scene/nodes/camera.h"
#include "engine/scene/nodes/light.h"

namespace diorama {

namespace {

/// The values that a type adds to those of every spatial. With `all`, defaults too, for a reader that has filled in
/// others.
Record valuesBeyondSpatial(const Spatial& spatial, bool all) {
    Record values;
    for (const Property& property :
         std::span(spatial.type().properties).subspan(Spatial::staticType().properties.size())) {
        if (Value value = spatial.savedValue(property); all || value != property.defaultValue) {
            values.emplace_back(property.key, std::move(value));
        }
    }
    return values;
}

class GltfWriter {
public:
    explicit GltfWriter(ModelSource& source) : m_source(source), m_document(source) {}

    Result<FileSet> write() {
        std::unordered_map<const Spatial*, List> children;
        for (const Spatial* spatial : m_source.spatials()) {
            const auto index = static_cast<int>(m_indices.size());
            m_indices.emplace(spatial->id, index);
            children[spatial->parent()].emplace_back(index);
        }
        for (const Spatial* spatial : m_source.spatials()) {
            DIORAMA_TRY(m_source.checkNotCancelled());
            Record node = nodeOf(*spatial);
            if (const std::string name = colliderName(*spatial, rules()); !name.empty() && findMember(node, "mesh")) {
                children[spatial].emplace_back(static_cast<int>(m_indices.size() + m_colliders.size()));
                m_colliders.push_back({{"name", name}, {"mesh", memberOf(node, "mesh")}});
            }
            if (const auto own = children.find(spatial); own != children.end()) {
                node.emplace_back("children", std::move(own->second));
            }
            m_document.add("nodes", node);
        }
        for (const Record& collider : m_colliders) {
            m_document.add("nodes", collider);
        }
        addGltfAnimations(m_document, m_source, m_indices);
        const SceneRoot& root = m_source.scene().root();
        Record scene{{"name", m_source.file().stem().string()}};
        if (!children[&root].empty()) {
            scene.emplace_back("nodes", std::move(children[&root]));
        }
        m_document.extend(scene, gltfOwnExtension,
                          {{"background", toValue(root.background)},
                           {"ambient", toValue(root.ambient)},
                           {"exposure", root.exposure},
                           {"sky", valueAt(root, "sky")},
                           {"toneMapping", valueAt(root, "toneMapping")},
                           {"states", inlineStates(root.resolved().states)}});
        m_source.lose("the background, ambient light and exposure show only in Diorama", root);
        m_document.add("scenes", scene);
        return m_document.finish();
    }

private:
    [[nodiscard]] const GameRules& rules() const { return m_source.scene().root().game; }

    Record nodeOf(const Spatial& spatial) {
        const auto saved = [&](std::string_view key) { return spatial.savedValue(*spatial.type().find(key)); };
        Record node;
        Record own;
        for (auto& [key, value] : Record{{"name", exportedName(spatial, rules())},
                                         {"translation", saved("translation")},
                                         {"rotation", toValue(normalize(toQuat(saved("rotation"))))},
                                         {"scale", saved("scale")}}) {
            if (value != spatial.type().find(key)->defaultValue) {
                node.emplace_back(key, std::move(value));
            }
        }
        if (Value extras = extrasOf(m_source.scene(), spatial, m_indices); !extras.isNull()) {
            node.emplace_back("extras", std::move(extras));
        }
        if (!spatial.visible) {
            m_document.extend(node, "KHR_node_visibility", {{"visible", false}});
            m_source.lose("invisible objects show in programs that lack KHR_node_visibility", spatial);
        }
        if (const Geometry* geometry = spatial.asGeometry()) {
            addMesh(node, *geometry);
        } else if (const Light* light = spatial.asLight()) {
            own = addLight(node, *light);
        } else if (const Camera* camera = spatial.asCamera()) {
            own = addCamera(node, *camera);
        } else if (!spatial.asPrefab() && !spatial.isMarker()) {
            own = valuesBeyondSpatial(spatial, false);
        }
        if (!spatial.effects.empty() || spatial.asBillboard()) {
            m_source.lose("effects and billboards are left out", spatial);
        }
        if (spatial.typeName() != spatial.type().name) {
            m_source.lose("objects of unknown types become empty groups", spatial);
        }
        if (!own.empty()) {
            m_document.extend(node, gltfOwnExtension, std::move(own));
        }
        return node;
    }

    void addMesh(Record& node, const Geometry& geometry) {
        const MeshData& mesh = *geometry.restData();
        const Deform* skin = hasGltfSkin(geometry, m_indices) ? geometry.deform.get() : nullptr;
        // Geometries that agree in all of these look the same.
        std::vector<std::uint64_t> key{
            reinterpret_cast<std::uintptr_t>(&mesh),
            (geometry.textures.empty() && !geometry.deform ? geometry.resolved().source : geometry.id).bits(),
            static_cast<std::uint64_t>(geometry.activeCount.value_or(-1))};
        std::ranges::transform(geometry.surfaces, std::back_inserter(key),
                               [](const Reference& surface) { return surface.id.bits(); });
        const auto [entry, isNew] = m_meshes.try_emplace(std::move(key));
        List primitives;
        const auto addPrimitive = [&](const MeshPart& part, std::size_t index) {
            const GltfMaterial material = addGltfMaterial(m_document, m_source, geometry, index);
            Record& shared = m_primitives[{&mesh, index, part.count, std::max(material.uvSets, mesh.uvs.size()), skin}];
            if (shared.empty()) {
                shared = addGltfPrimitive(m_document, mesh, part, material.uvSets, skin);
            }
            primitives.emplace_back(shared).get<Record>()->emplace_back("material", material.index);
        };
        if (isNew) {
            geometry.forEachRun(mesh, addPrimitive);
        }
        if (!primitives.empty()) {
            const std::string name =
                geometry.mesh.target ? geometry.mesh.target->name : std::string(geometry.type().label);
            entry->second = m_document.addShared("meshes", {{"name", name}, {"primitives", std::move(primitives)}});
        }
        if (entry->second) {
            node.emplace_back("mesh", *entry->second);
            if (skin) {
                node.emplace_back("skin", addGltfSkin(m_document, *skin, m_indices));
            }
            if (geometry.deform && !mesh.morphPositions.empty()) {
                List weights =
                    memberOf(geometry.savedValue(*geometry.type().find("deform")).as<Record>(), "weights").as<List>();
                weights.resize(mesh.morphPositions.size(), 0);
                node.emplace_back("weights", std::move(weights));
            }
        }
        if (mesh.largestSize() > 0) {
            m_source.lose("particles become points", geometry);
        }
    }

    Record addLight(Record& node, const Light& light) {
        Record own = valuesBeyondSpatial(light, true);
        if (light.scope) {
            List scope;
            for (const Id id : *light.scope) {
                if (const auto target = m_indices.find(id); target != m_indices.end()) {
                    scope.emplace_back(Record{{"node", target->second}});
                }
            }
            setMember(own, "scope", std::move(scope));
            m_source.lose("lights with a scope light everything in other programs", light);
        }
        if (light.kind == LightKind::Ambient) {
            m_source.lose("ambient lights show only in Diorama", light);
            return own;
        }
        const double brightest = std::max(maxComponent(light.diffuse), 1.0);
        Record item{{"name", light.name},
                    {"type", light.type().find("light")->get(light)},
                    {"color", toValue(displayToLinear(light.diffuse / brightest))},
                    {"intensity", light.on ? light.intensity * brightest : 0}};
        if (light.hasPosition() && light.range) {
            item.emplace_back("range", *light.range);
        }
        if (light.hasPosition() &&
            !(light.attenuate && light.constant == 0 && light.linear == 0 && light.quadratic == 1)) {
            m_source.lose("point and spot lights fade with the square of distance in other programs", light);
        }
        if (light.kind == LightKind::Spot) {
            const double outer = std::clamp(glm::radians(light.angle), 1e-3, pi / 2);
            item.emplace_back("spot",
                              Record{{"innerConeAngle",
                                      std::min(glm::radians(light.innerAngle.value_or(light.angle)), outer * 0.999)},
                                     {"outerConeAngle", outer}});
        }
        m_document.extend(node, "KHR_lights_punctual", {{"light", m_document.add("lights", item)}});
        return own;
    }

    Record addCamera(Record& node, const Camera& camera) {
        const Frustum frustum = camera.frustum(16.0 / 9);
        const double near = std::max(frustum.near, 0.0);
        const double halfHeight = (frustum.top - frustum.bottom) / 2;
        Record lens{{"znear", near}, {"zfar", std::max(frustum.far, near + 1e-3)}};
        if (frustum.orthographic) {
            lens.insert(lens.end(), {{"xmag", (frustum.right - frustum.left) / 2}, {"ymag", halfHeight}});
        } else {
            lens.emplace_back("yfov", 2 * std::atan(halfHeight / near));
        }
        const char* type = frustum.orthographic ? "orthographic" : "perspective";
        node.emplace_back("camera",
                          m_document.add("cameras", {{"name", camera.name}, {"type", type}, {type, std::move(lens)}}));
        if (camera.sides || camera.viewport != Camera().viewport) {
            m_source.lose("off-centre frusta and viewports show only in Diorama", camera);
        }
        return valuesBeyondSpatial(camera, true);
    }

    ModelSource& m_source;
    GltfDocument m_document;
    std::unordered_map<Id, int> m_indices;
    /// Nodes that follow those of the spatials.
    std::vector<Record> m_colliders;
    std::map<std::vector<std::uint64_t>, std::optional<int>> m_meshes;
    /// By mesh, part, element count, number of UV sets and skin.
    std::map<std::tuple<const MeshData*, std::size_t, std::uint32_t, std::size_t, const Deform*>, Record> m_primitives;
};

} // namespace

Result<FileSet> encodeGltf(ModelSource& source) {
    return GltfWriter(source).write();
}

} // namespace diorama
