in vec4 v_capsule;
in vec4 v_color;

out vec4 o_color;

void main() {
    float fromCore = length(vec2(max(abs(v_capsule.x) - v_capsule.z, 0.0), v_capsule.y));
    o_color = vec4(v_color.rgb, v_color.a * clamp(v_capsule.w + 0.5 - fromCore, 0.0, 1.0));
}
