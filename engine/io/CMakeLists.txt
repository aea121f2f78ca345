# tinygltf must come before Assimp: that brings in libdraco, which exports the symbols of an older, incompatible tinygltf.
diorama_layer(io PUBLIC diorama_render
    PRIVATE PkgConfig::tinygltf assimp::assimp nlohmann_json::nlohmann_json simdjson::simdjson PkgConfig::isal PkgConfig::stb
            JPEG::JPEG TIFF::TIFF)
diorama_precompile(diorama_io)
