#include "engine/mesh/mesh_assembly.h"

#include <meshoptimizer.h>

#include <numeric>

namespace diorama {
namespace {

/// Calls `visit` with each array that has a value for every vertex.
template <class Visit>
void forEachAttribute(MeshArrays& mesh, Visit visit) {
    const auto visitPresent = [&](auto& values) {
        if (!values.empty()) {
            visit(values);
        }
    };

    visitPresent(mesh.positions);
    visitPresent(mesh.normals);
    visitPresent(mesh.colors);
    visitPresent(mesh.sizes);
    std::ranges::for_each(mesh.uvs, visitPresent);
    visitPresent(mesh.joints);
    visitPresent(mesh.weights);
    std::ranges::for_each(mesh.morphPositions, visitPresent);
    std::ranges::for_each(mesh.morphNormals, visitPresent);
}

void ensureIndexed(MeshArrays& mesh) {
    if (mesh.indices.empty()) {
        mesh.indices.resize(mesh.positions.size());
        std::iota(mesh.indices.begin(), mesh.indices.end(), 0U);
    }
}

/// Joins two arrays of one attribute. `before` and `after` are the counts of vertices, and a side that lacks the
/// attribute gets `filler`.
template <class T>
void appendAttribute(std::vector<T>& values, const std::vector<T>& more, std::size_t before, std::size_t after,
                     const T& filler) {
    if (!values.empty() || !more.empty()) {
        values.resize(before, filler);
        values.insert(values.end(), more.begin(), more.end());
        values.resize(after, filler);
    }
}

/// Gives every element a vertex of its own.
void unshare(MeshArrays& mesh) {
    ensureIndexed(mesh);
    forEachAttribute(mesh, [&]<class T>(std::vector<T>& values) {
        std::vector<T> unshared(mesh.indices.size());
        std::ranges::transform(mesh.indices, unshared.begin(), [&](std::uint32_t index) { return values[index]; });
        values = std::move(unshared);
    });
    mesh.indices.clear();
}

/// Gives each of the corners that meet at one point the area-weighted mean of the face normals that are near enough to
/// its own. The mesh is a list of triangles with unshared vertices.
void smoothNormalsAtPoint(MeshArrays& mesh, std::span<const std::uint32_t> meeting,
                          const std::vector<glm::vec3>& faceNormals, double minCosine) {
    const std::vector<glm::vec3>& points = mesh.positions;
    const auto twiceAreaAt = [&](std::uint32_t corner) {
        const std::uint32_t first = corner - corner % 3;
        return length(cross(Vec3(points[first + 1] - points[first]), Vec3(points[first + 2] - points[first])));
    };

    for (const std::uint32_t corner : meeting) {
        Vec3 sum(0);
        for (const std::uint32_t other : meeting) {
            if (dot(faceNormals[corner], faceNormals[other]) >= minCosine) {
                sum += Vec3(faceNormals[other]) * twiceAreaAt(other);
            }
        }
        mesh.normals[corner] = normalizeOr(sum, faceNormals[corner]);
    }
}

} // namespace

void weld(MeshArrays& mesh) {
    ensureIndexed(mesh);
    if (mesh.indices.empty()) {
        return;
    }

    std::vector<meshopt_Stream> streams;
    forEachAttribute(
        mesh, [&]<class T>(std::vector<T>& values) { streams.push_back({values.data(), sizeof(T), sizeof(T)}); });

    // meshoptimizer compares no more arrays than this, so a mesh with very many morph targets is left as it is.
    constexpr std::size_t maxStreams = 16;
    if (streams.size() > maxStreams) {
        return;
    }

    // meshoptimizer asks for whole triangles, though it only looks at vertices.
    std::vector<std::uint32_t> padded = mesh.indices;
    padded.resize((padded.size() + 2) / 3 * 3, padded.back());
    std::vector<std::uint32_t> remap(mesh.positions.size());
    const std::size_t count = meshopt_generateVertexRemapMulti(remap.data(), padded.data(), padded.size(), remap.size(),
                                                               streams.data(), streams.size());

    for (std::uint32_t& index : mesh.indices) {
        index = remap[index];
    }
    forEachAttribute(mesh, [&]<class T>(std::vector<T>& values) {
        meshopt_remapVertexBuffer(values.data(), values.data(), values.size(), sizeof(T), remap.data());
        values.resize(count);
    });
}

void addFlatNormals(MeshArrays& mesh) {
    unshare(mesh);
    mesh.normals = areaWeightedNormals(mesh);
    weld(mesh);
}

void addCreasedNormals(MeshArrays& mesh, double creaseDegrees) {
    // Comparing every pair of faces around the hub of a huge fan would take minutes, so such a hub stays flat.
    constexpr std::size_t maxFacesAtAPoint = 512;

    // Once no vertex is shared, each has the normal of its one face.
    unshare(mesh);
    const std::vector<glm::vec3> faceNormals = areaWeightedNormals(mesh);
    mesh.normals = faceNormals;

    // Sorting brings together the corners that meet at one point.
    const std::vector<glm::vec3>& points = mesh.positions;
    std::vector<std::uint32_t> corners(points.size());
    std::iota(corners.begin(), corners.end(), 0U);
    std::ranges::stable_sort(corners, {},
                             [&](std::uint32_t i) { return std::tuple(points[i].x, points[i].y, points[i].z); });

    const double minCosine = std::cos(glm::radians(creaseDegrees));
    for (auto first = corners.begin(); first != corners.end();) {
        const auto end =
            std::find_if(first, corners.end(), [&](std::uint32_t i) { return points[i] != points[*first]; });
        const std::span meeting(first, end);
        if (meeting.size() <= maxFacesAtAPoint) {
            smoothNormalsAtPoint(mesh, meeting, faceNormals, minCosine);
        }
        first = end;
    }

    weld(mesh);
}

void appendPiece(MeshArrays& mesh, MeshArrays piece) {
    if (mesh.parts.empty()) {
        mesh = std::move(piece);
        return;
    }

    ensureIndexed(mesh);
    ensureIndexed(piece);
    const std::size_t before = mesh.positions.size();
    const std::size_t after = before + piece.positions.size();

    for (MeshPart part : piece.parts) {
        part.first += static_cast<std::uint32_t>(mesh.indices.size());
        mesh.parts.push_back(part);
    }
    for (const std::uint32_t index : piece.indices) {
        mesh.indices.push_back(static_cast<std::uint32_t>(before + index));
    }

    appendAttribute(mesh.positions, piece.positions, before, after, glm::vec3(0));
    appendAttribute(mesh.normals, piece.normals, before, after, glm::vec3(0));
    appendAttribute(mesh.colors, piece.colors, before, after, glm::vec4(1));
    appendAttribute(mesh.joints, piece.joints, before, after, glm::uvec4(0));
    appendAttribute(mesh.weights, piece.weights, before, after, glm::vec4(0));

    const auto appendSets = [&]<class T>(std::vector<std::vector<T>>& sets, std::vector<std::vector<T>>& more) {
        sets.resize(std::max(sets.size(), more.size()));
        more.resize(sets.size());
        for (std::size_t set = 0; set < sets.size(); ++set) {
            appendAttribute(sets[set], more[set], before, after, T(0));
        }
    };
    appendSets(mesh.uvs, piece.uvs);
    appendSets(mesh.morphPositions, piece.morphPositions);
    appendSets(mesh.morphNormals, piece.morphNormals);
}

} // namespace diorama
