foreach(layer core math scene geometry visibility render gl io)
    add_subdirectory(${layer})
endforeach()
