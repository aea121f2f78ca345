// glTF's metallic-roughness model, in linear light: a Lambertian diffuse term and a Cook-Torrance specular term. A
// light's colour is what a white diffuse surface that faces it would show, so the BRDF is multiplied by pi.

uniform vec4 u_physical; // x: metallic. y: roughness. z: normal scale. w: occlusion strength.
uniform vec3 u_mapEmissive;
uniform bool u_toneMapping;

// Converts a light's colour, which is a display colour times an intensity, to linear light. The tint is squared, which
// is near enough to sRGB, and the intensity stays as it is.
vec3 linearLight(vec3 c) {
    return c * c / max(max(c.r, c.g), max(c.b, 1e-20));
}

// Tone mapping, with the highlight compression and desaturation of Khronos PBR Neutral but without its toe. Colours
// below 0.8 stay as they are, and brighter ones go towards white without a change of hue.
vec3 toneMapped(vec3 c) {
    float peak = max(max(c.r, c.g), max(c.b, 0.8));
    float newPeak = 1.0 - 0.04 / (peak - 0.6);
    return mix(vec3(newPeak), c * newPeak / peak, 1.0 / (0.15 * (peak - newPeak) + 1.0));
}

// The base colour and the result are both in sRGB.
vec3 physicalColor(Point point, vec3 srgbBase, Maps maps) {
    vec3 N = point.N;
    vec3 baseColor = toLinear(srgbBase);
    float metallic = u_physical.x * maps.metallicRoughness.b;

    // The roughness has a lower bound, or the highlight of a point light would vanish. GGX's alpha is its square.
    float roughness = max(u_physical.y * maps.metallicRoughness.g, 0.045);
    float alpha2 = roughness * roughness * roughness * roughness;
    vec3 F0 = mix(vec3(0.04), baseColor, metallic);
    vec3 diffuseColor = baseColor * (1.0 - metallic);
    float NoV = max(dot(N, point.V), 1e-4);

    // Start with the emissive colour, and add each light's direct term.
    vec3 color = toLinear(u_emissive + u_mapEmissive * maps.emissive.rgb);
    vec3 ambient = u_sceneAmbient;
    for (int i = 0; i < (SUN_COUNT > 0 ? SUN_COUNT : u_lightCount); ++i) {
        Light light = lightAt(i);
        vec3 L;
        float share = arriving(light, point.P, L);
        vec3 H = unit(L + point.V);
        float NoL = max(dot(N, L), 0.0);
        float NoH = dot(N, H);

        // F is Schlick's approximation of the Fresnel term.
        float grazing = 1.0 - max(dot(point.V, H), 0.0);
        vec3 F = mix(F0, vec3(1.0), grazing * grazing * grazing * grazing * grazing);

        // DV is the GGX distribution times the height-correlated Smith visibility (Heitz, 2014), times pi.
        float d = NoH * NoH * (alpha2 - 1.0) + 1.0;
        float DV = 0.5 * alpha2 / (d * d * (NoL * sqrt(NoV * NoV * (1.0 - alpha2) + alpha2) +
                                            NoV * sqrt(NoL * NoL * (1.0 - alpha2) + alpha2)));

        ambient += share * light.ambient.rgb;
        color += share * NoL * unshadowed(light, point.P, L) * linearLight(light.diffuse.rgb) *
                 ((1.0 - F) * diffuseColor + F * DV * point.gloss);
    }

    // Indirect light uses the split-sum approximation, with Karis's analytic fit of the environment BRDF.
    vec4 r = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    vec2 scaleAndBias = vec2(-1.04, 1.04) * (min(r.x * r.x, exp2(-9.28 * NoV)) * r.x + r.y) + r.zw;
    vec3 specularAlbedo = max(F0 * scaleAndBias.x + scaleAndBias.y, 0.0) * point.gloss;
    vec3 up = vec3(u_cameraToWorld[0].y, u_cameraToWorld[1].y, u_cameraToWorld[2].y);

    // A sky takes the place of the scene's own ambient colour, but not of ambient lights. Squaring makes it linear.
    vec3 flatAmbient = max(ambient - u_replacedAmbient, 0.0);
    flatAmbient *= min(flatAmbient, 1.0);

    vec3 indirect = diffuseColor * (flatAmbient + u_sky[0].w * skyAt(dot(N, up), 1.0)) +
                    specularAlbedo * (flatAmbient + u_sky[0].w * skyAt(dot(reflect(-point.V, N), up), roughness));
    color += indirect * mix(1.0, maps.occlusion.r, u_physical.w);

    return toDisplay(u_toneMapping ? toneMapped(color) : min(color, 1.0));
}
