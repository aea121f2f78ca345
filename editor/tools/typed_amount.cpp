#include "editor/tools/typed_amount.h"

#include "editor/document/number_text.h"

namespace diorama {

bool TypedAmount::key(const Key& key) {
    if (!key.pressed || key.modifiers.testFlag(Qt::ControlModifier)) {
        return false;
    }

    if (key.code == Qt::Key_Backspace && !m_text.isEmpty()) {
        m_text.chop(1);
        return true;
    }
    if (key.text.size() == 1 && QStringView(u"0123456789.,+-*/()").contains(key.text.front())) {
        m_text += key.text;
        return true;
    }
    return false;
}

std::optional<double> TypedAmount::value() const {
    return evaluateNumber(m_text);
}

QString TypedAmount::before(const QString& readout) const {
    return m_text.isEmpty() ? readout : QString("[ %1 ]   %2").arg(m_text, readout);
}

} // namespace diorama
