#pragma once

#include "app/arguments.h"
#include "engine/scene/materials/states.h"

#include <QCommandLineParser>

namespace diorama {

/// Reads a command's options, and keeps the first error in `status`. An option that is absent or wrong gives no value,
/// so that a caller can read all its options and check once.
class OptionReader {
public:
    explicit OptionReader(const QCommandLineParser& parser) : m_parser(parser) {}

    [[nodiscard]] bool has(const char* option) const { return m_parser.isSet(option); }
    [[nodiscard]] std::string text(const char* option) const { return textArgument(m_parser.value(option)); }
    [[nodiscard]] Path path(const char* option) const { return pathArgument(m_parser.value(option)); }

    std::optional<double> number(const char* option, double min, double max);
    /// Reads a whole number from 1 to `max`.
    std::optional<int> count(const char* option, int max);
    /// Gives the index of the value among the choices.
    std::optional<std::size_t> choice(const char* option, const std::vector<std::string_view>& choices);
    /// Matches the whole value against a regular expression, in any letter case. Gives the value and then its groups,
    /// up to the last group that took part in the match. `expected` describes the value in the error.
    QStringList captures(const char* option, const QString& pattern, std::string_view expected);
    std::optional<ShadeMode> shade();

    void allowOnlyOneOf(std::initializer_list<const char*> options);
    /// Records an error if the option is given and is not valid. Returns whether it can be used.
    bool accept(const char* option, bool valid, std::string_view expected);

    Result<> status;

private:
    const QCommandLineParser& m_parser;
};

} // namespace diorama
