// The image is a camera's offscreen view. Its first row is its lowest, so v is flipped.

color.rgb = texture(IMAGE, vec2(point.uv.x, 1.0 - point.uv.y)).rgb;
