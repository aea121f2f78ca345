#include "engine/gl/fixed_state.h"

namespace diorama {
namespace {

// Each of these tables is in the order of its enum.

GLenum toGl(BlendFactor factor) {
    constexpr std::array<GLenum, 15> factors{GL_ZERO,
                                             GL_ONE,
                                             GL_SRC_ALPHA,
                                             GL_ONE_MINUS_SRC_ALPHA,
                                             GL_DST_ALPHA,
                                             GL_ONE_MINUS_DST_ALPHA,
                                             GL_CONSTANT_COLOR,
                                             GL_ONE_MINUS_CONSTANT_COLOR,
                                             GL_CONSTANT_ALPHA,
                                             GL_ONE_MINUS_CONSTANT_ALPHA,
                                             GL_SRC_COLOR,
                                             GL_ONE_MINUS_SRC_COLOR,
                                             GL_DST_COLOR,
                                             GL_ONE_MINUS_DST_COLOR,
                                             GL_SRC_ALPHA_SATURATE};
    return factors[static_cast<std::size_t>(factor)];
}

GLenum toGl(Compare compare) {
    constexpr std::array<GLenum, 8> functions{GL_NEVER,   GL_LESS,     GL_EQUAL,  GL_LEQUAL,
                                              GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS};
    return functions[static_cast<std::size_t>(compare)];
}

/// Wrap::Clamp samples the border, and the shader does the rest of it.
GLint toGl(Wrap wrap) {
    constexpr std::array<GLint, 5> modes{GL_CLAMP_TO_EDGE, GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_BORDER,
                                         GL_CLAMP_TO_BORDER};
    return modes[static_cast<std::size_t>(wrap)];
}

GLint toGl(MinFilter filter) {
    constexpr std::array<GLint, 6> filters{
        GL_LINEAR_MIPMAP_LINEAR, GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_LINEAR,
        GL_LINEAR_MIPMAP_NEAREST};
    return filters[static_cast<std::size_t>(filter)];
}

struct BlendFactors {
    GLenum source;
    GLenum destination;
};

/// The factors that make alpha accumulate coverage.
BlendFactors coverageFactors(const AlphaState& alpha) {
    using enum BlendFactor;
    // Adding light, or tinting what is behind, covers nothing.
    if (alpha.destination == One || alpha.source == Zero || alpha.source == DstColor) {
        return {GL_ZERO, GL_ONE};
    }
    return {GL_ONE, GL_ONE_MINUS_SRC_ALPHA};
}

void applyBlending(const AlphaState& alpha, bool coverage) {
    glSetEnabled(GL_BLEND, alpha.blend);
    if (!alpha.blend) {
        return;
    }

    const BlendFactors forColor{toGl(alpha.source), toGl(alpha.destination)};
    const BlendFactors forAlpha = coverage ? coverageFactors(alpha) : forColor;
    glBlendFuncSeparate(forColor.source, forColor.destination, forAlpha.source, forAlpha.destination);

    const glm::vec4 constant(alpha.constant);
    glBlendColor(constant.r, constant.g, constant.b, constant.a);
}

void applyDepth(const DepthState& depth, AlphaPass pass) {
    glSetEnabled(GL_DEPTH_TEST, depth.enabled);
    glDepthFunc(toGl(depth.compare));

    // Of two alpha passes, the solid one writes depth and the translucent one does not, whatever the state says.
    bool writesDepth = depth.write;
    if (pass != AlphaPass::All) {
        writesDepth = pass == AlphaPass::Solid;
    }
    glDepthMask(writesDepth ? GL_TRUE : GL_FALSE);
}

void applyCulling(const CullState& cull, const Batch& batch, Widening widening) {
    // The quads that a shader makes of particles, points and lines always face the eye, and wind counter-clockwise.
    const bool isScreenAligned =
        batch.part.primitive == Primitive::Particles || widening == Widening::Points || widening == Widening::Lines;
    glSetEnabled(GL_CULL_FACE, cull.enabled && !isScreenAligned);
    glCullFace(cull.face == Face::Back ? GL_BACK : GL_FRONT);

    // A mirroring transform reverses the winding.
    const bool isCounterClockwise = (cull.front == Winding::CounterClockwise) != batch.mirrored;
    glFrontFace(isScreenAligned || isCounterClockwise ? GL_CCW : GL_CW);
}

} // namespace

void applyFixedState(const DrawState& drawState, const Batch& batch, bool coverage, Widening widening) {
    applyBlending(drawState.state<AlphaState>(), coverage);
    applyDepth(drawState.state<DepthState>(), batch.pass);
    applyCulling(drawState.state<CullState>(), batch, widening);

    // A thin wireframe is rasterised as lines, and a wide one as the filled quads of the geometry shader.
    const bool thinEdges = drawState.state<WireframeState>().enabled && widening == Widening::None;
    glPolygonMode(GL_FRONT_AND_BACK, thinEdges ? GL_LINE : GL_FILL);
    glSetEnabled(GL_POLYGON_OFFSET_FILL, drawState.hasDepthBias && widening == Widening::Edges);
    glSetEnabled(GL_POLYGON_OFFSET_LINE, drawState.hasDepthBias);
    glPolygonOffset(-1, -2);
}

void resetFixedState() {
    for (const GLenum capability : {GL_BLEND, GL_DEPTH_TEST, GL_CULL_FACE, GL_POLYGON_OFFSET_FILL,
                                    GL_POLYGON_OFFSET_LINE, GL_STENCIL_TEST, GL_DITHER}) {
        glDisable(capability);
    }
    for (GLenum plane = 0; plane < 6; ++plane) {
        glDisable(GL_CLIP_DISTANCE0 + plane);
    }
    glDepthMask(GL_TRUE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
}

void applySampling(GLuint sampler, const TextureLayer& layer) {
    glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER, layer.magFilter == MagFilter::Linear ? GL_LINEAR : GL_NEAREST);
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, toGl(layer.minFilter));
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, toGl(layer.wrapU));
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_T, toGl(layer.wrapV));

    const glm::vec4 border(layer.borderColor);
    glSamplerParameterfv(sampler, GL_TEXTURE_BORDER_COLOR, &border.r);
}

} // namespace diorama
