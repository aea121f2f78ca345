#include "engine/format/scene_assembler.h"

#include "engine/format/stand_ins.h"
#include "engine/scene/nodes/marker.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {
namespace {

std::string onLine(std::size_t line, std::string_view message) {
    return line == 0 ? std::string(message) : fmt::format("line {}: {}", line, message);
}

const std::string& textUnder(const Record& values, std::string_view key) {
    return memberOf(values, key).as<std::string>();
}

/// Like Object::description, for a record that may hold anything.
std::string describeRecord(std::string_view id, const Record& values, bool isNode) {
    std::string type = textUnder(values, "type");
    if (type.empty()) {
        type = isNode ? "node" : "resource";
    }
    if (const std::string& name = textUnder(values, "name"); !name.empty()) {
        return fmt::format("{} \"{}\" ({})", type, name, id);
    }
    return id.empty() ? type : fmt::format("{} {}", type, id);
}

/// The result's object is null for a resource whose type cannot be told.
PlacedObject standInFor(Id id, const Record& values, bool isNode) {
    if (!isNode) {
        return {standInResource(id, textUnder(values, "type"), values), {}};
    }
    return {standInNode(id, textUnder(values, "type"), values),
            {Id(textUnder(values, "parent")), textUnder(values, "order")}};
}

} // namespace

void SceneAssembler::add(const RecordSource& source, Result<PlacedObject> read) {
    if (!read) {
        drop(source, read.error());
    } else if (source.id.empty()) {
        drop(source, {"the id is empty"});
    } else if (isTaken(read->object->id)) {
        drop(source, {"the id is used twice"}, true);
    } else {
        addPending({std::move(*read), source}, source.isNode);
    }
}

void SceneAssembler::add(const BrokenLine& line) {
    constexpr std::string_view cause = "the line is not valid JSON";
    if (line.section == BadRecord::Section::Settings) {
        setAside(line.section, line.member,
                 line.id.empty() ? std::string(cause) : fmt::format("{}: {}", line.id, cause));
    } else {
        drop(line.id, line.section == BadRecord::Section::Nodes, line.readable, line.member, cause);
    }
}

void SceneAssembler::setAside(BadRecord::Section section, const MemberText& member, const std::string& cause) {
    auto kept = std::make_unique<BadRecord>();
    kept->section = section;
    kept->text = member.text;
    kept->cause = cause;
    m_texts.push_back(std::move(kept));
    m_faults.push_back({onLine(member.line, cause), "It is set aside."});
}

SceneAssembler::Dropped& SceneAssembler::drop(std::string_view id, bool isNode, Record readable,
                                              const MemberText& member, std::string_view cause) {
    setAside(isNode ? BadRecord::Section::Nodes : BadRecord::Section::Resources, member,
             fmt::format("{}: {}", describeRecord(id, readable, isNode), cause));
    m_dropped.push_back({Id(id), isNode, std::move(readable), m_texts.back().get(), m_faults.size() - 1});
    return m_dropped.back();
}

SceneAssembler::Dropped& SceneAssembler::drop(const RecordSource& source, const Error& error, bool isRepeat) {
    return drop(source.id, source.isNode, jsonToValue(source.element).as<Record>(),
                m_lines.find(source.id, source.element, isRepeat), error.message);
}

void SceneAssembler::replaceByStandIn(Pending& pending, const Error& error) {
    Dropped& dropped = drop(*pending.source, error);
    m_droppedById[dropped.id] = &dropped;
    pending = {standInFor(dropped.id, dropped.readable, dropped.isNode), std::nullopt};
}

void SceneAssembler::noteStandIn(const Object& standIn) {
    const Dropped& dropped = *m_droppedById.at(standIn.id);
    dropped.kept->object = standIn.id.text();

    std::string& remedy = m_faults[dropped.fault].remedy;
    if (dynamic_cast<const Spatial*>(&standIn)) {
        remedy = "It is set aside, and a group holds its place and its children, as far as that place can be read.";
    } else if (dynamic_cast<const Mesh*>(&standIn)) {
        remedy = "It is set aside, and a box stands in.";
    } else {
        remedy = fmt::format("It is set aside, and what uses it gets a stand-in {} with the values that can be read.",
                             standIn.typeName());
    }
}

void SceneAssembler::noteMissing(const Object& user, const RecordSource* source, std::string_view cause,
                                 std::string remedy) {
    const std::size_t line = source ? m_lines.find(source->id, source->element).line : 0;
    m_faults.push_back({onLine(line, fmt::format("{}: {}", user.description(), cause)), std::move(remedy)});
}

void SceneAssembler::addPending(Pending pending, bool isNode) {
    const Id id = pending.placed.object->id;
    if (isNode) {
        m_nodeIndices.emplace(id, m_nodes.size());
        m_nodes.push_back(std::move(pending));
    } else {
        m_resourceIds.insert(id);
        m_resources.push_back(std::move(pending));
    }
}

void SceneAssembler::addPendingStandIns() {
    for (Dropped& dropped : m_dropped) {
        if (!dropped.id || isTaken(dropped.id)) {
            continue;
        }
        m_droppedById[dropped.id] = &dropped;
        if (PlacedObject standIn = standInFor(dropped.id, dropped.readable, dropped.isNode); standIn.object) {
            addPending({std::move(standIn), std::nullopt}, dropped.isNode);
        }
    }
}

/// Adds a stand-in for each resource that the property names and the file lacks. It fails if the property names an
/// object of the wrong kind.
Result<> SceneAssembler::provideResources(Object& user, const Property& property, const RecordSource* source) {
    Result<> result;
    property.visitReferences(user, [&](const Reference& reference, std::string_view target) {
        const Id id = reference.id;
        if (const Object* present = m_scene.find(id)) {
            // A resource of an unknown type may be anything.
            if (!present->type().is(target) && &present->type() != &Object::staticType()) {
                result = fail("expected a resource of type {}, not {}", target, present->description());
            }
            return;
        }

        std::unique_ptr<Object> standIn = isTaken(id) ? nullptr : standInForTarget(id, target);
        if (!standIn) {
            result = fail("{} is not a resource of type {}", id.text(), target);
            return;
        }

        if (m_droppedById.contains(id)) {
            noteStandIn(*standIn);
        } else {
            noteMissing(user, source, fmt::format("{}: {} {} does not exist", property.key, target, id.text()),
                        fmt::format("A new {} named \"{}\" stands in.", target, standIn->name));
        }
        if (Result<> added = m_scene.add(std::move(standIn)); !added) {
            result = std::move(added);
        }
    });
    return result;
}

/// Calls provideResources() for each property. For a stand-in it cannot fail: a property that names the wrong object is
/// reset to its default.
Result<> SceneAssembler::provideAllResources(Pending& pending) {
    Object& user = *pending.placed.object;
    for (const Property& property : user.type().properties) {
        if (!property.visitReferences) {
            continue;
        }
        const Result<> provided = provideResources(user, property, pending.source ? &*pending.source : nullptr);
        if (!provided && pending.source) {
            return failure(provided, property.key);
        }
        if (!provided) {
            property.set(user, property.defaultValue);
        }
    }
    return {};
}

/// Adds a stand-in for a parent that the file lacks. It fails if the parent cannot have children.
Result<> SceneAssembler::provideParent(const Pending& pending) {
    const Id id = pending.placed.location.parent;
    if (const Object* parent = m_scene.find(id)) {
        const auto* node = dynamic_cast<const Node*>(parent);
        if (!node || (node->asPrefab() && !node->asPrefab()->open)) {
            return fail("parent {} cannot have children", parent->description());
        }
        return {};
    }

    std::unique_ptr<Object> group = standInNode(id, {}, {{"name", missingObjectName(id)}});
    if (m_droppedById.contains(id)) {
        noteStandIn(*group);
    } else {
        noteMissing(*pending.placed.object, pending.source ? &*pending.source : nullptr,
                    fmt::format("parent {} does not exist", id.text()),
                    fmt::format("A new group named \"{}\" stands in, at the origin.", group->name));
    }
    return m_scene.add(std::move(group));
}

/// A node needs a stand-in if it has children, or if its parent counts its children.
bool SceneAssembler::isNeeded(const PlacedObject& standIn) {
    if (!m_parents) {
        // Children are placed after their parents, so all that matter are still pending.
        m_parents.emplace();
        for (const Pending& node : m_nodes) {
            m_parents->insert(node.placed.location.parent);
        }
    }
    const auto* parent = m_scene.find<Spatial>(standIn.location.parent);
    return m_parents->contains(standIn.object->id) ||
           (parent && (parent->asSwitch() || dynamic_cast<const PathNode*>(parent)));
}

Result<> SceneAssembler::placeNode(Pending& pending) {
    if (pending.source) {
        const Result<> fits = provideParent(pending).and_then([&] { return provideAllResources(pending); });
        if (!fits) {
            replaceByStandIn(pending, fits.error());
        }
    }

    if (!pending.source) {
        if (!isNeeded(pending.placed)) {
            pending.placed.object.reset();
            return {};
        }
        if (!provideParent(pending)) {
            pending.placed.location.parent = {};
        }
        DIORAMA_TRY(provideAllResources(pending));
        noteStandIn(*pending.placed.object);
    }
    return m_scene.add(std::move(pending.placed.object), pending.placed.location);
}

/// Adds each node after its parent, whatever their order in the file.
Result<> SceneAssembler::placeNodes() {
    std::vector<bool> inChain(m_nodes.size());
    std::vector<std::size_t> chain;
    for (std::size_t start = 0; start < m_nodes.size(); ++start) {
        // The chain climbs from the node to its topmost ancestor that is not placed yet.
        for (std::size_t i = start; m_nodes[i].placed.object;) {
            inChain[i] = true;
            chain.push_back(i);
            const auto parent = m_nodeIndices.find(m_nodes[i].placed.location.parent);
            if (parent == m_nodeIndices.end()) {
                break;
            }
            if (inChain[parent->second]) {
                if (m_nodes[i].source) {
                    replaceByStandIn(m_nodes[i], {"parent: it is its own ancestor; the parents form a cycle"});
                }
                m_nodes[i].placed.location.parent = {};
                break;
            }
            i = parent->second;
        }

        // The chain is placed from its top down.
        while (!chain.empty()) {
            const std::size_t top = chain.back();
            chain.pop_back();
            inChain[top] = false;
            DIORAMA_TRY(placeNode(m_nodes[top]));
        }
    }
    return {};
}

Result<> SceneAssembler::assemble() {
    addPendingStandIns();

    // Surfaces and effects refer to other resources, and only nodes refer to them, so it is enough that they come last.
    std::ranges::stable_partition(m_resources,
                                  [](const Pending& pending) { return referencesOf(*pending.placed.object).empty(); });
    for (Pending& pending : m_resources) {
        if (const Result<> fits = provideAllResources(pending); !fits) {
            replaceByStandIn(pending, fits.error());
            DIORAMA_TRY(provideAllResources(pending));
        }
        if (!pending.source) {
            noteStandIn(*pending.placed.object);
        }
        DIORAMA_TRY(m_scene.add(std::move(pending.placed.object)));
    }

    DIORAMA_TRY(placeNodes());
    m_nodes = std::vector<Pending>(); // Unlike clear(), this frees the memory.
    return {};
}

Result<> SceneAssembler::applySetting(const Property& property, Value value) {
    if (property.visitReferences) {
        SceneRoot trial;
        property.set(trial, value);
        DIORAMA_TRY(provideResources(trial, property, nullptr));
    }
    DIORAMA_TRY(m_scene.set({}, property.key, std::move(value)));
    return {};
}

Result<> SceneAssembler::keepTexts() {
    std::unordered_map<Id, int> repeats;
    for (std::unique_ptr<BadRecord>& kept : m_texts) {
        // The id follows from the text, so two people who open one bad file save the same record.
        const Id ofText = idFromText(kept->object + kept->text);
        kept->id = ofText;
        while (m_scene.find(kept->id)) {
            kept->id = idFromText(fmt::format("{} {}", ofText.text(), ++repeats[ofText]));
        }
        DIORAMA_TRY(m_scene.add(std::move(kept)));
    }
    m_texts.clear();
    return {};
}

} // namespace diorama
