diorama_layer(format PUBLIC diorama_geometry simdjson::simdjson PRIVATE PkgConfig::stb)
diorama_precompile(diorama_format)
