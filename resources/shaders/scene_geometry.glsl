// Makes each point a square, and each line or edge of a triangle a rectangle, since OpenGL 3.3 promises no point or
// line wider than a pixel. CORNERS is 1 for points, 2 for lines, and 3 for the edges of triangles.

#if CORNERS == 1
layout(points) in;
layout(triangle_strip, max_vertices = 4) out;
#elif CORNERS == 2
layout(lines) in;
layout(triangle_strip, max_vertices = 4) out;
#else
layout(triangles) in;
layout(triangle_strip, max_vertices = 12) out;
#endif

uniform float u_width;       // in pixels
uniform vec2 u_halfViewport; // in pixels
uniform bool u_raised;       // DrawState::hasDepthBias

#if SECTIONED
uniform vec4 u_section[6];
out float gl_ClipDistance[6];
#endif

// Passes over the same faces must agree on depth to the last bit.
invariant gl_Position;

// Corners go onto a lattice of this many steps to the pixel, so that each tile's own rounding cannot move them.
const float latticeSteps = 32.0;

// This is generated for each set of varyings. It writes their values at a fraction of the way between two corners.
void carry(int from, int to, float fraction);

vec2 pixelOf(vec4 clip) {
    return clip.xy / clip.w * u_halfViewport;
}

// Emits the point at a fraction of an edge, moved sideways by some pixels, and towards the eye by `lift`.
void emitCorner(int from, int to, float fraction, vec2 offset, float lift) {
    carry(from, to, fraction);

    vec4 clip = mix(gl_in[from].gl_Position, gl_in[to].gl_Position, fraction);
    vec2 pixel = (floor((pixelOf(clip) + offset) * latticeSteps) + 0.5) / latticeSteps;
    gl_Position = vec4(pixel / u_halfViewport * clip.w, max(clip.z - lift * clip.w, -clip.w), clip.w);

#if SECTIONED
    vec4 P = vec4(mix(g_position[from], g_position[to], fraction), 1.0);
    for (int i = 0; i < 6; ++i) {
        gl_ClipDistance[i] = dot(u_section[i], P);
    }
#endif
    EmitVertex();
}

// One step of Liang-Barsky clipping. It narrows a range of fractions to where a distance, which is given at both ends,
// is positive.
vec2 clipped(vec2 range, float atStart, float atEnd) {
    if (atStart < 0.0 && atEnd < 0.0) {
        return vec2(1.0, 0.0);
    }
    if (atStart < 0.0) {
        range.x = max(range.x, atStart / (atStart - atEnd));
    }
    if (atEnd < 0.0) {
        range.y = min(range.y, atStart / (atStart - atEnd));
    }
    return range;
}

// The rectangle runs anticlockwise if `winding` is 1, and clockwise if it is -1.
void emitEdge(int from, int to, float winding, float lift) {
    // What lies behind the eye has no place in the picture, so the edge is first cut at the near and far planes.
    vec4 a = gl_in[from].gl_Position;
    vec4 b = gl_in[to].gl_Position;
    vec2 range = clipped(clipped(vec2(0.0, 1.0), a.w + a.z, b.w + b.z), a.w - a.z, b.w - b.z);
    if (range.x >= range.y) {
        return;
    }

    // An edge that is seen end on has no direction.
    vec2 along = pixelOf(mix(a, b, range.y)) - pixelOf(mix(a, b, range.x));
    if (length(along) < 1.0 / latticeSteps) {
        return;
    }

    vec2 left = winding * 0.5 * u_width * normalize(vec2(-along.y, along.x));
    emitCorner(from, to, range.x, left, lift);
    emitCorner(from, to, range.x, -left, lift);
    emitCorner(from, to, range.y, left, lift);
    emitCorner(from, to, range.y, -left, lift);
    EndPrimitive();
}

void main() {
#if CORNERS == 1
    vec4 centre = gl_in[0].gl_Position;
    if (abs(centre.z) < centre.w) {
        for (int corner = 0; corner < 4; ++corner) {
            emitCorner(0, 0, 0.0, u_width * (vec2(corner & 1, corner >> 1) - 0.5), 0.0);
        }
    }
#elif CORNERS == 2
    emitEdge(0, 1, 1.0, 0.0);
#else
    // The edges wind as their triangle does, so that they are culled and lit as it would be. The sign of this
    // determinant gives the winding even when a corner is behind the eye (Olano and Greer, 1997).
    vec4 a = gl_in[0].gl_Position;
    vec4 ab = gl_in[1].gl_Position - a;
    vec4 ac = gl_in[2].gl_Position - a;
    vec3 normal = cross(ab.xyw, ac.xyw);
    float area = dot(a.xyw, normal);
    float winding = area > 0.0 ? 1.0 : -1.0;

    // This is a slope-scaled depth bias. To lie on top of its own face, an edge is lifted by as much as the face's
    // depth changes across its width.
    float lift = 0.0;
    if (u_raised && area != 0.0) {
        vec3 depthPlane = (a.z * normal + ab.z * cross(ac.xyw, a.xyw) + ac.z * cross(a.xyw, ab.xyw)) / area;
        lift = 0.5 * u_width * length(depthPlane.xy / u_halfViewport);
    }

    emitEdge(0, 1, winding, lift);
    emitEdge(1, 2, winding, lift);
    emitEdge(2, 0, winding, lift);
#endif
}
