#pragma once

#include "engine/core/error.h"
#include "engine/math/bound.h"
#include "engine/mesh/mesh_topology.h"

#include <memory>
#include <mutex>

namespace diorama {

inline constexpr std::size_t maxUvSets = 8;

/// What is derived from a mesh of this many triangles takes megabytes. A cache frees its dead entries before it makes
/// another such, since every edit of a huge shape leaves one behind.
inline constexpr std::size_t largeMeshTriangles = 100'000;

enum class Primitive : std::uint8_t { Triangles, TriangleStrip, Points, Lines, LineStrip, LineLoop, Particles };

/// The names that a file gives the primitives, in the order of the enum.
inline constexpr std::array<std::string_view, 7> primitiveNames{"triangles", "triangleStrip", "points",   "lines",
                                                                "lineStrip", "lineLoop",      "particles"};

/// Returns 3 for triangles, 2 for lines, and 1 for points and particles.
int cornerCount(Primitive primitive);

/// A part is a run of a mesh's elements that takes one surface. Elements are indices, or vertices in a mesh that has no
/// indices.
struct MeshPart {
    Primitive primitive = Primitive::Triangles;
    std::uint32_t first = 0;
    std::uint32_t count = 0;

    /// How many points, segments or triangles it makes.
    [[nodiscard]] std::uint32_t primitiveCount() const;
    /// Returns the part cut down to its first `active` elements. A part of triangles is never cut.
    [[nodiscard]] MeshPart limitedTo(std::optional<int> active) const;

    friend bool operator==(const MeshPart&, const MeshPart&) = default;
};

/// The vertex arrays of a mesh that is being built. Every array but `positions` may be empty.
struct MeshArrays {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<glm::vec4> colors;
    std::vector<std::vector<glm::vec2>> uvs;
    /// The side of each particle.
    std::vector<float> sizes;
    std::vector<std::uint32_t> indices;
    std::vector<MeshPart> parts;
    /// If this is set, the normals follow from the triangles, and are made again whenever the vertices change.
    bool generatedNormals = false;
    /// For skinning, each vertex has four joints and a weight for each of them.
    std::vector<glm::uvec4> joints;
    std::vector<glm::vec4> weights;
    /// For each morph target, the offsets of the positions and of the normals.
    std::vector<std::vector<glm::vec3>> morphPositions;
    std::vector<std::vector<glm::vec3>> morphNormals;

    [[nodiscard]] std::uint32_t elementCount() const {
        return static_cast<std::uint32_t>(indices.empty() ? positions.size() : indices.size());
    }
    [[nodiscard]] std::uint32_t vertexOf(std::uint32_t element) const {
        return indices.empty() ? element : indices[element];
    }
    /// Returns the vertices of one primitive of a part, wound as it is drawn. Only the first cornerCount() are valid.
    [[nodiscard]] glm::uvec3 corners(const MeshPart& part, std::uint32_t index) const;

    /// Calls `visit` with the three vertex indices of each triangle, part by part. Lines and points are skipped.
    template <class Visit>
    void forEachTriangle(Visit visit) const {
        for (const MeshPart& part : parts) {
            if (cornerCount(part.primitive) != 3) {
                continue;
            }
            for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
                visit(corners(part, i));
            }
        }
    }

    /// Checks that the arrays agree in length, that indices and parts are in range, and that all numbers are finite.
    [[nodiscard]] Result<> validate() const;
};

/// Vertex normals, each the mean of the triangles around it weighted by their area.
std::vector<glm::vec3> areaWeightedNormals(const MeshArrays& mesh);

/// Valid vertex arrays that never change, so that any thread and any cache can hold them. Editing a mesh swaps its
/// data for a new one: the address serves as its revision.
class MeshData : public MeshArrays {
public:
    /// `arrays` must be valid. With no parts, all of it is one list of triangles.
    explicit MeshData(MeshArrays arrays);

    [[nodiscard]] const Box& box() const { return m_box; }
    [[nodiscard]] Bound bound(BoundKind kind) const;
    [[nodiscard]] std::size_t triangleCount() const;
    /// The side of its largest particle. It is 0 if the mesh has no particles.
    [[nodiscard]] float largestSize() const { return m_largestSize; }
    /// The topology is computed on first use.
    [[nodiscard]] const MeshTopology& topology() const;
    /// The lines of edgeLinesOf(), which are computed on first use.
    [[nodiscard]] const std::shared_ptr<const MeshData>& edges() const;
    /// Returns a hash of all the arrays, which is computed on first use.
    [[nodiscard]] const std::string& contentName() const;

private:
    Box m_box;
    float m_largestSize = 0;

    // These are computed on first use, by whichever thread asks first.
    mutable std::once_flag m_boundsOnce;
    mutable Sphere m_sphere;
    mutable OrientedBox m_orientedBox;
    mutable std::once_flag m_topologyOnce;
    mutable MeshTopology m_topology;
    mutable std::once_flag m_edgesOnce;
    mutable std::shared_ptr<const MeshData> m_edges;
    mutable std::once_flag m_contentNameOnce;
    mutable std::string m_contentName;
};

using MeshHandle = std::shared_ptr<const MeshData>;

/// The data of a geometry that has nothing to draw.
const MeshHandle& emptyMesh();

} // namespace diorama
