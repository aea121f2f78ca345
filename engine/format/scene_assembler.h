#pragma once

#include "engine/format/read_fault.h"
#include "engine/format/record_reader.h"
#include "engine/format/scene_lines.h"

#include <deque>

namespace diorama {

/// Where a record is in the file that is being read.
struct RecordSource {
    std::string_view id;
    JsonElement element;
    bool isNode = false;
};

/// Puts the records of a file together into a scene, in such a way that a bad one costs only itself.
///
/// The text of a bad record goes into a BadRecord. Wherever a record is needed and is bad or missing, a stand-in takes
/// its id. Each such step is noted as a fault.
class SceneAssembler {
public:
    SceneAssembler(Scene& scene, LineIndex& lines, ReadFaults& faults)
        : m_scene(scene), m_lines(lines), m_faults(faults) {}

    /// Takes the result of reading one record. Of two good records with one id, the first stays.
    void add(const RecordSource& source, Result<PlacedObject> read);
    void add(const BrokenLine& line);

    /// Adds all records to the scene, each after the resources and the parent that it needs.
    Result<> assemble();

    /// Sets one property of the root to a validated value. Call it after assemble().
    Result<> applySetting(const Property& property, Value value);

    /// Keeps a text that nothing has to stand in for.
    void setAside(BadRecord::Section section, const MemberText& member, const std::string& cause);

    /// Adds the texts that were set aside to the scene.
    Result<> keepTexts();

private:
    struct Pending {
        PlacedObject placed;
        /// A stand-in has no source.
        std::optional<RecordSource> source;
    };

    /// A record that was set aside, and that something may have to stand in for.
    struct Dropped {
        Id id;
        bool isNode = false;
        /// These are the record's values, as far as they can be read.
        Record readable;
        BadRecord* kept = nullptr;
        /// This is the index of its entry in m_faults.
        std::size_t fault = 0;
    };

    Dropped& drop(std::string_view id, bool isNode, Record readable, const MemberText& member, std::string_view cause);
    Dropped& drop(const RecordSource& source, const Error& error, bool isRepeat = false);
    void replaceByStandIn(Pending& pending, const Error& error);
    void noteStandIn(const Object& standIn);

    [[nodiscard]] bool isTaken(Id id) const { return m_nodeIndices.contains(id) || m_resourceIds.contains(id); }
    void addPending(Pending pending, bool isNode);
    void addPendingStandIns();

    Result<> provideResources(Object& user, const Property& property, const RecordSource* source);
    Result<> provideAllResources(Pending& pending);
    Result<> provideParent(const Pending& pending);
    [[nodiscard]] bool isNeeded(const PlacedObject& standIn);
    Result<> placeNode(Pending& pending);
    Result<> placeNodes();
    void noteMissing(const Object& user, const RecordSource* source, std::string_view cause, std::string remedy);

    Scene& m_scene;
    LineIndex& m_lines;
    ReadFaults& m_faults;

    std::vector<Pending> m_resources;
    std::vector<Pending> m_nodes;
    std::unordered_set<Id> m_resourceIds;
    std::unordered_map<Id, std::size_t> m_nodeIndices;

    std::deque<Dropped> m_dropped;
    /// This holds only the dropped records whose ids no good record has.
    std::unordered_map<Id, Dropped*> m_droppedById;
    std::vector<std::unique_ptr<BadRecord>> m_texts;
    /// The ids that nodes name as their parents. It is filled when the first stand-in is placed.
    std::optional<std::unordered_set<Id>> m_parents;
};

} // namespace diorama
