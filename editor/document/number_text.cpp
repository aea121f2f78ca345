#include "editor/document/number_text.h"

#include <cmath>
#include <limits>

namespace diorama {

namespace {

/// Evaluates arithmetic by recursive descent, with one function for each level of precedence. NaN stands for a syntax
/// error, and spreads to the result by itself.
class Parser {
public:
    explicit Parser(QStringView text) : m_rest(text.trimmed()) {}

    double whole() {
        const double value = sum();
        return m_rest.isEmpty() ? value : invalid;
    }

private:
    static constexpr double invalid = std::numeric_limits<double>::quiet_NaN();

    /// Consumes the next character if it is one of `symbols`.
    bool take(QStringView symbols) {
        if (m_rest.isEmpty() || !symbols.contains(m_rest.front())) {
            return false;
        }
        m_rest = m_rest.mid(1).trimmed();
        return true;
    }

    double sum() {
        double value = product();
        while (true) {
            if (take(u"+")) {
                value += product();
            } else if (take(u"-−")) {
                value -= product();
            } else {
                return value;
            }
        }
    }

    double product() {
        double value = factor();
        while (true) {
            if (take(u"*×")) {
                value *= factor();
            } else if (take(u"/")) {
                value /= factor();
            } else {
                return value;
            }
        }
    }

    double factor() {
        if (take(u"-−")) {
            return -factor();
        }

        take(u"+");
        if (take(u"(")) {
            const double value = sum();
            return take(u")") ? value : invalid;
        }
        return number();
    }

    double number() {
        qsizetype end = 0;
        const auto continues = [&](QChar next) {
            const bool inExponent = end > 0 && m_rest[end - 1].toLower() == 'e';
            return next.isDigit() || QStringView(inExponent ? u"+-" : u".,eE").contains(next);
        };
        while (end < m_rest.size() && continues(m_rest[end])) {
            ++end;
        }

        bool valid = false;
        const double value = m_rest.left(end).toString().replace(',', '.').toDouble(&valid);
        m_rest = m_rest.mid(end).trimmed();

        // A unit may follow, and changes nothing.
        take(u"m°");
        return valid ? value : invalid;
    }

    QStringView m_rest;
};

} // namespace

std::optional<double> evaluateNumber(QStringView text) {
    // The limit on length also bounds the recursion.
    constexpr qsizetype maxLength = 500;
    if (text.size() > maxLength) {
        return std::nullopt;
    }

    const double value = Parser(text).whole();
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

QString formatNumber(double value, int decimals) {
    // Anything smaller is taken for rounding error.
    constexpr double minShown = 1e-9;
    if (std::abs(value) < std::pow(10, -decimals)) {
        return std::abs(value) < minShown ? QString("0") : QString::number(value, 'g', 3);
    }

    QString text = QString::number(value, 'f', decimals);
    while (text.contains('.') && (text.endsWith('0') || text.endsWith('.'))) {
        text.chop(1);
    }
    return text;
}

QString countInWords(std::size_t count, const QString& one, const QString& many) {
    return count == 1 ? one : many.arg(count);
}

} // namespace diorama
