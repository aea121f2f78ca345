// K(0): reflectance. Faces lie as in an OpenGL cube map.
vec3 r = u_cameraToWorld * reflect(-point.V, point.N);
vec3 size = abs(r);
int axis = size.x >= max(size.y, size.z) ? 0 : (size.y >= size.z ? 1 : 2);
float side = r[axis] < 0.0 ? -1.0 : 1.0;
int face = 2 * axis + int(side < 0.0);
vec2 within = (axis == 0 ? vec2(-side * r.z, -r.y) : (axis == 1 ? vec2(r.x, side * r.z) : vec2(side * r.x, -r.y))) / max(size[axis], 1e-20);
vec2 pixels = vec2(textureSize(IMAGE, 0));
bool isRow = pixels.x > 2.0 * pixels.y;
vec2 cells = isRow ? vec2(6.0, 1.0) : vec2(4.0, 3.0);
vec2 cell = isRow ? vec2(face, 0.0) : vec2[6](vec2(2, 1), vec2(0, 1), vec2(1, 0), vec2(1, 2), vec2(1, 1), vec2(3, 1))[face];
vec2 edge = 1.0 - cells / pixels;
color.rgb = mix(color.rgb, textureLod(IMAGE, (cell + 0.5 + 0.5 * clamp(within, -edge, edge)) / cells, 0.0).rgb, K(0).x);
