add_library(diorama_fuzzed_parsers OBJECT parsers.cpp ../../plugins/quake/map_file.cpp
    ../../plugins/quake/map_parser.cpp ../../plugins/quake/map_writer.cpp ../../plugins/quake/wad_file.cpp
    ../../engine/import_helper/lightwave5.cpp)
target_link_libraries(diorama_fuzzed_parsers PUBLIC diorama_plugins diorama_persistence)

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
    add_executable(diorama_fuzzer fuzzer.cpp)
    target_link_libraries(diorama_fuzzer PRIVATE diorama_fuzzed_parsers)
    target_link_options(diorama_fuzzer PRIVATE -fsanitize=fuzzer)
else()
    # Compiled everywhere, so that it stays sound.
    add_library(diorama_fuzzer OBJECT fuzzer.cpp)
    target_link_libraries(diorama_fuzzer PRIVATE diorama_fuzzed_parsers)
endif()
