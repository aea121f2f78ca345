#include "editor/plugins/variants.h"

#include "editor/document/operation.h"

namespace diorama {

namespace {

/// Conversion is recursive, and this keeps it from overflowing the stack.
constexpr int maxVariantDepth = 200;

QVariant variantOfNumbers(const Numbers& numbers) {
    const std::span used = std::span(numbers.values).first(numbers.size);
    return QVariantList(used.begin(), used.end());
}

QVariant variantOfList(const List& items) {
    QVariantList list;
    std::ranges::transform(items, std::back_inserter(list), toVariant);
    return list;
}

QVariant variantOfRecord(const Record& members) {
    QVariantMap map;
    for (const auto& [key, member] : members) {
        map.insert(toQString(key), toVariant(member));
    }
    return map;
}

Value valueOfVariant(const QVariant& variant, int depth);

Value valueOfList(const QVariantList& items, int depth) {
    List list;
    for (const QVariant& item : items) {
        list.push_back(valueOfVariant(item, depth + 1));
    }

    // As in JSON, a list of one to four numbers is a vector.
    Numbers numbers{.size = list.size()};
    const auto isNumber = [](const Value& item) { return item.get<double>() != nullptr; };
    if (list.empty() || list.size() > numbers.values.size() || !std::ranges::all_of(list, isNumber)) {
        return list;
    }
    std::ranges::transform(list, numbers.values.begin(), &Value::as<double>);
    return numbers;
}

Value valueOfMap(const QVariantMap& map, int depth) {
    Record record;
    for (auto member = map.begin(); member != map.end(); ++member) {
        record.emplace_back(member.key().toStdString(), valueOfVariant(member.value(), depth + 1));
    }
    return record;
}

Value valueOfVariant(const QVariant& variant, int depth) {
    if (depth > maxVariantDepth) {
        throw std::runtime_error("a value is nested too deeply");
    }

    switch (variant.typeId()) {
    case QMetaType::UnknownType:
    case QMetaType::Nullptr:
        return {};
    case QMetaType::Bool:
        return variant.toBool();
    case QMetaType::QString:
        return variant.toString().toStdString();
    case QMetaType::QStringList:
    case QMetaType::QVariantList:
        return valueOfList(variant.toList(), depth);
    case QMetaType::QVariantMap:
        return valueOfMap(variant.toMap(), depth);
    default:
        break;
    }

    // Qt has many types of number, and each of them converts to a double.
    bool isNumber = false;
    const double number = variant.toDouble(&isNumber);
    if (!isNumber || !std::isfinite(number)) {
        throw std::runtime_error("a value is not a finite number, text, a list or a map");
    }
    return number;
}

} // namespace

QVariant toVariant(const Value& value) {
    return value.visit(Overloaded{
        [](std::monostate) { return QVariant::fromValue(nullptr); },
        [](bool on) { return QVariant(on); },
        [](double number) { return QVariant(number); },
        [](const std::string& text) { return QVariant(toQString(text)); },
        [](Id id) { return QVariant(toQString(id.text())); },
        [](const LongInteger& number) { return QVariant(toQString(number.digits)); },
        [](const Numbers& numbers) { return variantOfNumbers(numbers); },
        [](const List& items) { return variantOfList(items); },
        [](const Record& members) { return variantOfRecord(members); },
    });
}

Value fromVariant(const QVariant& variant) {
    return valueOfVariant(variant, 0);
}

} // namespace diorama
