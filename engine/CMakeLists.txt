foreach(layer core platform math reflect mesh scene geometry animation inside visibility query play format merge import
              import_helper render effects gl pictures export checks access library)
    add_subdirectory(${layer})
endforeach()

# The whole engine, apart from its renderer. Importers and effects register themselves, so nothing else names them.
add_library(diorama_headless INTERFACE)
target_link_libraries(diorama_headless INTERFACE diorama_access diorama_checks diorama_export diorama_merge diorama_play
    "$<LINK_LIBRARY:WHOLE_ARCHIVE,diorama_import,diorama_effects>")
