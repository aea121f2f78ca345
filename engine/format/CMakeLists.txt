diorama_layer(format PUBLIC diorama_geometry PRIVATE simdjson::simdjson PkgConfig::stb)
diorama_precompile(diorama_format)
