// K(0): the plane. K(1): reflectance.
color.rgb = mix(color.rgb, texelFetch(IMAGE, ivec2(gl_FragCoord.xy), 0).rgb, liesOn(point, K(0)) ? K(1).x : 0.0);
