diorama_layer(operations PUBLIC diorama_document)
target_precompile_headers(diorama_operations REUSE_FROM diorama_document)

# The browser of images reads WAD files as the importer of maps does.
target_sources(diorama_operations PRIVATE ${PROJECT_SOURCE_DIR}/plugins/quake/wad_file.cpp)
