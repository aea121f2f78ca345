// A planar shadow. K(0) is the plane, and K(1) the shadow's colour. The image is aligned with the framebuffer, and is
// white where the flattened casters cover the plane.

color.rgb = mix(color.rgb,
                K(1).rgb,
                liesOn(point, K(0)) ? K(1).a * texelFetch(IMAGE, ivec2(gl_FragCoord.xy), 0).r : 0.0);
