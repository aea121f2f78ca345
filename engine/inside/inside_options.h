#pragma once

#include <cstddef>
#include <optional>

namespace diorama {

/// How the designer wants to see a level.
struct InsideOptions {
    /// Whether its rooms are opened up.
    bool opens = true;
    /// An index into the interior's storeys. If it is unset, all show.
    std::optional<std::size_t> storey;
    bool hidesTools = true;

    friend bool operator==(const InsideOptions&, const InsideOptions&) = default;
};

} // namespace diorama
