#include "engine/export/gltf_document.h"
#include "engine/import/gltf_format.h"
#include "engine/reflect/codec.h"
#include "engine/render/draw_state.h"
#include "engine/scene/materials/surface.h"

#include <tiny_gltf.h>

namespace diorama {

namespace {

Record samplerOf(const TextureLayer& layer) {
    constexpr std::array minFilters{TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_LINEAR,
                                    TINYGLTF_TEXTURE_FILTER_NEAREST,
                                    TINYGLTF_TEXTURE_FILTER_LINEAR,
                                    TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_NEAREST,
                                    TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_LINEAR,
                                    TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_NEAREST};
    const auto wrap = [](Wrap mode) {
        return mode == Wrap::Repeat ? TINYGLTF_TEXTURE_WRAP_REPEAT
                                    : (mode == Wrap::Mirror ? TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT
                                                            : TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE);
    };
    return {{"magFilter",
             layer.magFilter == MagFilter::Nearest ? TINYGLTF_TEXTURE_FILTER_NEAREST : TINYGLTF_TEXTURE_FILTER_LINEAR},
            {"minFilter", minFilters[static_cast<std::size_t>(layer.minFilter)]},
            {"wrapS", wrap(layer.wrapU)},
            {"wrapT", wrap(layer.wrapV)}};
}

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
        writeOwnValues();
        return {m_document.addShared("materials", m_item), m_uvSets};
    }

private:
    void addMap(Record& owner, std::string_view key, const TextureLayer* layer, Record info = {}) {
        const Image* image = layer ? targetOf<Image>(layer->image) : nullptr;
        const std::optional<int> source = image ? m_document.imageIndex(*image) : std::nullopt;
        if (!source) {
            return;
        }
        info.emplace_back("index", m_document.addShared(
                                       "textures", {{"source", *source},
                                                    {"sampler", m_document.addShared("samplers", samplerOf(*layer))}}));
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

    void writeColors() {
        const auto& material = std::get<MaterialState>(m_states);
        const TextureLayer* base = baseLayerOf(m_layers);
        PbrValues pbr = m_surface && m_surface->pbr ? *m_surface->pbr : PbrValues();
        if (!(m_surface && m_surface->pbr) && maxComponent(material.specular) > 0) {
            // The roughness whose highlight is as wide.
            pbr.roughness = std::round(std::pow(2 / (material.shininess + 2), 0.25) * 1e3) / 1e3;
        }
        const auto given = [](const std::optional<TextureLayer>& map) { return map ? &*map : nullptr; };
        const bool tinted = !base || base->apply == ApplyMode::Modulate;
        Record surface{{"baseColorFactor",
                        toValue(Vec4(tinted ? displayToLinear(material.diffuse) : Vec3(1), material.diffuse.a))},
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
        if (std::ranges::any_of(m_layers, [&](const TextureLayer* layer) {
                return layer != base && !(pbr.emissiveMap && layer->image.id == pbr.emissiveMap->image.id);
            })) {
            m_source.lose("texture layers beyond the base colour show only in Diorama", m_geometry);
        }
    }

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
        const bool oddBlend = alpha.blend && (alpha.source != BlendFactor::SrcAlpha ||
                                              alpha.destination != BlendFactor::OneMinusSrcAlpha);
        for (const auto& [lost, what] :
             {std::pair(oddBlend, "blending other than by alpha"),
              {alpha.test && alpha.compare != Compare::Always && !cutsOut, "an alpha test other than a cut-out"},
              {insideOut, "drawing back faces alone"},
              {std::get<FogState>(m_states).enabled, "fog"},
              {std::get<WireframeState>(m_states).enabled, "wireframe"},
              {std::get<ShadeState>(m_states).mode == ShadeMode::Flat, "flat shading"},
              {!std::get<DepthState>(m_states).isOrdinary(), "a changed depth test"}}) {
            if (lost) {
                m_source.lose(fmt::format("{} shows only in Diorama", what), m_geometry);
            }
        }
    }

    void writeOwnValues() {
        List layers;
        for (const TextureLayer* layer : m_layers) {
            if (const std::optional<int> image = m_document.imageIndex(*targetOf<Image>(layer->image))) {
                Record values = readValues(*layer, TextureLayer::staticType());
                setMember(values, "image", *image);
                layers.emplace_back(std::move(values));
            }
        }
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
