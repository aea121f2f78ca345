set(CMAKE_AUTOMOC ON)
foreach(layer document operations persistence viewport tools plugins ui)
    add_subdirectory(${layer})
endforeach()

# The whole editor. The entries of the Add menu and the inspector's sections register themselves, so nothing else names them.
add_library(diorama_editor INTERFACE)
target_link_libraries(diorama_editor INTERFACE "$<LINK_LIBRARY:WHOLE_ARCHIVE,diorama_ui>")
