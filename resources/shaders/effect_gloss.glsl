// K(0): tiling.
vec4 mask = texture(IMAGE, point.uv * K(0).xy);
point.gloss *= mask.rgb * mask.a;
