#pragma once

#include "editor/document/gesture.h"
#include "engine/format/prefab_loader.h"
#include "engine/geometry/size_guard.h"

#include <diorama/plugin.h>

namespace diorama {

/// The plugin API's view of a scene. What it can do depends on what it is made from.
class SceneLevel final : public plugin::Level {
public:
    /// Refuses every edit.
    explicit SceneLevel(const Scene& scene) : m_scene(scene) {}
    /// Edits a scene that no document holds. It is updated only before something derived is read, and by finish().
    explicit SceneLevel(Scene& scene) : m_scene(scene), m_bare(&scene) {}
    SceneLevel(Document& document, Gesture& gesture)
        : m_scene(document.scene()), m_document(&document), m_gesture(&gesture) {}

    void finish() const;
    [[nodiscard]] Warnings takeWarnings() { return std::exchange(m_warnings, {}); }

    /// The file that a scene without a document was read from.
    Path source;
    /// Cancelling it stops the plugin, and any export that the plugin has begun.
    const Progress* progress = nullptr;
    std::function<bool()> stopWanted = [] { return false; };

    [[nodiscard]] QStringList types() const override;
    [[nodiscard]] QVariantList describe(const QString& type) const override;
    [[nodiscard]] QStringList children(const QString& id) const override;
    [[nodiscard]] QStringList resources() const override;
    [[nodiscard]] QString parent(const QString& id) const override;
    [[nodiscard]] QString type(const QString& id) const override;
    [[nodiscard]] QVariant get(const QString& id, const QString& path) const override;
    [[nodiscard]] plugin::Vector toWorld(const QString& id, const plugin::Vector& point) const override;
    [[nodiscard]] plugin::Vector fromWorld(const QString& id, const plugin::Vector& point) const override;
    [[nodiscard]] QList<std::array<plugin::Vector, 3>> triangles(const QString& id) const override;
    [[nodiscard]] QList<QList<plugin::SolidFace>> solids(const QString& id) const override;
    [[nodiscard]] std::optional<plugin::SurfacePoint>
    cast(const plugin::Vector& origin, const plugin::Vector& direction, const QStringList& ignored) const override;
    [[nodiscard]] QSize imageSize(const QString& image) const override;
    [[nodiscard]] QStringList selection() const override;

    QString add(const QString& type, const QVariantMap& values, const QString& parent) override;
    void set(const QString& id, const QString& path, const QVariant& value) override;
    void remove(const QString& id) override;
    void reparent(const QString& id, const QString& parent) override;
    void select(const QStringList& ids) override;
    QStringList importFile(const QString& file) override;
    void exportFile(const QString& file) const override;
    void render(const QString& file, const QStringList& options) const override;

    void warn(const QString& message) const override { m_warnings.push_back(message.toStdString()); }
    [[nodiscard]] bool shouldStop() const override { return (progress && progress->cancelled) || stopWanted(); }
    void writeFile(const QString& file, const QByteArray& bytes) const override;

private:
    /// Throws if there is none.
    template <class T = Object>
    [[nodiscard]] const T& find(const QString& id) const {
        const T* object = m_scene.find<T>(Id(id.toStdString()));
        return object ? *object
                      : throw std::runtime_error(
                            fmt::format("there is no object \"{}\" that can be used here", id.toStdString()));
    }

    [[nodiscard]] const Path& sourceFile() const { return m_document ? m_document->file() : source; }
    void apply(Command command, const std::optional<std::vector<Id>>& select = std::nullopt);
    Location nextPlaceIn(const QString& parent);
    void takeContent(Object& object, QVariantMap& values);

    const Scene& m_scene;
    Scene* m_bare = nullptr;
    /// Guards the bare scene. A document has its own.
    SizeGuard m_sizeGuard;
    Document* m_document = nullptr;
    Gesture* m_gesture = nullptr;
    mutable bool m_stale = false;
    mutable Warnings m_warnings;
    mutable Picker m_picker;
    QStringList m_selection;
    std::unordered_map<Id, std::string> m_lastOrders;
    PrefabLoader m_prefabs;
};

inline plugin::Vector toPlugin(const Vec3& v) {
    return {v.x, v.y, v.z};
}
inline Vec3 fromPlugin(const plugin::Vector& v) {
    return {v[0], v[1], v[2]};
}

/// Runs a plugin's code, and turns what it throws into an error.
Result<> guarded(const std::function<void()>& code);

} // namespace diorama
