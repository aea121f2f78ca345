// Draws the selection's outline, by dilating a mask of silhouettes and taking the mask away again. In the mask, green
// is the active object, and red the rest of the selection.

uniform sampler2D u_mask;
uniform float u_width; // in pixels

out vec4 o_color;

const vec3 selectedColor = vec3(0.95, 0.48, 0.1);
const vec3 activeColor = vec3(1.0, 0.72, 0.25);

// The mask at an offset from this pixel, which is measured in widths of the outline.
vec2 maskAt(vec2 offset) {
    return texelFetch(u_mask,
                      clamp(ivec2(gl_FragCoord.xy + offset * u_width), ivec2(0), textureSize(u_mask, 0) - 1),
                      0).rg;
}

void main() {
    // Eight taps lie on a ring. One of them gives partial coverage, which softens the outline's corners.
    vec2 around = maskAt(vec2(1.0, 0.0)) + maskAt(vec2(-1.0, 0.0)) +
                  maskAt(vec2(0.0, 1.0)) + maskAt(vec2(0.0, -1.0)) +
                  maskAt(vec2(0.6, 0.6)) + maskAt(vec2(-0.6, 0.6)) +
                  maskAt(vec2(0.6, -0.6)) + maskAt(vec2(-0.6, -0.6));

    // The active object's outline also shows over the rest of the selection.
    vec2 inside = maskAt(vec2(0.0));
    vec2 rim = min(around * 0.7, 1.0) * (1.0 - vec2(max(inside.r, inside.g), inside.g));
    o_color = rim.g > 0.0 ? vec4(activeColor, rim.g) : vec4(selectedColor, rim.r);
}
