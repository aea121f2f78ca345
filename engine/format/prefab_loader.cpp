#include "engine/format/prefab_loader.h"

#include "engine/format/open_file.h"
#include "engine/geometry/shapes.h"
#include "engine/geometry/size_guard.h"
#include "engine/scene/nodes/light.h"
#include "engine/scene/part_ids.h"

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

/// Names each part by its parent's name, its own name, and its number among the siblings of that name.
IdMap partNamesOfModel(const Scene& model) {
    IdMap parts{{Id(), Id()}};
    std::unordered_map<std::string, int> seen;
    walk(model.root(), [&](const Spatial& spatial) {
        if (spatial.id) {
            const std::string path = parts.at(spatial.parent()->id).text() + '/' + spatial.name;
            parts[spatial.id] = idFromText(fmt::format("{} {}", path, seen[path]++));
        }
    });
    return parts;
}

std::int64_t instanceBytesOf(const Scene& file) {
    std::int64_t bytes = 0;
    for (const Spatial* top : file.root().children()) {
        walk(*top, [&](const Spatial& part) { bytes += footprintOf(part).ownBytes; });
    }
    return bytes;
}

/// Moves a model's exposure into its lights. It makes up for the exporter's units, and the level does not take it over.
void bakeExposure(Scene& model) {
    for (const Light* light : model.lights()) {
        std::ignore = model.set(light->id, "intensity", light->intensity * model.root().exposure);
    }
    model.update();
}

} // namespace

PrefabLoader::PrefabLoader(const Path& level, Progress* progress) : m_progress(progress) {
    if (!level.empty()) {
        m_beingRead.push_back(fullPathOf(level));
    }
}

Result<Scene> PrefabLoader::read(const Path& file, Warnings& warnings, ReadFaults& faults) {
    if (std::ranges::count(m_beingRead, file) > 0) {
        return fail("{}: a prefab cannot contain itself", file.string());
    }
    if (m_beingRead.size() > maxDepth) {
        return fail("{}: prefabs are nested deeper than the limit of {}", file.string(), maxDepth);
    }

    m_beingRead.push_back(file);
    Result<OpenedFile> opened = openFile(file, m_progress, this, OnFault::Salvage);
    m_beingRead.pop_back();
    DIORAMA_TRY(opened);

    warnings = std::move(opened->warnings);
    faults = std::move(opened->faults);
    if (isModelFile(file)) {
        bakeExposure(opened->scene);
    }
    return std::move(opened->scene);
}

PrefabHandle PrefabLoader::load(const Path& file) {
    if (const auto known = m_loaded.find(file); known != m_loaded.end()) {
        return known->second;
    }

    auto loaded = std::make_shared<PrefabFile>();
    Result<Scene> scene = fail("it names no file");
    if (!file.empty()) {
        loaded->file = fullPathOf(file);
        scene = read(loaded->file, loaded->warnings, loaded->faults);
    }

    loaded->instanceBytes = scene ? instanceBytesOf(*scene) : bytesPerObject;
    if (const Result<> fits = checkInstanceBytes(loaded->instanceBytes); !fits) {
        scene = failure(fits, file.string());
        loaded->instanceBytes = bytesPerObject;
    }

    if (scene) {
        loaded->scene = std::move(*scene);
        loaded->parts = isModelFile(file) ? partNamesOfModel(loaded->scene) : partNamesOf(loaded->scene);
    } else {
        loaded->trouble = scene.error().message;
        loaded->scene = placeholderScene();
        loaded->parts = partNamesOf(loaded->scene);
    }
    loaded->uses = filesPlacedIn(loaded->scene.root());
    loaded->uses.insert(loaded->file);

    m_loadedBytes += loaded->instanceBytes;
    m_loaded[file] = loaded;
    return loaded;
}

void PrefabLoader::release(const Path& file) {
    const std::int64_t maxLoadedBytes = maxLevelBytes() / 10;
    if (const auto known = m_loaded.find(file); known != m_loaded.end() && m_loadedBytes > maxLoadedBytes) {
        m_loadedBytes -= known->second->instanceBytes;
        m_loaded.erase(known);
    }
}

Result<> checkInstanceBytes(std::int64_t bytes) {
    constexpr double bytesPerMegabyte = 1e6;
    const std::int64_t limit = maxLevelBytes() / 2;
    if (bytes <= limit) {
        return {};
    }
    return fail("it would take {:.0f} MB of memory, and the limit for one placed file is {:g} MB",
                std::ceil(static_cast<double>(bytes) / bytesPerMegabyte),
                static_cast<double>(limit) / bytesPerMegabyte);
}

std::vector<const Prefab*> prefabsIn(const Scene& scene) {
    std::vector<const Prefab*> all;
    for (const Prefab* top : scene.prefabs()) {
        walk(*top, [&](const Spatial& spatial) {
            if (spatial.asPrefab()) {
                all.push_back(spatial.asPrefab());
            }
            // The prefabs inside an open one are the level's own, so the outer loop reaches them.
            return !top->open;
        });
    }
    std::ranges::sort(all, std::less(), &Prefab::id);
    return all;
}

std::set<Path> filesPlacedIn(const Spatial& top) {
    // Each spelling is resolved once, since that asks the file system.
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
