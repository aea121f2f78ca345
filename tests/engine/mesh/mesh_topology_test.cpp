#include "engine/mesh/mesh_topology.h"
#include "engine/mesh/primitives.h"
#include "tests/support/for_all.h"
#include "tests/support/scenes.h"

namespace diorama {

namespace {

std::ptrdiff_t openEdgesOf(const MeshTopology& topology) {
    std::ptrdiff_t count = 0;
    for (const MeshTopology::Triangle& triangle : topology.triangles) {
        for (int corner = 0; corner < 3; ++corner) {
            count += triangle.neighbours[corner] == MeshTopology::none ? 1 : 0;
        }
    }
    return count;
}

MeshArrays tetrahedronWith(std::vector<std::uint32_t> indices, Primitive primitive) {
    const MeshPart part{primitive, 0, static_cast<std::uint32_t>(indices.size())};
    return {.positions = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, .indices = std::move(indices), .parts = {part}};
}

TEST(MeshTopology, JoinsTheSeamsOfEverySolidPrimitiveIntoOneBall) {
    for (const MeshArrays& arrays :
         {makeBox({1, 2, 3}), makeSphere(1, 7, 5), makeCylinder(1, 1, 2, 9), makeCylinder(1, 0, 2, 3)}) {
        const MeshData mesh(arrays);
        const MeshTopology& topology = mesh.topology();

        // Euler's formula V - E + F = 2, with three edges to every two triangles.
        EXPECT_TRUE(topology.closed);
        EXPECT_EQ(2 * topology.positions.size(), topology.triangles.size() + 4);
    }
}

TEST(MeshTopology, APlaneIsOpenAlongItsRimAlone) {
    const MeshData plane(makePlane({1, 1}, 5));

    EXPECT_FALSE(plane.topology().closed);
    EXPECT_EQ(openEdgesOf(plane.topology()), 4 * 5);
}

TEST(MeshTopology, AStripClosesAroundATetrahedronAndItsStitchesAreDropped) {
    const MeshTopology topology(tetrahedronWith({0, 1, 2, 3, 0, 1, 1, 1}, Primitive::TriangleStrip));

    EXPECT_TRUE(topology.closed);
    EXPECT_EQ(topology.triangles.size(), 4U);
}

TEST(MeshTopology, ATriangleThatFacesTheWrongWayHasNoNeighbour) {
    const MeshTopology topology(tetrahedronWith({0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 3, 2}, Primitive::Triangles));

    EXPECT_FALSE(topology.closed);
    EXPECT_EQ(topology.triangles.back().neighbours, glm::uvec3(MeshTopology::none));
    EXPECT_EQ(openEdgesOf(topology), 6);
}

TEST(MeshTopology, PointsAndLinesMakeNoTriangles) {
    for (const Primitive primitive : {Primitive::Points, Primitive::Lines, Primitive::LineStrip, Primitive::LineLoop}) {
        EXPECT_TRUE(MeshTopology(tetrahedronWith({0, 1, 2, 3, 0, 2}, primitive)).triangles.empty());
    }
}

TEST(MeshTopology, EveryNeighbourRunsBackAlongTheSameEdgeEvenWhereManyShareIt) {
    forAllSeeds([](Dice& dice) {
        std::vector<std::uint32_t> indices(60);
        std::ranges::generate(indices, [&] { return dice.below(4); });

        const MeshTopology topology(tetrahedronWith(indices, Primitive::Triangles));

        const auto hasNeighbourAlong = [&](std::uint32_t index, unsigned from, unsigned to, std::uint32_t neighbour) {
            const MeshTopology::Triangle& triangle = topology.triangles.at(index);
            return std::ranges::any_of(std::array{0, 1, 2}, [&](int k) {
                return triangle.corners[(k + 1) % 3] == from && triangle.corners[(k + 2) % 3] == to &&
                       triangle.neighbours[k] == neighbour;
            });
        };
        for (std::uint32_t index = 0; index < topology.triangles.size(); ++index) {
            const MeshTopology::Triangle& triangle = topology.triangles[index];
            for (int k = 0; k < 3; ++k) {
                if (triangle.neighbours[k] != MeshTopology::none) {
                    EXPECT_TRUE(hasNeighbourAlong(triangle.neighbours[k], triangle.corners[(k + 2) % 3],
                                                  triangle.corners[(k + 1) % 3], index));
                }
            }
        }
    });
}

} // namespace

} // namespace diorama
