#pragma once

#include <QString>

#include <optional>

namespace diorama {

/// Returns the finite value of arithmetic with + - * / and brackets, such as "2*1.5" or "(3+0,5)/2". A point or a comma
/// may be the decimal mark, and a unit (m or °) may follow. Gives nothing for any other text.
std::optional<double> evaluateNumber(QStringView text);

/// Writes at most `decimals` decimals and no trailing zeros. A small number keeps three digits instead of becoming 0.
QString formatNumber(double value, int decimals = 3);

/// Returns `one` for a count of 1, and otherwise `many` with the count in place of its %L1. Qt's own plural forms need
/// a translation even for English, and none ships.
QString countInWords(std::size_t count, const QString& one, const QString& many);

} // namespace diorama
