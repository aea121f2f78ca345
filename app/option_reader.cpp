#include "app/option_reader.h"

#include <QRegularExpression>

#include <fmt/ranges.h>

namespace diorama {

std::optional<double> OptionReader::number(const char* option, double least, double most, bool whole) {
    bool valid = false;
    const double value = m_parser.value(option).toDouble(&valid);
    valid = valid && value >= least && value <= most && (!whole || value == std::floor(value));
    return accept(option, valid, fmt::format("a {}number from {} to {}", whole ? "whole " : "", least, most))
               ? std::optional(value)
               : std::nullopt;
}

int OptionReader::whole(const char* option, int most, int fallback) {
    return static_cast<int>(number(option, 1, most, true).value_or(fallback));
}

std::optional<std::size_t> OptionReader::choice(const char* option, const std::vector<std::string_view>& choices) {
    const auto found = std::ranges::find(choices, text(option));
    return accept(option, found != choices.end(), fmt::format("one of {}", fmt::join(choices, ", ")))
               ? std::optional(found - choices.begin())
               : std::nullopt;
}

QStringList OptionReader::parts(const char* option, const QString& pattern, std::string_view expected) {
    const auto match =
        QRegularExpression(QRegularExpression::anchoredPattern(pattern), QRegularExpression::CaseInsensitiveOption)
            .match(m_parser.value(option));
    return accept(option, match.hasMatch(), expected) ? match.capturedTexts() : QStringList();
}

std::optional<ShadeMode> OptionReader::shade() {
    const auto index = choice("shade", {"smooth", "flat", "pixel", "pbr"});
    return index ? std::optional(static_cast<ShadeMode>(*index)) : std::nullopt;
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
