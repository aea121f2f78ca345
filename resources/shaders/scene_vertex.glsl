// The vertex stage of every scene shader. The locations must match Attribute in shader_source.h.

layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
layout(location = 2) in vec4 a_color;
layout(location = 3) in float a_size;
layout(location = 4) in vec4 a_row0; // the rows of the instance's model-view matrix
layout(location = 5) in vec4 a_row1;
layout(location = 6) in vec4 a_row2;
layout(location = 7) in vec2 a_effectUv;

uniform mat4 u_projection;
uniform vec2 u_lattice; // steps from the middle of the viewport to its edge, or zero
uniform vec4 u_section[6];
out float gl_ClipDistance[6];
uniform float u_particleScale;
uniform mat3 u_cameraToWorld;

// Passes over the same faces must agree on depth to the last bit.
invariant gl_Position;

// The texture coordinates of GL_SPHERE_MAP, but with v running down.
vec2 sphereMap(vec3 P, vec3 N) {
    vec3 r = reflect(u_orthographic ? vec3(0.0, 0.0, -1.0) : unit(P), N);
    return vec2(r.x, -r.y) / (2.0 * max(length(r + vec3(0.0, 0.0, 1.0)), 1e-6)) + 0.5;
}

#if COLOR_SOURCE == FILL
uniform vec4 u_tint[3]; // rgb: the ramp's colours. The first two w: its bottom above the eye, and 1 / its height.

// This must match HeightTint::colorAt().
vec3 fillColor(vec3 P, vec3 N) {
    float along = 2.0 * clamp(((u_cameraToWorld * P).y - u_tint[0].w) * u_tint[1].w, 0.0, 1.0);
    vec3 tint = mix(mix(u_tint[0].rgb, u_tint[1].rgb, min(along, 1.0)), u_tint[2].rgb, max(along - 1.0, 0.0));
    return tint * (0.76 + 0.24 * abs(N.z) + 0.05 * (N.y - N.x));
}
#endif

// This is generated for each stack of texture layers.
void placeLayers(vec3 P, vec3 N, vec2 corner);

void main() {
    vec3 P = vec4(a_position, 1.0) * mat3x4(a_row0, a_row1, a_row2);

    // A particle is a billboard, whose four vertices differ only in their number.
    vec2 corner = vec2(gl_VertexID & 1, 1 - (gl_VertexID >> 1));
#if PARTICLES
    P.xy += vec2(corner.x - 0.5, 0.5 - corner.y) * a_size * u_particleScale;
    vec3 N = vec3(0.0, 0.0, 1.0);
#else
    // Normals follow the cofactor matrix, which unlike the inverse transpose exists for a scale of zero too. It turns
    // them inside out if the determinant is negative, and the sign undoes that.
    mat3 cofactors = mat3(cross(a_row1.xyz, a_row2.xyz), cross(a_row2.xyz, a_row0.xyz), cross(a_row0.xyz, a_row1.xyz));
    vec3 N = unit(a_normal * cofactors) * (dot(a_row0.xyz, cofactors[0]) < 0.0 ? -1.0 : 1.0);
#endif

#if COLOR_SOURCE == UNLIT
    v_color = clamp(u_diffuse * a_color, 0.0, 1.0);
#elif COLOR_SOURCE == LIT_PER_VERTEX
    v_color = litColor(P, N, vec3(0.0, 0.0, 1.0), a_color, vec3(1.0));
#elif COLOR_SOURCE == LIT_PER_PIXEL || COLOR_SOURCE == PHYSICAL
    v_color = a_color;
#elif COLOR_SOURCE == FILL
    v_color = u_diffuse * vec4(fillColor(P, N), 1.0);
#else
    v_color = vec4(u_cameraToWorld * N * 0.5 + 0.5, 1.0);
#endif

    v_position = P;
    v_normal = N;
    v_effectUv = PARTICLES != 0 ? corner : a_effectUv;
    v_fog = fogFactor(-P.z);
    placeLayers(P, N, corner);

    gl_Position = u_projection * vec4(P, 1.0);

    // The ends of lines snap to a subpixel lattice, so that each tile's own rounding cannot tip them to other pixels.
    if (u_lattice.x > 0.0 && gl_Position.w > 1e-6) {
        gl_Position.xy = (floor(gl_Position.xy / gl_Position.w * u_lattice) + 0.5) / u_lattice * gl_Position.w;
    }

#if SECTIONED
    for (int i = 0; i < 6; ++i) {
        gl_ClipDistance[i] = dot(u_section[i], vec4(P, 1.0));
    }
#endif
}
