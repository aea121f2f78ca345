#include "engine/render/shader_key.h"

namespace diorama {
namespace {

/// The arguments that the function does not read are left out, so that they make no new permutation.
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
    LayerKey key{.apply = values.apply,
                 .texgen = values.texgen,
                 .hasAlpha = layer.texture->hasAlpha,
                 .affine = values.correction == Correction::Affine,
                 .clampU = values.wrapU == Wrap::Clamp,
                 .clampV = values.wrapV == Wrap::Clamp,
                 .role = layer.role};

    if (values.apply == ApplyMode::Combine) {
        key.rgb = keyOf(values.combine.rgb);
        key.alpha = keyOf(values.combine.alpha);
    }
    return key;
}

ColorSource colorSourceOf(const DrawState& drawState) {
    if (!drawState.state<MaterialState>().lit) {
        return ColorSource::Unlit;
    }
    if (drawState.isFill) {
        return ColorSource::Fill;
    }
    if (drawState.showsNormals) {
        return ColorSource::Normals;
    }

    const ShadeMode mode = drawState.state<ShadeState>().mode;
    if (mode == ShadeMode::Pbr) {
        return ColorSource::Physical;
    }

    // A surface effect, such as a bump map, changes what each pixel is lit with.
    const bool hasSurfaceEffect = std::ranges::count(drawState.effects, EffectStage::Surface, &EffectUse::stage) > 0;
    if (mode == ShadeMode::Pixel || hasSurfaceEffect) {
        return ColorSource::LitPerPixel;
    }
    return ColorSource::LitPerVertex;
}

} // namespace

ShaderKey shaderKeyOf(const DrawState& drawState) {
    ShaderKey key;
    key.color = colorSourceOf(drawState);
    key.flat = drawState.state<ShadeState>().mode == ShadeMode::Flat;
    key.dither = drawState.state<DitherState>().enabled;

    if (const auto& fog = drawState.state<FogState>(); fog.enabled) {
        key.fog = true;
        key.fogFunction = fog.function;
        key.fogRate = fog.apply;
    }
    if (const auto& alpha = drawState.state<AlphaState>(); alpha.test) {
        key.alphaTest = alpha.compare;
    }

    std::ranges::transform(drawState.effects, key.effects.begin(),
                           [](const EffectUse& effect) { return EffectKey{effect.shader, effect.stage}; });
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

    // This one needs no geometry shader.
    ShaderKey thin = plain;
    thin.widening = Widening::None;

    ShaderKey unlit = thin;
    unlit.color = ColorSource::Unlit;
    unlit.sunCount = 0;
    return {plain, thin, unlit};
}

} // namespace diorama
