# diorama_layer(NAME [PUBLIC libraries...] [PRIVATE libraries...])
# Makes the static library diorama_NAME from every source in and below the current folder.
function(diorama_layer name)
    cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
    add_library(diorama_${name} STATIC ${sources})
    target_include_directories(diorama_${name} PUBLIC ${PROJECT_SOURCE_DIR})
    target_link_libraries(diorama_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()

# Libraries that nearly every source includes. Compiling them once halves a cold build.
function(diorama_precompile target)
    target_precompile_headers(${target} PRIVATE
        <algorithm> <filesystem> <functional> <memory> <optional> <span> <string> <unordered_map> <unordered_set>
        <variant> <vector> <fmt/format.h> <glm/glm.hpp> <glm/gtc/quaternion.hpp> <tl/expected.hpp> ${ARGN})
endfunction()
