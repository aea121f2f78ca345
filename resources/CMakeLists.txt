# The build tree has the layout of an install, so the editor finds the samples in both.
file(GLOB_RECURSE samples CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} samples/*)
foreach(sample ${samples})
    configure_file(${sample} ${PROJECT_BINARY_DIR}/share/diorama/${sample} COPYONLY)
endforeach()
install(DIRECTORY samples DESTINATION share/diorama)
