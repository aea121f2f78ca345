// Shared by the vertex and fragment stages of every scene shader. All positions and directions are in camera space.
// The varyings, whose names start with v_, are declared in shader_source.cpp.

struct Light {
    vec4 position;    // w = 0: the way to a directional light
    vec4 axis;        // a spot's direction, exponent
    vec4 attenuation; // constant, linear, quadratic, 1 / range
    vec4 ambient;     // colour, cosine of the cone's edge (below -1 for no cone)
    vec4 diffuse;     // colour, steepness of the cone's edge
    vec4 specular;    // colour, 8 times its first shadow map plus their number
};

uniform vec4 u_lights[6 * MAX_LIGHTS];
uniform int u_lightCount;
uniform vec3 u_sceneAmbient;

uniform vec3 u_emissive;
uniform vec3 u_ambient;
uniform vec4 u_diffuse;
uniform vec4 u_specular; // colour, shininess

uniform vec3 u_fog; // end, 1 / (end - start), density
uniform bool u_orthographic;

// Unlike normalize, gives zero for zero.
vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-30));
}

// Unlike pow, defined for a base of zero or less.
float power(float base, float exponent) {
    return pow(max(base, 1e-30), exponent);
}

Light lightAt(int index) {
    int i = 6 * index;
    return Light(u_lights[i], u_lights[i + 1], u_lights[i + 2], u_lights[i + 3], u_lights[i + 4], u_lights[i + 5]);
}

// What distance and the cone leave of a light.
float reach(Light light, vec3 L, float d) {
    vec4 k = light.attenuation;
    float spent = min(d * k.w, 1.0);
    spent *= spent;
    float a = (1.0 - spent * spent) / max(k.x + (k.y + k.z * d) * d, LEAST_ATTENUATION);
    if (light.ambient.w >= -1.0) {
        float onAxis = dot(-L, light.axis.xyz);
        float edge = clamp((onAxis - light.ambient.w) * light.diffuse.w, 0.0, 1.0);
        a *= edge * edge * power(onAxis, light.axis.w);
    }
    return a;
}

// How much of a light gets to a point, and in L, the way back to the light.
float arriving(Light light, vec3 P, out vec3 L) {
#if SUN_COUNT > 0
    L = light.position.xyz;
    return 1.0;
#else
    vec3 toLight = light.position.xyz - P * light.position.w;
    L = unit(toLight);
    return reach(light, L, dot(toLight, L));
#endif
}

#if SHADOWS && defined(FRAGMENT)
float unshadowed(Light light, vec3 P, vec3 L);
#else
float unshadowed(Light light, vec3 P, vec3 L) {
    return 1.0;
}
#endif

vec4 litColor(vec3 P, vec3 N, vec3 V, vec4 vertexColor, vec3 gloss) {
    vec3 ambient = u_sceneAmbient;
    vec3 diffuse = vec3(0.0);
    vec3 specular = vec3(0.0);
    for (int i = 0; i < (SUN_COUNT > 0 ? SUN_COUNT : u_lightCount); ++i) {
        Light light = lightAt(i);
        vec3 L;
        float a = arriving(light, P, L);
        float facing = dot(N, L);
        ambient += a * light.ambient.rgb;
        a *= unshadowed(light, P, L);
        diffuse += a * max(facing, 0.0) * light.diffuse.rgb;
        specular += (facing > 0.0 ? a * power(dot(N, unit(L + V)), u_specular.w) : 0.0) * light.specular.rgb;
    }
    vec3 color = u_emissive + (ambient * u_ambient + diffuse * u_diffuse.rgb) * vertexColor.rgb + gloss * specular * u_specular.rgb;
    return clamp(vec4(color, u_diffuse.a * vertexColor.a), 0.0, 1.0);
}

// How much of an object's own colour is left at a depth.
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
