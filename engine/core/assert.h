#pragma once

namespace diorama {

[[noreturn]] void failAssertion(const char* condition, const char* file, int line);

} // namespace diorama

/// States an invariant. Every build checks it, since going on with a broken scene could damage a designer's file.
#define DIORAMA_ASSERT(condition)                                                                                      \
    ((condition) ? static_cast<void>(0) : ::diorama::failAssertion(#condition, __FILE__, __LINE__))
