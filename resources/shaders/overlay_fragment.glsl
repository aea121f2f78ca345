// Antialiases a line by its signed distance from a capsule. Coverage falls from 1 to 0 over the pixel at its edge.

in vec4 v_capsule; // xy: the position from the line's middle. z: half its length. w: half its width.
in vec4 v_color;

out vec4 o_color;

void main() {
    float fromSegment = length(vec2(max(abs(v_capsule.x) - v_capsule.z, 0.0), v_capsule.y));
    o_color = vec4(v_color.rgb, v_color.a * clamp(v_capsule.w + 0.5 - fromSegment, 0.0, 1.0));
}
