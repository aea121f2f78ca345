// Sphere mapping for each pixel, with the formula of GL_SPHERE_MAP but with v running down. K(0).x is the reflectance.

vec3 r = reflect(-point.V, point.N);
vec2 uv = vec2(r.x, -r.y) / (2.0 * max(length(r + vec3(0.0, 0.0, 1.0)), 1e-6)) + 0.5;
color.rgb = mix(color.rgb, texture(IMAGE, uv).rgb, K(0).x);
