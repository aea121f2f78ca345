#include "engine/mesh/mesh_data.h"
#include "tests/support/scenes.h"

#include <functional>
#include <set>

namespace diorama {

namespace {

using VertexLists = std::vector<std::vector<unsigned>>;

/// The vertices of each primitive of a part, in a mesh whose indices are 10, 11, 12 and so on.
VertexLists primitivesOfPart(const MeshPart& part) {
    MeshArrays mesh;
    mesh.indices = {10, 11, 12, 13, 14, 15, 16, 17, 18, 19};

    VertexLists primitives;
    for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
        const glm::uvec3 corners = mesh.corners(part, i);
        primitives.push_back({corners.x, corners.y, corners.z});
        primitives.back().resize(cornerCount(part.primitive));
    }
    return primitives;
}

TEST(MeshPart, ListsTakeTheirElementsInGroupsAndIgnoreWhatIsLeftOver) {
    EXPECT_EQ(primitivesOfPart({Primitive::Triangles, 1, 8}), (VertexLists{{11, 12, 13}, {14, 15, 16}}));
    EXPECT_EQ(primitivesOfPart({Primitive::Lines, 1, 5}), (VertexLists{{11, 12}, {13, 14}}));
    EXPECT_EQ(primitivesOfPart({Primitive::Points, 1, 3}), (VertexLists{{11}, {12}, {13}}));
    EXPECT_EQ(primitivesOfPart({Primitive::Particles, 1, 3}), (VertexLists{{11}, {12}, {13}}));
}

TEST(MeshPart, ATriangleStripSwapsEverySecondTriangleAsOpenGlDoes) {
    EXPECT_EQ(primitivesOfPart({Primitive::TriangleStrip, 1, 5}),
              (VertexLists{{11, 12, 13}, {13, 12, 14}, {13, 14, 15}}));
}

TEST(MeshPart, ALoopIsAStripThatReturnsToThePartsOwnStart) {
    EXPECT_EQ(primitivesOfPart({Primitive::LineStrip, 2, 3}), (VertexLists{{12, 13}, {13, 14}}));
    EXPECT_EQ(primitivesOfPart({Primitive::LineLoop, 2, 3}), (VertexLists{{12, 13}, {13, 14}, {14, 12}}));
}

TEST(MeshPart, TooFewElementsForOnePrimitiveMakeNone) {
    for (std::size_t kind = 0; kind < primitiveNames.size(); ++kind) {
        const auto primitive = static_cast<Primitive>(kind);
        for (std::uint32_t count = 0; std::cmp_less(count, cornerCount(primitive)); ++count) {
            EXPECT_EQ((MeshPart{primitive, 0, count}.primitiveCount()), 0U) << primitiveNames[kind];
        }
    }
}

TEST(MeshPart, AnActiveCountClosesALoopEarlierAndLeavesTrianglesAlone) {
    const MeshPart loop{Primitive::LineLoop, 0, 6};
    const MeshPart strip{Primitive::TriangleStrip, 0, 6};

    EXPECT_EQ(primitivesOfPart(loop.limitedTo(3)), (VertexLists{{10, 11}, {11, 12}, {12, 10}}));
    EXPECT_EQ(loop.limitedTo(99), loop);
    EXPECT_EQ(strip.limitedTo(3), strip);
}

TEST(MeshData, GeneratedNormalsAreWeightedByArea) {
    // A floor of area 3 and a wall of area 4 share their first two corners. The last vertex is unused.
    const MeshData mesh({.positions = {{0, 0, 0}, {2, 0, 0}, {0, 0, 3}, {0, 4, 0}, {9, 9, 9}},
                         .indices = {0, 2, 1, 0, 1, 3},
                         .generatedNormals = true});

    EXPECT_THAT(mesh.normals[0], isNear(glm::vec3(0, 0.6, 0.8), 1e-6));
    EXPECT_EQ(mesh.normals[2], glm::vec3(0, 1, 0));
    EXPECT_EQ(mesh.normals[3], glm::vec3(0, 0, 1));
    EXPECT_EQ(length(mesh.normals[4]), 1);
}

TEST(MeshData, GeneratedNormalsHoldForTrianglesWhoseAreaNoFloatCould) {
    for (const float size : {1e-30F, 1e30F}) {
        const MeshData mesh({.positions = {{0, 0, 0}, {size, 0, 0}, {0, size, 0}}, .generatedNormals = true});

        EXPECT_EQ(mesh.normals[0], glm::vec3(0, 0, 1)) << size;
    }
}

MeshArrays oneIndexedTriangle() {
    return {
        .positions = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, .indices = {0, 1, 2}, .parts = {{Primitive::Triangles, 0, 3}}};
}

using MeshChange = std::function<void(MeshArrays&)>;

TEST(MeshArrays, EachKindOfFaultIsNamed) {
    const auto faultAfter = [](const MeshChange& damage) {
        MeshArrays mesh = oneIndexedTriangle();
        damage(mesh);
        return errorOf(mesh.validate());
    };

    EXPECT_EQ(faultAfter([](MeshArrays&) {}), "");
    EXPECT_EQ(faultAfter([](MeshArrays& mesh) { mesh.positions[1].z = std::nanf(""); }),
              "positions: number 6 is not finite");
    EXPECT_EQ(faultAfter([](MeshArrays& mesh) { mesh.normals.resize(2); }), "normals: there are 2 for 3 positions");
    EXPECT_EQ(faultAfter([](MeshArrays& mesh) { mesh.uvs = {{}, {{0, 0}}}; }), "uvs: there are 1 for 3 positions");
    EXPECT_EQ(faultAfter([](MeshArrays& mesh) { mesh.indices[2] = 3; }),
              "indices: index 3 is out of range for 3 vertices");
    EXPECT_EQ(faultAfter([](MeshArrays& mesh) { mesh.parts[0].primitive = Primitive::Particles; }),
              "indices: particles cannot have them");
    EXPECT_THAT(faultAfter([](MeshArrays& mesh) { mesh.parts[0].first = ~0U; }), testing::StartsWith("parts: "))
        << "the part's end does not fit in 32 bits";
}

TEST(MeshData, ItsContentNameChangesWithAnyArray) {
    const std::vector<MeshChange> changes{
        [](MeshArrays& mesh) { mesh.positions[2].z = 1e-30F; },
        [](MeshArrays& mesh) { mesh.normals.assign(3, {0, 0, 1}); },
        [](MeshArrays& mesh) { mesh.generatedNormals = true; },
        [](MeshArrays& mesh) { mesh.colors.assign(3, glm::vec4(1)); },
        [](MeshArrays& mesh) { mesh.uvs = {std::vector(3, glm::vec2(0))}; },
        [](MeshArrays& mesh) { mesh.sizes.assign(3, 1); },
        [](MeshArrays& mesh) { mesh.indices = {1, 2, 0}; },
        [](MeshArrays& mesh) { mesh.parts[0].primitive = Primitive::LineLoop; },
        [](MeshArrays& mesh) { mesh.joints.assign(3, glm::uvec4(0)); },
        [](MeshArrays& mesh) { mesh.morphPositions = {std::vector(3, glm::vec3(0))}; }};

    std::set<std::string> names{MeshData(oneIndexedTriangle()).contentName()};
    for (const MeshChange& alter : changes) {
        MeshArrays mesh = oneIndexedTriangle();
        alter(mesh);
        names.insert(MeshData(mesh).contentName());
    }

    EXPECT_EQ(names.size(), changes.size() + 1);
}

} // namespace

} // namespace diorama
