#pragma once

#include "engine/scene/property.h"

namespace diorama {

/// The types that a file may name. It starts with those of this layer; the layers above add theirs.
class TypeRegistry {
public:
    TypeRegistry();

    void add(const Type& type) { m_types.push_back(&type); }
    [[nodiscard]] const Type* find(std::string_view name) const;
    [[nodiscard]] std::span<const Type* const> types() const { return m_types; }

private:
    std::vector<const Type*> m_types;
};

} // namespace diorama
