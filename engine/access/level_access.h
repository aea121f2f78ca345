#pragma once

#include "engine/export/model_export.h"
#include "engine/format/prefab_loader.h"
#include "engine/geometry/size_guard.h"
#include "engine/query/collision.h"
#include "engine/query/picker.h"

#include <functional>
#include <set>

namespace diorama {

class Image;

/// One side of a convex solid, in world space.
struct WorldFace {
    /// They run counter-clockwise, seen from outside.
    std::vector<Vec3> corners;
    Id surface;
    /// The texture coordinates of a point p are dot(u, (p, 1)) and dot(v, (p, 1)).
    Vec4 u{0};
    Vec4 v{0};
};

/// Says what becomes of a call that is probably a mistake, but can be carried out: it names an unknown property, places
/// a prefab that cannot be read, or removes a part of a prefab.
enum class Strictness : std::uint8_t {
    /// The call fails.
    Strict,
    /// An edit is made with a warning, and an unknown property reads as null. Programs that link the engine rely on it.
    Lenient,
};

/// What an editor lends to a LevelAccess, so that the edits pass through its undo history.
struct EditorHooks {
    /// Applies a command, and leaves the scene up to date.
    std::function<Result<>(Command)> apply;
    /// Sharing it saves indexing the meshes again.
    Picker* picker = nullptr;
    /// The level will be saved to this file, so no prefab in it may contain the file.
    Path file;
};

/// Reads and edits a level for code outside Diorama: linked programs, plugins and scripts. The installed interfaces
/// only translate their arguments to these calls.
///
/// Types, keys and values are those of the file format, and the id "none" names the root. A call that fails leaves the
/// level as it was. A scene that it edits directly is updated only when something derived is read, so that a long run
/// of edits shares one update.
class LevelAccess {
public:
    /// Refuses every edit.
    explicit LevelAccess(const Scene& scene);
    /// Edits the scene directly. No other code may apply commands to it meanwhile.
    explicit LevelAccess(Scene& scene, Strictness strictness = Strictness::Strict);
    /// Edits the scene through an editor.
    LevelAccess(const Scene& scene, EditorHooks editor);

    /// Brings the scene up to date with the edits so far.
    const Scene& updatedScene();

    void warn(std::string message) { m_warnings.push_back(std::move(message)); }
    void warn(const Warnings& messages) { m_warnings.insert(m_warnings.end(), messages.begin(), messages.end()); }
    [[nodiscard]] const Warnings& warnings() const { return m_warnings; }
    [[nodiscard]] Warnings takeWarnings() { return std::exchange(m_warnings, {}); }

    [[nodiscard]] static Result<const Type*> findType(std::string_view name);

    /// Fails if there is no such object, or if it is not a T. What is derived in it may be out of date.
    template <class T = Object>
    [[nodiscard]] Result<const T*> find(Id id) const {
        if (const T* object = m_scene.find<T>(id)) {
            return object;
        }
        return fail("there is no object \"{}\" that can be used here", id.text());
    }

    /// The children are in order, and the span is valid until the next edit. Anything but a node has none.
    Result<std::span<const Spatial* const>> children(Id id);
    [[nodiscard]] std::vector<const Resource*> resources() const { return m_scene.resources(); }
    /// Gives "none" for the root and for its children.
    [[nodiscard]] Result<Id> parent(Id id) const;
    [[nodiscard]] Result<Value> get(Id id, std::string_view path) const;

    Result<Affine> worldTransform(Id id);
    /// Gives the world-space triangles of all that is shown at and below an object.
    Result<std::vector<Triangle>> triangles(Id id);
    /// Gives the convex pieces of a solid or a room, as rooms and cutters leave them. Anything else has none, nor has a
    /// cutter or a broken solid.
    Result<std::vector<std::vector<WorldFace>>> solids(Id id);
    /// Finds the nearest surface along a ray, outside the `ignored` subtrees. A ray without a direction points down.
    std::optional<Hit> cast(const Vec3& origin, const Vec3& direction, const IdSet& ignored = {});

    [[nodiscard]] Result<> checkEditable() const;
    /// Adds a resource, or a spatial as the last child of `parent`. Besides its properties, an image takes "file" or
    /// "data", and a mesh takes its arrays. A prefab gets its parts at once.
    Result<Id> add(std::string_view typeName, Record values, Id parent);
    /// Setting the file of a prefab replaces its parts too.
    Result<> set(Id id, std::string_view path, Value value);
    /// Removes an object with all that is below it.
    Result<> remove(Id id);
    /// Makes an object the last child of `parent`, and keeps its local transform.
    Result<> reparent(Id id, Id parent);
    /// Applies a command that the caller has made from updatedScene().
    Result<> apply(Command command);

    /// Writes a level or a model, by the file's extension. What the format cannot hold becomes warnings.
    Result<> exportFile(const Path& file, const LevelExport& options);

private:
    Result<> execute(Command command);
    /// Fails with `problem` if strict. Otherwise it warns of the problem and its outcome, the first time only.
    Result<> refuseOrWarn(const std::string& problem, std::string_view outcome);
    Result<Location> nextPlaceIn(Id parent);
    [[nodiscard]] Path locate(std::string_view file) const;

    /// Moves the keys that describe the image's content out of `values` and into `image`.
    Result<> takeImageSource(Image& image, Record& values);
    Result<> writeProperties(Object& object, Record values);
    Result<PrefabHandle> loadPrefab(const Path& file);
    Result<> setPrefabFile(const Prefab& prefab, std::string_view file);

    const Scene& m_scene;
    /// This is the same scene if it is edited directly, and otherwise null.
    Scene* m_editedScene = nullptr;
    bool m_needsUpdate = false;
    EditorHooks m_editor;
    Strictness m_strictness = Strictness::Strict;

    SizeGuard m_sizeGuard;
    Picker m_picker;
    PrefabLoader m_prefabs;
    /// Holds the last order key that was given out under each parent, since children are sorted only by an update.
    std::unordered_map<Id, std::string> m_lastOrders;

    Warnings m_warnings;
    std::set<std::string> m_warnedProblems;
};

} // namespace diorama
