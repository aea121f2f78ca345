#pragma once

#include "engine/math/vector.h"
#include "engine/reflect/property.h"

#include <algorithm>
#include <optional>

namespace diorama {

/// How a C++ type is described, turned into a Value and read from one. A type that can hold references also has
/// `visit`. The property is passed along because an enumeration's keys live in it.
template <class T>
struct Codec;

template <class T>
concept HoldsReferences = requires(const Property& property, T& value, const ReferenceVisitor& visitor) {
    Codec<T>::visit(property, value, visitor);
};

/// The codec of a type T that a Value holds directly, as a `Stored`.
template <class T, class Stored, Kind ValueKind>
struct PlainCodec {
    static void describe(Property& property) { property.kind = ValueKind; }
    static Value encode(const Property&, const T& value) { return static_cast<Stored>(value); }
    static void decode(const Property&, const Value& value, T& out) { out = static_cast<T>(value.as<Stored>()); }
};

template <>
struct Codec<bool> : PlainCodec<bool, bool, Kind::Bool> {};
template <>
struct Codec<int> : PlainCodec<int, double, Kind::Integer> {};
template <>
struct Codec<double> : PlainCodec<double, double, Kind::Number> {};
template <>
struct Codec<std::string> : PlainCodec<std::string, std::string, Kind::Text> {};
template <>
struct Codec<Id> : PlainCodec<Id, Id, Kind::Link> {};

template <glm::length_t Size>
Value toValue(const glm::vec<Size, double>& vector) {
    Numbers numbers{.size = Size};
    std::copy_n(&vector.x, Size, numbers.values.begin());
    return numbers;
}

inline Value toValue(const Quat& q) {
    return toValue(Vec4(q.x, q.y, q.z, q.w));
}

/// The numbers of a vector or colour. Those that it lacks are 0.
inline Vec4 toVec4(const Value& value) {
    const auto& n = value.as<Numbers>().values;
    return {n[0], n[1], n[2], n[3]};
}

inline Quat toQuat(const Value& value) {
    const Vec4 n = toVec4(value);
    return {n.w, n.x, n.y, n.z};
}

template <glm::length_t Size>
struct Codec<glm::vec<Size, double>> {
    using Vector = glm::vec<Size, double>;
    static void describe(Property& property) {
        property.kind = property.color ? Kind::Color : Kind::Vector;
        property.size = Size;
    }
    static Value encode(const Property&, const Vector& vector) { return toValue(vector); }
    static void decode(const Property&, const Value& value, Vector& out) { out = Vector(toVec4(value)); }
};

template <>
struct Codec<Quat> {
    static void describe(Property& property) {
        property.kind = Kind::Rotation;
        property.size = 4;
    }
    static Value encode(const Property&, const Quat& q) { return toValue(q); }
    static void decode(const Property&, const Value& value, Quat& out) { out = toQuat(value); }
};

template <class Enum>
    requires std::is_enum_v<Enum>
struct Codec<Enum> {
    static void describe(Property& property) { property.kind = Kind::Choice; }
    static Value encode(const Property& property, Enum value) {
        return std::string(property.choices[static_cast<std::size_t>(value)].key);
    }
    static void decode(const Property& property, const Value& value, Enum& out) {
        const auto found = std::ranges::find(property.choices, value.as<std::string>(), &Choice::key);
        out = static_cast<Enum>(found - property.choices.begin());
    }
};

template <>
struct Codec<Reference> {
    static void describe(Property& property) { property.kind = Kind::Resource; }
    static Value encode(const Property&, const Reference& reference) { return reference.id; }
    static void decode(const Property&, const Value& value, Reference& out) { out = {value.as<Id>()}; }
    static void visit(const Property& property, Reference& reference, const ReferenceVisitor& visitor) {
        if (reference.id) {
            visitor(reference, property.target);
        }
    }
};

/// Free-form data, which most objects lack.
template <>
struct Codec<std::shared_ptr<const Value>> {
    static void describe(Property& property) { property.kind = Kind::Data; }
    static Value encode(const Property&, const std::shared_ptr<const Value>& data) { return data ? *data : Value(); }
    static void decode(const Property&, const Value& value, std::shared_ptr<const Value>& out) {
        out = value.isNull() ? nullptr : std::make_shared<const Value>(value);
    }
};

template <std::derived_from<Described> T>
struct Codec<T> {
    static void describe(Property& property) {
        property.kind = Kind::Struct;
        property.record = &T::staticType();
    }
    static Value encode(const Property&, const T& record) { return readValues(record, T::staticType()); }
    static void decode(const Property&, const Value& value, T& out) {
        writeValues(out, T::staticType(), value.as<Record>());
    }
    static void visit(const Property&, T& record, const ReferenceVisitor& visitor) {
        visitReferences(record, T::staticType(), visitor);
    }
};

/// A record that takes no memory while all of it is at its default. It keeps its address for as long as it has any
/// value.
template <std::derived_from<Described> T>
struct Codec<std::unique_ptr<T>> {
    static void describe(Property& property) { Codec<T>::describe(property); }
    static Value encode(const Property& property, const std::unique_ptr<T>& record) {
        return record ? Codec<T>::encode(property, *record) : Record();
    }
    static void decode(const Property& property, const Value& value, std::unique_ptr<T>& out) {
        if (value.as<Record>().empty()) {
            out.reset();
            return;
        }

        if (!out) {
            out = std::make_unique<T>();
        }
        Codec<T>::decode(property, value, *out);
    }
    static void visit(const Property& property, std::unique_ptr<T>& record, const ReferenceVisitor& visitor) {
        if (record) {
            Codec<T>::visit(property, *record, visitor);
        }
    }
};

template <class T>
struct Codec<std::optional<T>> {
    static void describe(Property& property) {
        Codec<T>::describe(property);
        property.nullable = true;
    }
    static Value encode(const Property& property, const std::optional<T>& value) {
        return value ? Codec<T>::encode(property, *value) : Value();
    }
    static void decode(const Property& property, const Value& value, std::optional<T>& out) {
        if (value.isNull()) {
            out.reset();
        } else {
            Codec<T>::decode(property, value, out.emplace());
        }
    }
    static void visit(const Property& property, std::optional<T>& value, const ReferenceVisitor& visitor)
        requires HoldsReferences<T>
    {
        if (value) {
            Codec<T>::visit(property, *value, visitor);
        }
    }
};

/// The codec of a vector or an array. The property's traits describe each of its items.
template <class Container, class T = typename Container::value_type>
struct ListCodec {
    static void describe(Property& property) {
        Property element = property;
        Codec<T>::describe(element);
        element.defaultValue = Codec<T>::encode(element, T{});

        property.kind = Kind::Array;
        property.element = std::make_shared<const Property>(std::move(element));
    }
    static Value encode(const Property& property, const Container& items) {
        List list;
        list.reserve(items.size());
        for (const T& item : items) {
            list.push_back(Codec<T>::encode(*property.element, item));
        }
        return list;
    }
    static void decode(const Property& property, const Value& value, Container& out) {
        const List& list = value.as<List>();

        // A vector takes the list's length. An array keeps its own, with defaults beyond the end of the list.
        out = {};
        if constexpr (requires { out.resize(0); }) {
            out.resize(list.size());
        }

        for (std::size_t i = 0; i < list.size(); ++i) {
            Codec<T>::decode(*property.element, list[i], out[i]);
        }
    }
    static void visit(const Property& property, Container& items, const ReferenceVisitor& visitor)
        requires HoldsReferences<T>
    {
        for (T& item : items) {
            Codec<T>::visit(*property.element, item, visitor);
        }
    }
};

template <class T>
struct Codec<std::vector<T>> : ListCodec<std::vector<T>> {};

template <class T, std::size_t Size>
struct Codec<std::array<T, Size>> : ListCodec<std::array<T, Size>> {
    static void describe(Property& property) {
        ListCodec<std::array<T, Size>>::describe(property);
        property.maxItems = Size;
    }
};

} // namespace diorama
