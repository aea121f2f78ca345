# These readers may crash on a damaged file, so only the helper program links them.
# tinygltf must come before libdraco, which exports the symbols of an older, incompatible tinygltf.
diorama_layer(import_helper PUBLIC diorama_import PkgConfig::tinygltf PRIVATE assimp::assimp Draco::Draco)
diorama_precompile(diorama_import_helper)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    # Sanitizers reserve more address space than the importer's limit allows.
    target_compile_definitions(diorama_import_helper PRIVATE DIORAMA_SANITIZED)
endif()
