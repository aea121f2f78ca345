// The sky's gradient serves both the background and the indirect light of physical shading.

uniform vec4 u_sky[3]; // zenith, horizon and ground, in linear light. The first w is the intensity.

// These two are the sRGB transfer function and its inverse.
vec3 toLinear(vec3 c) {
    return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), greaterThan(c, vec3(0.04045)));
}

vec3 toDisplay(vec3 c) {
    return mix(c * 12.92, 1.055 * pow(max(c, 1e-9), vec3(1.0 / 2.4)) - 0.055, greaterThan(c, vec3(0.0031308)));
}

// The sky's radiance at the sine of an elevation. A blur of 0 gives it sharp, and a blur of 1 approximates the
// cosine-weighted mean around that direction, for diffuse light.
vec3 skyAt(float up, float blur) {
    vec3 above = mix(u_sky[1].rgb, u_sky[0].rgb, mix(sqrt(max(up, 0.0)), 0.62 + 0.18 * up, blur));

    // The ground fades into the horizon through a haze. Blur widens the edge between the two.
    float haze = (1.0 - blur) * pow(clamp(1.0 + 2.0 * up, 1e-6, 1.0), 6.0);
    return mix(u_sky[2].rgb, above, clamp(0.5 + 0.5 * up / mix(0.02, 1.0, blur), haze, 1.0));
}
