#include "engine/format/bad_record.h"

#include "engine/format/json_writer.h"
#include "engine/geometry/standard_types.h"
#include "engine/reflect/type_builder.h"

namespace diorama {
namespace {

[[maybe_unused]] const bool badRecordRegistered = registerType(BadRecord::staticType());

} // namespace

const Type& BadRecord::staticType() {
    static const Type type =
        TypeBuilder<BadRecord>("badRecord", "Bad record", &Object::staticType())
            .add("section", &BadRecord::section, {.choices = {{"nodes", ""}, {"resources", ""}, {"settings", ""}}})
            .add("object", &BadRecord::object, {})
            .add("text", &BadRecord::text, {})
            .add("cause", &BadRecord::cause, {})
            .build();
    return type;
}

std::string missingObjectName(Id id) {
    return "Missing " + id.text();
}

bool isNamedBy(std::span<const BadRecord* const> records, Id id) {
    const std::string quoted = toJson(id);
    return std::ranges::any_of(records,
                               [&](const BadRecord* record) { return record->text.find(quoted) != std::string::npos; });
}

} // namespace diorama
