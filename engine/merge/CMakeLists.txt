diorama_layer(merge PUBLIC diorama_format diorama_animation PRIVATE simdjson::simdjson)
diorama_precompile(diorama_merge)
