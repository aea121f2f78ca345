set(CMAKE_AUTOMOC ON)
foreach(layer document operations persistence tools plugins ui)
    add_subdirectory(${layer})
endforeach()
