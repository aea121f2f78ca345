// Ambient occlusion from pairs of opposite samples, as in horizon-based occlusion (Bavoil and others, 2008). On a plane
// the two elevations of a pair cancel, so it needs no normal. The pattern is the same at each pixel, so it needs no blur.

uniform float u_maxRadius; // in pixels
uniform int u_rings;

const float worldRadius = 0.8; // in metres
const float strength = 0.85;
const int pairsInRing = 4;

void main() {
    vec2 pixel = floor(gl_FragCoord.xy);
    vec4 P = pointAt(pixel, 0);
    vec3 V = -normalize(P.xyz);
    float pixelSize = u_rays.y * -P.z / u_range.x;
    float radius = min(worldRadius / pixelSize, u_maxRadius);

    float occlusion = 0.0;
    int pairCount = pairsInRing * u_rings;
    for (int i = 0; i < pairCount; ++i) {
        // The pairs lie on a spiral that turns by the golden angle.
        float angle = 2.399963 * float(i);
        vec2 offset = round(vec2(cos(angle), sin(angle)) * max(radius * (float(i) + 1.0) / float(pairCount), 1.0));
        vec3 a = pointAt(pixel + offset, 0).xyz - P.xyz;
        vec3 b = pointAt(pixel - offset, 0).xyz - P.xyz;

        // What is far in front of the point, or far behind it, is another object and says nothing about it.
        float nearness = 1.0 - smoothstep(2.0, 5.0, max(length(a), length(b)) / (radius * pixelSize));
        float concavity = dot(normalize(a) + normalize(b), V);
        bool counts = isInView(pixel + offset) && isInView(pixel - offset);
        occlusion += counts ? clamp(concavity - 0.04, 0.0, 1.0) * nearness : 0.0;
    }
    o_color = vec4(vec3(1.0 - strength * min(occlusion / float(pairCount), 0.6) * (1.0 - P.w)), 1.0);
}
