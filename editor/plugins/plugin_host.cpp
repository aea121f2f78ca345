#include "editor/plugins/plugin_host.h"

#include "editor/plugins/path_for_plugin.h"
#include "editor/plugins/plugin_node.h"
#include "editor/plugins/scene_level.h"
#include "engine/checks/problems.h"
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

constexpr const char* offKey = "plugins/off";

Plugins& plugins() {
    static Plugins all;
    return all;
}

/// Adds to a copy of the parts, so that a plugin that fails halfway leaves nothing behind.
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
    void addNodeType(const plugin::NodeType& type) override {
        const Result<const Type*> made = makeNodeType(type);
        parts.nodeTypes << (made ? *made : throw std::runtime_error(made.error().message));
    }
    [[nodiscard]] QStringList dataFolders() const override {
        return {userDataFolder(), toQString((installPrefix() / "share/diorama").string())};
    }
};

Result<> load(PluginInfo& info) {
    QPluginLoader loader(info.file);
    const QJsonObject metadata = loader.metaData().value("MetaData").toObject();
    info.name = metadata.value("name").toString(info.id);
    info.description = metadata.value("description").toString();
    if (!info.enabled) {
        return {};
    }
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
    std::ranges::for_each(collector.parts.nodeTypes.sliced(plugins().parts.nodeTypes.size()),
                          [](const Type* type) { registerType(*type); });
    plugins().parts = collector.parts;
    return {};
}

ExtraFormat forEngine(const plugin::Format& format) {
    ExtraFormat extra{format.name.toStdString(), format.extension.toLower().toStdString()};
    if (format.read) {
        extra.read = [format](const Path& file, Warnings& warnings) -> Result<Scene> {
            Scene scene;
            SceneLevel level(scene);
            const PathForPlugin readable(fullPathOf(file));
            DIORAMA_TRY(guarded([&] { format.read(readable.text(), level); }));
            level.finish();
            warnings = level.takeWarnings();
            return scene;
        };
    }
    if (format.write) {
        extra.write = [format](const Scene& scene, std::span<const Spatial* const> only, const Path& file,
                               Warnings& losses, const Progress* progress) -> Result<std::string> {
            SceneLevel level(scene);
            level.progress = progress;
            QStringList tops;
            for (const Spatial* top : only.empty() ? scene.root().children() : only) {
                tops << toQString(top->id.text());
            }
            QByteArray bytes;
            DIORAMA_TRY(guarded([&] { bytes = format.write(toQString(file.string()), level, tops); }));
            losses = level.takeWarnings();
            return bytes.toStdString();
        };
    }
    return extra;
}

std::vector<Problem> runChecks(const Scene& scene) {
    std::vector<Problem> problems;
    for (const auto& check : plugins().parts.checks) {
        QList<plugin::Finding> findings;
        if (const Result<> ran = guarded([&] { findings = check(SceneLevel(scene)); }); !ran) {
            findings = {{{}, toQString(ran.error().at("a plugin's check failed").message)}};
        }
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
    for (const QString& folder : {userPluginFolder(), toQString((installPrefix() / "lib/diorama/plugins").string())}) {
        for (const QFileInfo& file :
             QDir(folder).entryInfoList({QString("*") + sharedLibraryExtension}, QDir::Files, QDir::Name)) {
            if (std::ranges::count(plugins().found, file.completeBaseName(), &PluginInfo::id) == 0) {
                PluginInfo info{.file = file.absoluteFilePath(),
                                .id = file.completeBaseName(),
                                .enabled = isPluginEnabled(file.completeBaseName())};
                const Result<> loaded = load(info);
                info.trouble = loaded ? QString() : toQString(loaded.error().message);
                plugins().found << info;
            }
        }
    }
    std::ranges::transform(plugins().parts.formats, std::back_inserter(extraFormats()), forEngine);
    extraChecks().emplace_back(runChecks);
}

// The command line has no application object to take these names from.
bool isPluginEnabled(const QString& id) {
    return !QSettings("Diorama", "Diorama").value(offKey).toStringList().contains(id);
}

void setPluginEnabled(const QString& id, bool enabled) {
    QSettings settings("Diorama", "Diorama");
    QStringList off = settings.value(offKey).toStringList();
    off.removeAll(id);
    settings.setValue(offKey, enabled ? off : off << id);
}

QString userDataFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/diorama";
}

QString userPluginFolder() {
    return userDataFolder() + "/plugins";
}

} // namespace diorama
