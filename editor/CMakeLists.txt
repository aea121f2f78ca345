set(CMAKE_AUTOMOC ON)
foreach(layer model tools ui)
    add_subdirectory(${layer})
endforeach()
