// This declares what the fragment stage knows of a surface, and finds the shadows on it.

uniform mat3 u_cameraToWorld;
uniform vec3 u_replacedAmbient;

// The point that is being shaded. Effects may change it.
struct Point {
    vec3 P;
    vec3 N;
    vec3 V; // to the eye
    vec2 uv;
    vec3 gloss; // multiplies highlights
};

// The texels of physical shading's maps.
struct Maps {
    vec4 metallicRoughness;
    vec4 occlusion;
    vec4 emissive;
};

// The interpolated normal, flipped on a back face.
vec3 faceNormal() {
    return unit(gl_FrontFacing ? v_normal : -v_normal);
}

// Takes a tangent-space normal into camera space. Meshes carry no tangents, so the frame comes from the screen-space
// derivatives of the position and the texture coordinates.
vec3 perturbedNormal(Point point, vec2 uv, vec3 normal) {
    // The columns are the tangent and the bitangent. They are normalised below, so the determinant gives only its sign.
    vec2 uvDx = dFdx(uv);
    vec2 uvDy = dFdy(uv);
    mat2x3 tangents = mat2x3(dFdx(point.P), dFdy(point.P)) * mat2(uvDy.y, -uvDx.y, uvDy.x, -uvDx.x) *
                      sign(uvDx.x * uvDy.y - uvDy.x * uvDx.y);

    // Gram-Schmidt makes both perpendicular to the normal.
    tangents -= outerProduct(point.N, point.N * tangents);
    return unit(unit(tangents[0]) * normal.x + unit(tangents[1]) * normal.y + point.N * normal.z);
}

// Whether the point lies on a plane, give or take what floats lose far from the eye.
bool liesOn(Point point, vec4 plane) {
    return abs(dot(plane, vec4(point.P, 1.0))) < 0.002 + 1e-4 * length(point.P);
}

#if SHADOWS
uniform sampler2DShadow u_shadowMaps;
layout(std140) uniform Shadows {
    // Each map has the four columns of its matrix, and then its cell in the atlas.
    // xy: the cell's centre. z: half its side. w: the world size of a texel, at a depth of 1.
    vec4 u_shadows[5 * MAX_SHADOW_MAPS];
};

// The first of the light's maps that holds the point decides: a sun's finest cascade, or one face of a lamp's cube.
float unshadowed(Light light, vec3 P, vec3 L) {
    // A surface that is turned well away from the light needs no lookup.
    int first = int(light.specular.w) >> 3;
    int end = dot(faceNormal(), L) > -0.2 ? first + (int(light.specular.w) & 7) : first;

    for (int map = first; map < end; ++map) {
        int i = 5 * map;
        mat4 toMap = mat4(u_shadows[i], u_shadows[i + 1], u_shadows[i + 2], u_shadows[i + 3]);
        vec4 cell = u_shadows[i + 4];

        // A normal offset prevents shadow acne: the point moves two texels off the surface, and one towards the light.
        vec4 clip = toMap * vec4(P + (2.0 * faceNormal() + L) * cell.w * abs((toMap * vec4(P, 1.0)).w), 1.0);

        // The margin keeps the filter inside the cell. Percentage-closer filtering averages four bilinear taps.
        if (max(abs(clip.x), abs(clip.y)) < 0.99 * clip.w) {
            vec3 coord = vec3(cell.xy + cell.z * clip.xy / clip.w, 0.5 + 0.5 * clip.z / clip.w);
            vec3 tap = vec3(0.7, -0.7, 0.0) / float(textureSize(u_shadowMaps, 0).x);
            return 0.25 * (textureLod(u_shadowMaps, coord + tap.xxz, 0.0) +
                           textureLod(u_shadowMaps, coord + tap.xyz, 0.0) +
                           textureLod(u_shadowMaps, coord + tap.yxz, 0.0) +
                           textureLod(u_shadowMaps, coord + tap.yyz, 0.0));
        }
    }
    return 1.0;
}
#endif
