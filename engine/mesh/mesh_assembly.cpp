#include "engine/mesh/mesh_assembly.h"

#include <meshoptimizer.h>

#include <numeric>

namespace diorama {
namespace {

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

} // namespace

void weld(MeshArrays& mesh) {
    ensureIndexed(mesh);
    if (mesh.indices.empty()) {
        return;
    }
    std::vector<meshopt_Stream> streams;
    forEachAttribute(
        mesh, [&]<class T>(std::vector<T>& values) { streams.push_back({values.data(), sizeof(T), sizeof(T)}); });
    // The library compares at most 16 arrays, and a mesh with more morph targets than that is left as it is.
    if (streams.size() > 16) {
        return;
    }
    // The library asks for whole triangles, though it only looks at vertices.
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
    unshare(mesh);
    const std::vector<glm::vec3>& points = mesh.positions;
    const std::vector<glm::vec3> flat = areaWeightedNormals(mesh);
    const auto areaAt = [&](std::uint32_t corner) {
        const std::uint32_t first = corner - corner % 3;
        return length(cross(Vec3(points[first + 1] - points[first]), Vec3(points[first + 2] - points[first])));
    };
    std::vector<std::uint32_t> corners(points.size());
    std::iota(corners.begin(), corners.end(), 0U);
    std::ranges::stable_sort(corners, {},
                             [&](std::uint32_t i) { return std::tuple(points[i].x, points[i].y, points[i].z); });

    const double minCosine = std::cos(glm::radians(creaseDegrees));
    mesh.normals = flat;
    for (auto first = corners.begin(); first != corners.end();) {
        const std::span meeting(
            first, std::find_if(first, corners.end(), [&](std::uint32_t i) { return points[i] != points[*first]; }));
        first += std::ssize(meeting);
        for (const std::uint32_t corner : meeting.size() <= maxFacesAtAPoint ? meeting : meeting.first(0)) {
            Vec3 sum(0);
            for (const std::uint32_t other : meeting) {
                sum += dot(flat[corner], flat[other]) >= minCosine ? Vec3(flat[other]) * areaAt(other) : Vec3(0);
            }
            mesh.normals[corner] = normalizeOr(sum, flat[corner]);
        }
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
