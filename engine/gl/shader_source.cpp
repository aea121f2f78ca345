#include "engine/gl/shader_source.h"

#include "engine/render/lighting.h"
#include "engine/render/shadows.h"

#include <generated/shader_files.h>

namespace diorama {
namespace {

/// The comparison of an alpha test, in GLSL.
std::string_view alphaTestCode(Compare compare) {
    switch (compare) {
    case Compare::Never:
        return "false";
    case Compare::Less:
        return "alpha < reference";
    case Compare::Equal:
        return "alpha == reference";
    case Compare::LessEqual:
        return "alpha <= reference";
    case Compare::Greater:
        return "alpha > reference";
    case Compare::NotEqual:
        return "alpha != reference";
    case Compare::GreaterEqual:
        return "alpha >= reference";
    case Compare::Always:
        break;
    }
    return "true";
}

/// The condition for the pixels that belong to a pass, in GLSL. Alpha runs from 0 to 255 there.
std::string_view alphaPassCode(AlphaPass pass) {
    switch (pass) {
    case AlphaPass::Solid:
        return "alpha == 255.0";
    case AlphaPass::Translucent:
        return "alpha < 255.0";
    case AlphaPass::All:
        break;
    }
    return "true";
}

/// What the vertex and fragment stages both start with: the key as #defines, and then scene_common.glsl.
std::string preamble(const ShaderKey& key) {
    std::string text;
    const auto define = [&](std::string_view name, const auto& value) {
        text += fmt::format("#define {} {}\n", name, value);
    };
    const auto defineInt = [&](std::string_view name, auto value) { define(name, static_cast<int>(value)); };

    defineInt("MAX_LIGHTS", maxLightsPerObject);
    defineInt("MAX_SHADOW_MAPS", maxShadowMaps);
    define("MIN_ATTENUATION", minAttenuation);
    defineInt("UNLIT", ColorSource::Unlit);
    defineInt("LIT_PER_VERTEX", ColorSource::LitPerVertex);
    defineInt("LIT_PER_PIXEL", ColorSource::LitPerPixel);
    defineInt("PHYSICAL", ColorSource::Physical);
    defineInt("FILL", ColorSource::Fill);

    defineInt("SHADOWS", key.shadows);
    defineInt("COLOR_SOURCE", key.color);
    defineInt("SUN_COUNT", key.sunCount);
    defineInt("FOG", key.fog);
    defineInt("FOG_FUNCTION", key.fogFunction);
    define("FOG_PER_PIXEL", key.fogRate == FogRate::Pixel);
    defineInt("DITHER", key.dither);
    defineInt("PARTICLES", key.particles);
    defineInt("SECTIONED", key.sectioned);
    defineInt("OPAQUE", key.opaque);
    defineInt("CONTINUES", key.continues);
    defineInt("MULTISAMPLED", key.multisampled);
    define("KEEPS_PIXEL", fmt::format("{} && {}", alphaTestCode(key.alphaTest), alphaPassCode(key.alphaPass)));

    // GLSL has no arrays of length zero.
    if (key.layerCount > 0) {
        text += fmt::format("uniform vec4 u_layers[{}];\n", vectorsPerLayer * key.layerCount);
    }
    return text + glsl::scene_common;
}

/// A value that the vertex stage hands on. The fragment stage reads it as v_NAME, and a geometry stage as g_NAME.
struct Varying {
    std::string_view interpolation;
    std::string_view type;
    std::string name;
    bool isFlat = false;
};

std::vector<Varying> varyingsOf(const ShaderKey& key) {
    std::vector<Varying> varyings{{key.flat ? "flat" : "smooth", "vec4", "color", key.flat},
                                  {"smooth", "vec3", "position"},
                                  {"smooth", "vec3", "normal"},
                                  {"smooth", "float", "fog"},
                                  {"smooth", "vec2", "effectUv"}};
    for (int i = 0; i < key.layerCount; ++i) {
        varyings.push_back({key.layers[i].affine ? "noperspective" : "smooth", "vec2", fmt::format("uv{}", i)});
    }
    return varyings;
}

/// `direction` is "in" or "out".
std::string declareVaryings(const ShaderKey& key, std::string_view direction) {
    std::string text;
    for (const Varying& varying : varyingsOf(key)) {
        text += fmt::format("{} {} {} v_{};\n", varying.interpolation, direction, varying.type, varying.name);
    }
    return text;
}

/// Makes the vertex stage write to the geometry stage, if there is one.
std::string renameVaryings(const ShaderKey& key) {
    std::string text;
    if (key.widening != Widening::None) {
        for (const Varying& varying : varyingsOf(key)) {
            text += fmt::format("#define v_{0} g_{0}\n", varying.name);
        }
    }
    return text;
}

/// The GLSL functions colorEffects() and surfaceEffects(), and the uniforms that they read. Each effect's file is
/// pasted into a block of its own, with K(i) and IMAGE defined as its vectors and its sampler.
std::string effectFunctions(const ShaderKey& key) {
    constexpr std::size_t vectorsPerEffect = std::tuple_size_v<decltype(EffectUse::vectors)>;

    std::string colorBody;
    std::string surfaceBody;
    std::size_t count = 0;
    for (const EffectKey& effect : key.effects) {
        if (effect.shader.empty()) {
            break;
        }

        std::string& body = effect.stage == EffectStage::Color ? colorBody : surfaceBody;
        body += fmt::format("#define K(i) u_effects[{} + i]\n", count * vectorsPerEffect);
        body += fmt::format("#define IMAGE u_effectImages[{}]\n", count);
        body += fmt::format("{{\n{}}}\n", glsl::byName.at(effect.shader));
        body += "#undef K\n#undef IMAGE\n";
        ++count;
    }

    std::string text;
    if (count > 0) {
        text += fmt::format("layout(std140) uniform Effects {{ vec4 u_effects[{}]; }};\n", count * vectorsPerEffect);
        text += fmt::format("uniform sampler2D u_effectImages[{}];\n", count);
    }
    text += fmt::format("void colorEffects(inout Point point, inout vec4 color) {{\n{}}}\n", colorBody);
    text += fmt::format("void surfaceEffects(inout Point point, inout vec4 color) {{\n{}}}\n", surfaceBody);
    return text;
}

/// The statement with which one of physical shading's maps uses its texel, t.
std::string mapStatement(LayerRole role, int index) {
    switch (role) {
    case LayerRole::Normal:
        return fmt::format("point.N = perturbedNormal(point, v_uv{}, (2.0 * t.xyz - 1.0) * vec3(u_physical.zz, 1.0))",
                           index);
    case LayerRole::MetallicRoughness:
        return "maps.metallicRoughness = t";
    case LayerRole::Occlusion:
        return "maps.occlusion = t";
    case LayerRole::Emissive:
        return "maps.emissive = t";
    case LayerRole::Color:
        break;
    }
    return {};
}

/// The GLSL function readMaps(). A map that the key lacks reads as white.
std::string readMapsFunction(const ShaderKey& key) {
    std::string text = "Maps readMaps(inout Point point) {\n"
                       "    vec4 t = vec4(1.0);\n"
                       "    Maps maps = Maps(t, t, t);\n";
    for (int i = 0; i < key.layerCount; ++i) {
        const LayerRole role = key.layers[i].role;
        if (role != LayerRole::Color) {
            text += fmt::format("    t = texture(u_images[{0}], v_uv{0});\n", i);
            text += fmt::format("    {};\n", mapStatement(role, i));
        }
    }
    return text + "    return maps;\n}\n";
}

// The colour layers follow the texture environment of fixed-function OpenGL, with ARB_texture_env_combine and
// ARB_texture_env_dot3. Their GLSL calls the texel t, the previous layer's result p, the layer's constant colour c,
// and its scales for colour and alpha s.

std::string_view combineSourceCode(CombineSource source) {
    switch (source) {
    case CombineSource::Texture:
        return "t";
    case CombineSource::Primary:
        return "primary";
    case CombineSource::Constant:
        return "c";
    case CombineSource::Previous:
        break;
    }
    return "p";
}

/// One argument of a combine equation, as a vec4.
std::string combineArgument(const EquationKey& key, std::size_t index, bool forAlpha) {
    const CombineOperand operand = key.operands[index];
    const bool isInverted = operand == CombineOperand::OneMinusColor || operand == CombineOperand::OneMinusAlpha;
    const bool readsAlpha = forAlpha || operand == CombineOperand::Alpha || operand == CombineOperand::OneMinusAlpha;
    return fmt::format("({}{}{})", isInverted ? "1.0 - " : "", combineSourceCode(key.sources[index]),
                       readsAlpha ? ".aaaa" : "");
}

/// One combine equation, on all four channels.
std::string combineEquation(const EquationKey& key, bool forAlpha) {
    std::string arg0 = combineArgument(key, 0, forAlpha);
    const std::string arg1 = combineArgument(key, 1, forAlpha);
    const std::string arg2 = combineArgument(key, 2, forAlpha);

    switch (key.function) {
    case CombineFunction::Modulate:
        return fmt::format("{} * {}", arg0, arg1);
    case CombineFunction::Add:
        return fmt::format("{} + {}", arg0, arg1);
    case CombineFunction::AddSigned:
        return fmt::format("{} + {} - 0.5", arg0, arg1);
    case CombineFunction::Subtract:
        return fmt::format("{} - {}", arg0, arg1);
    case CombineFunction::Interpolate:
        return fmt::format("mix({}, {}, {})", arg1, arg0, arg2);
    case CombineFunction::Dot3Rgb:
    case CombineFunction::Dot3Rgba:
        return fmt::format("vec4(4.0 * dot({}.rgb - 0.5, {}.rgb - 0.5))", arg0, arg1);
    case CombineFunction::Replace:
        break;
    }
    return arg0;
}

/// A colour layer's result, before it is clamped.
std::string layerResult(const LayerKey& layer) {
    // An image without alpha reads as 1, which leaves the previous alpha alone in every mode but replace.
    switch (layer.apply) {
    case ApplyMode::Replace:
        return layer.hasAlpha ? "t" : "vec4(t.rgb, p.a)";
    case ApplyMode::Decal:
        return "vec4(mix(p.rgb, t.rgb, t.a), p.a)";
    case ApplyMode::Modulate:
        return "p * t";
    case ApplyMode::Blend:
        return "vec4(mix(p.rgb, c.rgb, t.rgb), p.a * t.a)";
    case ApplyMode::Add:
        return "vec4(p.rgb + t.rgb, p.a * t.a)";
    case ApplyMode::Combine:
        break;
    }

    // Dot3Rgba gives alpha too, in place of the alpha equation.
    const std::string rgb = combineEquation(layer.rgb, false);
    const bool rgbGivesAlpha = layer.rgb.function == CombineFunction::Dot3Rgba;
    const std::string alpha = rgbGivesAlpha ? rgb : combineEquation(layer.alpha, true);
    return fmt::format("vec4(({}).rgb * s.x, ({}).a * s.y)", rgb, alpha);
}

/// The GLSL function applyLayers().
std::string applyLayersFunction(const ShaderKey& key) {
    std::string text = "vec4 applyLayers(vec4 primary, vec4 p) {\n"
                       "    vec4 t, c;\n"
                       "    vec2 s;\n";
    for (int i = 0; i < key.layerCount; ++i) {
        const LayerKey& layer = key.layers[i];
        if (layer.role != LayerRole::Color) {
            continue;
        }

        if (layer.clampU || layer.clampV) {
            text += fmt::format("    t = sampleClamped(u_images[{0}], v_uv{0}, bvec2({1}, {2}));\n", i, layer.clampU,
                                layer.clampV);
        } else {
            text += fmt::format("    t = texture(u_images[{0}], v_uv{0});\n", i);
        }

        const int first = vectorsPerLayer * i;
        text += fmt::format("    s = vec2(u_layers[{}].w, u_layers[{}].w);\n", first, first + 1);
        text += fmt::format("    c = u_layers[{}];\n", first + 2);
        text += fmt::format("    p = clamp({}, 0.0, 1.0);\n", layerResult(layer));
    }
    return text + "    return p;\n}\n";
}

/// A layer's texture coordinates, before its UV transform.
std::string layerCoordinates(const ShaderKey& key, int index) {
    switch (key.layers[index].texgen) {
    case TexGen::Environment:
        return "sphereMap(P, N)";
    case TexGen::Projected:
        return "a_position.xz";
    case TexGen::None:
        break;
    }

    if (key.particles) {
        return "corner";
    }
    return fmt::format("a_uv{}", index);
}

/// The GLSL function placeLayers(), and the attributes that it reads.
std::string placeLayersFunction(const ShaderKey& key) {
    std::string attributes;
    std::string body;
    for (int i = 0; i < key.layerCount; ++i) {
        const int first = vectorsPerLayer * i;
        attributes += fmt::format("layout(location = {}) in vec2 a_uv{};\n", FirstLayerUv + i, i);
        body += fmt::format("    v_uv{} = vec3({}, 1.0) * mat2x3(u_layers[{}].xyz, u_layers[{}].xyz);\n", i,
                            layerCoordinates(key, i), first, first + 1);
    }
    return attributes + fmt::format("void placeLayers(vec3 P, vec3 N, vec2 corner) {{\n{}}}\n", body);
}

} // namespace

std::string sceneVertexSource(const ShaderKey& key) {
    std::string source = preamble(key);
    source += renameVaryings(key);
    source += declareVaryings(key, "out");
    source += glsl::scene_vertex;
    source += placeLayersFunction(key);
    return source;
}

std::string sceneGeometrySource(const ShaderKey& key) {
    if (key.widening == Widening::None) {
        return {};
    }

    std::string inputs;
    std::string body;
    for (const Varying& varying : varyingsOf(key)) {
        inputs += fmt::format("{} in {} g_{}[CORNERS];\n", varying.interpolation, varying.type, varying.name);
        if (varying.isFlat) {
            // OpenGL takes a flat value from a primitive's last corner.
            body += fmt::format("    v_{0} = g_{0}[CORNERS - 1];\n", varying.name);
        } else {
            body += fmt::format("    v_{0} = mix(g_{0}[from], g_{0}[to], fraction);\n", varying.name);
        }
    }

    std::string source = fmt::format("#define CORNERS {}\n", static_cast<int>(key.widening));
    source += fmt::format("#define SECTIONED {:d}\n", key.sectioned);
    source += inputs;
    source += declareVaryings(key, "out");
    source += glsl::scene_geometry;
    source += fmt::format("void carry(int from, int to, float fraction) {{\n{}}}\n", body);
    return source;
}

std::string sceneFragmentSource(const ShaderKey& key) {
    std::string source = "#define FRAGMENT\n";
    source += preamble(key);
    source += declareVaryings(key, "in");
    source += glsl::scene_point;
    if (key.color == ColorSource::Physical) {
        source += glsl::sky_common;
        source += glsl::scene_physical;
    }
    source += glsl::scene_fragment;

    if (key.layerCount > 0) {
        source += fmt::format("uniform sampler2D u_images[{}];\n", key.layerCount);
    }
    source += effectFunctions(key);
    source += applyLayersFunction(key);
    source += readMapsFunction(key);
    return source;
}

} // namespace diorama
