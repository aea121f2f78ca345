#include "engine/core/text.h"
#include "engine/format/json_writer.h"
#include "engine/format/level_census.h"
#include "engine/format/prefab_expander.h"
#include "engine/format/scene_assembler.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/skin/crowding.h"
#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/brush.h"
#include "engine/reflect/validation.h"
#include "engine/scene/lost_overrides.h"

#include <set>

namespace diorama {
namespace {

/// A refusal names this many faults, and counts the rest.
constexpr std::size_t maxFaultsNamed = 3;

Result<> checkVersion(JsonElement root) {
    double version = 0;
    if (root["diorama"].get(version) != simdjson::SUCCESS || version < 1) {
        return fail("it is not a Diorama scene: it has no \"diorama\" version number");
    }

    // A merge of texts can leave two version numbers. The newer one counts.
    const simdjson::dom::object sections = root.get_object().value_unsafe();
    for (const auto [key, value] : sections) {
        if (double other = 0; key == "diorama" && value.get(other) == simdjson::SUCCESS) {
            version = std::max(version, other);
        }
    }
    if (version > sceneFileVersion) {
        return fail("it is a version {} scene, and this Diorama reads up to version {}; install a newer one", version,
                    sceneFileVersion);
    }
    return {};
}

/// Explains why a part did not take an override of one of its properties.
Error causeOfRefusal(const Property& property, Value value) {
    if (const Result<> valid = validate(property, value); !valid) {
        return valid.error();
    }
    return {fmt::format("{} names a resource that does not exist, or is of the wrong type", toJson(value))};
}

/// Reads the sections of one file into a scene.
class SceneReader {
public:
    SceneReader(std::string_view text, const Path& folder, Warnings& warnings, SalvagedScene& result)
        : m_folder(folder), m_warnings(warnings), m_scene(result.scene), m_faults(result.faults), m_lines(text),
          m_records(folder, warnings), m_assembler(result.scene, m_lines, result.faults) {}

    Result<> read(JsonElement root, std::span<const BrokenLine> brokenLines, PrefabLoader& prefabs) {
        for (const BrokenLine& line : brokenLines) {
            m_assembler.add(line);
        }
        const simdjson::dom::object sections = root.get_object().value_unsafe();
        for (const auto [name, section] : sections) {
            DIORAMA_TRY(readSection(name, section));
        }

        DIORAMA_TRY(m_assembler.assemble());
        readSettings();
        m_scene.update();

        walk(m_scene.root(), [this](const Spatial& spatial) { warnOfBrokenSolid(spatial); });
        for (const BadRecord* record : m_scene.resources<BadRecord>()) {
            m_warnings.push_back(fmt::format("{}; it is set aside, to be mended in File › Bad Records", record->cause));
        }

        if (!m_folder.empty() && !m_scene.prefabs().empty()) {
            DIORAMA_TRY(readPrefabs(prefabs));
        }
        DIORAMA_TRY(m_assembler.keepTexts());
        m_scene.update();

        // A scope may name a part of a prefab, so this waits until those are there.
        walk(m_scene.root(), [this](const Spatial& spatial) { warnOfBrokenScope(spatial); });
        warnOfCrowding();
        return {};
    }

private:
    Result<> readSection(std::string_view name, JsonElement element) {
        if (name != "settings" && name != "resources" && name != "nodes") {
            if (name != "diorama") {
                m_unknownSections.emplace_back(name, jsonToValue(element));
                m_records.warnOfUnknown(fmt::format("section \"{}\"", name), "the scene");
            }
            return {};
        }

        const bool isNode = name == "nodes";
        simdjson::dom::object section;
        if (element.get(section) != simdjson::SUCCESS) {
            auto kind = BadRecord::Section::Settings;
            if (name != "settings") {
                kind = isNode ? BadRecord::Section::Nodes : BadRecord::Section::Resources;
            }
            m_assembler.setAside(kind, m_lines.find(name, element),
                                 fmt::format("{}: expected an object, as in {{\"key\": value}}", name));
            return {};
        }
        if (name == "settings") {
            m_settings.push_back(element);
            return {};
        }

        for (const auto [id, record] : section) {
            m_assembler.add({id, record, isNode}, m_records.read(Id(id), record, isNode));
        }
        return {};
    }

    /// A bad setting costs only its own key. A merge of texts may have left the section twice.
    void readSettings() {
        std::set<std::string_view> seen;
        for (const JsonElement section : m_settings) {
            const simdjson::dom::object members = section.get_object().value_unsafe();
            for (const auto [key, value] : members) {
                const bool isNew = seen.insert(key).second;
                const Result<> outcome = isNew ? readSetting(key, value) : fail("the key is used twice");
                if (!outcome) {
                    const MemberText member{fmt::format("{}: {}", toJson(std::string(key)), simdjson::minify(value)),
                                            m_lines.find("settings", section).line};
                    m_assembler.setAside(BadRecord::Section::Settings, member,
                                         outcome.error().at(key).at("settings").message);
                }
            }
        }
        m_scene.keepUnknown(std::move(m_unknownSettings), std::move(m_unknownSections));
    }

    Result<> readSetting(std::string_view key, JsonElement element) {
        DIORAMA_TRY(m_records.checkKeys(element));
        Value value = jsonToValue(element);
        std::vector<std::string> unknownKeys;
        if (const Property* property = SceneRoot::staticType().find(key)) {
            DIORAMA_TRY(validate(*property, value, &unknownKeys));
            DIORAMA_TRY(m_assembler.applySetting(*property, std::move(value)));
        } else {
            unknownKeys.emplace_back(key);
            m_unknownSettings.emplace_back(key, std::move(value));
        }

        for (const std::string& unknown : unknownKeys) {
            m_records.warnOfUnknown(fmt::format("key \"{}\"", unknown), "settings");
        }
        return {};
    }

    Result<> readPrefabs(PrefabLoader& loader) {
        DIORAMA_TRY(expandPrefabs(m_scene, loader, m_warnings, m_faults));

        // A prefab's own file has warned of its solids, but an override can break one too.
        walk(m_scene.root(), [this](const Spatial& spatial) {
            const auto* solid = spatial.fromPrefab ? dynamic_cast<const Solid*>(spatial.drawn()) : nullptr;
            if (solid && !solid->check() && !overridesOf(spatial).empty()) {
                warnOfBrokenSolid(spatial);
            }
        });

        for (const Prefab* prefab : prefabsIn(m_scene)) {
            if (prefab->waiting && !prefab->fromPrefab && !prefab->open && prefab->trouble().empty()) {
                warnOfRefusedOverrides(*prefab);
                std::ranges::move(lostOverrideWarnings(*prefab), std::back_inserter(m_warnings));
            }
        }
        return {};
    }

    /// An override that its part does not take is no bad record: it was right when it was saved if the prefab's file
    /// has changed since. It stays in the level, as one whose part is gone does.
    void warnOfRefusedOverrides(const Prefab& prefab) {
        std::unordered_map<Id, const Spatial*> parts;
        walk(prefab, [&](const Spatial& part) {
            if (part.fromPrefab) {
                parts.emplace(part.fromPrefab->part, &part);
            }
        });

        for (const auto& [partName, values] : prefab.waiting->as<Record>()) {
            const auto part = parts.find(packedId(Id(partName)));
            if (part == parts.end()) {
                continue;
            }
            for (const auto& [key, value] : values.as<Record>()) {
                if (const Property* property = part->second->type().find(key)) {
                    const Error cause = causeOfRefusal(*property, value).at(key).at(partName).at("overrides");
                    m_warnings.push_back(cause.at(prefab.description()).message);
                }
            }
        }
    }

    void warnOfBrokenSolid(const Spatial& spatial) {
        if (const auto* solid = dynamic_cast<const Solid*>(spatial.drawn())) {
            if (const Result<> built = solid->check(); !built) {
                m_warnings.push_back(built.error().at(spatial.description()).message);
            }
        }
    }

    void warnOfBrokenScope(const Spatial& spatial) {
        const Property* property = spatial.type().find("scope");
        const Value scope = property ? property->get(spatial) : Value();
        for (const Value& item : scope.as<List>()) {
            if (const Id id = item.as<Id>(); !m_scene.find<Spatial>(id)) {
                m_warnings.push_back(
                    fmt::format("{}: scope: node {} does not exist", spatial.description(), id.text()));
            }
        }
    }

    /// A pile has many members, so one warning stands for all.
    void warnOfCrowding() {
        std::vector<const Spatial*> crowded;
        if (const Skin* skin = Skin::of(m_scene)) {
            skin->forEachBody([&](const SkinBody& body) {
                if (body.isCrowded) {
                    crowded.push_back(&body.solid->object());
                }
            });
        }

        if (!crowded.empty()) {
            const Spatial* first = *std::ranges::min_element(crowded, std::less(), &Spatial::id);
            m_warnings.push_back(fmt::format("{}: {}; those that neither join, cut nor are cut number {}",
                                             first->description(), crowdingCause, crowded.size()));
        }
    }

    const Path& m_folder;
    Warnings& m_warnings;
    Scene& m_scene;
    ReadFaults& m_faults;
    LineIndex m_lines;
    RecordReader m_records;
    SceneAssembler m_assembler;
    std::vector<JsonElement> m_settings;
    Record m_unknownSettings;
    Record m_unknownSections;
};

} // namespace

Result<SalvagedScene> salvageScene(std::string text, const Path& folder, Warnings& warnings, PrefabLoader* prefabs) {
    Result<std::string> utf8 = textToUtf8(std::move(text));
    DIORAMA_TRY(utf8);

    SalvagedScene salvaged;
    std::vector<BrokenLine> brokenLines;
    JsonDocument storage;
    Result<JsonElement> root = parseJson(storage, *utf8);
    if (!root) {
        // The file is tried again without its broken lines. If that gives no scene either, the first error stands.
        const Error syntax = root.error();
        if (std::optional<SiftedText> sifted = siftLines(*utf8)) {
            *utf8 = std::move(sifted->text);
            brokenLines = std::move(sifted->broken);
            root = parseJson(storage, *utf8);
        }
        if (!root || !checkVersion(*root)) {
            return tl::unexpected(syntax);
        }
        salvaged.faults.push_back({syntax.message, "The file is read line by line."});
    }
    DIORAMA_TRY(checkVersion(*root));

    PrefabLoader own;
    PrefabLoader& loader = prefabs ? *prefabs : own;
    DIORAMA_TRY(checkLevelSize(*root, folder, loader));
    DIORAMA_TRY(SceneReader(*utf8, folder, warnings, salvaged).read(*root, brokenLines, loader));
    return salvaged;
}

Result<Scene> parseScene(std::string text, const Path& folder, Warnings& warnings, PrefabLoader* prefabs) {
    Result<SalvagedScene> read = salvageScene(std::move(text), folder, warnings, prefabs);
    DIORAMA_TRY(read);
    const ReadFaults& faults = read->faults;
    if (faults.empty()) {
        return std::move(read->scene);
    }

    std::string message = faults.front().message;
    for (std::size_t i = 1; i < std::min(faults.size(), maxFaultsNamed); ++i) {
        message += "; " + faults[i].message;
    }
    if (faults.size() > maxFaultsNamed) {
        message += fmt::format("; and {} more", faults.size() - maxFaultsNamed);
    }
    return fail("{}", message);
}

Result<Scene> parseSceneAlone(std::string text) {
    Warnings ignored;
    return parseScene(std::move(text), {}, ignored);
}

} // namespace diorama
