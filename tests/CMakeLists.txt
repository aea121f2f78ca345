find_package(benchmark REQUIRED)
find_package(GTest REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(diorama_test_support STATIC ${support})
target_link_libraries(diorama_test_support PUBLIC diorama_plugins diorama_persistence diorama_gl GTest::gmock rapidcheck)
target_compile_definitions(diorama_test_support PUBLIC DIORAMA_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
diorama_precompile(diorama_test_support <gmock/gmock.h> <QCoreApplication> <QUndoStack>)

add_subdirectory(driver)
add_subdirectory(fuzz)
add_subdirectory(released)

add_executable(diorama_busy_editor helpers/busy_editor.cpp)
target_link_libraries(diorama_busy_editor PRIVATE diorama_operations diorama_persistence)

add_executable(diorama_list_texts EXCLUDE_FROM_ALL helpers/list_texts.cpp)
target_link_libraries(diorama_list_texts PRIVATE diorama_headless)

# Needs no display.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS engine/*.cpp editor/*.cpp app/*.cpp conformance/*.cpp fuzz/*_test.cpp)
add_executable(diorama_tests ${sources} released/saved_work_test.cpp)
target_link_libraries(diorama_tests PRIVATE diorama_faulty_driver diorama_test_support diorama_fuzzed_parsers GTest::gtest_main)
target_precompile_headers(diorama_tests REUSE_FROM diorama_test_support)
# A program is compiled with -fPIE, but GCC takes a library's precompiled header only with the library's -fPIC.
target_compile_options(diorama_tests PRIVATE -fPIC)
add_dependencies(diorama_tests diorama diorama_busy_editor)
add_test(NAME headless COMMAND diorama_tests)
set_tests_properties(headless PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")

# Sees only the installed library and its header, as a program that links the engine does.
add_executable(diorama_library_tests library/library_test.cpp)
target_link_libraries(diorama_library_tests PRIVATE diorama_engine GTest::gmock GTest::gtest_main)
add_test(NAME library COMMAND diorama_library_tests)

file(GLOB sources CONFIGURE_DEPENDS ui/*.cpp)
add_executable(diorama_ui_tests ${sources})
target_link_libraries(diorama_ui_tests PRIVATE diorama_faulty_driver diorama_test_support diorama_editor Qt6::Test)
diorama_precompile(diorama_ui_tests <gmock/gmock.h> <QtWidgets>)
add_dependencies(diorama_ui_tests diorama)
add_test(NAME window COMMAND diorama_ui_tests)
foreach(scale 1.25 1.5 2)
    add_test(NAME window_at_${scale}x COMMAND diorama_ui_tests --gtest_filter=*AtAnyScale*)
    set_tests_properties(window_at_${scale}x PROPERTIES ENVIRONMENT QT_SCALE_FACTOR=${scale})
endforeach()
add_test(NAME window_translated COMMAND diorama_ui_tests --gtest_filter=Translation.*)
# Under another name, Mesa's software driver is taken for a GPU: antialiased drafts, anisotropy and no waiting.
add_test(NAME window_as_on_a_gpu COMMAND diorama_ui_tests)
set_tests_properties(window_as_on_a_gpu PROPERTIES ENVIRONMENT force_gl_renderer=x)
# They share one display's focus and clipboard.
set_tests_properties(window window_as_on_a_gpu window_at_1.25x window_at_1.5x window_at_2x window_translated
                     PROPERTIES RESOURCE_LOCK display TIMEOUT 1200)

file(GLOB sources CONFIGURE_DEPENDS bench/*.cpp)
add_executable(diorama_bench ${sources})
target_link_libraries(diorama_bench PRIVATE "$<LINK_LIBRARY:WHOLE_ARCHIVE,diorama_viewport>" diorama_gl benchmark::benchmark_main)
add_dependencies(diorama_bench diorama)

add_executable(diorama_make_scene bench/tools/make_scene.cpp)
target_link_libraries(diorama_make_scene PRIVATE diorama_operations)

pkg_check_modules(osg QUIET IMPORTED_TARGET openscenegraph-osgViewer)
if(osg_FOUND)
    add_executable(diorama_osg_peer EXCLUDE_FROM_ALL bench/tools/osg_peer.cpp)
    target_link_libraries(diorama_osg_peer PRIVATE diorama_headless PkgConfig::osg)
    add_dependencies(diorama_osg_peer diorama diorama_make_scene)
endif()

add_executable(diorama_window_bench bench/tools/window_bench.cpp)
target_link_libraries(diorama_window_bench PRIVATE diorama_editor)

add_test(NAME install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/check_install.sh ${PROJECT_BINARY_DIR})
# The examples are built with the engine's sanitizers, if it has any.
set_tests_properties(install PROPERTIES ENVIRONMENT "CXXFLAGS=${CMAKE_CXX_FLAGS}")
add_test(NAME dev COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/check_dev.sh)
add_test(NAME font COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/check_font.sh ${PROJECT_BINARY_DIR})
add_test(NAME manual COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/check_manual.sh ${PROJECT_BINARY_DIR})
