// The passes that find edges and ambient occlusion share this. Both read only the depth buffer, and give a factor that
// the colour is multiplied by. They look no farther than formMarginOf() pixels, so tiles agree.

#if MULTISAMPLED
uniform sampler2DMS u_depth;
#else
uniform sampler2D u_depth;
#endif
uniform vec4 u_bounds; // the first and the last pixel of the view
uniform vec4 u_rays;   // xy: scale. zw: offset. They map a pixel to the near plane, or without perspective to any.
uniform vec2 u_origin; // from the framebuffer's pixels to the view's
uniform vec2 u_range;  // the near and the far plane
uniform bool u_orthographic;

out vec4 o_color;

bool isInView(vec2 pixel) {
    return all(greaterThanEqual(pixel, u_bounds.xy)) && all(lessThanEqual(pixel, u_bounds.zw));
}

// The point that shows at a pixel, in camera space. Its w is 1 where nothing is drawn.
vec4 pointAt(vec2 pixel, int sampleIndex) {
    float depth = texelFetch(u_depth, ivec2(clamp(pixel, u_bounds.xy, u_bounds.zw)), sampleIndex).r;
    float near = u_range.x;
    float far = u_range.y;
    float distance = u_orthographic ? mix(near, far, depth) : near * far / (near + (1.0 - depth) * (far - near));
    vec2 across = ((pixel + u_origin) * u_rays.xy + u_rays.zw) * (u_orthographic ? 1.0 : distance / near);
    return vec4(across, -distance, step(1.0, depth));
}
