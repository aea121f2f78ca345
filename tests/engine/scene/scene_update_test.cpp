#include "engine/format/scene_file.h"
#include "engine/geometry/standard_types.h"
#include "engine/mesh/primitives.h"
#include "engine/reflect/codec.h"
#include "engine/scene/links.h"
#include "engine/scene/mesh.h"
#include "engine/scene/nodes/camera.h"
#include "engine/scene/nodes/geometry.h"
#include "engine/scene/nodes/light.h"
#include "tests/support/for_all.h"
#include "tests/support/levels.h"
#include "tests/support/random_edits.h"
#include "tests/support/scenes.h"

#include <glm/gtc/matrix_transform.hpp>

#include <map>

namespace diorama {

namespace {

// Each test edits a scene at random, and after every update works one derived thing out again from the objects' own
// values, by walking up from each object.

Scene sceneForRandomRuns() {
    return sceneOf({.nodes = R"("house":{"type":"node","translation":[5,0,0],"states":{"fog":"mist"}},
                                "room":{"type":"node","parent":"house","scale":[1,2,-1],"layer":"walls"},
                                "shelf":{"type":"node","parent":"room","rotation":[0,0.6,0,0.8]},
                                "vase":{"type":"geometry","parent":"shelf","mesh":"shared","surfaces":["s"]},
                                "step":{"type":"block","parent":"room","layer":"props"},
                                "lamp":{"type":"light","parent":"shelf"},
                                "yard":{"type":"node"},
                                "pot":{"type":"geometry","parent":"yard","mesh":"shared","bound":"sphere"})",
                    .resources = R"("s":{"type":"surface"},"t":{"type":"surface"},
                                    "walls":{"type":"layer"},"props":{"type":"layer"},"mist":{"type":"fog"},
                                    "shared":{"type":"mesh","positions":[0,0,0,1,0,0,0,1,1]})"});
}

Edit randomValueOn(Id spatial, Dice& dice) {
    switch (dice.below(9)) {
    case 0:
        return SetValue{spatial, "rotation", toValue(dice.transform().rotation)};
    case 1:
        return SetValue{spatial, dice.pick(std::array{"scale", "size"}), toValue(dice.transform().scale)};
    case 2:
        return SetValue{spatial, dice.pick(std::array{"visible", "locked", "twoPass"}), dice.oneIn(2)};
    case 3:
        return SetValue{spatial, "layer", dice.pick(std::array{Id(), Id("walls"), Id("props")})};
    case 4:
        return SetValue{spatial, "states/fog",
                        dice.pick(std::array<Value, 3>{Value(), Id("mist"), Record{{"end", 9}}})};
    case 5:
        return SetValue{spatial, "states/depth", Record{{"enabled", dice.oneIn(2)}}};
    case 6:
        return SetValue{spatial, "screen", dice.pick(std::array{"off", "front"})};
    case 7:
        return SetValue{spatial, "bound", dice.pick(std::array{"box", "sphere", "orientedBox"})};
    default:
        return SetValue{spatial, "controllers", List(dice.below(2), Record{{"type", "clock"}})};
    }
}

/// The scene may refuse it.
Command randomCommandOfAnyKind(const Scene& scene, Dice& dice) {
    const Id spatial = dice.pick(everySpatialIn(scene))->id;
    switch (dice.below(10)) {
    case 0: {
        std::unique_ptr<Object> object =
            standardTypes().find(dice.pick(std::array{"light", "camera", "marker", "panel"}))->create();
        object->id = Id(fmt::format("{:012x}", dice.below(1'000'000)));
        return commandOf(AddObject{std::move(object), {dice.pick(std::array{Id(), Id("room"), Id("yard")}), "m"}});
    }
    case 1: {
        auto content = makeObject<Mesh>();
        content->data = std::make_shared<const MeshData>(makePanel(Vec2(dice.between(1, 9))));
        return commandOf(SwapContent{Id("shared"), std::move(content)});
    }
    case 2:
        return commandOf(SetValue{Id(dice.pick(std::array{"walls", "props"})),
                                  dice.pick(std::array{"visible", "locked"}), dice.oneIn(2)});
    case 3:
    case 4:
    case 5:
        return randomEdit(scene, dice);
    default:
        return commandOf(randomValueOn(spatial, dice));
    }
}

/// Applies a few commands, undoes some of them at once, and updates only after the last. Returns the inverses of those
/// that stand.
std::vector<Command> editAtRandom(Scene& scene, Dice& dice) {
    std::vector<Command> commands(1 + dice.below(5));
    std::ranges::generate(commands, [&] { return randomCommandOfAnyKind(scene, dice); });

    std::vector<Command> inverses;
    for (Command& command : commands) {
        Result<Command> inverse = applyCommand(scene, std::move(command));
        if (inverse && dice.oneIn(5)) {
            must(applyCommand(scene, std::move(*inverse)));
        } else if (inverse) {
            inverses.push_back(std::move(*inverse));
        }
    }
    scene.update();
    return inverses;
}

constexpr int updatesInARun = 12;

void afterEveryUpdateOfRandomRuns(const std::function<void(const Scene&)>& check) {
    forAllSeeds([&](Dice& dice) {
        Scene scene = sceneForRandomRuns();
        for (int i = 0; i < updatesInARun && !testing::Test::HasFailure(); ++i) {
            editAtRandom(scene, dice);
            check(scene);
        }
    });
}

/// The object first, and the root last.
std::vector<const Spatial*> lineageOf(const Spatial& spatial) {
    std::vector<const Spatial*> lineage;
    for (const Spatial* each = &spatial; each; each = each->parent()) {
        lineage.push_back(each);
    }
    return lineage;
}

Mat4 worldMatrixFromScratch(const Spatial& spatial) {
    Mat4 matrix(1);
    for (const Spatial* each : lineageOf(spatial)) {
        const Transform& local = each->local;
        matrix =
            translate(Mat4(1), local.translation) * mat4_cast(local.rotation) * scale(Mat4(1), local.scale) * matrix;
    }
    return matrix;
}

/// Whether the object or its own layer is switched off.
bool isSwitchedOff(const Scene& scene, const Spatial& spatial) {
    return !spatial.visible || (spatial.layer.id && !scene.find<Layer>(spatial.layer.id)->visible);
}

bool isShownFromScratch(const Scene& scene, const Spatial& spatial) {
    return std::ranges::none_of(lineageOf(spatial), [&](const Spatial* each) { return isSwitchedOff(scene, *each); });
}

Box worldBoxFromScratch(const Scene& scene, const Spatial& spatial) {
    Box box;
    if (const Node* node = spatial.asNode()) {
        for (const Spatial* child : node->children()) {
            if (!isSwitchedOff(scene, *child)) {
                box.grow(worldBoxFromScratch(scene, *child));
            }
        }
    } else if (const Geometry* geometry = spatial.asGeometry(); geometry && geometry->screen == ScreenLayer::Off) {
        box = Bound::fit(geometry->bound, geometry->data()->positions).transformed(geometry->world()).box();
    }
    return box;
}

TEST(SceneUpdate, WorldTransformsAreTheProductOfTheLocalOnesAbove) {
    afterEveryUpdateOfRandomRuns([](const Scene& scene) {
        for (const Spatial* spatial : everySpatialIn(scene)) {
            const Mat4 expected = worldMatrixFromScratch(*spatial);

            EXPECT_THAT(spatial->world().point({1, 2, 3}), isNear(Vec3(expected * Vec4(1, 2, 3, 1))));
            EXPECT_EQ(spatial->world().mirrors(), determinant(expected) < 0);
            EXPECT_EQ(spatial->depth() + 1, std::ssize(lineageOf(*spatial)));
        }
    });
}

TEST(SceneUpdate, ABoundIsTheBoxAroundWhatIsVisibleBelow) {
    afterEveryUpdateOfRandomRuns([](const Scene& scene) {
        for (const Spatial* spatial : everySpatialIn(scene)) {
            const Box expected = worldBoxFromScratch(scene, *spatial);

            EXPECT_EQ(spatial->worldBound().box().min, expected.min) << spatial->description();
            EXPECT_EQ(spatial->worldBound().box().max, expected.max) << spatial->description();
        }
    });
}

TEST(SceneUpdate, AnObjectIsShownAndIndexedUnlessItOrAnAncestorOrOneOfTheirLayersIsHidden) {
    afterEveryUpdateOfRandomRuns([](const Scene& scene) {
        std::vector<const Geometry*> inWorld;
        std::vector<const Geometry*> onScreen;
        for (const Geometry* geometry : everyGeometryIn(scene)) {
            const bool isShown = isShownFromScratch(scene, *geometry);
            EXPECT_EQ(geometry->isShown(), isShown) << geometry->description();
            if (isShown && geometry->screen == ScreenLayer::Off) {
                inWorld.push_back(geometry);
            } else if (isShown) {
                onScreen.push_back(geometry);
            }
        }

        std::vector<const Geometry*> indexed;
        scene.index().visit([&](const IndexEntry& entry) {
            if (entry.geometry) {
                indexed.push_back(entry.geometry);
                EXPECT_EQ(entry.box, entry.geometry->worldBound().box());
            }
            return true;
        });
        EXPECT_TRUE(std::ranges::is_permutation(indexed, inWorld));
        EXPECT_TRUE(std::ranges::is_permutation(scene.index().screenPolygons(), onScreen));
    });
}

const Object* nearestStateFromScratch(const Spatial& spatial, std::size_t kind) {
    for (const Spatial* each : lineageOf(spatial)) {
        if (each->states && each->states->byKind[kind].state()) {
            return each->states->byKind[kind].state();
        }
    }
    return nullptr;
}

TEST(SceneUpdate, TheStateInForceIsTheNearestOfItsKind) {
    afterEveryUpdateOfRandomRuns([](const Scene& scene) {
        for (const Spatial* spatial : everySpatialIn(scene)) {
            for (std::size_t kind = 0; kind < stateKindCount; ++kind) {
                EXPECT_EQ(spatial->resolved().states[kind], nearestStateFromScratch(*spatial, kind))
                    << spatial->description() << ": " << stateType(kind).name;
            }

            const auto asksForTwoPasses = [](const Spatial* each) { return each->asNode() && each->asNode()->twoPass; };
            EXPECT_EQ(spatial->resolved().twoPass, std::ranges::any_of(lineageOf(*spatial), asksForTwoPasses));
        }
    });
}

TEST(SceneUpdate, AUseCountIsHowOftenTheIdStandsInTheObjectsValues) {
    afterEveryUpdateOfRandomRuns([](const Scene& scene) {
        std::map<Id, int> mentions;
        for (const Spatial* spatial : everySpatialIn(scene)) {
            forEachId(readValues(*spatial, spatial->type()), [&](Id id) { ++mentions[id]; });
        }

        for (const Resource* resource : scene.resources()) {
            EXPECT_EQ(scene.useCount(resource->id), mentions[resource->id]) << resource->description();
        }
    });
}

bool turnsTheDepthTestOff(const Spatial* spatial) {
    const Object* state = spatial->states ? spatial->states->byKind[stateKind<DepthState>()].state() : nullptr;
    return state && !dynamic_cast<const DepthState&>(*state).enabled;
}

TEST(SceneUpdate, TheListsOfEachKindHoldExactlyWhatTheTreeDoes) {
    afterEveryUpdateOfRandomRuns([](const Scene& scene) {
        const std::vector<const Spatial*> all = everySpatialIn(scene);
        const auto those = [&](const auto& belongs) {
            std::vector<const Spatial*> found;
            std::ranges::copy_if(all, std::back_inserter(found), belongs);
            return found;
        };

        EXPECT_EQ(scene.spatialCount() + 1, all.size());
        EXPECT_TRUE(std::ranges::is_permutation(scene.lights(), those(&Spatial::asLight)));
        EXPECT_TRUE(std::ranges::is_permutation(scene.cameras(), those(&Spatial::asCamera)));
        EXPECT_TRUE(std::ranges::is_permutation(scene.markers(), those(&Spatial::isMarker)));
        EXPECT_TRUE(std::ranges::is_permutation(scene.animated(),
                                                those([](const Spatial* each) { return !each->controllers.empty(); })));
        EXPECT_EQ(scene.hasSeeThroughDepth(), std::ranges::any_of(all, turnsTheDepthTestOff));
    });
}

TEST(SceneUpdate, EachGroupCountsTheScreenPolygonsBelowIt) {
    afterEveryUpdateOfRandomRuns([](const Scene& scene) {
        std::map<const Spatial*, int> counts;
        for (const Geometry* geometry : everyGeometryIn(scene)) {
            for (const Spatial* each : lineageOf(*geometry)) {
                counts[each] += geometry->screen == ScreenLayer::Off ? 0 : 1;
            }
        }

        for (const Spatial* spatial : everySpatialIn(scene)) {
            if (const Node* node = spatial->asNode()) {
                EXPECT_EQ(node->screenPolygonCount(), counts[node]) << node->description();
            }
        }
    });
}

TEST(SceneUpdate, SiblingsAreInTheOrderOfTheirKeysAndThenOfTheirIds) {
    afterEveryUpdateOfRandomRuns([](const Scene& scene) {
        const std::vector<const Spatial*> all = everySpatialIn(scene);
        for (std::size_t i = 1; i < all.size(); ++i) {
            const Spatial& spatial = *all[i];
            EXPECT_TRUE(precedesInTree(*all[i - 1], spatial));
            EXPECT_FALSE(precedesInTree(spatial, *all[i - 1]));

            const std::span<const Spatial* const> siblings = spatial.parent()->children();
            const std::size_t index = spatial.parent()->indexOf(spatial);
            ASSERT_EQ(siblings[index], &spatial);
            if (index > 0) {
                const Spatial& before = *siblings[index - 1];
                EXPECT_LT(std::pair(before.order(), before.id.text()), std::pair(spatial.order(), spatial.id.text()));
            }
        }
    });
}

TEST(SceneUpdate, UndoingARunInOneUpdateAndRedoingItGiveBackBothOfItsEnds) {
    forAllSeeds([](Dice& dice) {
        Scene scene = sceneForRandomRuns();
        const auto snapshot = [&] { return std::pair(sceneToText(scene), scene.root().worldBound().box()); };
        const auto before = snapshot();
        Command undo;
        for (int i = 0; i < updatesInARun; ++i) {
            for (Command& inverse : editAtRandom(scene, dice)) {
                append(inverse, std::move(undo));
                undo = std::move(inverse);
            }
        }
        const auto after = snapshot();

        Command redo = must(applyCommand(scene, std::move(undo)));
        scene.update();
        EXPECT_EQ(snapshot(), before);

        must(applyCommand(scene, std::move(redo)));
        scene.update();
        EXPECT_EQ(snapshot(), after);
    });
}

} // namespace

} // namespace diorama
