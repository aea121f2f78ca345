#pragma once

#include "engine/core/progress.h"
#include "engine/io/files.h"
#include "engine/scene/links.h"
#include "engine/scene/prefab.h"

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
    Warnings warnings;
    /// Why it could not be read. Its scene is then a placeholder.
    std::string trouble;
};

using PrefabHandle = std::shared_ptr<const PrefabFile>;

/// Reads each file once, however often and however deep it is placed.
class PrefabLoader {
public:
    static constexpr std::size_t maxDepth = 32;
    /// A few small files that each place the next many times would otherwise fill all memory.
    static constexpr std::size_t maxParts = 2'000'000;

    /// `level` is the file that they are placed in, which none of them may contain.
    explicit PrefabLoader(const Path& level = {}, Progress* progress = nullptr);

    /// Never null.
    PrefabHandle load(const Path& file);

    /// Counts the parts of one more instance.
    Result<> spend(const PrefabFile& file);

private:
    Result<Scene> read(const Path& file, Warnings& warnings);

    Progress* m_progress;
    std::vector<Path> m_open;
    std::map<Path, PrefabHandle> m_loaded;
    std::size_t m_parts = 0;
};

/// Those inside others too.
std::vector<const Prefab*> prefabsIn(const Scene& scene);
std::set<Path> filesPlacedIn(const Spatial& top);

} // namespace diorama
