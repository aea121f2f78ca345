#pragma once

#include "app/arguments.h"
#include "engine/scene/materials/states.h"

#include <QCommandLineParser>

namespace diorama {

/// Reads a command's options, and keeps the first complaint. An option that is absent or wrong reads as nothing.
class OptionReader {
public:
    explicit OptionReader(const QCommandLineParser& parser) : m_parser(parser) {}

    [[nodiscard]] bool has(const char* option) const { return m_parser.isSet(option); }
    [[nodiscard]] std::string text(const char* option) const { return textArgument(m_parser.value(option)); }
    [[nodiscard]] Path path(const char* option) const { return pathArgument(m_parser.value(option)); }

    std::optional<double> number(const char* option, double least, double most, bool whole = false);
    int whole(const char* option, int most, int fallback);
    /// The index of the value among the choices.
    std::optional<std::size_t> choice(const char* option, const std::vector<std::string_view>& choices);
    /// The whole value and then its groups.
    QStringList parts(const char* option, const QString& pattern, std::string_view expected);
    std::optional<ShadeMode> shade();

    void allowOnlyOneOf(std::initializer_list<const char*> options);
    /// Complains if the option is given and is not valid. Returns whether it can be used.
    bool accept(const char* option, bool valid, std::string_view expected);

    Result<> status;

private:
    const QCommandLineParser& m_parser;
};

} // namespace diorama
