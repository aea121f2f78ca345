#include "engine/core/assert.h"

#include <fmt/core.h>

#include <cstdlib>

namespace diorama {

void failAssertion(const char* condition, const char* file, int line) {
    fmt::print(stderr, "diorama: internal error at {}:{}: {}\n", file, line, condition);
    std::abort();
}

} // namespace diorama
