#pragma once

#include <QObject>

#include <diorama/plugin.h>

/// Calls every function of the plugin API of release 0.1.0, and throws when one gives a wrong answer.
class ReleasedPlugin final : public QObject, public diorama::plugin::Plugin {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID "org.diorama.Plugin" FILE "released_plugin.json")
    Q_INTERFACES(diorama::plugin::Plugin)

public:
    void load(diorama::plugin::Host& host) override;
};
