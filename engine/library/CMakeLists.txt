# The engine as one shared library, which shows nothing but the class in its header.
add_library(diorama_engine SHARED level.cpp)
target_include_directories(diorama_engine PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(diorama_engine PRIVATE diorama_headless diorama_gl)
target_link_options(diorama_engine PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/symbols.map)
target_compile_features(diorama_engine INTERFACE cxx_std_20)
set_target_properties(diorama_engine PROPERTIES
    OUTPUT_NAME diorama-engine EXPORT_NAME Engine LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/diorama)
install(TARGETS diorama_engine EXPORT Diorama DESTINATION lib/diorama)
install(DIRECTORY include/ DESTINATION include)
