foreach(layer core math scene geometry animation visibility render effects gl io checks library)
    add_subdirectory(${layer})
endforeach()
