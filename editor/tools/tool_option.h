#pragma once

#include <QList>
#include <QString>

#include <cstdint>
#include <functional>

namespace diorama {

/// One setting of a tool. The window makes its control, and saves it with the preferences.
///
/// Every kind is read and written as a number: a switch is 0 or 1, and a choice is its place in `choices`.
struct ToolOption {
    enum class Kind : std::uint8_t { Number, Count, Switch, Choice };

    struct Entry {
        QString key;
        QString label;
    };

    /// It is saved under this, so tools that use one key share one setting.
    QString key;
    QString label;
    QString tooltip;
    Kind kind = Kind::Number;
    double min = 0;
    double max = 1;
    QString unit;
    QList<Entry> choices;
    /// If it is set, the choices are also a submenu with this title. Each entry there takes up the tool.
    QString menuTitle;

    std::function<double()> get;
    std::function<void(double)> set;
    /// Whether it matters, given the tool's other options. If it is empty, it always does.
    std::function<bool()> applies;

    /// Makes the option read and write a variable, which must outlive it.
    template <class T>
    ToolOption& bind(T& variable) {
        get = [&variable] { return static_cast<double>(variable); };
        set = [&variable](double value) { variable = static_cast<T>(value); };
        return *this;
    }

    ToolOption& inMenu(const QString& title) {
        menuTitle = title;
        return *this;
    }

    ToolOption& when(std::function<bool()> condition) {
        applies = std::move(condition);
        return *this;
    }
};

/// A length in metres, from a centimetre to a kilometre.
inline ToolOption lengthOption(const QString& key, const QString& label, const QString& tooltip, double& metres) {
    return ToolOption{key, label, tooltip, ToolOption::Kind::Number, 0.01, 1000, "m"}.bind(metres);
}

inline ToolOption switchOption(const QString& key, const QString& label, const QString& tooltip, bool& isOn) {
    return ToolOption{key, label, tooltip, ToolOption::Kind::Switch}.bind(isOn);
}

/// `choices` are in the order of the enumerators.
template <class Enum>
ToolOption choiceOption(const QString& key, const QString& label, const QString& tooltip, Enum& chosen,
                        const QList<ToolOption::Entry>& choices) {
    const auto last = static_cast<double>(choices.size() - 1);
    return ToolOption{key, label, tooltip, ToolOption::Kind::Choice, 0, last, {}, choices}.bind(chosen);
}

} // namespace diorama
