set(CMAKE_AUTOMOC ON)
foreach(layer model tools plugins ui)
    add_subdirectory(${layer})
endforeach()
