# These two see only the headers of release 0.1.0, so they call into this build as a binary from that time would.
set(headers ${CMAKE_CURRENT_SOURCE_DIR}/0.1.0/include)

add_library(diorama_released_plugin MODULE released_plugin.cpp released_plugin.h)
target_include_directories(diorama_released_plugin PRIVATE ${headers} ${PROJECT_SOURCE_DIR})
target_link_libraries(diorama_released_plugin PRIVATE Qt6::Widgets)
set_target_properties(diorama_released_plugin PROPERTIES AUTOMOC ON PREFIX "" OUTPUT_NAME released)

add_executable(diorama_released_program released_program.cpp)
target_include_directories(diorama_released_program PRIVATE ${headers} ${PROJECT_SOURCE_DIR})
target_link_libraries(diorama_released_program PRIVATE $<TARGET_FILE:diorama_engine>)
set_target_properties(diorama_released_program PROPERTIES BUILD_RPATH $<TARGET_FILE_DIR:diorama_engine>)
add_dependencies(diorama_released_program diorama_engine)

add_test(NAME released COMMAND python3 -B -m unittest discover -s ${CMAKE_CURRENT_SOURCE_DIR} -p "*_test.py")
set_tests_properties(released PROPERTIES ENVIRONMENT DIORAMA_BUILD=${PROJECT_BINARY_DIR} RESOURCE_LOCK display)
