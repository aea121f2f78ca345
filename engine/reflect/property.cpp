#include "engine/reflect/property.h"

#include <algorithm>

namespace diorama {

const Property* Type::find(std::string_view key) const {
    const auto found = std::ranges::find(properties, key, &Property::key);
    return found == properties.end() ? nullptr : &*found;
}

Record readValues(const Described& owner, const Type& type) {
    Record values;
    for (const Property& property : type.properties) {
        if (Value value = property.get(owner); value != property.defaultValue) {
            values.emplace_back(property.key, std::move(value));
        }
    }

    if (owner.unknown) {
        values.insert(values.end(), owner.unknown->begin(), owner.unknown->end());
    }
    return values;
}

void writeValues(Described& owner, const Type& type, const Record& values) {
    std::size_t knownCount = 0;
    for (const Property& property : type.properties) {
        if (const Value* value = findMember(values, property.key)) {
            property.set(owner, *value);
            ++knownCount;
        } else {
            property.set(owner, property.defaultValue);
        }
    }

    owner.unknown.reset();
    if (knownCount < values.size()) {
        Record unknown = values;
        std::erase_if(unknown, [&](const auto& member) { return type.find(member.first) != nullptr; });
        owner.unknown = std::make_shared<const Record>(std::move(unknown));
    }
}

void visitReferences(Described& owner, const Type& type, const ReferenceVisitor& visitor) {
    for (const Property& property : type.properties) {
        if (property.visitReferences) {
            property.visitReferences(owner, visitor);
        }
    }
}

} // namespace diorama
