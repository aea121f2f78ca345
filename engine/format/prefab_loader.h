#pragma once

#include "engine/core/progress.h"
#include "engine/format/read_fault.h"
#include "engine/platform/files.h"
#include "engine/scene/links.h"
#include "engine/scene/nodes/prefab.h"

#include <map>
#include <set>

namespace diorama {

/// A scene or a model that has been read in order to be placed. It never changes, so any thread can hold it.
struct PrefabFile {
    Path file;
    /// Its own prefabs are expanded.
    Scene scene;
    /// This maps each spatial's id to the name that overrides know it by. A model's ids change with its content, so
    /// there the name follows from the names on the path down to the spatial.
    IdMap parts;
    /// These are the file itself, and the file of every prefab at any depth in it.
    std::set<Path> uses;
    /// Each instance adds this much to a level, by the footprints of its parts. Shared vertices are left out.
    std::int64_t instanceBytes = 0;
    Warnings warnings;
    /// The file is salvaged, and the level that places it decides whether these refuse it.
    ReadFaults faults;
    /// If the file could not be read, this says why, and the scene is a placeholder.
    std::string trouble;
};

using PrefabHandle = std::shared_ptr<const PrefabFile>;

/// Reads each file once, however often and however deep it is placed, as long as the files together are small.
class PrefabLoader {
public:
    static constexpr std::size_t maxDepth = 32;

    /// `level` is the file that they are placed in, which none of them may contain.
    explicit PrefabLoader(const Path& level = {}, Progress* progress = nullptr);

    /// The result is never null: a file that cannot be read gives a placeholder.
    PrefabHandle load(const Path& file);

    /// Says that a level has its instances of a file. If the loader holds much, it lets go of that file, so that deep
    /// nesting does not keep a copy of the whole level at each depth.
    void release(const Path& file);

    /// Notes that a file has been counted against the size limit, as a part of a level that passed.
    void markCounted(const Path& file) { m_counted.insert(file); }
    [[nodiscard]] bool isReadingCountedFile() const {
        return !m_beingRead.empty() && m_counted.contains(m_beingRead.back());
    }

private:
    Result<Scene> read(const Path& file, Warnings& warnings, ReadFaults& faults);

    Progress* m_progress;
    /// These are the files that are being read, outermost first.
    std::vector<Path> m_beingRead;
    std::map<Path, PrefabHandle> m_loaded;
    std::int64_t m_loadedBytes = 0;
    std::set<Path> m_counted;
};

/// Fails if a file is too large to be placed. It is in memory beside its parts while they are made, so it may take
/// only half of what a level may.
Result<> checkInstanceBytes(std::int64_t bytes);

/// Returns all prefabs, including those inside others, sorted by id.
std::vector<const Prefab*> prefabsIn(const Scene& scene);
/// Returns the full paths of the files that the prefabs in a subtree place.
std::set<Path> filesPlacedIn(const Spatial& top);

} // namespace diorama
