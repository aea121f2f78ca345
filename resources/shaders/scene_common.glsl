// The vertex and fragment stages of every scene shader share this. The #defines, and the varyings whose names start
// with v_, come from shader_source.cpp.
//
// All positions and directions are in camera space. P is a position, N its normal, V the direction to the eye, and L
// the direction to a light.

// This must match ViewLight in lighting.h.
struct Light {
    vec4 position;    // xyz: the position, or with w = 0 the direction to a directional light.
    vec4 axis;        // xyz: a spot's direction. w: its exponent.
    vec4 attenuation; // xyz: the constant, linear and quadratic terms. w: 1 / range.
    vec4 ambient;     // rgb: colour. w: the cosine of the outer cone angle, or less than -1 if there is no cone.
    vec4 diffuse;     // rgb: colour. w: 1 / (cosine of the inner angle - cosine of the outer angle).
    vec4 specular;    // rgb: colour. w: 8 times the index of its first shadow map, plus how many it has.
};

uniform vec4 u_lights[6 * MAX_LIGHTS];
uniform int u_lightCount;
uniform vec3 u_sceneAmbient;

uniform vec3 u_emissive;
uniform vec3 u_ambient;
uniform vec4 u_diffuse;
uniform vec4 u_specular; // rgb: colour. w: shininess.

uniform vec3 u_fog; // x: end. y: 1 / (end - start). z: density.
uniform bool u_orthographic;

// Unlike normalize(), this gives zero for zero.
vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-30));
}

// Unlike pow(), this is defined for a base of zero or less.
float power(float base, float exponent) {
    return pow(max(base, 1e-30), exponent);
}

Light lightAt(int index) {
    int i = 6 * index;
    return Light(u_lights[i], u_lights[i + 1], u_lights[i + 2], u_lights[i + 3], u_lights[i + 4], u_lights[i + 5]);
}

// The share of a light that is left at distance d, and off the axis of its cone.
float falloff(Light light, vec3 L, float d) {
    // Fixed-function attenuation is windowed by 1 - (d / range)^4, as KHR_lights_punctual suggests.
    vec4 k = light.attenuation;
    float rangeRatio = min(d * k.w, 1.0);
    rangeRatio *= rangeRatio;
    float share = (1.0 - rangeRatio * rangeRatio) / max(k.x + (k.y + k.z * d) * d, MIN_ATTENUATION);

    // A spot fades from its inner angle to its outer one, and by the fixed-function spot exponent.
    if (light.ambient.w >= -1.0) {
        float cosAngle = dot(-L, light.axis.xyz);
        float penumbra = clamp((cosAngle - light.ambient.w) * light.diffuse.w, 0.0, 1.0);
        share *= penumbra * penumbra * power(cosAngle, light.axis.w);
    }
    return share;
}

// The share of a light that arrives at a point, shadows aside. It also sets L.
float arriving(Light light, vec3 P, out vec3 L) {
#if SUN_COUNT > 0
    L = light.position.xyz;
    return 1.0;
#else
    vec3 toLight = light.position.xyz - P * light.position.w;
    L = unit(toLight);
    return falloff(light, L, dot(toLight, L));
#endif
}

// A light's visibility, from 0 in full shadow to 1. With shadow maps, scene_point.glsl defines it.
#if SHADOWS && defined(FRAGMENT)
float unshadowed(Light light, vec3 P, vec3 L);
#else
float unshadowed(Light light, vec3 P, vec3 L) {
    return 1.0;
}
#endif

// Blinn-Phong lighting, as in fixed-function OpenGL. The vertex colour tints the ambient and diffuse terms.
vec4 litColor(vec3 P, vec3 N, vec3 V, vec4 vertexColor, vec3 gloss) {
    vec3 ambient = u_sceneAmbient;
    vec3 diffuse = vec3(0.0);
    vec3 specular = vec3(0.0);
    for (int i = 0; i < (SUN_COUNT > 0 ? SUN_COUNT : u_lightCount); ++i) {
        Light light = lightAt(i);
        vec3 L;
        float share = arriving(light, P, L);
        float NoL = dot(N, L);

        // Shadows do not darken a light's ambient term.
        ambient += share * light.ambient.rgb;
        share *= unshadowed(light, P, L);
        diffuse += share * max(NoL, 0.0) * light.diffuse.rgb;
        specular += (NoL > 0.0 ? share * power(dot(N, unit(L + V)), u_specular.w) : 0.0) * light.specular.rgb;
    }

    vec3 color = u_emissive +
                 (ambient * u_ambient + diffuse * u_diffuse.rgb) * vertexColor.rgb +
                 gloss * specular * u_specular.rgb;
    return clamp(vec4(color, u_diffuse.a * vertexColor.a), 0.0, 1.0);
}

// How much of an object's own colour is left at a depth. The functions are GL_LINEAR, GL_EXP and GL_EXP2.
float fogFactor(float z) {
#if FOG_FUNCTION == 0
    float f = (u_fog.x - z) * u_fog.y;
#elif FOG_FUNCTION == 1
    float f = exp(-u_fog.z * max(z, 0.0));
#else
    float f = exp(-(u_fog.z * z) * (u_fog.z * z));
#endif
    return clamp(f, 0.0, 1.0);
}
