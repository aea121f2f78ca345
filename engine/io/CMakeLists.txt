diorama_layer(io PUBLIC diorama_render
    PRIVATE assimp::assimp nlohmann_json::nlohmann_json simdjson::simdjson PkgConfig::isal PkgConfig::stb PkgConfig::tinygltf)
diorama_precompile(diorama_io)
