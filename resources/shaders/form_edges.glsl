// Draws a line wherever the surface in the depth buffer bends or breaks off. So a triangle's diagonal never shows, nor
// does the seam between two solids that lie flush.

uniform float u_width; // in whole pixels
uniform int u_samples;
uniform float u_strength;

// A crease gets a line from about 17 degrees on. The facets of a round room bend less.
const vec2 creaseRange = vec2(0.29, 0.37);

// How much of a pixel a line covers, going by five points along one axis.
float coverageAlong(vec2 pixel, vec2 stride, vec3 P, int sampleIndex) {
    if (!isInView(pixel - 2.0 * stride) || !isInView(pixel + 2.0 * stride)) {
        return 0.0;
    }

    vec4 before = pointAt(pixel - stride, sampleIndex);
    vec4 after = pointAt(pixel + stride, sampleIndex);
    vec3 a = before.xyz - pointAt(pixel - 2.0 * stride, sampleIndex).xyz;
    vec3 b = P - before.xyz;
    vec3 c = after.xyz - P;
    vec3 d = pointAt(pixel + 2.0 * stride, sampleIndex).xyz - after.xyz;

    // A crease between two pixels bends the profile at both. Each takes its share, which antialiases the line.
    float bend = distance(normalize(b), normalize(c));
    float whole = bend + max(distance(normalize(a), normalize(b)), distance(normalize(c), normalize(d)));
    float crease = smoothstep(creaseRange.x, creaseRange.y, whole) * bend / max(whole, 1e-6);

    // A break belongs wholly to its nearer side.
    float longer = max(length(b), length(c));
    bool breaks = longer > 3.0 * min(length(b), length(c));
    bool isNearerSide = length(b) == longer ? b.z > 0.0 : c.z < 0.0;
    return max(breaks ? float(isNearerSide) : crease, max(before.w, after.w));
}

void main() {
    vec2 pixel = floor(gl_FragCoord.xy);
    float coverage = 0.0;
    for (int i = 0; i < u_samples; ++i) {
        vec4 P = pointAt(pixel, i);
        float across = coverageAlong(pixel, vec2(u_width, 0.0), P.xyz, i);
        float down = coverageAlong(pixel, vec2(0.0, u_width), P.xyz, i);
        coverage += max(across, down) * (1.0 - P.w);
    }
    o_color = vec4(vec3(1.0 - u_strength * coverage / float(u_samples)), 1.0);
}
