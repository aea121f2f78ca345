#include "engine/gl/shader_source.h"

#include "engine/render/lighting.h"
#include "engine/render/shadows.h"

#include <generated/shader_files.h>

namespace diorama {
namespace {

template <class Enum, std::size_t Size>
const char* choose(Enum value, const char* const (&options)[Size]) { // NOLINT(*-avoid-c-arrays): deduces the size.
    return options[static_cast<std::size_t>(value)];
}

std::string preamble(const ShaderKey& key) {
    std::string text;
    const auto define = [&](std::string_view name, const auto& value) {
        text += fmt::format("#define {} {}\n", name, value);
    };
    const auto number = [&](std::string_view name, auto value) { define(name, static_cast<int>(value)); };
    number("MAX_LIGHTS", maxLightsPerObject);
    define("LEAST_ATTENUATION", minAttenuation);
    number("UNLIT", ColorSource::Unlit);
    number("LIT_PER_VERTEX", ColorSource::LitPerVertex);
    number("LIT_PER_PIXEL", ColorSource::LitPerPixel);
    number("PHYSICAL", ColorSource::Physical);
    number("SHADOWS", key.shadows);
    number("MAX_SHADOW_MAPS", maxShadowMaps);
    number("COLOR_SOURCE", key.color);
    number("SUN_COUNT", key.sunCount);
    number("FOG", key.fog);
    number("FOG_FUNCTION", key.fogFunction);
    define("FOG_PER_PIXEL", key.fogRate == FogRate::Pixel);
    number("DITHER", key.dither);
    number("PARTICLES", key.particles);
    number("SECTIONED", key.sectioned);
    number("OPAQUE", key.opaque);
    number("CONTINUES", key.continues);
    number("MULTISAMPLED", key.multisampled);
    define("KEEPS_PIXEL",
           fmt::format("{} && {}",
                       choose(key.alphaTest, {"false", "alpha < reference", "alpha == reference", "alpha <= reference",
                                              "alpha > reference", "alpha != reference", "alpha >= reference", "true"}),
                       choose(key.alphaPass, {"true", "alpha == 255.0", "alpha < 255.0"})));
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

/// The functions that run a key's effects at each stage.
std::string effectFunctions(const ShaderKey& key) {
    std::array<std::string, 2> bodies;
    std::size_t count = 0;
    for (; count < maxEffects && !key.effects[count].shader.empty(); ++count) {
        const auto& [name, stage] = key.effects[count];
        bodies[static_cast<std::size_t>(stage)] += fmt::format(
            "#define K(i) u_effects[{} + i]\n#define IMAGE u_effectImages[{}]\n{{\n{}}}\n#undef K\n#undef IMAGE\n",
            count * EffectUse().vectors.size(), count, glsl::byName.at(name));
    }
    const std::string uniforms = count == 0 ? ""
                                            : fmt::format("layout(std140) uniform Effects {{ vec4 u_effects[{}]; }};\n"
                                                          "uniform sampler2D u_effectImages[{}];\n",
                                                          count * EffectUse().vectors.size(), count);
    return fmt::format("{0}void colorEffects{1} {{\n{2}}}\nvoid surfaceEffects{1} {{\n{3}}}\n", uniforms,
                       "(inout Point point, inout vec4 color)", bodies[0], bodies[1]);
}

/// What one of physical shading's maps does with its texel t.
std::string mapResult(LayerRole role, int index) {
    const std::string normal =
        fmt::format("point.N = perturbedNormal(point, v_uv{}, (2.0 * t.xyz - 1.0) * vec3(u_physical.zz, 1.0))", index);
    return choose(role, {"", normal.c_str(), "maps.metallicRoughness = t", "maps.occlusion = t", "maps.glow = t"});
}

/// One combine equation, on all four channels.
std::string equation(const EquationKey& key, bool forAlpha) {
    std::array<std::string, 3> v;
    for (std::size_t i = 0; i < v.size(); ++i) {
        const CombineOperand operand = key.operands[i];
        const bool inverted = operand == CombineOperand::OneMinusColor || operand == CombineOperand::OneMinusAlpha;
        const bool readsAlpha =
            forAlpha || operand == CombineOperand::Alpha || operand == CombineOperand::OneMinusAlpha;
        v[i] = fmt::format("({}{}{})", inverted ? "1.0 - " : "", choose(key.sources[i], {"t", "primary", "c", "p"}),
                           readsAlpha ? ".aaaa" : "");
    }
    constexpr const char* dot3 = "vec4(4.0 * dot({0}.rgb - 0.5, {1}.rgb - 0.5))";
    const char* pattern = choose(key.function, {"{0}", "{0} * {1}", "{0} + {1}", "{0} + {1} - 0.5", "{0} - {1}",
                                                "mix({1}, {0}, {2})", dot3, dot3});
    return fmt::format(fmt::runtime(pattern), v[0], v[1], v[2]);
}

/// A layer's result, from the texel t, the previous result p, the constant c and the scales s.
std::string layerResult(const LayerKey& layer) {
    if (layer.apply == ApplyMode::Combine) {
        const std::string rgb = equation(layer.rgb, false);
        return fmt::format("vec4(({}).rgb * s.x, ({}).a * s.y)", rgb,
                           layer.rgb.function == CombineFunction::Dot3Rgba ? rgb : equation(layer.alpha, true));
    }
    // An image without alpha reads as 1, which leaves the previous alpha alone in every mode but replace.
    return choose(layer.apply, {layer.hasAlpha ? "t" : "vec4(t.rgb, p.a)", "vec4(mix(p.rgb, t.rgb, t.a), p.a)", "p * t",
                                "vec4(mix(p.rgb, c.rgb, t.rgb), p.a * t.a)", "vec4(p.rgb + t.rgb, p.a * t.a)"});
}

} // namespace

std::string sceneVertexSource(const ShaderKey& key) {
    std::string declarations;
    std::string body;
    for (int i = 0; i < key.layerCount; ++i) {
        const LayerKey& layer = key.layers[i];
        declarations += fmt::format("layout(location = {}) in vec2 a_uv{};\n", FirstLayerUv + i, i);
        const std::string own = key.particles ? "corner" : fmt::format("a_uv{}", i);
        body += fmt::format("    v_uv{} = vec3({}, 1.0) * mat2x3(u_layers[{}].xyz, u_layers[{}].xyz);\n", i,
                            choose(layer.texgen, {own.c_str(), "sphereMap(P, N)", "a_position.xz"}),
                            vectorsPerLayer * i, vectorsPerLayer * i + 1);
    }
    return fmt::format("{}{}{}{}{}void placeLayers(vec3 P, vec3 N, vec2 corner) {{\n{}}}\n", preamble(key),
                       renameVaryings(key), declareVaryings(key, "out"), glsl::scene_vertex, declarations, body);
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
    return fmt::format("#define CORNERS {}\n#define SECTIONED {:d}\n{}{}{}"
                       "void carry(int from, int to, float fraction) {{\n{}}}\n",
                       static_cast<int>(key.widening), key.sectioned, inputs, declareVaryings(key, "out"),
                       glsl::scene_geometry, body);
}

std::string sceneFragmentSource(const ShaderKey& key) {
    std::string declarations =
        key.layerCount > 0 ? fmt::format("uniform sampler2D u_images[{}];\n", key.layerCount) : "";
    std::string body;
    std::string maps;
    for (int i = 0; i < key.layerCount; ++i) {
        const LayerKey& layer = key.layers[i];
        const int first = vectorsPerLayer * i;
        if (layer.role != LayerRole::Color) {
            maps += fmt::format("    t = texture(u_images[{0}], v_uv{0});\n    {1};\n", i, mapResult(layer.role, i));
            continue;
        }
        body += layer.clampU || layer.clampV
                    ? fmt::format("    t = sampleClamped(u_images[{0}], v_uv{0}, bvec2({1}, {2}));\n", i, layer.clampU,
                                  layer.clampV)
                    : fmt::format("    t = texture(u_images[{0}], v_uv{0});\n", i);
        body += fmt::format(
            "    s = vec2(u_layers[{}].w, u_layers[{}].w);\n    c = u_layers[{}];\n    p = clamp({}, 0.0, 1.0);\n",
            first, first + 1, first + 2, layerResult(layer));
    }
    const std::string physical =
        key.color == ColorSource::Physical ? fmt::format("{}{}", glsl::sky_common, glsl::scene_physical) : "";
    return fmt::format("#define FRAGMENT\n{}{}{}{}{}{}{}"
                       "vec4 applyLayers(vec4 primary, vec4 p) {{\n    vec4 t, c;\n    vec2 s;\n{}    return p;\n}}\n"
                       "Maps readMaps(inout Point point) {{\n    vec4 t = vec4(1.0);\n    Maps maps = Maps(t, t, "
                       "t);\n{}    return maps;\n}}\n",
                       preamble(key), declareVaryings(key, "in"), glsl::scene_point, physical, glsl::scene_fragment,
                       declarations, effectFunctions(key), body, maps);
}

} // namespace diorama
