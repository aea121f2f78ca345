#include "engine/core/value.h"

namespace diorama {

bool Value::operator==(const Value& other) const {
    return m_data == other.m_data;
}

const Value* findMember(const Record& record, std::string_view key) {
    for (const auto& [name, value] : record) {
        if (name == key) {
            return &value;
        }
    }
    return nullptr;
}

const Value& memberOf(const Record& record, std::string_view key) {
    static const Value none;
    const Value* member = findMember(record, key);
    return member ? *member : none;
}

void setMember(Record& record, std::string_view key, Value value) {
    for (auto& [name, member] : record) {
        if (name == key) {
            member = std::move(value);
            return;
        }
    }
    record.emplace_back(key, std::move(value));
}

} // namespace diorama
