#include "editor/operations/hierarchy.h"

#include "editor/operations/placement.h"
#include "editor/operations/scopes.h"
#include "engine/core/order_key.h"
#include "engine/geometry/solids/roof.h"
#include "engine/geometry/solids/room.h"
#include "engine/reflect/property_path.h"

namespace diorama {

namespace {

/// Hands out ascending order keys for new children ahead of one child of a node.
///
/// Files from other programs may leave no key between two siblings. The keys then run on past the gap, and finish()
/// gives the siblings after it new ones.
class Gap {
public:
    /// `index` may be the number of children, for the gap after the last.
    Gap(const Node& parent, std::size_t index) : m_parent(parent), m_index(index) {
        if (index > 0) {
            m_lastKey = parent.children()[index - 1]->order();
        }
        if (index < parent.children().size()) {
            m_limit = parent.children()[index]->order();
            m_isFull = m_limit <= m_lastKey;
        }
    }

    Location next() {
        std::optional<std::string> key = m_isFull ? std::nullopt : orderBetween(m_lastKey, m_limit);
        if (key) {
            m_lastKey = std::move(*key);
        } else {
            m_isFull = true;
            m_lastKey = orderAfter(m_lastKey);
        }
        return {m_parent.id, m_lastKey};
    }

    void finish(Command& command, const Selection& moved) {
        if (!m_isFull) {
            return;
        }

        for (const Spatial* sibling : m_parent.children().subspan(m_index)) {
            if (!moved.contains(sibling->id)) {
                command.emplace_back(Reparent{sibling->id, next()});
            }
        }
    }

private:
    const Node& m_parent;
    std::size_t m_index;
    std::string m_lastKey;
    /// This is the key of the child after the gap. It is empty if there is none.
    std::string m_limit;
    bool m_isFull = false;
};

std::vector<const Spatial*> topsInTreeOrder(const Document& document) {
    std::vector<const Spatial*> tops = document.selectedTops();
    std::ranges::sort(tops, [](const Spatial* a, const Spatial* b) { return precedesInTree(*a, *b); });
    return tops;
}

bool isRoofOfRoom(const Spatial& spatial) {
    return dynamic_cast<const Roof*>(&spatial) && roomOf(*spatial.parent());
}

Result<> moveKeepingWorld(Command& command, const Spatial& spatial, Location location, const Affine& parentWorld) {
    if (isRoofOfRoom(spatial)) {
        return refusal(
            QObject::tr("“%1” takes its shape from its room, and has to stay directly in one. Use Convert to "
                        "Brushes to free it.")
                .arg(displayName(spatial)));
    }

    const Decomposition local = keepingWorld(spatial, parentWorld);
    if (local.sheared) {
        return refusal(QObject::tr("“%1” cannot keep its shape there: it would need shear, because a group is scaled "
                                   "unevenly and the object is turned against it.")
                           .arg(displayName(spatial)));
    }

    command.emplace_back(Reparent{spatial.id, std::move(location)});
    setTransform(command, spatial, local.transform);
    return {};
}

/// Sets on a child what it has so far inherited from its group.
void handDown(Command& command, const Node& group, const Spatial& child) {
    for (std::size_t kind = 0; group.states && kind < stateKindCount; ++kind) {
        if (group.states->byKind[kind].state() && !overridden({}, child.states.get())[kind]) {
            const std::string path = fmt::format("states/{}", stateType(kind).name);
            command.emplace_back(SetValue{child.id, path, valueAt(group, path)});
        }
    }

    if (group.layer.id && !child.layer.id) {
        command.emplace_back(SetValue{child.id, "layer", group.layer.id});
    }
    if (child.collision == Collision::Inherit && group.collision != Collision::Inherit) {
        command.emplace_back(SetValue{child.id, "collision", valueAt(group, "collision")});
    }
    if (!group.visible) {
        command.emplace_back(SetValue{child.id, "visible", false});
    }
}

} // namespace

Result<Operation> deleteSelection(const Document& document) {
    std::vector<Id> removed;
    for (const Spatial* top : document.selectedTops()) {
        if (top->fromPrefab) {
            return refusal(QObject::tr("“%1” is part of a prefab. Make it invisible, or edit or unpack the prefab.")
                               .arg(displayName(*top)));
        }
        if (!top->isLocked()) {
            walk(*top, [&](const Spatial& spatial) { removed.push_back(spatial.id); });
        }
    }
    if (removed.empty()) {
        if (document.selection().isEmpty()) {
            return refusal(QObject::tr("Select something to delete."));
        }
        return refusal(QObject::tr("The selection is locked."));
    }

    Operation operation{QObject::tr("Delete")};

    // Children go before their parents.
    for (auto id = removed.rbegin(); id != removed.rend(); ++id) {
        operation.command.emplace_back(RemoveObject{*id});
    }
    updateScopes(operation.command, document.scene());
    return operation;
}

Result<Operation> reparentSelection(const Document& document, const Node& parent, const Spatial* before) {
    Operation operation{QObject::tr("Rearrange")};
    Gap gap(parent, before ? parent.indexOf(*before) : parent.children().size());
    const std::vector<const Spatial*> tops = topsInTreeOrder(document);
    for (const Spatial* top : tops) {
        if (parent.isWithin(*top)) {
            return refusal(QObject::tr("“%1” cannot be put inside itself.").arg(displayName(*top)));
        }

        // A roof does not stay where it is, but goes on top of its new room.
        if (dynamic_cast<const Roof*>(top) && roomOf(parent)) {
            operation.command.emplace_back(Reparent{top->id, gap.next()});
        } else {
            DIORAMA_TRY(moveKeepingWorld(operation.command, *top, gap.next(), parent.world()));
        }
    }
    gap.finish(operation.command, document.selection());
    return operation;
}

Result<Operation> groupSelection(const Document& document, double gridStep) {
    const std::vector<const Spatial*> tops = topsInTreeOrder(document);
    if (tops.empty()) {
        return refusal(QObject::tr("Select something to group."));
    }

    // The group takes the place of the first branch that holds any of the selection.
    const Spatial* branch = tops.front();
    while (!tops.back()->isWithin(*branch->parent())) {
        branch = branch->parent();
    }
    const Node& parent = *branch->parent();
    const Vec3 base = baseOf(tops, gridStep);

    auto group = makeObject<Node>(NameMaker().next(parent, QObject::tr("Group").toStdString()));
    group->local.translation = tidy(parent.world().inverse().point(base));
    group->selectAsOne = true;
    const Id id = group->id;
    const Affine world = parent.world() * group->local.affine();

    Operation operation{QObject::tr("Group"), {}, std::vector{id}};
    Gap gap(parent, parent.indexOf(*branch));
    operation.command.emplace_back(AddObject{std::move(group), gap.next()});
    gap.finish(operation.command, document.selection());

    std::string order;
    for (const Spatial* top : tops) {
        order = orderAfter(order);
        DIORAMA_TRY(moveKeepingWorld(operation.command, *top, {id, order}, world));
    }
    return operation;
}

Result<Operation> ungroupSelection(const Document& document) {
    Operation operation{QObject::tr("Ungroup"), {}, std::vector<Id>()};
    Heirs heirs;
    for (const Spatial* top : document.selectedTops()) {
        const Node* group = top->asNode();
        if (!group) {
            continue;
        }
        if (roomOf(*group)) {
            return refusal(
                QObject::tr("“%1” is a room, and would lose its walls. Use Convert to Brushes first, or drag "
                            "its contents out in the outliner.")
                    .arg(displayName(*group)));
        }

        const Node& parent = *group->parent();
        Gap gap(parent, parent.indexOf(*group) + 1);
        for (const Spatial* child : group->children()) {
            DIORAMA_TRY(moveKeepingWorld(operation.command, *child, gap.next(), parent.world()));
            handDown(operation.command, *group, *child);
            operation.select->push_back(child->id);
        }
        gap.finish(operation.command, document.selection());

        operation.command.emplace_back(RemoveObject{group->id});
        heirs[group->id] = idsOf(group->children());
    }
    if (heirs.empty()) {
        return refusal(QObject::tr("Select a group to take apart."));
    }

    updateScopes(operation.command, document.scene(), heirs);
    return operation;
}

} // namespace diorama
