diorama_layer(export PUBLIC diorama_pictures PRIVATE simdjson::simdjson)
diorama_precompile(diorama_export)
