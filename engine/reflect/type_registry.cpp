#include "engine/reflect/type_registry.h"

#include <algorithm>

namespace diorama {

const Type* TypeRegistry::find(std::string_view name) const {
    const auto found = std::ranges::find(m_types, name, &Type::name);
    return found == m_types.end() ? nullptr : *found;
}

} // namespace diorama
