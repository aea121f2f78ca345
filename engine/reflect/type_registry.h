#pragma once

#include "engine/reflect/property.h"

namespace diorama {

/// Types of object, by the names that files give them.
class TypeRegistry {
public:
    void add(const Type& type) { m_types.push_back(&type); }
    [[nodiscard]] const Type* find(std::string_view name) const;
    [[nodiscard]] std::span<const Type* const> types() const { return m_types; }

private:
    std::vector<const Type*> m_types;
};

} // namespace diorama
