foreach(layer core math scene geometry visibility render gl io checks)
    add_subdirectory(${layer})
endforeach()
