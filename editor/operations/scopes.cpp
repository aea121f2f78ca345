#include "editor/operations/scopes.h"

#include "engine/geometry/skin/skin.h"

#include <map>

namespace diorama {

namespace {

/// The scopes of all lights and cutters, by the ids of those.
std::map<Id, std::span<const Id>> scopesIn(const Scene& scene) {
    std::map<Id, std::span<const Id>> scopes;
    for (const Light* light : scene.lights()) {
        if (light->scope) {
            scopes.emplace(light->id, *light->scope);
        }
    }

    if (const Skin* skin = Skin::of(scene)) {
        skin->forEachBody([&](const SkinBody& body) {
            if (!body.scope.empty()) {
                scopes.emplace(body.solid->id, body.scope);
            }
        });
    }
    return scopes;
}

std::vector<Id> scopeAfter(std::span<const Id> scope, const Heirs& heirs, const IdSet& gone) {
    std::vector<Id> after;
    IdSet listed;
    const auto list = [&](Id id) {
        if (!gone.contains(id) && listed.insert(id).second) {
            after.push_back(id);
        }
    };

    for (const Id id : scope) {
        if (const auto found = heirs.find(id); found != heirs.end()) {
            std::ranges::for_each(found->second, list);
        } else {
            list(id);
        }
    }
    return after;
}

} // namespace

void updateScopes(Command& command, const Scene& scene, const Heirs& heirs) {
    const std::map<Id, std::span<const Id>> scopes = scopesIn(scene);
    if (scopes.empty()) {
        return;
    }

    // An object that is removed and added again, as a block that becomes a brush is, has not gone.
    IdSet removed;
    IdSet gone;
    for (const Edit& edit : command) {
        if (const auto* removal = std::get_if<RemoveObject>(&edit)) {
            removed.insert(removal->object);
            gone.insert(removal->object);
        } else if (const auto* addition = std::get_if<AddObject>(&edit)) {
            gone.erase(addition->object->id);
        }
    }

    for (const auto& [owner, scope] : scopes) {
        const std::vector<Id> after = scopeAfter(scope, heirs, gone);
        if (!removed.contains(owner) && !std::ranges::equal(after, scope)) {
            command.emplace_back(SetValue{owner, "scope", List(after.begin(), after.end())});
        }
    }
}

} // namespace diorama
