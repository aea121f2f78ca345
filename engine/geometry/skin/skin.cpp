#include "engine/geometry/skin/skin.h"

#include "engine/geometry/skin/crowding.h"
#include "engine/geometry/skin/skin_mesh.h"
#include "engine/geometry/solids/room.h"

namespace diorama {

namespace {

/// Adds the box around the faces that one list has and the other lacks.
void addBoxOfDifference(std::vector<Box>& boxes, std::span<const SkinFace> before, std::span<const SkinFace> after) {
    // Faces come in a steady order, so only the stretch between a common start and a common end can differ.
    while (!before.empty() && !after.empty() && before.front().corners == after.front().corners) {
        before = before.subspan(1);
        after = after.subspan(1);
    }
    while (!before.empty() && !after.empty() && before.back().corners == after.back().corners) {
        before = before.first(before.size() - 1);
        after = after.first(after.size() - 1);
    }

    Box box;
    for (const std::span<const SkinFace> faces : {before, after}) {
        for (const SkinFace& face : faces) {
            box.grow(looseBoxOf(face.corners));
        }
    }
    boxes.push_back(box);
}

void sortByRank(std::vector<const SkinBody*>& bodies) {
    std::ranges::sort(bodies, [](const SkinBody* a, const SkinBody* b) { return a->outranks(*b); });
}

} // namespace

const SkinBody* Skin::bodyOf(const Solid& solid) const {
    const auto found = m_bodies.find(&solid);
    return found == m_bodies.end() ? nullptr : &found->second;
}

std::vector<const SkinBody*> Skin::bodiesIn(const Box& box) const {
    std::vector<const SkinBody*> bodies;
    m_grid.forEachIn(box, [&](const SkinBody* body) { bodies.push_back(body); });
    sortByRank(bodies);
    return bodies;
}

std::vector<const SkinBody*> Skin::neighboursOf(const SkinBody& body) const {
    std::vector<const SkinBody*> neighbours;
    if (body.isCrowded) {
        return neighbours;
    }

    m_grid.forEachIn(body.box, [&](const SkinBody* other) {
        if (!other->isCrowded && other->affects(body)) {
            neighbours.push_back(other);
        }
    });
    sortByRank(neighbours);
    return neighbours;
}

std::vector<SkinBody*> Skin::bodiesNear(std::span<const Box> boxes) {
    // When most of a large level has changed, all of it is taken. In a pile, each box would find every body again.
    constexpr std::size_t maxBoxesSought = 1000;
    std::vector<SkinBody*> bodies;
    if (boxes.size() > std::max(maxBoxesSought, m_bodies.size())) {
        for (auto& [geometry, body] : m_bodies) {
            if (!body.box.isEmpty()) {
                bodies.push_back(&body);
            }
        }
        return bodies;
    }

    std::unordered_set<SkinBody*> seen;
    for (const Box& box : boxes) {
        m_grid.forEachIn(box, [&](SkinBody* body) {
            if (seen.insert(body).second) {
                bodies.push_back(body);
            }
        });
    }
    return bodies;
}

std::vector<SkinBody*> Skin::skinnedBodiesIn(std::span<const Box> boxes) {
    std::vector<SkinBody*> bodies = bodiesNear(boxes);
    std::erase_if(bodies, [](const SkinBody* body) { return body->role == SkinBody::Role::Cutter; });
    return bodies;
}

/// A body that has become crowded, or is so no longer, counts as edited.
void Skin::updateCrowding() {
    for (SkinBody* body : bodiesNear(m_edited)) {
        if (const bool isCrowded = isTooCrowded(*body, m_grid); isCrowded != body->isCrowded) {
            body->isCrowded = isCrowded;
            m_edited.push_back(body->box);
        }
    }
}

bool Skin::isInAnyScope(const Solid& solid) const {
    for (const Spatial* step = &solid; step && !m_scopes.empty(); step = step->parent()) {
        if (m_scopes.contains(step->id)) {
            return true;
        }
    }
    return false;
}

/// Takes a body out of the grid and its scope out of the count, and notes where it was.
void Skin::lift(SkinBody& body) {
    m_grid.erase(&body, body.box);
    m_edited.push_back(body.box);
    for (const Id id : body.scope) {
        if (--m_scopes[id] == 0) {
            m_scopes.erase(id);
        }
    }
}

void Skin::forget(const Geometry& geometry) {
    if (const auto found = m_bodies.find(&geometry); found != m_bodies.end()) {
        lift(found->second);
        found->second.solid->setSkin(std::nullopt);
        m_bodies.erase(found);
    }
}

void Skin::place(Solid& solid, std::vector<Id>& newScopes) {
    // A scope that the cutter keeps is counted before the old one is dropped, so that it does not pass for new.
    if (solid.cuts && solid.scope) {
        for (const Id id : *solid.scope) {
            if (m_scopes[id]++ == 0) {
                newScopes.push_back(id);
            }
        }
    }

    SkinBody& body = m_bodies[&solid];
    lift(body);
    body.place(solid);
    m_grid.insert(&body, body.box);
    m_edited.push_back(body.box);

    // No search of the grid will find these, to take their old skin away.
    if (body.box.isEmpty() || body.role == SkinBody::Role::Cutter) {
        body.isCrowded = false;
        body.faces.clear();
        solid.setSkin(std::nullopt);
    }
}

std::vector<Geometry*> Skin::update(const Scene& scene, std::span<Geometry* const> refreshed) {
    // First every solid that takes part is brought to where it is now.
    std::vector<Geometry*> changed;
    std::vector<Id> newScopes;
    for (Geometry* geometry : refreshed) {
        auto* solid = dynamic_cast<Solid*>(geometry);
        if (solid && (solid->cuts || solid->asShell() || m_bodies.contains(solid) || isInAnyScope(*solid))) {
            place(*solid, newScopes);
            changed.push_back(solid);
        }
    }

    // What has just come into a scope did not change itself, so it has to be sought.
    std::vector<Id> none;
    for (const Id id : newScopes) {
        if (const auto* top = scene.find<Spatial>(id)) {
            walk(*top, [&](const Spatial& spatial) {
                // The scene lets its joiner change any geometry's mesh.
                auto* solid = dynamic_cast<Solid*>(const_cast<Spatial*>(&spatial));
                if (solid && !m_bodies.contains(solid)) {
                    place(*solid, none);
                }
            });
        }
    }

    updateCrowding();

    // The faces of whatever touches an edit are found anew.
    std::vector<Box> outdated = std::exchange(m_edited, {});
    for (SkinBody* body : skinnedBodiesIn(outdated)) {
        const std::vector<const SkinBody*> neighbours = neighboursOf(*body);
        const bool isUncut = !body->isRoom() && neighbours.empty();
        std::vector<SkinFace> faces = isUncut ? std::vector<SkinFace>() : skinFacesOf(*body, neighbours);
        addBoxOfDifference(outdated, body->faces, faces);
        body->faces = std::move(faces);
    }

    // A mesh takes corners from its neighbours' faces, so those beside a changed face are made anew as well.
    for (SkinBody* body : skinnedBodiesIn(outdated)) {
        const std::vector<const SkinBody*> neighbours = neighboursOf(*body);
        if (body->isRoom() || !neighbours.empty()) {
            body->solid->setSkin(skinMeshOf(*body, neighbours));
        } else {
            body->solid->setSkin(std::nullopt);
        }
        changed.push_back(body->solid);
    }
    return changed;
}

std::vector<const Room*> roomsIn(const Scene& scene, const Box& box) {
    std::vector<const Room*> rooms;
    if (const Skin* skin = Skin::of(scene)) {
        for (const SkinBody* body : skin->bodiesIn(box)) {
            if (body->isRoom()) {
                rooms.push_back(&body->solid->asShell()->room());
            }
        }
    }
    return rooms;
}

std::vector<const Solid*> cuttersIn(const Scene& scene, const Box& box) {
    std::vector<const Solid*> cutters;
    if (const Skin* skin = Skin::of(scene)) {
        for (const SkinBody* body : skin->bodiesIn(box)) {
            if (body->role == SkinBody::Role::Cutter) {
                cutters.push_back(body->solid);
            }
        }
    }
    return cutters;
}

} // namespace diorama
