#include "editor/operations/copying.h"

#include "editor/operations/rooms/cutters.h"
#include "engine/core/assert.h"
#include "engine/core/order_key.h"
#include "engine/format/json_writer.h"
#include "engine/geometry/skin/skin.h"
#include "engine/math/rotation.h"
#include "engine/scene/nodes/light.h"

#include <set>

namespace diorama {

namespace {

std::vector<const Resource*> resourcesUsedBy(const Scene& scene, std::span<const Spatial* const> tops) {
    ResourceList used(scene);
    for (const Spatial* top : tops) {
        used.addUsedBelow(*top);
    }
    return used.resources();
}

/// Appends the edits that bring other scenes' resources into a target scene. A resource that is equal to one in the
/// target, or to one that was brought in before, is shared and not added again.
class ResourceMerger {
public:
    ResourceMerger(const Scene& target, Command& command) : m_target(target), m_command(command) {
        for (const Resource* resource : target.resources()) {
            m_bySignature.emplace(signatureOf(*resource), resource->id);
        }
    }

    /// Returns the ids in the target of the resources that `source` uses, apart from those that it has already.
    IdMap merge(const Scene& source) {
        IdMap ids;
        for (const Resource* resource : resourcesUsedBy(source, source.root().children())) {
            // The very same resource is kept even if its values have been edited since.
            const auto* present = m_target.find<Resource>(resource->id);
            if (present && present->typeName() == resource->typeName() && present->name == resource->name &&
                present->contentName() == resource->contentName()) {
                continue;
            }

            std::unique_ptr<Object> copy = cloneWithOrigin(*resource);
            renameIds(*copy, ids);
            if (m_target.find(copy->id) || m_added.contains(copy->id)) {
                copy->id = Id::random();
            }

            const auto [entry, isNew] =
                m_bySignature.emplace(signatureOf(static_cast<const Resource&>(*copy)), copy->id);
            ids[resource->id] = entry->second;
            if (isNew) {
                m_added.insert(copy->id);
                m_command.emplace_back(AddObject{std::move(copy), {}});
            }
        }
        return ids;
    }

private:
    /// Equal resources have the same signature, whatever model they were imported from.
    static std::string signatureOf(const Resource& resource) {
        Record values = readValues(resource, resource.type());
        std::erase_if(values, [](const auto& member) { return Asset::isOriginKey(member.first); });
        return fmt::format("{}\n{}\n{}", resource.typeName(), resource.contentName(), toJson(values));
    }

    const Scene& m_target;
    Command& m_command;
    std::unordered_map<std::string, Id> m_bySignature;
    IdSet m_added;
};

/// Keeps lights as bright as they were under another scene's exposure.
void scaleLights(Command& additions, double factor) {
    for (Edit& edit : additions) {
        if (auto* light = dynamic_cast<Light*>(std::get<AddObject>(edit).object.get())) {
            light->intensity = std::min(light->intensity * factor, Traits().max);
        }
    }
}

/// Turns the scene's top-level objects into the children of a new group.
std::unique_ptr<Node> groupOfCopies(Copier& copier, const Scene& source, std::string name, const Vec3& offset) {
    auto group = makeObject<Node>(std::move(name));
    group->local.translation = offset;
    copier.addChildren(source.root(), group->id);
    return group;
}

/// Takes out of the scopes of copied cutters what is neither in the level nor copied with them.
void dropMissingFromScopes(Command& additions, const Scene& level) {
    IdSet added;
    for (const Edit& edit : additions) {
        added.insert(std::get<AddObject>(edit).object->id);
    }

    for (Edit& edit : additions) {
        auto* solid = dynamic_cast<Solid*>(std::get<AddObject>(edit).object.get());
        if (solid && solid->scope && !solid->fromPrefab) {
            std::erase_if(*solid->scope, [&](Id id) { return !added.contains(id) && !level.find(id); });
        }
    }
}

/// The room that a pasted door or window belongs in: its original's if it still cuts that, or else the first that it
/// cuts. It is null for any other object, and if there is no such room that can take it.
const Room* roomForPasted(const Scene& level, const Spatial& pasted, const Vec3& offset) {
    if (!isCutter(pasted)) {
        return nullptr;
    }

    const auto& cutter = static_cast<const Solid&>(pasted);
    const Affine move = Affine::translating(offset);
    const auto* original = level.find<Spatial>(pasted.id);
    const Room* found = nullptr;
    for (const Room* room : roomsIn(level, extentOf(cutter).transformed(move))) {
        const bool canTakeIt = !room->fromPrefab && !room->isLocked() && room->isShown();
        const bool isPreferred = !found || (original && original->parent() == room);
        if (canTakeIt && isPreferred &&
            piecesOverlap(cutter.ownPieces(), move * cutter.world(), room->shell().slabs(), room->world())) {
            found = room;
        }
    }
    return found;
}

} // namespace

Result<Operation> duplicateSelection(const Document& document, std::span<const Motion> motions) {
    if (document.selection().isEmpty()) {
        return refusal(QObject::tr("Select something to copy."));
    }
    DIORAMA_TRY(checkRoomForCopies(document.selectedTops(), motions.size() + 1));

    Operation operation{QObject::tr("Duplicate"), {}, std::vector<Id>()};
    Appender places;
    NameMaker names;
    for (const Motion& motion : motions) {
        Copier copier;
        for (const Spatial* top : document.selectedTops()) {
            const Node& parent = *top->parent();
            const Transform local = Placement::of(*top).moved(motion).transform;
            operation.select->push_back(copier.add(*top, places.next(parent), local, names.next(parent, top->name)));
        }
        append(operation.command, copier.finish());
    }
    return operation;
}

Result<Operation> duplicateSelection(const Document& document) {
    return duplicateSelection(document, std::array{rigidMotion({})});
}

Scene extractSelection(const Document& document) {
    Command command;
    command.emplace_back(SetValue{{}, "exposure", document.scene().root().exposure});
    for (const Resource* resource : resourcesUsedBy(document.scene(), document.selectedTops())) {
        command.emplace_back(AddObject{cloneWithOrigin(*resource), {}});
    }

    // The ids stay, so that an effect's links still find their objects.
    Scene scene;
    Appender places;
    Copier copier({}, std::identity());
    for (const Spatial* top : document.selectedTops()) {
        copier.add(*top, places.next(scene.root()), keepingWorld(*top, {}).transform, top->name);
    }
    append(command, copier.finish());

    const bool accepted = applyCommand(scene, std::move(command)).has_value();
    DIORAMA_ASSERT(accepted);
    scene.update();
    return scene;
}

Operation insertScenes(const Scene& scene, std::span<const Insertion> insertions, const QString& text) {
    // A model with more is taken for a level, in which a click should not select everything.
    constexpr std::size_t maxPartsOfAPiece = 32;

    const SceneRoot& root = scene.root();
    Operation operation{text, {}, std::vector<Id>()};
    ResourceMerger resources(scene, operation.command);
    Appender places;
    NameMaker names;
    for (const auto& [source, name, offset] : insertions) {
        Copier copier(resources.merge(*source));
        const bool becomesOneObject = !name.empty();
        const auto tops = source->root().children();
        if (becomesOneObject && tops.size() > 1) {
            std::unique_ptr<Node> group = groupOfCopies(copier, *source, names.next(root, name), offset);
            operation.select->push_back(group->id);
            operation.command.emplace_back(AddObject{std::move(group), places.next(root)});
        } else {
            for (const Spatial* top : tops) {
                Transform local{tidy(top->local.translation + offset), top->local.rotation, top->local.scale};
                const Node* parent = &root;
                if (const Room* room = roomForPasted(scene, *top, offset)) {
                    const Decomposition inRoom = decompose(room->world().inverse() * local.affine(), local);
                    if (!inRoom.sheared) {
                        parent = room;
                        local = {tidy(inRoom.transform.translation), tidyRotation(inRoom.transform.rotation),
                                 tidy(inRoom.transform.scale)};
                    }
                }

                std::string copyName = names.next(*parent, becomesOneObject ? name : top->name);
                operation.select->push_back(copier.add(*top, places.next(*parent), local, std::move(copyName)));
            }
        }

        Command additions = copier.finish();
        dropMissingFromScopes(additions, scene);
        scaleLights(additions, root.exposure > 0 ? source->root().exposure / root.exposure : 1);
        append(operation.command, std::move(additions));

        if (becomesOneObject && source->spatialCount() > 1 && source->spatialCount() <= maxPartsOfAPiece) {
            operation.command.emplace_back(SetValue{operation.select->back(), "selectAsOne", true});
        }
    }
    return operation;
}

} // namespace diorama
