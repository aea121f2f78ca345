#include "engine/reflect/validation.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace diorama {
namespace {

Result<> checkNumber(const Property& property, double number) {
    if (!std::isfinite(number)) {
        return fail("must be a finite number");
    }
    if (number < property.min) {
        return fail("{} is less than the least allowed, {:g}", number, property.min);
    }
    if (number > property.max) {
        return fail("{} is more than the most allowed, {:g}", number, property.max);
    }
    return {};
}

Result<> checkChoice(const Property& property, const std::string& key) {
    if (!key.empty() && std::ranges::find(property.choices, key, &Choice::key) != property.choices.end()) {
        return {};
    }

    std::vector<std::string_view> allowed;
    for (const Choice& choice : property.choices) {
        if (!choice.key.empty()) {
            allowed.push_back(choice.key);
        }
    }
    return fail("\"{}\" is not one of {}", key, fmt::join(allowed, ", "));
}

Result<> checkScalar(const Property& property, const Value& value) {
    const auto* number = value.get<double>();
    if (!number) {
        return fail("expected a number");
    }
    if (property.kind == Kind::Integer && *number != std::floor(*number)) {
        return fail("expected a whole number, not {}", *number);
    }

    if (!property.choices.empty()) {
        return checkChoice(property, fmt::format("{}", *number));
    }
    return checkNumber(property, *number);
}

/// Whether a quaternion is so short that it has no direction to normalise.
bool isZeroQuaternion(const Numbers& numbers) {
    constexpr double minComponent = 1e-9;
    return std::ranges::all_of(numbers.values, [](double n) { return std::abs(n) < minComponent; });
}

Result<> validateNumbers(const Property& property, Value& value) {
    auto* numbers = value.get<Numbers>();

    // A colour that lacks its alpha is opaque.
    if (numbers && property.kind == Kind::Color && property.size == 4 && numbers->size == 3) {
        numbers->values[3] = 1;
        numbers->size = 4;
    }

    if (!numbers || numbers->size != property.size) {
        return fail("expected a list of {} numbers", property.size);
    }
    for (const double number : std::span(numbers->values).first(numbers->size)) {
        DIORAMA_TRY(checkNumber(property, number));
    }
    if (property.kind == Kind::Rotation && isZeroQuaternion(*numbers)) {
        return fail("a rotation cannot be all zeros");
    }
    return {};
}

template <class T>
Result<> checkHolds(const Value& value, std::string_view expected) {
    if (!value.get<T>()) {
        return fail("expected {}", expected);
    }
    return {};
}

Result<> validateId(Value& value) {
    if (const auto* text = value.get<std::string>()) {
        value = Id(*text);
    } else if (value.isNull()) {
        value = Id();
    }
    return checkHolds<Id>(value, "an id");
}

/// Custom properties are any JSON, but one that is written {"link": "id"} must follow its target when both are copied.
void recogniseLinks(Record& properties) {
    for (auto& [key, value] : properties) {
        auto* record = value.get<Record>();
        if (!record || record->size() != 1) {
            continue;
        }

        if (const auto* target = memberOf(*record, "link").get<std::string>()) {
            setMember(*record, "link", Id(*target));
        }
    }
}

Result<> validateList(const Property& property, Value& value, std::vector<std::string>* unknownKeys) {
    // A reader cannot tell a short list of numbers from a vector.
    if (const auto* numbers = value.get<Numbers>(); numbers && property.element->kind == Kind::Number) {
        value = List(numbers->values.begin(), numbers->values.begin() + static_cast<std::ptrdiff_t>(numbers->size));
    }

    auto* list = value.get<List>();
    if (!list) {
        return fail("expected a list");
    }
    if (list->size() > property.maxItems) {
        return fail("has {} items, and at most {} are allowed", list->size(), property.maxItems);
    }

    for (std::size_t i = 0; i < list->size(); ++i) {
        DIORAMA_TRY(validate(*property.element, (*list)[i], unknownKeys), fmt::format("item {}", i + 1));
    }
    return {};
}

} // namespace

Result<> validate(const Property& property, Value& value, std::vector<std::string>* unknownKeys) {
    if (value.isNull() && property.nullable) {
        return {};
    }

    switch (property.kind) {
    case Kind::Bool:
        return checkHolds<bool>(value, "true or false");
    case Kind::Integer:
    case Kind::Number:
        return checkScalar(property, value);
    case Kind::Text:
        return checkHolds<std::string>(value, "text");
    case Kind::Choice:
        return checkChoice(property, value.as<std::string>());
    case Kind::Vector:
    case Kind::Color:
    case Kind::Rotation:
        return validateNumbers(property, value);
    case Kind::Resource:
    case Kind::Link:
        return validateId(value);
    case Kind::State:
    case Kind::Struct:
        if (auto* record = value.get<Record>()) {
            return validate(*property.record, *record, unknownKeys);
        }
        if (property.kind == Kind::State) {
            // A state that is no record names a shared one.
            return validateId(value);
        }
        return fail("expected an object, as in {{\"key\": value}}");
    case Kind::Array:
        return validateList(property, value, unknownKeys);
    case Kind::Data:
        if (auto* record = value.get<Record>(); record && property.key == "properties") {
            recogniseLinks(*record);
        }
        break;
    }
    return {};
}

Result<> validate(const Type& type, Record& values, std::vector<std::string>* unknownKeys) {
    for (auto& [key, value] : values) {
        if (const Property* property = type.find(key)) {
            DIORAMA_TRY(validate(*property, value, unknownKeys), key);
        } else if (unknownKeys) {
            unknownKeys->push_back(key);
        }
    }
    return {};
}

} // namespace diorama
