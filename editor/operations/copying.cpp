#include "editor/operations/copying.h"

#include "engine/core/assert.h"
#include "engine/core/order_key.h"
#include "engine/format/json_writer.h"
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
                const Transform local{tidy(top->local.translation + offset), top->local.rotation, top->local.scale};
                std::string copyName = names.next(root, becomesOneObject ? name : top->name);
                operation.select->push_back(copier.add(*top, places.next(root), local, std::move(copyName)));
            }
        }

        Command additions = copier.finish();
        scaleLights(additions, root.exposure > 0 ? source->root().exposure / root.exposure : 1);
        append(operation.command, std::move(additions));

        if (becomesOneObject && source->spatialCount() > 1 && source->spatialCount() <= maxPartsOfAPiece) {
            operation.command.emplace_back(SetValue{operation.select->back(), "selectAsOne", true});
        }
    }
    return operation;
}

} // namespace diorama
