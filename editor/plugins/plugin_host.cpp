#include "editor/plugins/plugin_host.h"

#include "editor/plugins/path_for_plugin.h"
#include "editor/plugins/plugin_node.h"
#include "editor/plugins/scene_level.h"
#include "engine/checks/problems.h"
#include "engine/core/must.h"
#include "engine/format/formats.h"
#include "engine/geometry/standard_types.h"
#include "engine/platform/process.h"

#include <QDir>
#include <QJsonObject>
#include <QPluginLoader>
#include <QSettings>
#include <QStandardPaths>

namespace diorama {

namespace {

constexpr const char* disabledPluginsKey = "plugins/off";

Plugins& plugins() {
    static Plugins all;
    return all;
}

/// Takes what one plugin adds. It adds to a copy of the parts, so that a plugin that fails halfway leaves nothing
/// behind.
class Collector final : public plugin::Host {
public:
    PluginParts parts = plugins().parts;

    void addFormat(const plugin::Format& format) override { parts.formats << format; }
    void addAction(const plugin::Action& action) override { parts.actions << action; }
    void addTool(const plugin::PaneTool& tool) override { parts.tools << tool; }
    void addPanel(const plugin::Panel& panel) override { parts.panels << panel; }
    void addCheck(const std::function<QList<plugin::Finding>(const plugin::Level&)>& check) override {
        parts.checks << check;
    }
    void addScriptRunner(const QString& extension,
                         const std::function<void(const QString&, plugin::Level&)>& run) override {
        parts.scriptRunners[extension.toLower()] = run;
    }
    void addNodeType(const plugin::NodeType& type) override { parts.nodeTypes << must(makeNodeType(type)); }
    [[nodiscard]] QStringList dataFolders() const override {
        return {userDataFolder(), toQString((installPrefix() / "share/diorama").string())};
    }
};

/// Fills in the name and the description, and then runs the plugin if it is switched on.
Result<> loadPlugin(PluginInfo& info) {
    QPluginLoader loader(info.file);
    const QJsonObject metadata = loader.metaData().value("MetaData").toObject();
    info.name = metadata.value("name").toString(info.id);
    info.description = metadata.value("description").toString();
    if (!info.enabled) {
        return {};
    }

    // None of the plugin's code runs until its metadata has been accepted.
    if (loader.metaData().value("IID") != qobject_interface_iid<plugin::Plugin*>()) {
        return fail("it is not a Diorama plugin");
    }
    if (const int api = metadata.value("api").toInt(); api != plugin::apiVersion) {
        return fail("it is for version {} of the plugin API, and this Diorama has version {}", api, plugin::apiVersion);
    }
    auto* instance = qobject_cast<plugin::Plugin*>(loader.instance());
    if (!instance) {
        return fail("{}", loader.errorString().toStdString());
    }

    Collector collector;
    DIORAMA_TRY(guarded([&] { instance->load(collector); }));

    const qsizetype earlierTypeCount = plugins().parts.nodeTypes.size();
    for (const Type* type : collector.parts.nodeTypes.sliced(earlierTypeCount)) {
        registerType(*type);
    }
    plugins().parts = collector.parts;
    return {};
}

void loadPluginsIn(const QString& folder) {
    const QString pattern = QString("*") + sharedLibraryExtension;
    for (const QFileInfo& file : QDir(folder).entryInfoList({pattern}, QDir::Files, QDir::Name)) {
        const QString id = file.completeBaseName();
        if (std::ranges::count(plugins().found, id, &PluginInfo::id) > 0) {
            continue;
        }

        PluginInfo info{.file = file.absoluteFilePath(), .id = id, .enabled = isPluginEnabled(id)};
        if (const Result<> loaded = loadPlugin(info); !loaded) {
            info.trouble = toQString(loaded.error().message);
        }
        plugins().found << info;
    }
}

Result<Scene> readWithPlugin(const plugin::Format& format, const Path& file, Warnings& warnings) {
    Scene scene;
    SceneLevel level(scene);
    const PathForPlugin readable(fullPathOf(file));
    DIORAMA_TRY(guarded([&] { format.read(readable.text(), level); }));

    level.finish();
    warnings = level.takeWarnings();
    return scene;
}

/// `only` names the subtrees to write. If it is empty, the whole level is written.
Result<std::string> encodeWithPlugin(const plugin::Format& format, const Scene& scene,
                                     std::span<const Spatial* const> only, const Path& file, Warnings& losses,
                                     const Progress* progress) {
    QStringList tops;
    for (const Spatial* top : only.empty() ? scene.root().children() : only) {
        tops << toQString(top->id.text());
    }

    SceneLevel level(scene);
    level.progress = progress;
    QByteArray bytes;
    DIORAMA_TRY(guarded([&] { bytes = format.write(toQString(file.string()), level, tops); }));

    losses = level.takeWarnings();
    return bytes.toStdString();
}

ExtraFormat formatForEngine(const plugin::Format& format) {
    ExtraFormat extra{format.name.toStdString(), format.extension.toLower().toStdString()};
    if (format.read) {
        extra.read = std::bind_front(readWithPlugin, format);
    }
    if (format.write) {
        extra.write = std::bind_front(encodeWithPlugin, format);
    }
    return extra;
}

std::vector<Problem> runPluginChecks(const Scene& scene) {
    std::vector<Problem> problems;
    for (const auto& check : plugins().parts.checks) {
        QList<plugin::Finding> findings;
        if (const Result<> ran = guarded([&] { findings = check(SceneLevel(scene)); }); !ran) {
            const Error error = ran.error().at("a plugin's check failed");
            findings << plugin::Finding{.message = toQString(error.message)};
        }

        // A finding about anything but an object in the tree is listed under the level itself.
        for (const auto& [object, message] : findings) {
            const Id id(object.toStdString());
            problems.push_back({ProblemKind::Plugin, scene.find<Spatial>(id) ? id : Id(), message.toStdString()});
        }
    }
    return problems;
}

} // namespace

Warnings Plugins::troubles() const {
    Warnings sentences;
    for (const PluginInfo& info : found) {
        if (!info.trouble.isEmpty()) {
            sentences.push_back(
                fmt::format("{}: {}; the plugin is skipped", info.file.toStdString(), info.trouble.toStdString()));
        }
    }
    return sentences;
}

const Plugins& loadedPlugins() {
    return plugins();
}

void loadPlugins() {
    // The first plugin with an id wins, so the user's folder comes first.
    loadPluginsIn(userPluginFolder());
    loadPluginsIn(toQString((installPrefix() / "lib/diorama/plugins").string()));

    std::ranges::transform(plugins().parts.formats, std::back_inserter(extraFormats()), formatForEngine);
    extraChecks().emplace_back(runPluginChecks);
}

bool isPluginEnabled(const QString& id) {
    // The settings are named here, because the command line has no application object to take the names from.
    const QSettings settings("Diorama", "Diorama");
    return !settings.value(disabledPluginsKey).toStringList().contains(id);
}

void setPluginEnabled(const QString& id, bool enabled) {
    QSettings settings("Diorama", "Diorama");
    QStringList disabled = settings.value(disabledPluginsKey).toStringList();
    disabled.removeAll(id);
    if (!enabled) {
        disabled << id;
    }
    settings.setValue(disabledPluginsKey, disabled);
}

QString userDataFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/diorama";
}

QString userPluginFolder() {
    return userDataFolder() + "/plugins";
}

} // namespace diorama
