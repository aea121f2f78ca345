#include "engine/export/game_data.h"
#include "engine/export/gltf_document.h"
#include "engine/export/model_writers.h"
#include "engine/geometry/solids/room.h"
#include "engine/import/gltf_format.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/materials/surface.h"
#include "engine/scene/nodes/camera.h"
#include "engine/scene/nodes/light.h"

#include <compare>

namespace diorama {

namespace {

/// Returns the values of the properties that a type adds to those of every spatial. Defaults are needed where the
/// importer would otherwise keep a different value, which it derived from the plain glTF.
Record valuesBeyondSpatial(const Spatial& spatial, bool withDefaults) {
    Record values;
    for (const Property& property :
         std::span(spatial.type().properties).subspan(Spatial::staticType().properties.size())) {
        if (Value value = spatial.savedValue(property); withDefaults || value != property.defaultValue) {
            values.emplace_back(property.key, std::move(value));
        }
    }
    return values;
}

/// Geometries that agree in all of these share one glTF mesh.
struct GltfMeshKey {
    const MeshData* mesh;
    /// The bits of the id of the spatial that decides the states and the texture layers.
    std::uint64_t stateSource;
    int activeCount;
    std::vector<std::uint64_t> surfaces;

    auto operator<=>(const GltfMeshKey&) const = default;
};

/// Parts that agree in all of these share their accessors, whatever their materials are.
struct GltfPrimitiveKey {
    const MeshData* mesh;
    std::size_t part;
    std::uint32_t elementCount;
    std::size_t uvSets;
    const Deform* skin;

    auto operator<=>(const GltfPrimitiveKey&) const = default;
};

GltfMeshKey meshKeyOf(const Geometry& geometry) {
    // A geometry with texture layers or a deform of its own shares with no other.
    const bool canShare = geometry.textures.empty() && !geometry.deform;
    const Id stateSource = canShare ? geometry.resolved().source : geometry.id;

    GltfMeshKey key{&*geometry.restData(), stateSource.bits(), geometry.activeCount.value_or(-1), {}};
    for (const Reference& surface : geometry.surfaces) {
        key.surfaces.push_back(surface.id.bits());
    }
    return key;
}

/// Writes a node for each spatial, in the order of ModelSource::spatials(). What plain glTF cannot express goes into
/// Diorama's own extension.
class GltfWriter {
public:
    explicit GltfWriter(ModelSource& source) : m_source(source), m_document(source) {}

    Result<FileSet> write() {
        // Nodes refer to each other by index, so all are numbered before any is written.
        std::unordered_map<const Spatial*, List> children;
        for (const Spatial* spatial : m_source.spatials()) {
            const auto index = static_cast<int>(m_nodeIndices.size());
            m_nodeIndices.emplace(spatial->id, index);
            children[spatial->parent()].emplace_back(index);
        }

        for (const Spatial* spatial : m_source.spatials()) {
            DIORAMA_TRY(m_source.checkNotCancelled());
            Record node = nodeOf(*spatial);
            if (const std::string name = colliderName(m_source, *spatial); !name.empty() && findMember(node, "mesh")) {
                children[spatial].emplace_back(static_cast<int>(m_nodeIndices.size() + m_colliders.size()));
                m_colliders.push_back({{"name", name}, {"mesh", memberOf(node, "mesh")}});
            }
            if (const auto below = children.find(spatial); below != children.end()) {
                node.emplace_back("children", std::move(below->second));
            }
            m_document.add("nodes", node);
        }
        for (const Record& collider : m_colliders) {
            m_document.add("nodes", collider);
        }

        addGltfAnimations(m_document, m_source, m_nodeIndices);
        addScene(std::move(children[&m_source.scene().root()]));
        return m_document.finish();
    }

private:
    void addScene(List topNodes) {
        const SceneRoot& root = m_source.scene().root();
        Record scene{{"name", m_source.file().stem().string()}};
        if (!topNodes.empty()) {
            scene.emplace_back("nodes", std::move(topNodes));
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
    }

    Record nodeOf(const Spatial& spatial) {
        const auto saved = [&](std::string_view key) { return spatial.savedValue(*spatial.type().find(key)); };
        Record basics{{"name", exportedName(m_source, spatial)},
                      {"translation", saved("translation")},
                      {"rotation", toValue(normalize(toQuat(saved("rotation"))))},
                      {"scale", saved("scale")}};
        Record node;
        for (auto& [key, value] : basics) {
            if (value != spatial.type().find(key)->defaultValue) {
                node.emplace_back(key, std::move(value));
            }
        }

        if (Value extras = extrasOf(m_source, spatial, m_nodeIndices); !extras.isNull()) {
            node.emplace_back("extras", std::move(extras));
        }
        if (!spatial.visible && !isExportedAsHole(spatial)) {
            m_document.extend(node, "KHR_node_visibility", {{"visible", false}});
            m_source.lose("invisible objects show in programs that lack KHR_node_visibility", spatial);
        }

        Record extensionValues;
        if (spatial.drawn()) {
            if (const Geometry* geometry = m_source.geometryOf(spatial)) {
                addMesh(node, *geometry);
            }
        } else if (const Light* light = spatial.asLight()) {
            extensionValues = addLight(node, *light);
        } else if (const Camera* camera = spatial.asCamera()) {
            extensionValues = addCamera(node, *camera);
        } else if (!spatial.asPrefab() && !spatial.isMarker()) {
            extensionValues = valuesBeyondSpatial(spatial, false);
        }

        if (!spatial.effects.empty() || spatial.asBillboard()) {
            m_source.lose("effects and billboards are left out", spatial);
        }
        if (spatial.typeName() != spatial.type().name) {
            m_source.lose("objects of unknown types become empty groups", spatial);
        }

        if (!extensionValues.empty()) {
            m_document.extend(node, gltfOwnExtension, std::move(extensionValues));
        }
        return node;
    }

    /// Adds a glTF mesh for a geometry, and returns its index. There is none if the geometry draws nothing.
    std::optional<int> writeMesh(const Geometry& geometry, const Deform* skin) {
        const MeshData& mesh = *geometry.restData();
        List primitives;
        geometry.forEachRun(mesh, [&](const MeshPart& part, std::size_t index) {
            const GltfMaterial material = addGltfMaterial(m_document, m_source, geometry, index);
            const std::size_t uvSets = std::max(material.uvSets, mesh.uvs.size());
            Record& shared = m_primitives[{&mesh, index, part.count, uvSets, skin}];
            if (shared.empty()) {
                shared = addGltfPrimitive(m_document, mesh, part, material.uvSets, skin);
            }

            Record primitive = shared;
            primitive.emplace_back("material", material.index);
            primitives.emplace_back(std::move(primitive));
        });
        if (primitives.empty()) {
            return std::nullopt;
        }

        const std::string name =
            geometry.mesh.target ? geometry.mesh.target->name : std::string(geometry.object().type().label);
        return m_document.addShared("meshes", {{"name", name}, {"primitives", std::move(primitives)}});
    }

    void addMesh(Record& node, const Geometry& geometry) {
        const MeshData& mesh = *geometry.restData();
        const Deform* skin = hasGltfSkin(geometry, m_nodeIndices) ? geometry.deform.get() : nullptr;
        const auto [entry, isNew] = m_meshes.try_emplace(meshKeyOf(geometry));
        if (isNew) {
            entry->second = writeMesh(geometry, skin);
        }

        if (entry->second) {
            node.emplace_back("mesh", *entry->second);
            if (skin) {
                node.emplace_back("skin", addGltfSkin(m_document, *skin, m_nodeIndices));
            }
            if (geometry.deform && !mesh.morphPositions.empty()) {
                const Value deform = geometry.savedValue(*geometry.type().find("deform"));
                List weights = memberOf(deform.as<Record>(), "weights").as<List>();
                weights.resize(mesh.morphPositions.size(), 0);
                node.emplace_back("weights", std::move(weights));
            }
        }

        if (roomOf(geometry) && geometry.collisionInForce() == Collision::Convex) {
            m_source.lose("a convex collider fills the inside of a room", geometry);
        }
        if (mesh.largestSize() > 0) {
            m_source.lose("particles become points", geometry);
        }
    }

    /// Returns the values for Diorama's extension.
    Record addLight(Record& node, const Light& light) {
        Record extensionValues = valuesBeyondSpatial(light, true);
        if (light.scope) {
            List scope;
            for (const Id id : *light.scope) {
                if (const auto target = m_nodeIndices.find(id); target != m_nodeIndices.end()) {
                    scope.emplace_back(Record{{"node", target->second}});
                }
            }
            setMember(extensionValues, "scope", std::move(scope));
            m_source.lose("lights with a scope light everything in other programs", light);
        }

        if (light.kind == LightKind::Ambient) {
            m_source.lose("ambient lights show only in Diorama", light);
            return extensionValues;
        }

        // glTF's colour stops at white, so anything above that moves into the intensity.
        const double brightest = std::max(maxComponent(light.diffuse), 1.0);
        Record item{{"name", light.name},
                    {"type", light.type().find("light")->get(light)},
                    {"color", toValue(displayToLinear(light.diffuse / brightest))},
                    {"intensity", light.on ? light.intensity * brightest : 0}};
        if (light.hasPosition() && light.range) {
            item.emplace_back("range", *light.range);
        }

        const bool isInverseSquare =
            light.attenuate && light.constant == 0 && light.linear == 0 && light.quadratic == 1;
        if (light.hasPosition() && !isInverseSquare) {
            m_source.lose("point and spot lights fade with the square of distance in other programs", light);
        }

        if (light.kind == LightKind::Spot) {
            // glTF requires 0 <= inner < outer <= 90 degrees.
            constexpr double minOuterAngle = 1e-3;
            constexpr double maxInnerFraction = 0.999;
            const double outer = std::clamp(glm::radians(light.angle), minOuterAngle, pi / 2);
            const double inner =
                std::min(glm::radians(light.innerAngle.value_or(light.angle)), outer * maxInnerFraction);
            item.emplace_back("spot", Record{{"innerConeAngle", inner}, {"outerConeAngle", outer}});
        }

        m_document.extend(node, "KHR_lights_punctual", {{"light", m_document.add("lights", item)}});
        return extensionValues;
    }

    /// Returns the values for Diorama's extension.
    Record addCamera(Record& node, const Camera& camera) {
        // A camera has no aspect ratio of its own, but an orthographic one needs a width in glTF.
        constexpr double assumedAspect = 16.0 / 9;
        // glTF requires the far plane to lie beyond the near one.
        constexpr double minDepthRange = 1e-3;

        const Frustum frustum = camera.frustum(assumedAspect);
        const double near = std::max(frustum.near, 0.0);
        const double halfHeight = (frustum.top - frustum.bottom) / 2;
        Record lens{{"znear", near}, {"zfar", std::max(frustum.far, near + minDepthRange)}};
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
    std::unordered_map<Id, int> m_nodeIndices;
    /// These nodes are written after those of the spatials.
    std::vector<Record> m_colliders;
    std::map<GltfMeshKey, std::optional<int>> m_meshes;
    std::map<GltfPrimitiveKey, Record> m_primitives;
};

} // namespace

Result<FileSet> encodeGltf(ModelSource& source) {
    return GltfWriter(source).write();
}

} // namespace diorama
