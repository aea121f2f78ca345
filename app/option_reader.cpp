#include "app/option_reader.h"

#include <QRegularExpression>

#include <fmt/ranges.h>

namespace diorama {

std::optional<double> OptionReader::number(const char* option, double min, double max) {
    bool isNumber = false;
    const double value = m_parser.value(option).toDouble(&isNumber);
    const bool valid = isNumber && value >= min && value <= max;
    if (!accept(option, valid, fmt::format("a number from {} to {}", min, max))) {
        return std::nullopt;
    }
    return value;
}

std::optional<int> OptionReader::count(const char* option, int max) {
    // It is read as a double, so that "1e3" and "4.0" count too.
    bool isNumber = false;
    const double value = m_parser.value(option).toDouble(&isNumber);
    const bool valid = isNumber && value >= 1 && value <= max && value == std::floor(value);
    if (!accept(option, valid, fmt::format("a whole number from 1 to {}", max))) {
        return std::nullopt;
    }
    return static_cast<int>(value);
}

std::optional<std::size_t> OptionReader::choice(const char* option, const std::vector<std::string_view>& choices) {
    const auto found = std::ranges::find(choices, text(option));
    if (!accept(option, found != choices.end(), fmt::format("one of {}", fmt::join(choices, ", ")))) {
        return std::nullopt;
    }
    return static_cast<std::size_t>(found - choices.begin());
}

QStringList OptionReader::captures(const char* option, const QString& pattern, std::string_view expected) {
    const QRegularExpression expression(QRegularExpression::anchoredPattern(pattern),
                                        QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch match = expression.match(m_parser.value(option));
    if (!accept(option, match.hasMatch(), expected)) {
        return {};
    }
    return match.capturedTexts();
}

std::optional<ShadeMode> OptionReader::shade() {
    // The names are in the order of the enumerators.
    const std::optional<std::size_t> index = choice("shade", {"smooth", "flat", "pixel", "pbr"});
    if (!index) {
        return std::nullopt;
    }
    return static_cast<ShadeMode>(*index);
}

void OptionReader::allowOnlyOneOf(std::initializer_list<const char*> options) {
    std::vector<std::string> given;
    std::ranges::copy_if(options, std::back_inserter(given), [&](const char* option) { return has(option); });
    if (given.size() > 1 && status) {
        status = fail("give --{} or --{}, not both", given[0], given[1]);
    }
}

bool OptionReader::accept(const char* option, bool valid, std::string_view expected) {
    if (has(option) && !valid && status) {
        status = fail("--{} takes {}, not '{}'", option, expected, text(option));
    }
    return has(option) && valid;
}

} // namespace diorama
