// Cube mapping, from one image that holds all six faces. K(0).x is the reflectance.

// The major axis of the reflected ray picks the face, in OpenGL's order: +X, -X, +Y, -Y, +Z, -Z.
vec3 r = u_cameraToWorld * reflect(-point.V, point.N);
vec3 magnitude = abs(r);
int axis = magnitude.x >= max(magnitude.y, magnitude.z) ? 0 : (magnitude.y >= magnitude.z ? 1 : 2);
float side = r[axis] < 0.0 ? -1.0 : 1.0;
int face = 2 * axis + int(side < 0.0);

// The coordinates on that face run from -1 to 1, and are oriented as in an OpenGL cube map.
vec2 onFace = (axis == 0 ? vec2(-side * r.z, -r.y) :
              (axis == 1 ? vec2(r.x, side * r.z) :
                           vec2(side * r.x, -r.y))) / max(magnitude[axis], 1e-20);

// The image is a row of six faces, or a cross in a grid of four by three.
vec2 pixels = vec2(textureSize(IMAGE, 0));
bool isRow = pixels.x > 2.0 * pixels.y;
vec2 cells = isRow ? vec2(6.0, 1.0) : vec2(4.0, 3.0);
vec2 cell = isRow ? vec2(face, 0.0)
                  : vec2[6](vec2(2, 1), vec2(0, 1), vec2(1, 0), vec2(1, 2), vec2(1, 1), vec2(3, 1))[face];

// Staying half a texel inside the face, and on mip level 0, keeps the neighbouring cells from bleeding in.
vec2 edge = 1.0 - cells / pixels;
color.rgb = mix(color.rgb,
                textureLod(IMAGE, (cell + 0.5 + 0.5 * clamp(onFace, -edge, edge)) / cells, 0.0).rgb,
                K(0).x);
