# tinygltf must come before libdraco, which exports the symbols of an older, incompatible tinygltf.
diorama_layer(io PUBLIC diorama_render
    PRIVATE PkgConfig::tinygltf assimp::assimp PkgConfig::draco nlohmann_json::nlohmann_json simdjson::simdjson PkgConfig::isal PkgConfig::stb
            JPEG::JPEG TIFF::TIFF)
diorama_precompile(diorama_io)
