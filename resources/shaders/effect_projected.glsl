// K(0) to K(3): from camera space to the projector's clip space. K(4): multiply, add or decal; strength.
vec4 q = mat4(K(0), K(1), K(2), K(3)) * vec4(point.P, 1.0);
vec4 slide = texture(IMAGE, 0.5 + vec2(0.5, -0.5) * q.xy / max(q.w, 1e-20));
vec3 result = K(4).x == 0.0 ? color.rgb * slide.rgb : (K(4).x == 1.0 ? min(color.rgb + slide.rgb, 1.0) : slide.rgb);
color.rgb = mix(color.rgb, result, all(lessThanEqual(abs(q.xyz), vec3(q.w))) ? slide.a * K(4).y : 0.0);
