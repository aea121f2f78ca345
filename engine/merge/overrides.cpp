#include "engine/merge/overrides.h"

#include "engine/geometry/standard_types.h"
#include "engine/reflect/validation.h"

namespace diorama {

DescribedOverride describeOverride(std::string_view key, const Value& value) {
    for (const Type* type : standardTypes().types()) {
        // Only nodes can be overridden, and those are the types that have a translation.
        const Property* property = type->find(key);
        if (!property || !type->find("translation")) {
            continue;
        }

        const bool isPlain = !property->record && !property->element && property->kind != Kind::Resource &&
                             property->kind != Kind::Link && property->kind != Kind::Data;
        if (Value validated = value; !isPlain && validate(*property, validated)) {
            return {property, std::move(validated)};
        }
    }
    return {nullptr, value};
}

} // namespace diorama
