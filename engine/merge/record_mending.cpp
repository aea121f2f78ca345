#include "engine/merge/record_mending.h"

#include "engine/format/json_reader.h"
#include "engine/format/json_writer.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/standard_types.h"
#include "engine/merge/scene_restore.h"

namespace diorama {
namespace {

Result<Command> putBackSettings(const BadRecord& record, Record values) {
    // A line of settings that was broken as a whole is kept with the name of its section.
    if (values.size() == 1 && values.front().first == "settings") {
        if (!values.front().second.get<Record>()) {
            return fail("settings: expected an object, as in {{\"key\": value}}");
        }
        values = Record(values.front().second.as<Record>());
    }

    Command command;
    for (auto& [key, value] : values) {
        command.emplace_back(SetValue{{}, key, std::move(value)});
    }
    command.emplace_back(RemoveObject{record.id});
    return command;
}

/// A mended record may replace only what stands in for it.
Result<> checkIdsAreFree(const Scene& scene, const BadRecord& record, const Record& members) {
    std::unordered_set<std::string_view> seen;
    for (const auto& [id, value] : members) {
        const Object* present = id.empty() ? nullptr : scene.find(Id(id));
        if (present && id != record.object && present->name != missingObjectName(present->id)) {
            return fail("the id is used by {}; give this record another", present->description());
        }
        if (!seen.insert(id).second) {
            return fail("the id {} is used twice", id);
        }
        if (!value.get<Record>()) {
            return fail("{}: expected an object, as in {{\"type\": \"node\"}}", id);
        }
    }
    return {};
}

/// A record of a known type goes where that type belongs, which may be what was wrong with it.
std::string_view sectionFor(const BadRecord& record, const Value& mended) {
    bool isNode = record.section == BadRecord::Section::Nodes;
    if (const Type* type = standardTypes().find(memberOf(mended.as<Record>(), "type").as<std::string>())) {
        isNode = dynamic_cast<const Spatial*>(type->create().get()) != nullptr;
    }
    return isNode ? "nodes" : "resources";
}

} // namespace

Result<Command> putBack(const Scene& scene, const BadRecord& record, const std::string& mended, const Path& folder) {
    const std::string members = '{' + mended + '}';
    const Result<Value> parsed = parseJsonValue(members);
    DIORAMA_TRY(parsed);
    if (parsed->as<Record>().empty()) {
        return fail("there is nothing to put back");
    }
    if (record.section == BadRecord::Section::Settings) {
        return putBackSettings(record, parsed->as<Record>());
    }
    DIORAMA_TRY(checkIdsAreFree(scene, record, parsed->as<Record>()));

    // The whole level is read again with the record in it, so that the record meets every check of the reader.
    const std::array patches{
        fmt::format(R"({{"resources":{{{}:null}}}})", toJson(record.id)),
        fmt::format(R"({{"{}":{}}})", sectionFor(record, parsed->as<Record>().front().second), members)};
    Result<std::string> text = applyPatches(sceneToText(scene), patches);
    DIORAMA_TRY(text);

    Warnings ignored;
    const Result<SalvagedScene> read = salvageScene(std::move(*text), folder, ignored);
    DIORAMA_TRY(read);

    // Faults in the files of prefabs are not this record's.
    if (const auto fault = std::ranges::find(read->faults, false, &ReadFault::inPrefab); fault != read->faults.end()) {
        return fail("{}", fault->message);
    }
    return commandToBecome(scene, read->scene);
}

} // namespace diorama
