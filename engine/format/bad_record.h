#pragma once

#include "engine/reflect/object.h"

namespace diorama {

/// The text of a record that could not be read, kept until the designer mends or deletes it.
///
/// It is a resource like any other, so the file, the journal, undo and merges all carry it, and a level that is saved
/// with it is valid.
class BadRecord final : public Resource {
public:
    /// Names the section of the file that the text came from.
    enum class Section : std::uint8_t { Nodes, Resources, Settings };

    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }

    Section section = Section::Nodes;
    /// The id of the object that stands in for the record. It is empty if nothing does.
    std::string object;
    /// One member of a JSON object, as in `"id": {...}`. It need not be valid JSON.
    std::string text;
    std::string cause;
};

/// Returns the name for an object that stands in for one that the file uses and does not hold.
std::string missingObjectName(Id id);

/// Whether the text of one of the records holds this id. Such an object has to stay, for the record to be put back.
bool isNamedBy(std::span<const BadRecord* const> records, Id id);

} // namespace diorama
