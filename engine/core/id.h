#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace diorama {

/// The stable identity of a node or resource: an opaque string, held in eight bytes. The twelve hexadecimal digits
/// that Diorama generates are packed into the value; any other spelling is interned. The default id is "none".
class Id {
public:
    constexpr Id() = default;
    explicit Id(std::string_view text);

    static Id random();

    [[nodiscard]] std::string text() const;
    [[nodiscard]] std::uint64_t bits() const { return m_bits; }
    explicit operator bool() const { return m_bits != 0; }

    friend bool operator==(Id, Id) = default;
    /// Orders ids as their texts would sort.
    friend bool operator<(Id a, Id b);

private:
    std::uint64_t m_bits = 0;
};

} // namespace diorama

template <>
struct std::hash<diorama::Id> {
    std::size_t operator()(diorama::Id id) const noexcept { return id.bits(); }
};
