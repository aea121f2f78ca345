#include "engine/gl/fixed_state.h"

namespace diorama {
namespace {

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

/// The source and destination factors that make alpha accumulate coverage.
std::pair<GLenum, GLenum> coverageFactors(const AlphaState& alpha) {
    using enum BlendFactor;
    // Adding light, or tinting what is behind, covers nothing.
    if (alpha.destination == One || alpha.source == Zero || alpha.source == DstColor) {
        return {GL_ZERO, GL_ONE};
    }
    return {GL_ONE, GL_ONE_MINUS_SRC_ALPHA};
}

void applyBlending(const AlphaState& alpha, bool coverage) {
    glSetEnabled(GL_BLEND, alpha.blend);
    if (alpha.blend) {
        const auto [source, destination] =
            coverage ? coverageFactors(alpha) : std::pair(toGl(alpha.source), toGl(alpha.destination));
        glBlendFuncSeparate(toGl(alpha.source), toGl(alpha.destination), source, destination);
        const glm::vec4 constant(alpha.constant);
        glBlendColor(constant.r, constant.g, constant.b, constant.a);
    }
}

} // namespace

void applyFixedState(const DrawState& drawState, const Batch& batch, bool coverage, Widening widening) {
    applyBlending(drawState.state<AlphaState>(), coverage);

    const auto& depth = drawState.state<DepthState>();
    glSetEnabled(GL_DEPTH_TEST, depth.enabled);
    glDepthFunc(toGl(depth.compare));
    const bool writes = batch.pass == AlphaPass::All ? depth.write : batch.pass == AlphaPass::Solid;
    glDepthMask(writes ? GL_TRUE : GL_FALSE);

    const auto& cull = drawState.state<CullState>();
    const bool facesEye =
        batch.part.primitive == Primitive::Particles || widening == Widening::Points || widening == Widening::Lines;
    glSetEnabled(GL_CULL_FACE, cull.enabled && !facesEye);
    glCullFace(cull.face == Face::Back ? GL_BACK : GL_FRONT);
    glFrontFace(facesEye || (cull.front == Winding::CounterClockwise) != batch.mirrored ? GL_CCW : GL_CW);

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
