#pragma once

#include "engine/core/error.h"
#include "engine/reflect/property.h"

#include <QMap>

#include <diorama/plugin.h>

namespace diorama {

/// Holds all that plugins have added to the program.
struct PluginParts {
    QList<plugin::Format> formats;
    QList<plugin::Action> actions;
    QList<plugin::PaneTool> tools;
    QList<plugin::Panel> panels;
    QList<const Type*> nodeTypes;
    QList<std::function<QList<plugin::Finding>(const plugin::Level&)>> checks;
    /// The key is a file extension in lower case, with its dot.
    QMap<QString, std::function<void(const QString&, plugin::Level&)>> scriptRunners;
};

/// Describes a plugin that was found, whether or not it was loaded.
struct PluginInfo {
    QString file;
    /// The file's name without its extension. A user's plugin hides an installed one that has the same id.
    QString id;
    QString name;
    QString description;
    bool enabled = true;
    /// Says why it could not be loaded. It is empty if it was loaded, or is switched off.
    QString trouble;
};

/// The plugins of this process.
struct Plugins {
    QList<PluginInfo> found;
    PluginParts parts;

    /// Gives one sentence for each plugin that could not be loaded.
    [[nodiscard]] Warnings troubles() const;
};

const Plugins& loadedPlugins();

/// Loads the user's plugins and the install's, and hands their formats, types and checks to the engine. Call it once,
/// before any other thread starts. A plugin's metadata is read before any of its code runs.
void loadPlugins();

/// The change takes effect at the next start.
void setPluginEnabled(const QString& id, bool enabled);
bool isPluginEnabled(const QString& id);

/// This folder holds the user's plugins, scripts, journals and history.
QString userDataFolder();
QString userPluginFolder();

} // namespace diorama
