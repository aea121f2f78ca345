#include "engine/core/text.h"
#include "engine/format/json_reader.h"
#include "engine/format/json_writer.h"
#include "engine/format/scene_file.h"

namespace diorama {

namespace {

/// Maps each key to the JSON text of its value.
using Members = std::map<std::string, std::string, std::less<>>;

/// A scene file taken apart into texts, which patches replace without having to understand them.
struct SceneTexts {
    Members top;
    Members resources;
    Members nodes;

    /// Reads a scene or a patch. Each of its records replaces any with the same id, and a null one removes that.
    Result<> read(const std::string& text, JsonDocument& storage) {
        const Result<JsonElement> root = parseJson(storage, text);
        DIORAMA_TRY(root);
        simdjson::dom::object sections;
        if (root->get(sections) != simdjson::SUCCESS) {
            return fail("expected an object");
        }

        for (const auto [name, section] : sections) {
            simdjson::dom::object records;
            if ((name != "nodes" && name != "resources") || section.get(records) != simdjson::SUCCESS) {
                top[std::string(name)] = simdjson::minify(section);
                continue;
            }

            Members& members = name == "nodes" ? nodes : resources;
            for (const auto [key, record] : records) {
                const std::string id(key);
                nodes.erase(id);
                resources.erase(id);
                if (!record.is_null()) {
                    members[id] = simdjson::minify(record);
                }
            }
        }
        return {};
    }
};

std::string objectOf(const Members& members) {
    std::string out = "{";
    for (const auto& [key, text] : members) {
        if (out.size() > 1) {
            out += ',';
        }
        appendJsonString(out, key);
        out.append(":").append(text);
    }
    return std::move(out) + '}';
}

} // namespace

Result<std::string> applyPatches(std::string text, std::span<const std::string> patches) {
    const Result<std::string> utf8 = textToUtf8(std::move(text));
    DIORAMA_TRY(utf8);

    JsonDocument storage;
    SceneTexts texts;
    DIORAMA_TRY(texts.read(*utf8, storage));
    for (const std::string& patch : patches) {
        DIORAMA_TRY(texts.read(patch, storage));
    }

    texts.top["resources"] = objectOf(texts.resources);
    texts.top["nodes"] = objectOf(texts.nodes);
    return objectOf(texts.top);
}

} // namespace diorama
