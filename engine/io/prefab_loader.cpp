#include "engine/io/prefab_loader.h"

#include "engine/geometry/shapes.h"
#include "engine/io/open_file.h"
#include "engine/scene/light.h"

namespace diorama {

namespace {

Scene placeholderScene() {
    auto box = std::make_unique<BoxShape>();
    box->id = Id("placeholder");
    box->name = "Missing";
    box->local.translation.y = 0.5;
    setState<MaterialState>(box->states) = {.emissive = {0.5, 0, 0.5}, .diffuse = {0.5, 0, 0.5, 1}};
    Scene scene;
    const bool added = scene.add(std::move(box)).has_value();
    DIORAMA_ASSERT(added);
    scene.update();
    return scene;
}

IdMap partNamesOf(const Scene& scene, bool byName) {
    IdMap parts{{Id(), Id()}};
    std::unordered_map<std::string, int> seen;
    walk(scene.root(), [&](const Spatial& spatial) {
        if (spatial.id && byName) {
            const std::string path = parts.at(spatial.parent()->id).text() + '/' + spatial.name;
            parts[spatial.id] = idFromText(fmt::format("{} {}", path, seen[path]++));
        } else if (spatial.id) {
            parts[spatial.id] = packedId(spatial.id);
        }
    });
    return parts;
}

/// A model's exposure makes up for its exporter's units, and would not come along.
void bakeExposure(Scene& model) {
    for (const Light* light : model.lights()) {
        std::ignore = model.set(light->id, "intensity", light->intensity * model.root().exposure);
    }
    model.update();
}

} // namespace

PrefabLoader::PrefabLoader(const Path& level, Progress* progress) : m_progress(progress) {
    if (!level.empty()) {
        m_open.push_back(fullPathOf(level));
    }
}

Result<Scene> PrefabLoader::read(const Path& file, Warnings& warnings) {
    if (std::ranges::count(m_open, file) > 0) {
        return fail("{}: a prefab cannot contain itself", file.string());
    }
    if (m_open.size() > maxDepth) {
        return fail("{}: prefabs are nested deeper than the limit of {}", file.string(), maxDepth);
    }
    m_open.push_back(file);
    Result<OpenedFile> opened = openFile(file, m_progress, this);
    m_open.pop_back();
    DIORAMA_TRY(opened);
    warnings = std::move(opened->warnings);
    if (isModelFile(file)) {
        bakeExposure(opened->scene);
    }
    return std::move(opened->scene);
}

PrefabHandle PrefabLoader::load(const Path& file) {
    if (const auto known = m_loaded.find(file); known != m_loaded.end()) {
        return known->second;
    }
    const auto loaded = std::make_shared<PrefabFile>();
    loaded->file = file.empty() ? file : fullPathOf(file);
    Result<Scene> scene = file.empty() ? fail("it names no file") : read(loaded->file, loaded->warnings);
    loaded->trouble = scene ? "" : scene.error().message;
    loaded->scene = scene ? std::move(*scene) : placeholderScene();
    loaded->parts = partNamesOf(loaded->scene, scene && isModelFile(file));
    loaded->uses = filesPlacedIn(loaded->scene.root());
    loaded->uses.insert(loaded->file);
    return m_loaded[file] = loaded;
}

Result<> PrefabLoader::spend(const PrefabFile& file) {
    m_parts += file.scene.spatialCount();
    return m_parts <= maxParts ? Result<>() : fail("its prefabs have more parts than the limit of {}", maxParts);
}

std::vector<const Prefab*> prefabsIn(const Scene& scene) {
    std::vector<const Prefab*> all;
    for (const Prefab* top : scene.prefabs()) {
        walk(*top, [&](const Spatial& spatial) {
            if (spatial.asPrefab()) {
                all.push_back(spatial.asPrefab());
            }
            return !top->open;
        });
    }
    std::ranges::sort(all, std::less(), &Prefab::id);
    return all;
}

std::set<Path> filesPlacedIn(const Spatial& top) {
    std::set<std::string_view> named;
    walk(top, [&](const Spatial& spatial) {
        if (spatial.asPrefab() && !spatial.asPrefab()->file.empty()) {
            named.insert(spatial.asPrefab()->file);
        }
    });
    std::set<Path> files;
    std::ranges::transform(named, std::inserter(files, files.end()), fullPathOf);
    return files;
}

} // namespace diorama
