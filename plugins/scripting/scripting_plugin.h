#pragma once

#include "console.h"

#include <QPointer>

namespace scripting {

class ScriptingPlugin final : public QObject, public diorama::plugin::Plugin {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID "org.diorama.Plugin" FILE "scripting.json")
    Q_INTERFACES(diorama::plugin::Plugin)

public:
    void load(diorama::plugin::Host& host) override;

private:
    void runInEditor(diorama::plugin::Editor& editor, const QString& file);

    QPointer<Console> m_console;
};

} // namespace scripting
