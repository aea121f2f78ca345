#pragma once

#include "engine/core/id.h"

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace diorama {

/// Up to four numbers, held without allocating: a vector, a colour or a quaternion.
struct Numbers {
    std::array<double, 4> values{};
    std::size_t size = 0;

    friend bool operator==(const Numbers&, const Numbers&) = default;
};

/// An integer that a double would round, kept as its digits.
struct LongInteger {
    std::string digits;

    friend bool operator==(const LongInteger&, const LongInteger&) = default;
};

class Value;
using List = std::vector<Value>;
/// Members in the order in which they are written.
using Record = std::vector<std::pair<std::string, Value>>;

/// The form in which every property travels between the scene and files, commands and panels. It maps onto JSON.
class Value {
public:
    Value() = default;
    // NOLINTBEGIN(google-explicit-constructor): a Value stands for any of these.
    Value(bool value) : m_data(value) {}
    Value(int value) : m_data(static_cast<double>(value)) {}
    Value(double value) : m_data(value) {}
    Value(const char* value) : m_data(std::string(value)) {}
    Value(std::string value) : m_data(std::move(value)) {}
    Value(Id value) : m_data(value) {}
    Value(Numbers value) : m_data(value) {}
    Value(LongInteger value) : m_data(std::move(value)) {}
    Value(List value) : m_data(std::move(value)) {}
    Value(Record value) : m_data(std::move(value)) {}
    // NOLINTEND(google-explicit-constructor)

    [[nodiscard]] bool isNull() const { return m_data.index() == 0; }

    /// The content if it is a T, otherwise null.
    template <class T>
    [[nodiscard]] const T* get() const {
        return std::get_if<T>(&m_data);
    }
    template <class T>
    [[nodiscard]] T* get() {
        return std::get_if<T>(&m_data);
    }

    /// The content if it is a T, otherwise an empty T.
    template <class T>
    [[nodiscard]] const T& as() const {
        static const T empty{};
        const T* content = get<T>();
        return content ? *content : empty;
    }

    template <class Visitor>
    decltype(auto) visit(Visitor&& visitor) const {
        return std::visit(std::forward<Visitor>(visitor), m_data);
    }

    bool operator==(const Value& other) const;

private:
    std::variant<std::monostate, bool, double, std::string, Id, Numbers, LongInteger, List, Record> m_data;
};

/// Returns null if the record has no such member.
const Value* findMember(const Record& record, std::string_view key);
/// Returns a null Value if the record has no such member.
const Value& memberOf(const Record& record, std::string_view key);
/// Replaces the member, or appends it.
void setMember(Record& record, std::string_view key, Value value);

/// Joins lambdas into one visitor.
template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

} // namespace diorama
