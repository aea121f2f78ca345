#pragma once

#include "engine/geometry/standard_types.h"
#include "engine/scene/nodes/node.h"

#include <set>

namespace diorama {

/// Every label and tooltip in the descriptions of the types. The engine has no Qt, so lupdate cannot find them.
class DescribedTexts {
public:
    DescribedTexts() {
        add(SceneRoot::staticType());
        for (const Type* type : standardTypes().types()) {
            add(*type);
        }
        m_texts.erase("");
    }

    [[nodiscard]] const std::set<std::string_view>& all() const { return m_texts; }

private:
    void add(const Type& type) {
        m_texts.insert(type.label);
        for (const Property& property : type.properties) {
            add(property);
        }
    }

    void add(const Property& property) {
        m_texts.insert({property.label, property.tooltip, property.section.label});
        m_texts.insert(property.components.begin(), property.components.end());
        for (const Choice& choice : property.choices) {
            m_texts.insert(choice.label);
        }
        if (property.element) {
            add(*property.element);
        }
        if (property.record) {
            add(*property.record);
        }
    }

    std::set<std::string_view> m_texts;
};

} // namespace diorama
