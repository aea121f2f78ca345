// Places the triangles of an overlay, which are already projected to the picture's pixels.

layout(location = 0) in vec3 a_position; // xy: pixels. z: depth.
layout(location = 1) in vec4 a_capsule;  // xy: the position from the line's middle. zw: half its length and width.
layout(location = 2) in vec4 a_color;

uniform vec4 u_pixelsToClip; // xy: scale. zw: offset.

out vec4 v_capsule;
out vec4 v_color;

void main() {
    v_capsule = a_capsule;
    v_color = a_color;
    gl_Position = vec4(a_position.xy * u_pixelsToClip.xy + u_pixelsToClip.zw, a_position.z, 1.0);
}
