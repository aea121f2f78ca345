// What the fragment stage knows of a surface, and the shadows on it.

uniform mat3 u_cameraToWorld;
uniform vec3 u_replacedAmbient;

struct Point {
    vec3 P;
    vec3 N;
    vec3 V; // to the eye
    vec2 uv;
    vec3 gloss; // multiplies highlights
};

struct Maps {
    vec4 metallicRoughness;
    vec4 occlusion;
    vec4 glow;
};

vec3 faceNormal() {
    return unit(gl_FrontFacing ? v_normal : -v_normal);
}

// Turns a normal that is given along an image's right, up and out into camera space.
vec3 perturbedNormal(Point point, vec2 uv, vec3 normal) {
    vec2 du = dFdx(uv);
    vec2 dv = dFdy(uv);
    mat2x3 along = mat2x3(dFdx(point.P), dFdy(point.P)) * mat2(dv.y, -du.y, dv.x, -du.x) * sign(du.x * dv.y - dv.x * du.y);
    along -= outerProduct(point.N, point.N * along);
    return unit(unit(along[0]) * normal.x + unit(along[1]) * normal.y + point.N * normal.z);
}

// Whether the point lies on a plane, give or take what floats lose far from the eye.
bool liesOn(Point point, vec4 plane) {
    return abs(dot(plane, vec4(point.P, 1.0))) < 0.002 + 1e-4 * length(point.P);
}

#if SHADOWS
uniform sampler2DShadow u_shadowMaps;
layout(std140) uniform Shadows {
    vec4 u_shadows[5 * MAX_SHADOW_MAPS]; // a matrix; then the middle and half the side of its cell, and a texel
};

// The first of the light's maps that holds the point decides.
float unshadowed(Light light, vec3 P, vec3 L) {
    int first = int(light.specular.w) >> 3;
    int end = dot(faceNormal(), L) > -0.2 ? first + (int(light.specular.w) & 7) : first;
    for (int map = first; map < end; ++map) {
        int i = 5 * map;
        mat4 toMap = mat4(u_shadows[i], u_shadows[i + 1], u_shadows[i + 2], u_shadows[i + 3]);
        vec4 cell = u_shadows[i + 4];
        // Stepping off the surface by the width of the filter keeps it from shading itself.
        vec4 q = toMap * vec4(P + (2.0 * faceNormal() + L) * cell.w * abs((toMap * vec4(P, 1.0)).w), 1.0);
        if (max(abs(q.x), abs(q.y)) < 0.99 * q.w) {
            vec3 at = vec3(cell.xy + cell.z * q.xy / q.w, 0.5 + 0.5 * q.z / q.w);
            vec3 tap = vec3(0.7, -0.7, 0.0) / float(textureSize(u_shadowMaps, 0).x);
            return 0.25 * (textureLod(u_shadowMaps, at + tap.xxz, 0.0) + textureLod(u_shadowMaps, at + tap.xyz, 0.0) +
                           textureLod(u_shadowMaps, at + tap.yxz, 0.0) + textureLod(u_shadowMaps, at + tap.yyz, 0.0));
        }
    }
    return 1.0;
}
#endif
