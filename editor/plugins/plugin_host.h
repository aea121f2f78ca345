#pragma once

#include "engine/core/error.h"
#include "engine/reflect/property.h"

#include <QMap>

#include <diorama/plugin.h>

namespace diorama {

/// What some plugins have added.
struct PluginParts {
    QList<plugin::Format> formats;
    QList<plugin::Action> actions;
    QList<plugin::PaneTool> tools;
    QList<plugin::Panel> panels;
    QList<const Type*> nodeTypes;
    QList<std::function<QList<plugin::Finding>(const plugin::Level&)>> checks;
    /// By extension.
    QMap<QString, std::function<void(const QString&, plugin::Level&)>> scriptRunners;
};

struct PluginInfo {
    QString file;
    /// The file's name without its extension. A plugin in the user's folder takes the place of one with the same.
    QString id;
    QString name;
    QString description;
    bool enabled = true;
    /// Why it was skipped.
    QString trouble;
};

/// The plugins of this process.
struct Plugins {
    QList<PluginInfo> found;
    PluginParts parts;

    /// One sentence for each that was skipped.
    [[nodiscard]] Warnings troubles() const;
};

const Plugins& loadedPlugins();

/// Loads the user's plugins and the install's, and hands their formats, types and checks to the engine. Call it once,
/// before any other thread starts. A plugin's metadata is read before any of its code runs.
void loadPlugins();

/// Takes effect at the next start.
void setPluginEnabled(const QString& id, bool enabled);
bool isPluginEnabled(const QString& id);

/// Holds the user's plugins, scripts, journals and history.
QString userDataFolder();
QString userPluginFolder();

} // namespace diorama
