uniform vec3 u_fogColor;
uniform float u_alphaReference;
uniform vec2 u_tileOrigin;

#if CONTINUES && MULTISAMPLED
uniform sampler2DMS u_earlierPass;
#elif CONTINUES
uniform sampler2D u_earlierPass;
#endif
uniform int u_sample;

out vec4 o_color;

// The old GL_CLAMP: coordinates stop at the edge, where a linear filter takes half from the border. Stopping a hair
// short keeps the nearest filter on the last texel.
vec4 sampleClamped(sampler2D image, vec2 uv, bvec2 clamped) {
    return textureGrad(image, mix(uv, clamp(uv, 0.0, 0.999999), clamped), dFdx(uv), dFdy(uv));
}

// A 4x4 ordered pattern between -1/2 and 1/2, fixed to the whole picture so that tiles agree.
float ditherOffset() {
    ivec2 p = ivec2(gl_FragCoord.xy + u_tileOrigin);
    int diagonal = p.x ^ p.y;
    int rank = (diagonal & 1) * 8 + (p.y & 1) * 4 + (diagonal & 2) + ((p.y & 2) >> 1);
    return (float(rank) + 0.5) / 16.0 - 0.5;
}

// Generated for each stack of texture layers.
vec4 applyLayers(vec4 primary, vec4 previous);
Maps readMaps(inout Point point);

// Generated for each list of effects.
void surfaceEffects(inout Point point, inout vec4 color);
void colorEffects(inout Point point, inout vec4 color);

void main() {
    Point point = Point(v_position, faceNormal(), u_orthographic ? vec3(0.0, 0.0, 1.0) : -unit(v_position), v_effectUv, vec3(1.0));
    Maps maps = readMaps(point);
    vec4 tint = v_color;
    surfaceEffects(point, tint);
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
