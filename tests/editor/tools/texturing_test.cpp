#include "editor/operations/arrangement.h"
#include "editor/operations/brush_edits.h"
#include "editor/operations/rooms/baking.h"
#include "editor/operations/surface_edits.h"
#include "editor/operations/texturing/aligning.h"
#include "editor/operations/texturing/image_surfaces.h"
#include "editor/operations/texturing/painting.h"
#include "editor/operations/texturing/uv_drags.h"
#include "tests/support/for_all.h"
#include "tests/support/room_desk.h"

namespace diorama {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Texturing : public RoomDesk {
protected:
    /// Makes an image of 64 by 1 the current surface. It covers 2 m by 1/32 m.
    Id chooseImage(const std::string& name) {
        const Path file = folder.writeImage(name + ".png", std::vector<unsigned>(64, 0xff808080));
        document.setCurrentSurface(must(surfaceOfferFor(document.scene(), {file}, {})));
        return document.currentSurface().id;
    }

    [[nodiscard]] Hit hitAlong(const Vec3& from, const Vec3& direction) const {
        return document.picker().cast(document.scene(), {from, normalize(direction)}).value();
    }
    [[nodiscard]] TexturedFace faceAlong(const Vec3& from, const Vec3& direction) const {
        return texturedFaceAt(document.scene(), hitAlong(from, direction)).value();
    }
    [[nodiscard]] std::string surfaceAlong(const Vec3& from, const Vec3& direction) const {
        const Hit hit = hitAlong(from, direction);
        return hit.geometry->surfaceOf(hit.part) ? hit.geometry->surfaceOf(hit.part)->name : "";
    }

    /// The texture coordinates that the mesh has where a ray hits it.
    [[nodiscard]] Vec2 uvAlong(const Vec3& from, const Vec3& direction) const {
        const Hit hit = hitAlong(from, direction);
        const MeshData& mesh = *hit.geometry->data();
        Vec2 uv(infinity);
        mesh.forEachTriangle([&](const glm::uvec3& corners) {
            const auto at = [&](int i) { return hit.geometry->world().point(mesh.positions[corners[i]]); };
            const Vec3 weights = inverse(Mat3(at(1) - at(0), at(2) - at(0), hit.normal)) * (hit.point - at(0));
            if (std::abs(weights.z) < 1e-4 && weights.x > -1e-5 && weights.y > -1e-5 &&
                weights.x + weights.y < 1 + 1e-5) {
                const auto uvAt = [&](int i) { return Vec2(mesh.uvs[0][corners[i]]); };
                uv = uvAt(0) + weights.x * (uvAt(1) - uvAt(0)) + weights.y * (uvAt(2) - uvAt(0));
            }
        });
        return uv;
    }

    static void expectSameTexel(const Vec2& a, const Vec2& b, double tolerance = 1e-3) {
        EXPECT_THAT(a - b, isNear(round(a - b), tolerance));
    }

    void selectFaceAlong(const Vec3& from, const Vec3& direction) {
        document.select(Selection({}, elementsFor(std::array{faceAlong(from, direction)})));
    }

    /// Looks north from inside a room, so that three of its walls show.
    void standInRoom() {
        pane.show(ViewDirection::Perspective);
        pane.camera.target = {0, 1.5, -3};
        pane.camera.yaw = pane.camera.pitch = 0;
        pane.camera.distance = 5.5;
        take("paint");
    }

    static constexpr Vec3 middle{0.3, 1.3, 0.2};
    Sandbox folder;
};

TEST_F(Texturing, AnImageBecomesASurfaceOnlyWhenItIsUsedAndLiesAtItsOwnSize) {
    drawRectangle({-2, -3}, {2, 3});
    const std::string before = bytes();
    chooseImage("brique usée");
    EXPECT_EQ(bytes(), before);

    standInRoom();
    click(pixelOf({0, 1.5, -2.875}));
    EXPECT_EQ(surfaceAlong(middle, {0, 0, -1}), "brique usée");
    EXPECT_EQ(surfaceAlong(middle, {1, 0, 0}), "Grid grey");
    EXPECT_EQ(surfaceAlong({0, 1, -9}, {0, 0, 1}), "Grid grey");
    expectSameTexel(uvAlong({0.5, 1, 0}, {0, 0, -1}) - uvAlong({0, 1, 0}, {0, 0, -1}), {0.25, 0});

    click(pixelOf({0, 1.5, -2.875}));
    EXPECT_EQ(surfaceAlong(middle, {1, 0, 0}), "brique usée");
    EXPECT_EQ(surfaceAlong(middle, {0, -1, 0}), "Grid grey");
    document.undo();
    document.undo();
    EXPECT_EQ(bytes(), before);
}

TEST_F(Texturing, ADragWrapsATrimRoundTwoCornersAndItSurvivesADoorAndBaking) {
    const Id room = drawRectangle({-2, -3}, {2, 3}).id;
    chooseImage("trim");
    standInRoom();
    drag(pixelOf({-1.875, 1.5, -2}), pixelOf({1.875, 1.5, -2}));

    const auto expectSeamless = [&] {
        for (const double x : {-1.875, 1.875}) {
            const Vec3 near(x * 0.9998, 1.31, -2.8746);
            EXPECT_EQ(surfaceAlong(near, {x, 0, 0}), "trim");
            expectSameTexel(uvAlong(near, {x, 0, 0}), uvAlong(near, {0, 0, -1}), 2e-3);
        }
    };
    expectSeamless();

    pane.show(ViewDirection::Top);
    pane.camera.target = Vec3(0);
    addDoor(0, -3);
    expectSeamless();
    document.select({room});
    document.apply(convertToBrushes(document));
    expectSeamless();
}

TEST_F(Texturing, ALockedTextureKeepsEachTexelUnderAnyTransform) {
    const Id room = drawRectangle({-2, -3}, {2, 3}).id;
    take("draw");
    drag(at(5, -1), at(7, 1));
    const Id block = document.active()->id;

    forAllSeeds([&](Dice& dice) {
        const Spatial& object = *document.scene().find<Spatial>(dice.oneIn(2) ? room : block);
        const Vec3 from = object.id == room ? middle : object.world().point({0.1, 4, 0.2});
        const Vec3 direction = object.id == room ? dice.direction() : Vec3(0, -1, 0);
        const Vec2 before = uvAlong(from, direction);
        const Affine toOwn = object.world().inverse();

        Transform moved{dice.vector(5) + Vec3(0, 60, 0),
                        glm::angleAxis(dice.between(0, pi), dice.direction()),
                        {dice.between(0.5, 2), 1, dice.oneIn(2) ? -1 : 1}};
        Operation operation{"Move"};
        setTransform(operation.command, object, moved);
        document.apply(std::move(operation));
        const Affine map = object.world() * toOwn;
        expectSameTexel(uvAlong(map.point(from), map.vector(direction)), before);
        document.undo();
    });
}

TEST_F(Texturing, AFaceThatIsClippedAtAnAngleKeepsItsScale) {
    take("draw");
    drag(at(-2, -2), at(2, 2));
    document.apply(clipSelection(document, normalize(Vec3(1, 0, 1)), Vec3(0), false));

    const Vec3 along = normalize(Vec3(1, 0, -1));
    const Vec3 from(3, 0.25, 3);
    expectSameTexel(uvAlong(from + along * 0.3, {-1, 0, -1}) - uvAlong(from, {-1, 0, -1}), {0.3, 0});
}

TEST_F(Texturing, OneTreadIsPaintedAndTheStairsKeepThatAndTheirParameters) {
    load({R"("s":{"type":"block","form":"stairs","steps":4,"size":[2,2,4]})"});
    chooseImage("wood");
    document.apply(assignSurfaceAt(document.scene(), hitAlong({0, 9, 0.5}, {0, -1, 0}), document.currentSurface()));
    document.apply(Operation{"Resize", commandOf(SetValue{Id("s"), "size/1", 5})});
    Warnings warnings;
    document.reset(must(parseScene(bytes(), folder.path(), warnings)));

    EXPECT_EQ(surfaceAlong({0, 9, 0.5}, {0, -1, 0}), "wood");
    EXPECT_EQ(surfaceAlong({0, 9, -0.5}, {0, -1, 0}), "");
    EXPECT_EQ(objectIn<Block>(document.scene(), "s").steps, 4);
}

TEST_F(Texturing, SelectingTheUsersOfASurfaceAndReplacingItTouchOnlyItsFaces) {
    load({R"("a":{"type":"block"},"b":{"type":"block","translation":[3,0,0]})"});
    const Id wood = chooseImage("wood");
    document.apply(paintFaces(document.scene(), {faceAlong({0, 9, 0}, {0, -1, 0}), faceAlong({3, 0, 9}, {0, 0, -1})},
                              document.currentSurface()));

    document.select(usersOfSurface(document, wood));
    const Id stone = chooseImage("stone");
    document.apply(assignSurfaceToSelection(document, document.currentSurface()));
    EXPECT_EQ(surfaceAlong({3, 0, 9}, {0, 0, -1}), "stone");
    EXPECT_EQ(surfaceAlong({3, 9, 0}, {0, -1, 0}), "");

    take("paint");
    document.setCurrentSurface({wood});
    click(at(0, 0), Qt::ControlModifier | Qt::ShiftModifier);
    EXPECT_EQ(surfaceAlong({3, 0, 9}, {0, 0, -1}), "wood");
    EXPECT_EQ(document.scene().useCount(stone), 0);
}

TEST_F(Texturing, FacesAreFittedJustifiedAndShiftedAsSeenOnTheScreen) {
    load({R"("a":{"type":"block","size":[2.8,1,1]})"});
    pane.show(ViewDirection::Front);
    take("paint");
    selectFaceAlong({0, 0, 9}, {0, 0, -1});
    const auto uvAt = [&](double x, double y) { return uvAlong({x, y, 9}, {0, 0, -1}); };

    document.apply(fitTextures(document, TextureAxes::Both));
    EXPECT_THAT(uvAt(1.3999, -0.4999) - uvAt(-1.3999, 0.4999), isNear(Vec2(3, 1), 1e-3));
    expectSameTexel(uvAt(-1.3999, 0.4999), Vec2(0));

    document.apply(turnTextures(document, 90));
    const Vec2 before = uvAt(0, 0.1);
    press(Qt::Key_Right);
    expectSameTexel(uvAt(settings.gridStep, 0.1), before);

    document.apply(resetTextures(document));
    document.apply(justifyTextures(document, Justification::Right));
    expectSameTexel(uvAt(1.3, 0), {-0.1, 0});
}

TEST_F(Texturing, AFaceTakesTheTrimThatFitsBestTurnedIfNeedBeAndThenTheNext) {
    load({R"("a":{"type":"block","size":[0.25,0.75,1],"surfaces":["sheet"]})",
          R"("sheet":{"type":"surface","trims":[[0,0,0.5,0.5]]})"});
    document.apply(addTrim(*document.scene().find<Surface>(Id("sheet")), {{0, 0.75}, {0.75, 1.5}}));
    selectFaceAlong({0, 0, 9}, {0, 0, -1});
    const auto expectOn = [&](const Vec2& centre) { expectSameTexel(uvAlong({0, 0, 9}, {0, 0, -1}), centre); };

    document.apply(fitToTrims(document));
    expectOn({0.375, 0.875});
    EXPECT_NEAR(std::abs(uvAlong({0, 0.2, 9}, {0, 0, -1}).x - uvAlong({0, 0, 9}, {0, 0, -1}).x), 0.2, 1e-4);
    document.apply(fitToTrims(document));
    expectOn({0.25, 0.25});
}

TEST_F(Texturing, ADecalShowsItsWholeImageJustBeforeTheWall) {
    drawRectangle({-2, -3}, {2, 3});
    document.setCurrentSurface({activeRoom().wallSurface.id});
    standInRoom();
    take("decal");
    setOption("decalWidth", 2);
    click(pixelOf({0, 1.5, -2.875}));

    const Hit hit = hitAlong({0, 1.5, 0}, {0, 0, -1});
    EXPECT_EQ(hit.geometry->name, "Decal Grid grey");
    EXPECT_NEAR(hit.point.z, -2.87, 1e-4);
    EXPECT_THAT(uvAlong({-0.5, 2, 0}, {0, 0, -1}), isNear(Vec2(0.25), 1e-2));
}

TEST_F(Texturing, VerticesInReachAreColouredUntilThatIsSwitchedOff) {
    load({R"("a":{"type":"block","size":[4,1,4]})"});
    take("vertexColor");
    setOption("dabStrength", 1);
    click(at(1.9, 1.9));

    const MeshHandle mesh = object("a").asGeometry()->data();
    ASSERT_EQ(mesh->colors.size(), mesh->positions.size());
    for (std::size_t i = 0; i < mesh->colors.size(); ++i) {
        EXPECT_NEAR(mesh->colors[i].r, mesh->positions[i] == glm::vec3(2, 0.5, 2) ? 0.35 : 1, 1e-3);
    }
    document.apply(Operation{"Switch", commandOf(SetValue{Id("a"), "vertexColors/enabled", false})});
    EXPECT_TRUE(object("a").asGeometry()->data()->colors.empty());
}

TEST_F(Texturing, SiblingsFillThePhysicalMapsAndNamesakesStayDistinct) {
    std::vector<Path> files;
    for (const char* name : {"Rock_diff_2k", "rock_nor_gl_2k", "rock-Roughness", "door", "door_metal", "lone_normal"}) {
        files.push_back(folder.writeImage(fmt::format("{}.png", name), {0xff808080}));
    }
    std::filesystem::create_directory(folder / "old");
    files.push_back(folder.writeImage("old/door.png", {0xff808080}));

    std::vector<std::string> names;
    for (const ImageSet& set : imageSetsOf(files)) {
        const SurfaceOffer offer = must(surfaceOfferFor(document.scene(), set, {.texelsPerMetre = 4}));
        Operation operation{"Add"};
        offer.addTo(document.scene(), operation.command);
        document.apply(std::move(operation));

        const Surface& surface = *offer.surfaceIn(document.scene());
        names.push_back(surface.name);
        EXPECT_EQ(surface.size, Vec2(0.25));
        EXPECT_EQ(surface.pbr && surface.pbr->normalMap && surface.pbr->metallicRoughnessMap, surface.name == "Rock");
    }
    EXPECT_THAT(names, ElementsAre("door", "door_metal", "lone_normal", "Rock", "old/door"));
}

TEST_F(Texturing, AnImageThatCannotBeReadIsNamed) {
    EXPECT_THAT(errorOf(surfaceOfferFor(document.scene(), {folder.write("bad.png", "text")}, {})),
                HasSubstr("bad.png"));
    EXPECT_THAT(errorOf(parseProject(R"({"texelsPerMetre":0})", folder.path())),
                HasSubstr("texelsPerMetre: expected a number"));
}

} // namespace

} // namespace diorama
