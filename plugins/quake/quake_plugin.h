#pragma once

#include "conventions.h"

#include <QObject>

namespace quake {

/// Adds the Quake map as a format that can be read and written.
class QuakePlugin final : public QObject, public diorama::plugin::Plugin {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID "org.diorama.Plugin" FILE "quake.json")
    Q_INTERFACES(diorama::plugin::Plugin)

public:
    void load(diorama::plugin::Host& host) override {
        const auto write = [](const QString& /*file*/, const Level& level, const QList<ObjectId>& tops) {
            return exportMap(level, tops);
        };
        host.addFormat({.name = tr("Quake map"), .extension = ".map", .read = importMap, .write = write});
    }
};

} // namespace quake
