// glTF's metallic-roughness model, in linear light. A light's colour is what it makes of white that faces it.

uniform vec4 u_physical; // metallic, roughness, normal scale, occlusion strength
uniform vec3 u_mapEmissive;
uniform bool u_toneMapping;

// A colour as displayed, times an intensity, in linear light. Squaring is near enough to sRGB for a tint.
vec3 linearLight(vec3 c) {
    return c * c / max(max(c.r, c.g), max(c.b, 1e-20));
}

// Leaves colours below 0.8 as they are, and bends brighter ones towards white without a change of hue.
vec3 rolledOff(vec3 c) {
    float peak = max(max(c.r, c.g), max(c.b, 0.8));
    float shown = 1.0 - 0.04 / (peak - 0.6);
    return mix(vec3(shown), c * shown / peak, 1.0 / (0.15 * (peak - shown) + 1.0));
}

vec3 physicalColor(Point point, vec3 displayedBase, Maps maps) {
    vec3 N = point.N;
    vec3 base = toLinear(displayedBase);
    float metallic = u_physical.x * maps.metallicRoughness.b;
    float roughness = max(u_physical.y * maps.metallicRoughness.g, 0.045);
    float a2 = roughness * roughness * roughness * roughness;
    vec3 F0 = mix(vec3(0.04), base, metallic);
    vec3 matt = base * (1.0 - metallic);
    float NV = max(dot(N, point.V), 1e-4);

    vec3 color = toLinear(u_emissive + u_mapEmissive * maps.glow.rgb);
    vec3 ambient = u_sceneAmbient;
    for (int i = 0; i < (SUN_COUNT > 0 ? SUN_COUNT : u_lightCount); ++i) {
        Light light = lightAt(i);
        vec3 L;
        float a = arriving(light, point.P, L);
        vec3 H = unit(L + point.V);
        float NL = max(dot(N, L), 0.0);
        float NH = dot(N, H);
        float grazing = 1.0 - max(dot(point.V, H), 0.0);
        vec3 F = mix(F0, vec3(1.0), grazing * grazing * grazing * grazing * grazing);
        float d = NH * NH * (a2 - 1.0) + 1.0;
        // GGX and its height-correlated visibility, both times pi.
        float lobe = 0.5 * a2 / (d * d * (NL * sqrt(NV * NV * (1.0 - a2) + a2) + NV * sqrt(NL * NL * (1.0 - a2) + a2)));
        ambient += a * light.ambient.rgb;
        color += a * NL * unshadowed(light, point.P, L) * linearLight(light.diffuse.rgb) * ((1.0 - F) * matt + F * lobe * point.gloss);
    }

    // Karis's fit of the lobe's integral over an even sky.
    vec4 r = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    vec2 scaleAndBias = vec2(-1.04, 1.04) * (min(r.x * r.x, exp2(-9.28 * NV)) * r.x + r.y) + r.zw;
    vec3 sheen = max(F0 * scaleAndBias.x + scaleAndBias.y, 0.0) * point.gloss;
    vec3 up = vec3(u_cameraToWorld[0].y, u_cameraToWorld[1].y, u_cameraToWorld[2].y);
    // A sky takes the place of the scene's own ambient colour, but not of ambient lights.
    vec3 even = max(ambient - u_replacedAmbient, 0.0);
    even *= min(even, 1.0);
    vec3 around = matt * (even + u_sky[0].w * skyAt(dot(N, up), 1.0)) +
                  sheen * (even + u_sky[0].w * skyAt(dot(reflect(-point.V, N), up), roughness));
    color += around * mix(1.0, maps.occlusion.r, u_physical.w);
    return toDisplay(u_toneMapping ? rolledOff(color) : min(color, 1.0));
}
