#include "engine/reflect/property_path.h"

#include "engine/reflect/validation.h"

#include <charconv>
#include <optional>

namespace diorama {
namespace {

/// The index that a step names, if it is below `count`.
std::optional<std::size_t> indexOf(std::string_view step, std::size_t count) {
    std::size_t index = 0;
    const auto [end, error] = std::from_chars(step.begin(), step.end(), index);
    const bool isNumber = error == std::errc() && end == step.end();
    if (!isNumber || index >= count) {
        return std::nullopt;
    }
    return index;
}

/// The description of the member, item or component that one step names, or null.
const Property* childProperty(const Property& property, std::string_view step) {
    if (property.record) {
        return property.record->find(step);
    }
    if (property.element) {
        return indexOf(step, property.maxItems) ? property.element.get() : nullptr;
    }

    const bool isComponent = property.size > 1 && indexOf(step, property.size);
    return isComponent ? &property : nullptr;
}

/// The member, item or component that one step names. A member that a record lacks has its default.
std::optional<Value> childValue(const Value& value, const Property& child, std::string_view step) {
    if (const auto* record = value.get<Record>()) {
        const Value* member = findMember(*record, step);
        return member ? *member : child.defaultValue;
    }
    if (const auto index = indexOf(step, value.as<List>().size())) {
        return value.as<List>()[*index];
    }
    if (const auto index = indexOf(step, value.as<Numbers>().size)) {
        return value.as<Numbers>().values[*index];
    }
    return std::nullopt;
}

/// Replaces what childValue() has found.
Result<> setChildValue(const Property& property, Value& value, std::string_view step, Value child) {
    if (auto* record = value.get<Record>()) {
        setMember(*record, step, std::move(child));
        return {};
    }

    const std::size_t index = indexOf(step, property.maxItems).value_or(0);
    if (auto* list = value.get<List>()) {
        (*list)[index] = std::move(child);
        return {};
    }

    const auto* component = child.get<double>();
    if (!component) {
        return fail("expected a number");
    }
    value.get<Numbers>()->values[index] = *component;
    return {};
}

/// Puts `leaf` at a path within `value`, without validating it.
Result<> patch(const Property& property, Value& value, std::string_view path, Value leaf) {
    if (path.empty()) {
        value = std::move(leaf);
        return {};
    }

    const std::string_view step = pathHead(path);
    const Property* child = childProperty(property, step);
    std::optional<Value> inner = child ? childValue(value, *child, step) : std::nullopt;
    if (!inner) {
        return fail("there is no \"{}\"", step);
    }

    DIORAMA_TRY(patch(*child, *inner, pathTail(path), std::move(leaf)));
    return setChildValue(property, value, step, std::move(*inner));
}

} // namespace

std::string_view pathHead(std::string_view path) {
    return path.substr(0, path.find('/'));
}

std::string_view pathTail(std::string_view path) {
    const std::size_t slash = path.find('/');
    return slash == std::string_view::npos ? std::string_view() : path.substr(slash + 1);
}

Result<Value> patchedValue(const Property& property, Value value, std::string_view path, Value leaf) {
    DIORAMA_TRY(patch(property, value, path, std::move(leaf)), property.key);
    DIORAMA_TRY(validate(property, value), property.key);
    return value;
}

const Property* propertyAt(const Type& type, std::string_view path) {
    const Property* property = type.find(pathHead(path));
    for (path = pathTail(path); property && !path.empty(); path = pathTail(path)) {
        property = childProperty(*property, pathHead(path));
    }
    return property;
}

Value valueAt(const Object& object, std::string_view path) {
    const Property* property = object.type().find(pathHead(path));
    if (!property) {
        return {};
    }

    Value value = property->get(object);
    for (path = pathTail(path); !path.empty(); path = pathTail(path)) {
        property = childProperty(*property, pathHead(path));
        if (!property) {
            return {};
        }
        value = childValue(value, *property, pathHead(path)).value_or(Value());
    }
    return value;
}

Result<Value> patchedValue(const Object& object, std::string_view path, Value leaf) {
    const Property* property = object.type().find(pathHead(path));
    if (!property) {
        return fail("there is no property \"{}\"", pathHead(path));
    }

    // A value that is replaced whole need not be read.
    const std::string_view tail = pathTail(path);
    Value current = tail.empty() ? Value() : property->get(object);
    return patchedValue(*property, std::move(current), tail, std::move(leaf));
}

} // namespace diorama
