// K(0): the plane. K(1): the shadow's colour.
color.rgb = mix(color.rgb, K(1).rgb, liesOn(point, K(0)) ? K(1).a * texelFetch(IMAGE, ivec2(gl_FragCoord.xy), 0).r : 0.0);
