#include "engine/access/level_access.h"
#include "engine/export/model_export.h"
#include "engine/format/open_file.h"
#include "tests/support/room_records.h"
#include "tests/support/skin_checks.h"

namespace diorama {

namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

class RoomExport : public testing::Test {
protected:
    /// Returns the text of the file.
    std::string write(std::string_view name, const std::vector<const Spatial*>& only = {}) {
        losses = must(exportModel(level, folder / name, {.only = only}));
        return must(readFile(folder / name));
    }

    [[nodiscard]] std::vector<Triangle> trianglesRead(std::string_view name) const {
        const Scene model = must(openFile(folder / name)).scene;
        return must(LevelAccess(model).triangles({}));
    }

    Sandbox folder;
    Warnings losses;
    Scene level = sceneOf({twoRoomsWithADoor(R"(,"floorSurface":"tiles","walls":[{},{"inside":"paint"}])"),
                           R"("tiles":{"type":"surface","name":"Tiles"},"paint":{"type":"surface","name":"Paint"},
                              "draft":{"type":"layer","exported":false})"});
};

TEST_F(RoomExport, EveryFormatHoldsTheClosedSkinWithItsHoleAndSaysNothingOfTheCutter) {
    for (const char* name : {"a.glb", "a.gltf", "a.obj", "a.stl"}) {
        write(name);
        EXPECT_NEAR(enclosedVolume(trianglesRead(name)), twoRoomsVolume, 1e-3) << name;
        EXPECT_EQ(openEdgeLength(trianglesRead(name)), 0) << name;
        EXPECT_THAT(losses, Not(Contains(HasSubstr("door")))) << name;
        EXPECT_THAT(losses, Not(Contains(HasSubstr("rooms are open")))) << name;
    }
}

TEST_F(RoomExport, RoomsKeepTheirNamesAndSurfaces) {
    EXPECT_THAT(write("a.obj"), testing::AllOf(HasSubstr("o west\n"), HasSubstr("usemtl Tiles\nf"),
                                               HasSubstr("usemtl Paint\nf"), Not(HasSubstr("o door"))));
    EXPECT_THAT(write("a.gltf"), testing::AllOf(HasSubstr("\"Tiles\""), HasSubstr("\"Paint\""), HasSubstr("NORMAL"),
                                                Not(HasSubstr("\"count\":0")), Not(HasSubstr("outline"))));
}

TEST_F(RoomExport, ARoomIsNamedForItsCollisionButItsDoorIsNot) {
    change(level, "west", "collision", std::string("mesh"));
    EXPECT_THAT(write("a.gltf"), testing::AllOf(HasSubstr("\"west-col\""), HasSubstr("\"door\"")));
}

TEST_F(RoomExport, ANeighbourOnALayerThatIsNotExportedIsReported) {
    change(level, "east", "layer", Id("draft"));
    write("a.glb");
    EXPECT_THAT(losses, Contains(HasSubstr("join a room that is left out: room \"west\"")));
}

TEST_F(RoomExport, ANeighbourOutsideTheSelectionIsReported) {
    write("a.obj", {&objectIn(level, "east")});
    EXPECT_THAT(losses, Contains(HasSubstr("join a room that is left out: room \"east\"")));
}

TEST_F(RoomExport, FurnitureIsExportedWithoutTheRoomThatHoldsIt) {
    level = sceneOf({twoRoomsWithADoor() + R"(,"crate":{"type":"block","parent":"west"})"});
    write("a.glb", {&objectIn(level, "crate")});
    EXPECT_EQ(trianglesRead("a.glb").size(), 12);
}

TEST_F(RoomExport, ABlockThatIsCutAwayLeavesNothing) {
    level = sceneOf(
        {recordList({twoRoomsWithADoor(), doorRecord("hole", 2, R"(,"scope":["crumb"])"),
                     R"("crumb":{"type":"block","name":"crumb","size":[0.1,0.1,0.1],"translation":[2,1,2]})"})});
    EXPECT_THAT(write("a.obj"), Not(HasSubstr("crumb")));
    EXPECT_THAT(must(LevelAccess(std::as_const(level)).solids(Id("crumb"))), testing::IsEmpty());
}

/// Expects the brushes of an object to give each triangle of its mesh the surface and the coordinates that it has.
void expectBrushesToLookLikeMesh(const Scene& scene, std::string_view id) {
    const Geometry& geometry = *objectIn(scene, id).drawn();
    const MeshData& mesh = *geometry.data();
    std::vector<WorldFace> faces;
    for (const Spatial* top : scene.root().children()) {
        for (const std::vector<WorldFace>& brush : must(LevelAccess(scene).solids(top->id))) {
            faces.insert(faces.end(), brush.begin(), brush.end());
        }
    }

    const auto normalOf = [](std::span<const Vec3> c) { return normalize(cross(c[1] - c[0], c[2] - c[0])); };
    for (std::size_t part = 0; part < mesh.parts.size(); ++part) {
        for (std::uint32_t i = 0; i < mesh.parts[part].primitiveCount(); ++i) {
            const glm::uvec3 vertex = mesh.corners(mesh.parts[part], i);
            const Triangle triangle = worldTriangle(mesh, vertex, geometry.world());

            // A fan gives a corner in the middle of a straight side a triangle without area, which shows nothing.
            if (surfaceArea(std::span(&triangle, 1)) < 1e-5) {
                continue;
            }

            const Vec3 middle = (triangle[0] + triangle[1] + triangle[2]) / 3.0;
            const auto holdsMiddle = [&](const WorldFace& face) {
                const Vec3 normal = normalOf(face.corners);
                bool holds =
                    dot(normal, normalOf(triangle)) > 0.99 && std::abs(dot(normal, middle - face.corners[0])) < 1e-4;
                for (std::size_t k = 0; k < face.corners.size(); ++k) {
                    const Vec3 edge = face.corners[(k + 1) % face.corners.size()] - face.corners[k];
                    holds = holds && dot(cross(edge, middle - face.corners[k]), normal) > -1e-6;
                }
                return holds;
            };
            const auto face = std::ranges::find_if(faces, holdsMiddle);
            ASSERT_NE(face, faces.end()) << id << " part " << part;

            const Vec2 inMesh = Vec2(mesh.uvs[0][vertex.x] + mesh.uvs[0][vertex.y] + mesh.uvs[0][vertex.z]) / 3.0;
            const Vec2 repeats = Vec2(dot(face->u, Vec4(middle, 1)), dot(face->v, Vec4(middle, 1))) - inMesh;
            EXPECT_THAT(repeats, isNear(round(repeats), 1e-4)) << id << " part " << part;
            EXPECT_EQ(face->surface, geometry.surfaceOf(part) ? geometry.surfaceOf(part)->id : Id());
        }
    }
}

TEST_F(RoomExport, TheBrushesOfJoinedRoomsLookLikeTheirSkin) {
    expectBrushesToLookLikeMesh(level, "west");
    expectBrushesToLookLikeMesh(level, "east");
}

TEST_F(RoomExport, TheBrushesOfTurnedAndMirroredSolidsLookLikeTheirMeshes) {
    const std::string turned = R"(,"rotation":[0,0.28,0,0.96],"scale":[-1,1,1.5])";
    level = sceneOf(
        {recordList({roomRecord("room", squareOutlineAt(0), turned), doorRecord("door", 4, R"(,"parent":"room")"),
                     R"("wall":{"type":"block","size":[0.2,3,8],"translation":[20,1,1])" + turned + "}",
                     doorRecord("hole", 19.7, R"(,"scope":["wall"])"),
                     R"("deck":{"type":"extrusion","outline":[[30,0],[32,0],[34,0],[34,4],[31,2]])" + turned + "}"})});
    for (const char* id : {"room", "wall", "deck"}) {
        expectBrushesToLookLikeMesh(level, id);
    }
}

} // namespace

} // namespace diorama
