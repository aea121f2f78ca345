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
    /// With its own prefabs expanded.
    Scene scene;
    /// What names each of its spatials among the overrides. In a model, whose ids change with its content, that follows
    /// from the names on the way down to it.
    IdMap parts;
    /// It, and every prefab at any depth in it.
    std::set<Path> uses;
    /// What each instance adds to a level, by the footprints of its parts. Shared vertices are left out.
    std::int64_t instanceBytes = 0;
    Warnings warnings;
    /// The file is salvaged, and the level that places it decides whether these refuse it.
    ReadFaults faults;
    /// Why it could not be read. Its scene is then a placeholder.
    std::string trouble;
};

using PrefabHandle = std::shared_ptr<const PrefabFile>;

/// Reads each file once, however often and however deep it is placed, as long as the files together are small.
class PrefabLoader {
public:
    static constexpr std::size_t maxDepth = 32;

    /// `level` is the file that they are placed in, which none of them may contain.
    explicit PrefabLoader(const Path& level = {}, Progress* progress = nullptr);

    /// Never null.
    PrefabHandle load(const Path& file);

    /// Says that a level has its instances of a file. If the loader holds much, it lets go of that file, so that deep
    /// nesting does not keep a copy of the whole level at each depth.
    void release(const Path& file);

    /// Notes that a file has been counted against the size limit, as a part of a level that passed.
    void markCounted(const Path& file) { m_counted.insert(file); }
    [[nodiscard]] bool isReadingCountedFile() const { return !m_open.empty() && m_counted.contains(m_open.back()); }

private:
    Result<Scene> read(const Path& file, Warnings& warnings, ReadFaults& faults);

    Progress* m_progress;
    std::vector<Path> m_open;
    std::map<Path, PrefabHandle> m_loaded;
    std::int64_t m_loadedBytes = 0;
    std::set<Path> m_counted;
};

/// Fails if a file is too large to be placed. It is in memory beside its parts while they are made, so it may take
/// only half of what a level may.
Result<> checkInstanceBytes(std::int64_t bytes);

/// Those inside others too.
std::vector<const Prefab*> prefabsIn(const Scene& scene);
std::set<Path> filesPlacedIn(const Spatial& top);

} // namespace diorama
