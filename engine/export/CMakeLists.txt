diorama_layer(export PUBLIC diorama_pictures PRIVATE PkgConfig::tinygltf)
diorama_precompile(diorama_export)
