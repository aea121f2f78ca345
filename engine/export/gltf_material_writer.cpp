#include "engine/export/gltf_document.h"
#include "engine/import/gltf_format.h"
#include "engine/reflect/codec.h"
#include "engine/render/draw_state.h"
#include "engine/scene/materials/surface.h"

#include <tiny_gltf.h>

namespace diorama {

namespace {

int gltfMinFilter(MinFilter filter) {
    switch (filter) {
    case MinFilter::Nearest:
        return TINYGLTF_TEXTURE_FILTER_NEAREST;
    case MinFilter::Linear:
        return TINYGLTF_TEXTURE_FILTER_LINEAR;
    case MinFilter::NearestMipNearest:
        return TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_NEAREST;
    case MinFilter::NearestMipLinear:
        return TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_LINEAR;
    case MinFilter::LinearMipNearest:
        return TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_NEAREST;
    case MinFilter::LinearMipLinear:
        break;
    }
    return TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_LINEAR;
}

/// glTF has only one way to clamp.
int gltfWrap(Wrap mode) {
    if (mode == Wrap::Repeat) {
        return TINYGLTF_TEXTURE_WRAP_REPEAT;
    }
    return mode == Wrap::Mirror ? TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT : TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE;
}

Record samplerOf(const TextureLayer& layer) {
    const int magFilter =
        layer.magFilter == MagFilter::Nearest ? TINYGLTF_TEXTURE_FILTER_NEAREST : TINYGLTF_TEXTURE_FILTER_LINEAR;
    return {{"magFilter", magFilter},
            {"minFilter", gltfMinFilter(layer.minFilter)},
            {"wrapS", gltfWrap(layer.wrapU)},
            {"wrapT", gltfWrap(layer.wrapV)}};
}

/// Writes the material of one part twice: as the nearest plain glTF, and exactly in Diorama's own extension.
class MaterialWriter {
public:
    MaterialWriter(GltfDocument& document, ModelSource& source, const Geometry& geometry, std::size_t part)
        : m_document(document), m_source(source), m_geometry(geometry), m_surface(geometry.surfaceOf(part)),
          m_pointers(geometry.statesOf(part)), m_states(stateValues(m_pointers)),
          m_layers(layersOfPart(geometry, part)),
          m_lit(std::get<MaterialState>(m_states).lit && hasNormals(*geometry.data(), geometry.data()->parts[part])) {}

    GltfMaterial write() {
        m_item.emplace_back("name", m_surface && !m_surface->name.empty() ? m_surface->name : "Material");
        writeColors();
        writeCoverage();
        writeExtensionValues();
        return {m_document.addShared("materials", m_item), m_uvSets};
    }

private:
    /// Adds a texture reference to `owner`, unless there is no layer or its image is missing. `info` holds any further
    /// members of the reference.
    void addMap(Record& owner, std::string_view key, const TextureLayer* layer, Record info = {}) {
        const Image* image = layer ? targetOf<Image>(layer->image) : nullptr;
        const std::optional<int> source = image ? m_document.imageIndex(*image) : std::nullopt;
        if (!source) {
            return;
        }

        const int sampler = m_document.addShared("samplers", samplerOf(*layer));
        const int texture = m_document.addShared("textures", {{"source", *source}, {"sampler", sampler}});
        info.emplace_back("index", texture);
        info.emplace_back("texCoord", layer->uv);
        m_uvSets = std::max<std::size_t>(m_uvSets, layer->uv + 1);

        if (layer->uvTransform() != glm::dmat3x2(1)) {
            m_document.extend(info, "KHR_texture_transform",
                              {{"offset", toValue(layer->offset)},
                               {"rotation", glm::radians(layer->rotation)},
                               {"scale", toValue(layer->scale)}});
        }
        owner.emplace_back(key, std::move(info));
    }

    /// Returns the surface's physical values. If it has none, the roughness is derived from the shininess.
    [[nodiscard]] PbrValues pbrValues() const {
        if (m_surface && m_surface->pbr) {
            return *m_surface->pbr;
        }

        PbrValues pbr = PbrValues();
        const auto& material = std::get<MaterialState>(m_states);
        if (maxComponent(material.specular) > 0) {
            // This roughness gives a highlight of the same width. It solves shininess = 2 / roughness^4 - 2.
            const double roughness = std::pow(2 / (material.shininess + 2), 0.25);
            pbr.roughness = std::round(roughness * 1e3) / 1e3;
        }
        return pbr;
    }

    void writeColors() {
        const auto& material = std::get<MaterialState>(m_states);
        const TextureLayer* base = baseLayerOf(m_layers);
        const PbrValues pbr = pbrValues();
        const auto given = [](const std::optional<TextureLayer>& map) { return map ? &*map : nullptr; };

        // glTF always multiplies the base texture by the factor, so a layer that replaces the colour needs white.
        const bool tinted = !base || base->apply == ApplyMode::Modulate;
        const Vec3 baseColor = tinted ? displayToLinear(material.diffuse) : Vec3(1);
        Record surface{{"baseColorFactor", toValue(Vec4(baseColor, material.diffuse.a))},
                       {"metallicFactor", pbr.metallic},
                       {"roughnessFactor", pbr.roughness}};
        addMap(surface, "baseColorTexture", base);
        addMap(surface, "metallicRoughnessTexture", given(pbr.metallicRoughnessMap));
        m_item.emplace_back("pbrMetallicRoughness", std::move(surface));

        addMap(m_item, "normalTexture", given(pbr.normalMap), {{"scale", pbr.normalScale}});
        addMap(m_item, "occlusionTexture", given(pbr.occlusionMap), {{"strength", pbr.occlusionStrength}});
        addMap(m_item, "emissiveTexture", given(pbr.emissiveMap));
        m_item.emplace_back("emissiveFactor",
                            toValue(displayToLinear(pbr.emissiveMap ? pbr.emissive : material.emissive)));

        if (!m_lit || (base && base->apply == ApplyMode::Replace)) {
            m_document.extend(m_item, "KHR_materials_unlit", {});
        }

        const auto isLost = [&](const TextureLayer* layer) {
            const bool isEmissiveMap = pbr.emissiveMap && layer->image.id == pbr.emissiveMap->image.id;
            return layer != base && !isEmissiveMap;
        };
        if (std::ranges::any_of(m_layers, isLost)) {
            m_source.lose("texture layers beyond the base colour show only in Diorama", m_geometry);
        }
    }

    /// Writes the alpha mode and the culling, and notes each state that glTF cannot express.
    void writeCoverage() {
        const auto& alpha = std::get<AlphaState>(m_states);
        const auto& cull = std::get<CullState>(m_states);
        const bool cutsOut =
            alpha.test && (alpha.compare == Compare::Greater || alpha.compare == Compare::GreaterEqual);
        const bool insideOut = cull.enabled && (cull.front == Winding::Clockwise) != (cull.face == Face::Front);

        if (alpha.blend) {
            m_item.emplace_back("alphaMode", "BLEND");
        } else if (cutsOut) {
            m_item.insert(m_item.end(), {{"alphaMode", "MASK"}, {"alphaCutoff", alpha.reference}});
        }
        if (!cull.enabled || insideOut) {
            m_item.emplace_back("doubleSided", true);
        }

        const auto loseIf = [&](bool isUsed, std::string_view what) {
            if (isUsed) {
                m_source.lose(fmt::format("{} shows only in Diorama", what), m_geometry);
            }
        };
        const bool blendsByAlpha =
            alpha.source == BlendFactor::SrcAlpha && alpha.destination == BlendFactor::OneMinusSrcAlpha;
        loseIf(alpha.blend && !blendsByAlpha, "blending other than by alpha");
        loseIf(alpha.test && alpha.compare != Compare::Always && !cutsOut, "an alpha test other than a cut-out");
        loseIf(insideOut, "drawing back faces alone");
        loseIf(std::get<FogState>(m_states).enabled, "fog");
        loseIf(std::get<WireframeState>(m_states).enabled, "wireframe");
        loseIf(std::get<ShadeState>(m_states).mode == ShadeMode::Flat, "flat shading");
        loseIf(!std::get<DepthState>(m_states).isOrdinary(), "a changed depth test");
    }

    void writeExtensionValues() {
        List layers;
        for (const TextureLayer* layer : m_layers) {
            if (const std::optional<int> image = m_document.imageIndex(*targetOf<Image>(layer->image))) {
                Record values = readValues(*layer, TextureLayer::staticType());
                setMember(values, "image", *image);
                layers.emplace_back(std::move(values));
            }
        }

        // The root's states are written once, with the scene.
        Record states = inlineStates(m_pointers, m_source.scene().root().resolved().states);

        // A reader gives normals to triangles that have none, and would then light them.
        if (!m_lit) {
            const Object* material = m_pointers[stateKind<MaterialState>()];
            Record values = material ? memberOf(inlineStates(m_pointers), "material").as<Record>() : Record();
            setMember(values, "lit", false);
            setMember(states, "material", std::move(values));
        }
        m_document.extend(m_item, gltfOwnExtension, {{"states", std::move(states)}, {"textures", std::move(layers)}});
    }

    GltfDocument& m_document;
    ModelSource& m_source;
    const Geometry& m_geometry;
    const Surface* m_surface;
    StatePointers m_pointers;
    StateValues m_states;
    std::vector<const TextureLayer*> m_layers;
    bool m_lit;
    Record m_item;
    std::size_t m_uvSets = 0;
};

} // namespace

Record inlineStates(const StatePointers& states, const StatePointers& except) {
    Record values;
    for (std::size_t kind = 0; kind < stateKindCount; ++kind) {
        if (states[kind] && states[kind] != except[kind]) {
            Record state = readValues(*states[kind], stateType(kind));
            std::erase_if(state, [](const auto& member) { return member.first == "name"; });
            values.emplace_back(stateType(kind).name, std::move(state));
        }
    }
    return values;
}

GltfMaterial addGltfMaterial(GltfDocument& document, ModelSource& source, const Geometry& geometry, std::size_t part) {
    return MaterialWriter(document, source, geometry, part).write();
}

} // namespace diorama
