#pragma once

#include "conventions.h"

#include <QObject>

namespace quake {

class QuakePlugin final : public QObject, public diorama::plugin::Plugin {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID "org.diorama.Plugin" FILE "quake.json")
    Q_INTERFACES(diorama::plugin::Plugin)

public:
    void load(diorama::plugin::Host& host) override {
        host.addFormat(
            {tr("Quake map"), ".map", importMap,
             [](const QString&, const Level& level, const QList<ObjectId>& tops) { return exportMap(level, tops); }});
    }
};

} // namespace quake
