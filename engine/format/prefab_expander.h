#pragma once

#include "engine/format/prefab_loader.h"
#include "engine/scene/command.h"

namespace diorama {

/// Appends the edits that give prefabs their parts, and the resources that those use.
///
/// A resource takes an id that follows from its content. The pieces of a kit therefore share one surface and one
/// image, and a level that has changed such a surface, and so holds its own version, keeps that.
///
/// Once its parts alone are past the size limit, it makes no more. The command is then one that SizeGuard refuses.
class PrefabExpander {
public:
    /// A prefab that was made in a level goes on sharing that level's resources. This says for how long.
    enum class Sharing : std::uint8_t {
        /// While they have the same name. The level's version shows, even if the two differ. A new name from an
        /// unfinished edit in place does not part them, since the file has yet to get it.
        ByName,
        /// While they are equal. This is for editing the prefab itself, which must start from what its file holds.
        WhileEqual,
    };

    PrefabExpander(const Scene& scene, Command& command, Sharing sharing = Sharing::ByName)
        : m_scene(scene), m_command(command), m_sharing(sharing) {}

    /// Adds the parts of a prefab that has no children yet, and which the command may be about to add. Overrides that
    /// fit no part stay on the prefab.
    void expand(Id prefab, const PrefabFile& file, Record overrides);

    /// Replaces the parts of a prefab that is in the scene, unless they match the file already.
    void refresh(const Prefab& prefab, const PrefabFile& file);

    /// Adds the resources that a file's objects use, unless the scene has them. Returns their ids in the scene.
    IdMap bringInResources(const Scene& file);

private:
    struct Part {
        const Spatial* original;
        std::shared_ptr<const Origin> origin;
        /// Whether its values name other parts, whose ids differ in each instance.
        bool hasLinks;
    };

    /// What all instances of one file have in common.
    struct Plan {
        IdMap resources;
        /// Parents come before their children.
        std::vector<Part> parts;
    };

    using OverridesByPart = std::unordered_map<Id, Record*>;

    const Plan& planFor(const PrefabFile& file);
    /// Returns the id in the scene of one of a file's resources, and adds the resource if the scene lacks it. `earlier`
    /// maps the resources that it may refer to.
    Id addResource(const Resource& resource, const IdMap& earlier);
    [[nodiscard]] const Object* find(Id resource) const;
    /// Whether an object has the id once the command so far is applied.
    bool isTaken(Id id);
    /// Chooses the ids of the file's objects as parts of `prefab`. Each takes the first free variant of its id.
    IdMap freeIdsFor(Id prefab, const Plan& plan, const OverridesByPart& overrides);
    static std::vector<AddObject> partsOf(Id prefab, const Plan& plan, const IdMap& ids);
    [[nodiscard]] bool isUpToDate(const Prefab& prefab, const Plan& plan) const;
    /// Returns the values that the part could not take.
    Record applyOverrides(Object& part, const Record& values) const;

    const Scene& m_scene;
    Command& m_command;
    Sharing m_sharing;
    std::map<const PrefabFile*, Plan> m_plans;
    std::unordered_map<Id, const Object*> m_added;
    /// Whether each object that the first `m_editsSeen` edits add or remove is there after them.
    std::unordered_map<Id, bool> m_presence;
    std::size_t m_editsSeen = 0;
    std::int64_t m_partBytes = 0;
};

/// Gives every prefab of a scene that was just read its parts. One that cannot be read gets a placeholder and a
/// warning. The faults of a prefab's file count as the level's.
Result<> expandPrefabs(Scene& scene, PrefabLoader& loader, Warnings& warnings, ReadFaults& faults);

} // namespace diorama
