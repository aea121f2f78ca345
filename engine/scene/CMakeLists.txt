diorama_layer(scene PUBLIC diorama_math)
diorama_precompile(diorama_scene)
