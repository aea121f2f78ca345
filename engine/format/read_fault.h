#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace diorama {

/// Something wrong in a scene file that costs one record at most.
struct ReadFault {
    /// The message names the line, the record, the key and the cause.
    std::string message;
    /// A sentence that says how the salvaged scene differs from the file.
    std::string remedy;
    /// The fault lies in the file of a prefab, which the message names.
    bool inPrefab = false;

    [[nodiscard]] std::string inWords() const { return message + ". " + remedy; }
};

using ReadFaults = std::vector<ReadFault>;

/// Says whether a fault makes reading fail, or costs only its record.
enum class OnFault : std::uint8_t { Refuse, Salvage };

} // namespace diorama
