// Draws a rim around the silhouettes in a mask: red there is the selection, and green its active object.

uniform sampler2D u_mask;
uniform float u_width;

out vec4 o_color;

const vec3 selectedColor = vec3(0.95, 0.48, 0.1);
const vec3 activeColor = vec3(1.0, 0.72, 0.25);

vec2 maskAt(vec2 offset) {
    return texelFetch(u_mask, clamp(ivec2(gl_FragCoord.xy + offset * u_width), ivec2(0), textureSize(u_mask, 0) - 1), 0).rg;
}

void main() {
    vec2 around = maskAt(vec2(1.0, 0.0)) + maskAt(vec2(-1.0, 0.0)) + maskAt(vec2(0.0, 1.0)) + maskAt(vec2(0.0, -1.0)) +
                  maskAt(vec2(0.6, 0.6)) + maskAt(vec2(-0.6, 0.6)) + maskAt(vec2(0.6, -0.6)) + maskAt(vec2(-0.6, -0.6));
    vec2 inside = maskAt(vec2(0.0));
    vec2 rim = min(around * 0.7, 1.0) * (1.0 - vec2(max(inside.r, inside.g), inside.g));
    o_color = rim.g > 0.0 ? vec4(activeColor, rim.g) : vec4(selectedColor, rim.r);
}
