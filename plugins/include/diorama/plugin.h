#pragma once

#include <QList>
#include <QSize>
#include <QStringList>
#include <QVariant>
#include <QtPlugin>

#include <array>
#include <functional>
#include <optional>

// The whole of the plugin API. It needs QtCore and nothing of Diorama's, so a plugin links no library of ours.
//
// Within one API version, functions are only ever added at the end of these classes, and no struct changes.
// A call that cannot be done throws std::runtime_error. If that leaves a plugin's callback, Diorama shows the
// message and takes back all that the callback changed.

class QWidget;

namespace diorama::plugin {

/// A plugin's metadata gives it as "api".
inline constexpr int apiVersion = 1;

/// In metres, with Y up.
using Vector = std::array<double, 3>;

/// Of an object or a resource. The empty id is the scene itself, which holds the settings.
using ObjectId = QString;

struct SurfacePoint {
    ObjectId object;
    Vector position{};
    Vector normal{};
};

/// One side of a convex solid, in the world.
struct SolidFace {
    /// Counter-clockwise from outside.
    QList<Vector> corners;
    ObjectId surface;
    /// Each texture coordinate of a point is its dot product with the first three numbers, plus the fourth.
    std::array<double, 4> u{};
    std::array<double, 4> v{};
};

/// A scene. Types, keys and values are those of the file format, with ids as strings. A path reaches into a value, as
/// "states/fog/end" and "translation/1" do.
class Level {
public:
    [[nodiscard]] virtual QStringList types() const = 0;
    /// One map for each property: its key, label, kind, default, min, max and choices.
    [[nodiscard]] virtual QVariantList describe(const QString& type) const = 0;

    [[nodiscard]] virtual QList<ObjectId> children(const ObjectId& id) const = 0;
    [[nodiscard]] virtual QList<ObjectId> resources() const = 0;
    [[nodiscard]] virtual ObjectId parent(const ObjectId& id) const = 0;
    /// Empty if there is no such object.
    [[nodiscard]] virtual QString type(const ObjectId& id) const = 0;
    [[nodiscard]] virtual QVariant get(const ObjectId& id, const QString& path) const = 0;

    [[nodiscard]] virtual Vector toWorld(const ObjectId& id, const Vector& point) const = 0;
    [[nodiscard]] virtual Vector fromWorld(const ObjectId& id, const Vector& point) const = 0;
    /// Of all that is shown at and below an object, in the world.
    [[nodiscard]] virtual QList<std::array<Vector, 3>> triangles(const ObjectId& id) const = 0;
    /// The convex pieces of a brush or a block. Empty for anything else, and for a brush that encloses nothing.
    [[nodiscard]] virtual QList<QList<SolidFace>> solids(const ObjectId& id) const = 0;
    /// The nearest surface along a ray, but for those at and below `ignored`.
    [[nodiscard]] virtual std::optional<SurfacePoint> cast(const Vector& origin, const Vector& direction,
                                                           const QList<ObjectId>& ignored) const = 0;
    /// Empty if the image is missing.
    [[nodiscard]] virtual QSize imageSize(const ObjectId& image) const = 0;
    [[nodiscard]] virtual QList<ObjectId> selection() const = 0;

    /// Adds a resource, or an object as the last child of `parent`. An image takes "file", or "data" as the bytes of an
    /// image file. A mesh takes its arrays.
    virtual ObjectId add(const QString& type, const QVariantMap& values, const ObjectId& parent) = 0;
    virtual void set(const ObjectId& id, const QString& path, const QVariant& value) = 0;
    /// With all below it.
    virtual void remove(const ObjectId& id) = 0;
    /// Keeps the local transform.
    virtual void reparent(const ObjectId& id, const ObjectId& parent) = 0;
    virtual void select(const QList<ObjectId>& ids) = 0;

    /// Adds copies of what a scene or a model holds, and gives their top-level objects.
    virtual QList<ObjectId> importFile(const QString& file) = 0;
    /// As a scene or a model, by the file's extension.
    virtual void exportFile(const QString& file) const = 0;
    /// `options` are those of `diorama render`.
    virtual void render(const QString& file, const QStringList& options) const = 0;

    virtual void warn(const QString& message) const = 0;
    /// Call it often during long work, on the thread that the callback began on. In the editor, it shows a Stop button.
    [[nodiscard]] virtual bool shouldStop() const = 0;

    /// Replaces a file whole or not at all, and refuses one that the level is made from. Release 0.1.0 lacks it.
    virtual void writeFile(const QString& file, const QByteArray& bytes) const = 0;

protected:
    ~Level() = default;
};

/// The window. It lives as long as the panels made for it.
class Editor {
public:
    /// Runs `change` as one undo step. Gives the error that rolled it back, or nothing.
    virtual QString edit(const QString& text, const std::function<void(Level&)>& change) = 0;
    [[nodiscard]] virtual QWidget* window() const = 0;
    /// The file that is chosen in the asset browser, or nothing.
    [[nodiscard]] virtual QString chosenAsset() const = 0;
    /// Runs a menu entry, or takes up a tool.
    virtual void trigger(const QString& id) = 0;

protected:
    ~Editor() = default;
};

struct Format {
    QString name;
    /// With its dot.
    QString extension;
    /// Fills an empty level. It may run on any thread, as `write` may. Either may be left out.
    std::function<void(const QString& file, Level&)> read;
    /// Gives the bytes for `file`, from `tops` and all below them. Diorama does the writing.
    std::function<QByteArray(const QString& file, const Level&, const QList<ObjectId>& tops)> write;
};

struct Action {
    /// Saved shortcuts go by it.
    QString id;
    /// The title of a submenu of Plugins.
    QString menu;
    QString text;
    std::function<void(Editor&)> run;
};

/// Where the pointer is during a stroke.
struct Touch {
    Vector origin{};
    Vector direction{};
    bool shift = false;
    /// Counts from 0 in each stroke.
    int index = 0;
};

/// Works in the panes. All the touches of one stroke are one undo step, and Esc takes them back.
struct PaneTool {
    QString id;
    QString menu;
    QString text;
    QString hint;
    std::function<void(Level&, const Touch&)> touch;
    /// Of the ring at the pointer, in metres. It may be left out.
    std::function<double()> radius;
};

struct Panel {
    QString id;
    QString title;
    /// Called when the panel is first shown.
    std::function<QWidget*(Editor&)> make;
};

struct Field {
    QString key;
    QString label;
    QString tooltip;
    /// A bool, a number, a string or a list of three numbers, which also decides the kind.
    QVariant initial;
    double min = -1e12;
    double max = 1e12;
};

/// A group with fields of its own, which get a panel, undo and saving. Without the plugin, a scene keeps them.
struct NodeType {
    QString name;
    QString label;
    QList<Field> fields;
};

struct Finding {
    ObjectId object;
    QString message;
};

/// What a plugin adds its parts to, once, as Diorama starts. There may be no window, and no QCoreApplication.
class Host {
public:
    virtual void addFormat(const Format& format) = 0;
    virtual void addAction(const Action& action) = 0;
    virtual void addTool(const PaneTool& tool) = 0;
    virtual void addPanel(const Panel& panel) = 0;
    virtual void addNodeType(const NodeType& type) = 0;
    virtual void addCheck(const std::function<QList<Finding>(const Level&)>& check) = 0;
    /// For `diorama script`.
    virtual void addScriptRunner(const QString& extension,
                                 const std::function<void(const QString& file, Level&)>& run) = 0;
    /// The folders that hold Diorama's data: the user's, then the install's.
    [[nodiscard]] virtual QStringList dataFolders() const = 0;

protected:
    ~Host() = default;
};

class Plugin {
public:
    virtual ~Plugin() = default;
    virtual void load(Host& host) = 0;
};

} // namespace diorama::plugin

Q_DECLARE_INTERFACE(diorama::plugin::Plugin, "org.diorama.Plugin")
