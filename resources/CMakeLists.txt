# The build tree has the layout of an install, so the editor finds these in both.
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} samples/* scripts/*)
foreach(file ${files})
    configure_file(${file} ${PROJECT_BINARY_DIR}/share/diorama/${file} COPYONLY)
endforeach()
install(DIRECTORY samples scripts DESTINATION share/diorama)

file(GLOB_RECURSE pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/docs/*)
foreach(page README.md LICENSE THIRD-PARTY.md ${pages})
    configure_file(../${page} ${PROJECT_BINARY_DIR}/share/diorama/manual/${page} COPYONLY)
endforeach()
install(DIRECTORY ../docs DESTINATION share/diorama/manual)
install(FILES ../README.md ../LICENSE ../THIRD-PARTY.md DESTINATION share/diorama/manual)
