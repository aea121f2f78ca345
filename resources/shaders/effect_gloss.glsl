// The image masks the specular highlights. K(0).xy is the tiling.

vec4 mask = texture(IMAGE, point.uv * K(0).xy);
point.gloss *= mask.rgb * mask.a;
