# The appearances of types register themselves, so nothing else names them.
diorama_layer(tools PUBLIC "$<LINK_LIBRARY:WHOLE_ARCHIVE,diorama_viewport>")
target_precompile_headers(diorama_tools REUSE_FROM diorama_document)
