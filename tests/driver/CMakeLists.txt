# The tests link it, and preload it into the real program.
add_library(diorama_faulty_driver SHARED faults.cpp program_needs.cpp recording.cpp resets.cpp)
target_include_directories(diorama_faulty_driver PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(diorama_faulty_driver PRIVATE PkgConfig::epoxy ${CMAKE_DL_LIBS})
