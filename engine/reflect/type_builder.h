#pragma once

#include "engine/reflect/codec.h"
#include "engine/reflect/object.h"

namespace diorama {

/// Describes a class, one line to a property. Kinds come from the members' types and defaults from their initialisers:
///
///     TypeBuilder<Light>("light", "Light", &Spatial::staticType())
///         .add("intensity", &Light::intensity, {.label = "Intensity", .min = 0})
///         .build();
///
/// For an abstract class, `Concrete` is a subclass that gives the defaults.
template <class Owner, class Concrete = Owner>
class TypeBuilder {
public:
    TypeBuilder(std::string_view name, std::string_view label, const Type* base = nullptr)
        : m_type{name, label, base ? base->properties : std::vector<Property>()}, m_section{name, label} {
        m_type.family = base ? base->family : "";
        m_type.base = base;
    }

    /// Puts the properties that follow under another heading.
    TypeBuilder& section(std::string_view key, std::string_view label) {
        m_section = {key, label};
        return *this;
    }

    /// Describes one property. `member` is a pointer to a member, or a function from an owner to a reference to one.
    template <class Member>
    TypeBuilder& add(std::string_view key, Member member, Traits traits) {
        using T = std::remove_cvref_t<std::invoke_result_t<Member, Owner&>>;
        Property property{std::move(traits), key, m_section};
        Codec<T>::describe(property);

        // The property will be moved, and copied into derived types, so its accessors hold a description of their own.
        const auto description = std::make_shared<const Property>(property);
        property.get = [description, member](const Described& owner) {
            return Codec<T>::encode(*description, std::invoke(member, static_cast<const Owner&>(owner)));
        };
        property.set = [description, member](Described& owner, const Value& value) {
            Codec<T>::decode(*description, value, std::invoke(member, static_cast<Owner&>(owner)));
        };
        if constexpr (HoldsReferences<T>) {
            property.visitReferences = [description, member](Described& owner, const ReferenceVisitor& visitor) {
                Codec<T>::visit(*description, std::invoke(member, static_cast<Owner&>(owner)), visitor);
            };
        }

        property.defaultValue = property.get(m_prototype);
        m_type.properties.push_back(std::move(property));
        return *this;
    }

    Type build() {
        if constexpr (std::derived_from<Owner, Object>) {
            m_type.create = []() -> std::unique_ptr<Object> { return std::make_unique<Concrete>(); };
        }
        return std::move(m_type);
    }

private:
    Type m_type;
    PropertySection m_section;
    /// The defaults are read from this object.
    Concrete m_prototype;
};

/// The traits of a colour whose components run from 0 to 1.
inline Traits colorTraits(std::string_view label, std::string_view tooltip, std::vector<Condition> when = {}) {
    return {.label = label, .tooltip = tooltip, .min = 0, .max = 1, .color = true, .when = std::move(when)};
}

} // namespace diorama
