diorama_layer(import PUBLIC diorama_format diorama_animation
    PRIVATE PkgConfig::tinygltf nlohmann_json::nlohmann_json)
diorama_precompile(diorama_import)
