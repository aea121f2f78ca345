#pragma once

#include "editor/tools/input.h"

namespace diorama {

/// A number or a sum that the designer types during a drag, in place of what the pointer says.
class TypedAmount {
public:
    /// Takes digits, arithmetic and Backspace. Returns whether it took the key.
    bool key(const Key& key);
    void clear() { m_text.clear(); }

    /// It is unset while the text is no number.
    [[nodiscard]] std::optional<double> value() const;
    /// A drag's readout, after the text if there is any.
    [[nodiscard]] QString before(const QString& readout) const;

private:
    QString m_text;
};

} // namespace diorama
