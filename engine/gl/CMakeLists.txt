diorama_layer(gl PUBLIC diorama_render PRIVATE PkgConfig::epoxy)
diorama_precompile(diorama_gl <epoxy/gl.h>)

# The shaders are compiled into the library as string constants named after their files.
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/shaders/*.glsl)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shaders})
set(constants "")
foreach(shader ${shaders})
    get_filename_component(name ${shader} NAME_WE)
    file(READ ${shader} source)
    string(APPEND constants "inline constexpr const char* ${name} = R\"glsl(${source})glsl\";\n")
endforeach()
file(CONFIGURE OUTPUT generated/shader_files.h @ONLY CONTENT "#pragma once\nnamespace diorama::glsl {\n@constants@}\n")
target_include_directories(diorama_gl SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
