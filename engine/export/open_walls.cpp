#include "engine/export/open_walls.h"

#include "engine/geometry/skin/skin_queries.h"

namespace diorama {

void warnOfOpenWalls(const Scene& scene, const std::unordered_set<const Spatial*>& exported, Warnings& losses) {
    const Skin* skin = Skin::of(scene);
    if (!skin) {
        return;
    }

    const auto isRoomLeftOut = [&](const SkinBody& body) {
        return body.isRoom() && !exported.contains(&body.solid->object());
    };
    std::vector<const Spatial*> open;
    skin->forEachBody([&](const SkinBody& body) {
        if (body.isRoom() && !isRoomLeftOut(body) && skinDependsOn(*skin, body, isRoomLeftOut)) {
            open.push_back(&body.solid->object());
        }
    });
    if (open.empty()) {
        return;
    }

    const Spatial* first =
        *std::ranges::min_element(open, [](const Spatial* a, const Spatial* b) { return precedesInTree(*a, *b); });
    std::string warning = "rooms are open where they join a room that is left out: " + first->description();
    if (open.size() > 1) {
        warning += fmt::format(" and {} more", open.size() - 1);
    }
    losses.push_back(std::move(warning));
}

} // namespace diorama
