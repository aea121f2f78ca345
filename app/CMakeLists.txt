file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
list(FILTER sources EXCLUDE REGEX "import_helper")
add_executable(diorama ${sources})
target_link_libraries(diorama PRIVATE diorama_editor)
target_compile_definitions(diorama PRIVATE DIORAMA_VERSION="${PROJECT_VERSION}")
diorama_precompile(diorama <QCommandLineParser>)

add_executable(diorama-import import_helper.cpp)
target_link_libraries(diorama-import PRIVATE diorama_import_helper)
set_target_properties(diorama-import PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/libexec/diorama)
add_dependencies(diorama diorama-import diorama_shipped_plugins)

# The program finds its helper and its data relative to itself, so these folders are fixed.
install(TARGETS diorama DESTINATION bin)
install(TARGETS diorama-import DESTINATION libexec/diorama)
