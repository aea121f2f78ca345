// Draws the sky behind a perspective view.

uniform vec4 u_rays; // It takes a pixel to its view ray at a depth of 1. xy: scale. zw: offset.
uniform mat3 u_cameraToWorld;

out vec4 o_color;

void main() {
    vec3 ray = u_cameraToWorld * vec3(gl_FragCoord.xy * u_rays.xy + u_rays.zw, -1.0);
    o_color = vec4(toDisplay(skyAt(normalize(ray).y, 0.0)), 1.0);
}
