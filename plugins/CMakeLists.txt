add_library(diorama_plugin_api INTERFACE)
target_include_directories(diorama_plugin_api INTERFACE
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(diorama_plugin_api INTERFACE Qt6::Core)
target_compile_features(diorama_plugin_api INTERFACE cxx_std_20)
set_target_properties(diorama_plugin_api PROPERTIES EXPORT_NAME PluginApi)
install(TARGETS diorama_plugin_api EXPORT DioramaPluginApi)
install(DIRECTORY include/ DESTINATION include)

# diorama_plugin(NAME [libraries...])
# Makes a plugin from the sources in the folder NAME. It sees the plugin API, and nothing else of Diorama.
function(diorama_plugin name)
    file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp ${name}/*.h)
    add_library(plugin_${name} MODULE ${sources})
    target_link_libraries(plugin_${name} PRIVATE diorama_plugin_api ${ARGN})
    set_target_properties(plugin_${name} PROPERTIES
        AUTOMOC ON PREFIX "" OUTPUT_NAME ${name} CXX_VISIBILITY_PRESET hidden
        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/diorama/plugins)
    install(TARGETS plugin_${name} DESTINATION lib/diorama/plugins)
    add_dependencies(diorama_shipped_plugins plugin_${name})
endfunction()

add_custom_target(diorama_shipped_plugins)
diorama_plugin(quake Qt6::Gui)
diorama_plugin(scatter Qt6::Widgets)
diorama_plugin(scripting Qt6::Widgets Qt6::Qml)
qt_add_resources(plugin_scripting scripting PREFIX / FILES scripting/prelude.js)
