#include "tests/support/invariants.h"

#include "engine/format/scene_file.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

void expectEachSpatialOnceUnderItsType(const Scene& scene) {
    std::unordered_set<const Spatial*> listed;
    for (const auto& [type, spatials] : scene.spatialsByType()) {
        for (const Spatial* spatial : spatials) {
            EXPECT_EQ(scene.find<Spatial>(spatial->id), spatial);
            EXPECT_EQ(&spatial->type(), type);
            EXPECT_TRUE(listed.insert(spatial).second);
        }
    }
    EXPECT_EQ(listed.size(), scene.spatialCount());
}

} // namespace

void expectConsistent(const Scene& scene) {
    expectEachSpatialOnceUnderItsType(scene);

    Warnings warnings;
    const std::string text = sceneToText(scene);
    const Scene fresh = must(parseScene(text, "/", warnings));
    EXPECT_EQ(sceneToText(fresh), text);
    EXPECT_EQ(scene.lights().size(), fresh.lights().size());
    for (const Resource* resource : scene.resources()) {
        EXPECT_EQ(scene.useCount(resource->id), fresh.useCount(resource->id));
    }
    walk(scene.root(), [&](const Spatial& kept) {
        const Spatial& again = *fresh.find<Spatial>(kept.id);
        EXPECT_EQ(kept.world(), again.world()) << kept.description();
        EXPECT_EQ(kept.worldBound().box(), again.worldBound().box()) << kept.description();
        EXPECT_EQ(kept.depth(), again.depth());
        EXPECT_EQ(kept.resolved().twoPass, again.resolved().twoPass);
        if (kept.parent()) {
            EXPECT_EQ(kept.parent()->indexOf(kept), again.parent()->indexOf(again));
        }
        for (std::size_t kind = 0; kind < stateKindCount; ++kind) {
            const auto valuesOf = [kind](const Spatial& spatial) {
                const Object* state = spatial.resolved().states[kind];
                return state ? Value(readValues(*state, state->type())) : Value();
            };
            EXPECT_TRUE(valuesOf(kept) == valuesOf(again)) << kept.description() << ": " << stateType(kind).name;
        }
    });
}

} // namespace diorama
