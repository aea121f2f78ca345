// The fragment stage of every scene shader. It keeps the order of fixed-function OpenGL: the primary colour, the
// texture layers, the alpha test and fog. Effects run before the first of these, and after the second.

uniform vec3 u_fogColor;
uniform float u_alphaReference;
uniform vec2 u_tileOrigin;

// In multipass texturing, this holds the result of the layers so far.
#if CONTINUES && MULTISAMPLED
uniform sampler2DMS u_earlierPass;
#elif CONTINUES
uniform sampler2D u_earlierPass;
#endif
uniform int u_sample;

out vec4 o_color;

// This emulates GL_CLAMP: coordinates stop at the edge, where a linear filter takes half from the border. Stopping a
// hair short keeps the nearest filter on the last texel. The mip level follows the unclamped coordinates.
vec4 sampleClamped(sampler2D image, vec2 uv, bvec2 clamped) {
    return textureGrad(image, mix(uv, clamp(uv, 0.0, 0.999999), clamped), dFdx(uv), dFdy(uv));
}

// Ordered dithering with a 4x4 Bayer matrix, between -1/2 and 1/2. It is fixed to the whole picture, so tiles agree.
float ditherOffset() {
    ivec2 p = ivec2(gl_FragCoord.xy + u_tileOrigin);
    int diagonal = p.x ^ p.y;
    int rank = (diagonal & 1) * 8 + (p.y & 1) * 4 + (diagonal & 2) + ((p.y & 2) >> 1);
    return (float(rank) + 0.5) / 16.0 - 0.5;
}

// These are generated for each stack of texture layers.
vec4 applyLayers(vec4 primary, vec4 previous);
Maps readMaps(inout Point point);

// These are generated for each list of effects.
void surfaceEffects(inout Point point, inout vec4 color);
void colorEffects(inout Point point, inout vec4 color);

void main() {
    Point point = Point(v_position,
                        faceNormal(),
                        u_orthographic ? vec3(0.0, 0.0, 1.0) : -unit(v_position),
                        v_effectUv,
                        vec3(1.0));
    Maps maps = readMaps(point);
    vec4 tint = v_color;
    surfaceEffects(point, tint);

    // Physical shading is lit after the layers, which make its base colour. Any other is lit before them.
#if COLOR_SOURCE == LIT_PER_PIXEL
    vec4 primary = litColor(point.P, point.N, point.V, tint, point.gloss);
#elif COLOR_SOURCE == PHYSICAL
    vec4 primary = clamp(u_diffuse * tint, 0.0, 1.0);
#else
    vec4 primary = tint;
#endif

#if CONTINUES
    vec4 color = applyLayers(primary, texelFetch(u_earlierPass, ivec2(gl_FragCoord.xy), u_sample));
#else
    vec4 color = applyLayers(primary, primary);
#endif

#if COLOR_SOURCE == PHYSICAL
    color.rgb = physicalColor(point, color.rgb, maps);
#endif
    colorEffects(point, color);

    // Alpha is compared as the byte that it would be stored as, so that "equal" can hold after interpolation.
    float alpha = round(color.a * 255.0);
    float reference = round(u_alphaReference * 255.0);
    if (!(KEEPS_PIXEL)) {
        discard;
    }

#if FOG
    color.rgb = mix(u_fogColor, color.rgb, FOG_PER_PIXEL ? fogFactor(-v_position.z) : v_fog);
#endif
#if DITHER
    color.rgb += ditherOffset() / 255.0;
#endif
#if OPAQUE
    color.a = 1.0;
#endif
    o_color = color;
}
