# tinygltf must come before libdraco, which exports the symbols of an older, incompatible tinygltf.
# Effects register themselves, so nothing else names them.
diorama_layer(io PUBLIC diorama_render diorama_animation "$<LINK_LIBRARY:WHOLE_ARCHIVE,diorama_effects>"
    PRIVATE PkgConfig::tinygltf assimp::assimp Draco::Draco nlohmann_json::nlohmann_json simdjson::simdjson PkgConfig::isal PkgConfig::stb
            JPEG::JPEG TIFF::TIFF)
diorama_precompile(diorama_io)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    # Sanitizers reserve more address space than the importer's limit allows.
    target_compile_definitions(diorama_io PRIVATE DIORAMA_SANITIZED)
endif()
