#include "engine/render/shader_key.h"

namespace diorama {
namespace {

EquationKey keyOf(const CombineEquation& equation) {
    EquationKey key{equation.function};
    for (int i = 0; i < argumentCount(equation.function); ++i) {
        key.sources[i] = equation.sources[i];
        key.operands[i] = equation.operands[i];
    }
    return key;
}

LayerKey keyOf(const DrawLayer& layer) {
    const TextureLayer& values = layer.values;
    LayerKey key{values.apply,
                 values.texgen,
                 layer.texture->hasAlpha,
                 values.correction == Correction::Affine,
                 values.wrapU == Wrap::Clamp,
                 values.wrapV == Wrap::Clamp};
    key.role = layer.role;
    if (values.apply == ApplyMode::Combine) {
        key.rgb = keyOf(values.combine.rgb);
        key.alpha = keyOf(values.combine.alpha);
    }
    return key;
}

} // namespace

ShaderKey shaderKeyOf(const DrawState& drawState) {
    ShaderKey key;
    const ShadeMode mode = drawState.state<ShadeState>().mode;
    if (drawState.state<MaterialState>().lit) {
        const bool perPixel = mode == ShadeMode::Pixel ||
                              std::ranges::count(drawState.effects, EffectStage::Surface, &EffectUse::stage) > 0;
        key.color = mode == ShadeMode::Pbr ? ColorSource::Physical
                                           : (perPixel ? ColorSource::LitPerPixel : ColorSource::LitPerVertex);
        key.color = drawState.showsNormals ? ColorSource::Normals : key.color;
    }
    key.flat = mode == ShadeMode::Flat;
    if (const auto& fog = drawState.state<FogState>(); fog.enabled) {
        key.fog = true;
        key.fogFunction = fog.function;
        key.fogRate = fog.apply;
    }
    if (const auto& alpha = drawState.state<AlphaState>(); alpha.test) {
        key.alphaTest = alpha.compare;
    }
    std::ranges::transform(drawState.effects, key.effects.begin(),
                           [](const EffectUse& effect) { return std::pair(effect.shader, effect.stage); });
    key.dither = drawState.state<DitherState>().enabled;
    for (const DrawLayer& layer : drawState.layers) {
        key.layers[key.layerCount++] = keyOf(layer);
    }
    return key;
}

std::vector<ShaderKey> plainerKeys(const ShaderKey& key) {
    ShaderKey plain{.color = key.color,
                    .sunCount = key.sunCount,
                    .alphaPass = key.alphaPass,
                    .particles = key.particles,
                    .widening = key.widening,
                    .sectioned = key.sectioned,
                    .opaque = key.opaque};
    if (key.color == ColorSource::LitPerPixel || key.color == ColorSource::Physical) {
        plain.color = ColorSource::LitPerVertex;
    }

    ShaderKey thin = plain;
    thin.widening = Widening::None;

    ShaderKey unlit = thin;
    unlit.color = ColorSource::Unlit;
    unlit.sunCount = 0;
    return {plain, thin, unlit};
}

} // namespace diorama
