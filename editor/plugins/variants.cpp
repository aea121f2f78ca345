#include "editor/plugins/variants.h"

#include "editor/document/operation.h"

namespace diorama {

namespace {

constexpr int deepest = 200;

Value fromList(const QVariantList& items, int depth) {
    List list;
    for (const QVariant& item : items) {
        list.push_back(fromVariant(item, depth + 1));
    }
    Numbers numbers{.size = list.size()};
    if (list.empty() || list.size() > numbers.values.size() ||
        !std::ranges::all_of(list, [](const Value& item) { return item.get<double>() != nullptr; })) {
        return list;
    }
    std::ranges::transform(list, numbers.values.begin(), &Value::as<double>);
    return numbers;
}

} // namespace

QVariant toVariant(const Value& value) {
    return value.visit(Overloaded{[](std::monostate) { return QVariant::fromValue(nullptr); },
                                  [](bool on) { return QVariant(on); }, [](double number) { return QVariant(number); },
                                  [](const std::string& text) { return QVariant(toQString(text)); },
                                  [](Id id) { return QVariant(toQString(id.text())); },
                                  [](const LongInteger& number) { return QVariant(toQString(number.digits)); },
                                  [](const Numbers& numbers) {
                                      return QVariant(QVariantList(numbers.values.begin(),
                                                                   numbers.values.begin() +
                                                                       static_cast<std::ptrdiff_t>(numbers.size)));
                                  },
                                  [](const List& items) {
                                      QVariantList list;
                                      std::ranges::transform(items, std::back_inserter(list), toVariant);
                                      return QVariant(list);
                                  },
                                  [](const Record& members) {
                                      QVariantMap map;
                                      for (const auto& [key, member] : members) {
                                          map.insert(toQString(key), toVariant(member));
                                      }
                                      return QVariant(map);
                                  }});
}

Value fromVariant(const QVariant& variant, int depth) {
    if (depth > deepest) {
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
        return fromList(variant.toList(), depth);
    case QMetaType::QVariantMap: {
        const QVariantMap map = variant.toMap();
        Record record;
        for (auto member = map.begin(); member != map.end(); ++member) {
            record.emplace_back(member.key().toStdString(), fromVariant(member.value(), depth + 1));
        }
        return record;
    }
    default: {
        bool isNumber = false;
        const double number = variant.toDouble(&isNumber);
        if (!isNumber || !std::isfinite(number)) {
            throw std::runtime_error("a value is not a finite number, text, a list or a map");
        }
        return number;
    }
    }
}

} // namespace diorama
