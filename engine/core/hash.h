#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace diorama {

/// Returns 32 hexadecimal digits that name a content (XXH3, 128 bits). They are the same on every machine and in every
/// version.
std::string contentHash(std::string_view bytes);

/// A quick hash for tables.
std::size_t hashBytes(std::span<const std::byte> bytes);

/// Hashes a key that is an array of pointers or integers.
struct ArrayHash {
    template <class Array>
    std::size_t operator()(const Array& array) const {
        return hashBytes(std::as_bytes(std::span(array)));
    }
};

} // namespace diorama
