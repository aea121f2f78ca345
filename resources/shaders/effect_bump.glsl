// Bump mapping. K(0).xy is the tiling, K(0).z the strength, and K(0).w is 1 if the image holds heights.

vec2 uv = point.uv * K(0).xy;
vec3 normal = texture(IMAGE, uv).xyz * 2.0 - 1.0;

// A height map gives its tangent-space normal by central differences.
if (K(0).w > 0.0) {
    vec3 texel = vec3(1.0 / vec2(textureSize(IMAGE, 0)), 0.0);
    normal = vec3(texture(IMAGE, uv - texel.xz).g - texture(IMAGE, uv + texel.xz).g,
                  texture(IMAGE, uv + texel.zy).g - texture(IMAGE, uv - texel.zy).g,
                  0.5);
}

point.N = perturbedNormal(point, uv, normal * vec3(K(0).zz, 1.0));
