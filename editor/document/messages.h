#pragma once

#include "engine/core/error.h"

#include <QObject>

namespace diorama {

/// Tools, actions and panels speak to the designer in passing through this. A window has one, and shows what is said.
class Messages final : public QObject {
    Q_OBJECT

public:
    /// Says why something was not done.
    void refuse(const QString& reason) { emit refused(reason, QPrivateSignal()); }
    void refuse(const Error& error) { refuse(QString::fromStdString(error.message)); }

    /// Says something that is worth knowing about what was done.
    void note(const QString& text) { emit noted(text, QPrivateSignal()); }

signals:
    void refused(const QString& reason, QPrivateSignal);
    void noted(const QString& text, QPrivateSignal);
};

} // namespace diorama
