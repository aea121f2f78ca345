diorama_layer(play PUBLIC diorama_query PRIVATE ${RECAST_LIBRARY})
target_precompile_headers(diorama_play REUSE_FROM diorama_scene)
target_include_directories(diorama_play SYSTEM PRIVATE ${RECAST_INCLUDE_DIR})
