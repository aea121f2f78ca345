#pragma once

#include "editor/document/gesture.h"
#include "engine/access/level_access.h"

#include <diorama/plugin.h>

namespace diorama {

/// A level as plugins and scripts see it. It translates between the plugin API and LevelAccess: variants for values,
/// strings for ids, and exceptions for errors. It adds what only the editor has, such as the selection.
class SceneLevel final : public plugin::Level {
public:
    /// Refuses every edit.
    explicit SceneLevel(const Scene& scene) : m_access(scene) {}
    /// Edits a scene that no document holds. Call finish() before reading that scene directly.
    explicit SceneLevel(Scene& scene) : m_access(scene) {}
    /// Makes every edit a part of the gesture.
    SceneLevel(Document& document, Gesture& gesture);

    /// Brings the scene up to date with the edits so far.
    void finish() { m_access.updatedScene(); }
    [[nodiscard]] Warnings takeWarnings() { return m_access.takeWarnings(); }

    /// The file that the level was read from, which no output may replace.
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

    void warn(const QString& message) const override { m_access.warn(message.toStdString()); }
    [[nodiscard]] bool shouldStop() const override { return (progress && progress->cancelled) || stopWanted(); }
    void writeFile(const QString& file, const QByteArray& bytes) const override;

private:
    /// The API's const calls update the scene and add warnings.
    mutable LevelAccess m_access;
    /// Both are null outside the editor.
    Document* m_document = nullptr;
    Gesture* m_gesture = nullptr;
    /// Stands in for a document's selection. It may name objects that have been removed since.
    QStringList m_selection;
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
