// A picture's first row is its lowest.
color.rgb = texture(IMAGE, vec2(point.uv.x, 1.0 - point.uv.y)).rgb;
