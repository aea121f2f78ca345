set(CMAKE_AUTOMOC ON)
foreach(layer document operations persistence viewport tools plugins ui)
    add_subdirectory(${layer})
endforeach()
