// A planar reflection. K(0) is the mirror's plane, and K(1).x its reflectance. The image is aligned with the
// framebuffer. Only the face that lies on the plane reflects, and not the mirror's rim or back.

color.rgb = mix(color.rgb,
                texelFetch(IMAGE, ivec2(gl_FragCoord.xy), 0).rgb,
                liesOn(point, K(0)) ? K(1).x : 0.0);
