#include "app/arguments.h"

#include "engine/core/text.h"

namespace diorama {

namespace {

/// A byte is escaped as this low surrogate plus its value.
constexpr char16_t firstEscape = 0xDC00;

} // namespace

QString escapedArgument(std::string_view bytes) {
    if (validUtf8(bytes) == bytes) {
        return QString::fromUtf8(bytes.data(), std::ssize(bytes));
    }

    QString escaped;
    for (const unsigned char byte : bytes) {
        escaped += QChar(byte < 0x80 ? byte : firstEscape + byte);
    }
    return escaped;
}

Path pathArgument(const QString& argument) {
    if (argument.isValidUtf16()) {
        return argument.toStdString();
    }

    // The low byte of each code unit is the byte that it stands for, whether or not it was escaped.
    std::string bytes;
    for (const QChar unit : argument) {
        bytes += static_cast<char>(unit.cell());
    }
    return bytes;
}

std::string textArgument(const QString& argument) {
    return validUtf8(pathArgument(argument).string());
}

} // namespace diorama
