// Projective texturing. K(0) to K(3) are the columns of the matrix from camera space to the projector's clip space.
// K(4).x is 0 to multiply, 1 to add and 2 for a decal. K(4).y is the strength.

vec4 clip = mat4(K(0), K(1), K(2), K(3)) * vec4(point.P, 1.0);
vec4 slide = texture(IMAGE, 0.5 + vec2(0.5, -0.5) * clip.xy / max(clip.w, 1e-20));

vec3 result = K(4).x == 0.0 ? color.rgb * slide.rgb :
             (K(4).x == 1.0 ? min(color.rgb + slide.rgb, 1.0) :
                              slide.rgb);

// Only what lies inside the projector's frustum takes the image, which rules out back projection.
color.rgb = mix(color.rgb, result, all(lessThanEqual(abs(clip.xyz), vec3(clip.w))) ? slide.a * K(4).y : 0.0);
