#include "engine/format/level_census.h"

#include "engine/core/text.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_lines.h"
#include "engine/geometry/shapes.h"
#include "engine/geometry/size_guard.h"
#include "engine/geometry/standard_types.h"
#include "engine/platform/path_spelling.h"

namespace diorama {

namespace {

/// Returns the text under a key, or an empty view if there is none.
std::string_view textMemberOf(JsonElement record, std::string_view key) {
    std::string_view text;
    return record[key].get(text) == simdjson::SUCCESS ? text : std::string_view();
}

/// Describes a record as Object::description() describes an object.
std::string recordInWords(std::string_view id, JsonElement record) {
    const std::string_view name = textMemberOf(record, "name");
    std::string_view type = textMemberOf(record, "type");
    if (type.empty()) {
        type = "node";
    }
    return name.empty() ? fmt::format("{} {}", type, id) : fmt::format("{} \"{}\" ({})", type, name, id);
}

/// Returns the values that affect a record's footprint, which include those of unknown keys.
Record footprintValuesIn(const Type& type, simdjson::dom::object record) {
    Record values;
    for (const auto [key, value] : record) {
        if (key == "type" || key == "parent" || key == "order" || key == "overrides") {
            continue;
        }
        if (const Property* property = type.find(key); !property || affectsFootprint(type, *property)) {
            values.emplace_back(key, jsonToValue(value));
        }
    }
    return values;
}

/// Returns every section of that name. A merge of texts can leave two, and the reader builds both.
std::vector<simdjson::dom::object> sectionsNamed(JsonElement root, std::string_view name) {
    std::vector<simdjson::dom::object> sections;
    if (simdjson::dom::object top; root.get(top) == simdjson::SUCCESS) {
        for (const auto [key, value] : top) {
            if (simdjson::dom::object section; key == name && value.get(section) == simdjson::SUCCESS) {
                sections.push_back(section);
            }
        }
    }
    return sections;
}

/// Parses a placed file as the reader will, which leaves out its broken lines.
Result<JsonElement> parsePlacedFile(JsonDocument& storage, const Path& file) {
    const Result<std::string> text = readFile(file).and_then(textToUtf8);
    DIORAMA_TRY(text);
    Result<JsonElement> root = parseJson(storage, *text);
    if (!root) {
        if (const std::optional<SiftedText> sifted = siftLines(*text)) {
            return parseJson(storage, sifted->text);
        }
    }
    return root;
}

/// Keeps the running total of a level's footprints. A placed file is parsed once, and each further instance adds what
/// the first one took. Vertices that shapes share count once.
class LevelCensus {
public:
    explicit LevelCensus(PrefabLoader& loader) : m_loader(loader) {}

    /// Returns the bytes that each instance of the level takes, which leaves out the shared vertices.
    Result<std::int64_t> countLevel(JsonElement root, const Path& folder) {
        FileFinder finder(folder);
        const std::int64_t before = m_ownBytes;
        for (const simdjson::dom::object nodes : sectionsNamed(root, "nodes")) {
            for (const auto [id, record] : nodes) {
                DIORAMA_TRY(countNode(id, record, folder.empty() ? nullptr : &finder), recordInWords(id, record));
            }
        }
        return m_ownBytes - before;
    }

    Result<> countResources(JsonElement root) {
        for (const simdjson::dom::object resources : sectionsNamed(root, "resources")) {
            for (const auto [id, record] : resources) {
                DIORAMA_TRY(spend(bytesPerObject), recordInWords(id, record));
            }
        }
        return {};
    }

    /// Tells the loader that the placed files need no count of their own.
    void markCounted() {
        for (const auto& [file, bytes] : m_instanceBytes) {
            m_loader.markCounted(file);
        }
    }

private:
    /// A shape in a placed file, which an override can make finer.
    struct PlacedShape {
        const Type* type = nullptr;
        Record values;
    };
    using PlacedShapes = std::unordered_map<Id, PlacedShape>;

    void countShared(const Footprint& footprint) {
        if (footprint.sharedBytes > 0 && m_sharedKeys.insert(footprint.sharedKey).second) {
            m_sharedBytes += footprint.sharedBytes;
        }
    }

    Result<> spend(std::int64_t bytes) {
        m_ownBytes += bytes;
        const std::int64_t total = m_ownBytes + m_sharedBytes;
        if (total > m_limit) {
            return checkLevelBytes(total);
        }
        return {};
    }

    /// Without a finder, it leaves out the file that a prefab places.
    Result<> countNode(std::string_view id, JsonElement element, FileFinder* finder) {
        simdjson::dom::object record;
        if (element.get(record) != simdjson::SUCCESS) {
            return {};
        }

        const Type* type = standardTypes().find(textMemberOf(element, "type"));
        if (!type) {
            type = &Node::staticType();
        }

        Record values = footprintValuesIn(*type, record);
        const Footprint footprint = footprintOf(*type, values);
        countShared(footprint);
        if (footprint.sharedBytes > 0 && m_shapesOfThisFile) {
            m_shapesOfThisFile->emplace(packedId(Id(id)), PlacedShape{type, std::move(values)});
        }
        DIORAMA_TRY(spend(footprint.ownBytes));

        if (type != &Prefab::staticType() || !finder) {
            return {};
        }

        // The children of an open prefab are records of this file.
        bool isOpen = false;
        if (record["open"].get(isOpen) == simdjson::SUCCESS && isOpen) {
            return {};
        }
        const Path& file = fullPathFor(finder->find(textMemberOf(element, "file")));
        DIORAMA_TRY(countInstance(file));
        return countOverrides(record, file);
    }

    /// Counts the vertices that overrides add to the shapes of a placed file. Overrides of shapes that lie deeper, in
    /// nested prefabs, are counted later, when the parts take them.
    Result<> countOverrides(simdjson::dom::object prefab, const Path& file) {
        simdjson::dom::object overrides;
        if (prefab["overrides"].get(overrides) != simdjson::SUCCESS) {
            return {};
        }

        const PlacedShapes& shapes = m_placedShapes[file];
        for (const auto [part, element] : overrides) {
            const auto shape = shapes.find(packedId(Id(part)));
            simdjson::dom::object overridden;
            if (shape == shapes.end() || element.get(overridden) != simdjson::SUCCESS) {
                continue;
            }

            const auto& [type, original] = shape->second;
            Record values = original;
            for (auto& [key, value] : footprintValuesIn(*type, overridden)) {
                setMember(values, key, std::move(value));
            }
            countShared(footprintOf(*type, values));
            DIORAMA_TRY(spend(0), fmt::format("the overrides of a {}", type->name));
        }
        return {};
    }

    /// Asks the file system once for each spelling.
    const Path& fullPathFor(const Path& file) {
        const auto [entry, isNew] = m_fullPaths.try_emplace(file.string());
        if (isNew) {
            entry->second = fullPathOf(file);
        }
        return entry->second;
    }

    Result<> countInstance(const Path& file) {
        // A file that contains itself finds this first entry, and counts as the placeholder that it will be.
        const auto [entry, isNew] = m_instanceBytes.try_emplace(file, bytesPerObject);
        if (!isNew || m_depth >= PrefabLoader::maxDepth) {
            return spend(entry->second);
        }
        if (isModelFile(file)) {
            entry->second = m_loader.load(file)->instanceBytes;
            return spend(entry->second);
        }

        JsonDocument storage;
        const Result<JsonElement> root = parsePlacedFile(storage, file);
        if (!root) {
            return spend(entry->second);
        }

        ++m_depth;
        PlacedShapes* const outerShapes = std::exchange(m_shapesOfThisFile, &m_placedShapes[file]);
        const Result<std::int64_t> bytes = countLevel(*root, folderOf(file));
        m_shapesOfThisFile = outerShapes;
        --m_depth;

        DIORAMA_TRY(bytes.and_then(checkInstanceBytes), file.filename().string());
        entry->second = *bytes;
        return {};
    }

    PrefabLoader& m_loader;
    std::int64_t m_limit = maxLevelBytes();
    std::int64_t m_ownBytes = 0;
    std::int64_t m_sharedBytes = 0;
    std::unordered_set<std::size_t> m_sharedKeys;
    std::unordered_map<std::string, Path> m_fullPaths;
    std::map<Path, std::int64_t> m_instanceBytes;
    std::map<Path, PlacedShapes> m_placedShapes;
    /// This is null while the level itself is counted, and not a placed file.
    PlacedShapes* m_shapesOfThisFile = nullptr;
    std::size_t m_depth = 0;
};

} // namespace

Result<> checkLevelSize(JsonElement root, const Path& folder, PrefabLoader& loader) {
    if (loader.isReadingCountedFile()) {
        return {};
    }

    LevelCensus census(loader);
    DIORAMA_TRY(census.countResources(root));
    DIORAMA_TRY(census.countLevel(root, folder));
    census.markCounted();
    return {};
}

} // namespace diorama
