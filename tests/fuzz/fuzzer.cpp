#include "tests/fuzz/parsers.h"

#include <cstdint>
#include <cstdlib>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const name = std::getenv("DIORAMA_FUZZ");
    static const auto parse = diorama::fuzzedParsers().at(name ? name : "scene");
    parse({reinterpret_cast<const char*>(data), size});
    return 0;
}
