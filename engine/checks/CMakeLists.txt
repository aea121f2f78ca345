diorama_layer(checks PUBLIC diorama_io PRIVATE ${RECAST_LIBRARY})
target_include_directories(diorama_checks SYSTEM PRIVATE ${RECAST_INCLUDE_DIR})
diorama_precompile(diorama_checks)
