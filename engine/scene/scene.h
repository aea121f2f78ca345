#pragma once

#include "engine/mesh/mesh_data.h"
#include "engine/scene/cell_map.h"
#include "engine/scene/change_set.h"
#include "engine/scene/geometry_index.h"
#include "engine/scene/nodes/camera.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/scene/nodes/light.h"
#include "engine/scene/scene_update.h"
#include "engine/scene/type_index.h"

#include <unordered_map>
#include <unordered_set>

namespace diorama {

/// A place in the tree. If `parent` is none, the place is at the top level.
struct Location {
    Id parent;
    std::string order;
};

/// What a controller puts at a property path for the time being.
struct PosedValue {
    Id object;
    std::string path;
    Value value;
};

/// A tree of spatials and the resources that they share.
///
/// Each mutator checks its input and either succeeds or changes nothing, so a scene can always be saved and opened
/// again. Each costs what it touches. After a batch of them, call update() before reading the order of children or
/// anything derived: world transforms, bounds, resolved states.
class Scene {
public:
    Scene();

    [[nodiscard]] const SceneRoot& root() const { return *m_root; }
    /// Returns null if there is no such object. The id "none" finds the root.
    [[nodiscard]] const Object* find(Id id) const { return findMutable(id); }
    template <class T>
    [[nodiscard]] const T* find(Id id) const {
        // A cast reads the object, which is a cache miss for each id of a huge selection.
        if constexpr (std::is_same_v<T, Spatial>) {
            return findSpatial(id);
        } else {
            return dynamic_cast<const T*>(find(id));
        }
    }

    /// How many spatials there are, not counting the root.
    [[nodiscard]] std::size_t spatialCount() const { return m_spatials.size(); }
    /// All of them, in one group for each type.
    [[nodiscard]] std::span<const TypeIndex::Group> spatialsByType() const { return m_typeIndex.groups(); }
    /// The lights. Like the other lists of spatials, this is in no order.
    [[nodiscard]] std::span<const Light* const> lights() const { return m_lights; }
    [[nodiscard]] std::span<const Camera* const> cameras() const { return m_cameras; }
    /// The markers, triggers, notes and paths.
    [[nodiscard]] std::span<const Spatial* const> markers() const { return m_markers; }
    /// The prefabs that are not parts of another.
    [[nodiscard]] const std::unordered_set<const Prefab*>& prefabs() const { return m_prefabs; }
    /// The spatials that have a link among their custom properties.
    [[nodiscard]] const std::unordered_set<const Spatial*>& linkers() const { return m_linkers; }
    /// The spatials that carry effects.
    [[nodiscard]] const std::unordered_set<const Spatial*>& effectCarriers() const { return m_effectCarriers; }
    /// The objects that have controllers or a deformation, sorted by id.
    [[nodiscard]] std::vector<const Object*> animated() const;
    [[nodiscard]] bool isAnimated() const { return !m_animated.empty() || !m_posed.empty(); }
    [[nodiscard]] const CellMap& cellMap() const { return m_cellMap; }
    [[nodiscard]] const GeometryIndex& index() const { return m_index; }
    /// It is null until a geometry has needed one.
    [[nodiscard]] const GeometryJoiner* joiner() const { return m_joiner.get(); }
    [[nodiscard]] bool hasSwitches() const { return m_switchCount > 0; }
    /// Whether any depth state lets something show behind an opaque face.
    [[nodiscard]] bool hasSeeThroughDepth() const { return m_seeThroughDepths > 0; }

    /// The resources of a class, sorted by id.
    template <class T = Resource>
    [[nodiscard]] std::vector<const T*> resources() const {
        std::vector<const T*> found;
        for (const auto& [id, resource] : m_resources) {
            if (const auto* match = dynamic_cast<const T*>(resource.get())) {
                found.push_back(match);
            }
        }
        std::sort(found.begin(), found.end(), [](const T* a, const T* b) { return a->id < b->id; });
        return found;
    }
    /// How many references name a resource.
    [[nodiscard]] int useCount(Id resource) const;

    /// Adds a resource, or a spatial at `location`. What it refers to must be in the scene already. If that
    /// fails, the caller keeps the object.
    Result<> add(std::unique_ptr<Object>&& object, Location location = {});
    /// Takes out a spatial without children, or a resource that nothing uses.
    Result<std::unique_ptr<Object>> remove(Id id);
    /// Moves a spatial to another place in the tree. It keeps its local transform.
    Result<> reparent(Id id, Location location);
    /// Puts `value` at a property path. Returns what the property at the head of the path was before.
    Result<Value> set(Id id, std::string_view path, Value value);
    /// Exchanges the content of a mesh or an image with that of `other`.
    Result<> swapContent(Id id, Resource& other);

    /// Replaces the pose. Members show it, but it is not an edit: Object::savedValue is as before, and no ChangeSet
    /// lists it. A value that does not fit is left out. Setting any property of an object puts that object back at
    /// rest.
    void pose(std::span<const PosedValue> values);
    /// Gives a geometry the vertices of its pose. If they are null, its mesh goes back to rest.
    void deform(const Geometry& geometry, MeshHandle vertices);

    /// Keeps what a file held that this program does not know: keys of the settings, and whole sections.
    void keepUnknown(Record settings, Record sections);
    [[nodiscard]] const Record& unknownSections() const { return m_unknownSections; }
    /// Whether unknown data has been seen. It may refer to resources that nothing else uses.
    [[nodiscard]] bool holdsUnknownData() const { return m_holdsUnknownData; }

    /// Brings everything derived up to date, and reports what changed since the last call.
    ChangeSet update();
    [[nodiscard]] const SceneUpdate::Counts& lastUpdateCounts() const { return m_update.counts(); }

private:
    [[nodiscard]] Spatial* findSpatial(Id id) const;
    [[nodiscard]] Object* findMutable(Id id) const;
    [[nodiscard]] Result<Node*> findParent(Id id) const;
    [[nodiscard]] Result<> checkReferences(Object& object) const;
    /// Binds an object's references and adds them to the use counts (+1), or unbinds them and takes them off (-1).
    void countReferences(Object& object, int direction);
    void attach(Spatial& spatial, Node& parent, std::string order);
    void detach(Spatial& spatial);
    /// Adds the screen polygons at or below a spatial to its ancestors' counts (+1), or takes them off (-1).
    static void countScreenPolygons(const Spatial& spatial, int direction);
    /// Enters a spatial in the lists of its kind (+1), or takes it out of them (-1).
    void enlist(const Spatial& spatial, int direction);
    /// Does the same for the lists that depend on an object's values.
    void enlistByValues(const Object& object, int direction);
    Result<std::unique_ptr<Object>> extractSpatial(Spatial& spatial);
    Result<std::unique_ptr<Object>> extractResource(Id id);
    /// Gives an object posed values, and keeps aside the saved ones that they hide.
    void poseObject(Object& object, const Record& values);
    /// Undoes an object's pose.
    void restoreSavedValues(Object& object);
    /// Marks the spatials that use a swapped mesh or a toggled layer.
    void markUsersOfChangedResources();
    /// Marks what is made from a spatial's values, but is not the spatial itself.
    void markDependants(Spatial& spatial);
    void withdraw(Geometry& geometry);
    /// Runs the joiner, and adds the geometries that it changed to `refreshed`.
    void join(std::vector<Geometry*>& refreshed);
    void assign(Object& object, const Property& property, const Value& value);

    std::unique_ptr<SceneRoot> m_root;
    std::unordered_map<Id, std::unique_ptr<Spatial>> m_spatials;
    std::unordered_map<Id, std::unique_ptr<Object>> m_resources;
    std::unordered_map<Id, int> m_useCounts;
    TypeIndex m_typeIndex;
    std::vector<const Light*> m_lights;
    std::vector<const Camera*> m_cameras;
    std::vector<const Spatial*> m_volumes;
    std::vector<const Spatial*> m_markers;
    std::unordered_set<const Prefab*> m_prefabs;
    std::unordered_set<const Spatial*> m_linkers;
    std::unordered_set<const Spatial*> m_effectCarriers;
    std::unordered_set<const Object*> m_animated;
    std::unordered_set<Object*> m_posed;
    CellMap m_cellMap;
    bool m_volumeRemoved = false;
    GeometryIndex m_index;
    std::unique_ptr<GeometryJoiner> m_joiner;
    int m_switchCount = 0;
    int m_seeThroughDepths = 0;
    SceneUpdate m_update;
    ChangeSet m_changes;
    /// The meshes that were swapped and the layers that were toggled since the last update. Finding their users takes a
    /// visit to every spatial, which one update does once.
    std::unordered_set<Id> m_swappedMeshes;
    std::unordered_set<Id> m_toggledLayers;
    Record m_unknownSections;
    bool m_holdsUnknownData = false;
};

/// The ids of the resources that an object refers to, once for each reference.
std::vector<Id> referencesOf(const Object& object);

} // namespace diorama
