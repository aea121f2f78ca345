#include "engine/io/level_census.h"

#include "engine/core/text.h"
#include "engine/geometry/shapes.h"
#include "engine/geometry/size_guard.h"
#include "engine/io/open_file.h"
#include "engine/io/path_spelling.h"

namespace diorama {

namespace {

/// Empty unless the record has a text under the key.
std::string_view textMemberOf(JsonElement record, std::string_view key) {
    std::string_view text;
    return record[key].get(text) == simdjson::SUCCESS ? text : std::string_view();
}

/// The same as Object::description().
std::string recordInWords(std::string_view id, JsonElement record) {
    const std::string_view name = textMemberOf(record, "name");
    std::string_view type = textMemberOf(record, "type");
    if (type.empty()) {
        type = "node";
    }
    return name.empty() ? fmt::format("{} {}", type, id) : fmt::format("{} \"{}\" ({})", type, name, id);
}

Footprint footprintOfNode(const Type& type, simdjson::dom::object record) {
    Record values;
    for (const auto [key, value] : record) {
        // Overrides are counted when the parts have taken them.
        if (key == "type" || key == "parent" || key == "order" || key == "overrides") {
            continue;
        }
        if (const Property* property = type.find(key); !property || affectsFootprint(type, *property)) {
            values.emplace_back(key, jsonToValue(value));
        }
    }
    return footprintOf(type, values);
}

class LevelCensus {
public:
    explicit LevelCensus(PrefabLoader& loader) : m_loader(loader) {}

    /// Gives the bytes that each instance of the level takes, which leaves out the shared vertices.
    Result<std::int64_t> countLevel(JsonElement root, const Path& folder) {
        simdjson::dom::object nodes;
        if (root["nodes"].get(nodes) != simdjson::SUCCESS) {
            return 0;
        }

        FileFinder finder(folder);
        const std::int64_t before = m_ownBytes;
        for (const auto [id, record] : nodes) {
            DIORAMA_TRY(countNode(record, folder.empty() ? nullptr : &finder), recordInWords(id, record));
        }
        return m_ownBytes - before;
    }

    Result<> countResources(JsonElement root) {
        simdjson::dom::object resources;
        if (root["resources"].get(resources) != simdjson::SUCCESS) {
            return {};
        }

        for (const auto [id, record] : resources) {
            DIORAMA_TRY(spend(bytesPerObject), recordInWords(id, record));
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
    Result<> spend(std::int64_t bytes) {
        m_ownBytes += bytes;
        const std::int64_t total = m_ownBytes + m_sharedBytes;
        return total > m_limit ? checkLevelBytes(total) : Result<>();
    }

    /// Without a finder, it leaves out the file that a prefab places.
    Result<> countNode(JsonElement element, FileFinder* finder) {
        simdjson::dom::object record;
        if (element.get(record) != simdjson::SUCCESS) {
            return {};
        }

        const Type* type = standardTypes().find(textMemberOf(element, "type"));
        const Footprint footprint = footprintOfNode(type ? *type : Node::staticType(), record);
        if (footprint.sharedBytes > 0 && m_sharedKeys.insert(footprint.sharedKey).second) {
            m_sharedBytes += footprint.sharedBytes;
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
        return countInstance(fullPathFor(finder->find(textMemberOf(element, "file"))));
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
        const Result<JsonElement> root = readFile(file).and_then(textToUtf8).and_then([&](const std::string& text) {
            return parseJson(storage, text);
        });
        if (!root) {
            return spend(entry->second);
        }

        ++m_depth;
        const Result<std::int64_t> bytes = countLevel(*root, folderOf(file));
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
