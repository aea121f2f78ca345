#include "engine/geometry/solids/smooth_normals.h"

#include <map>

namespace diorama {

namespace {

/// Normals with a greater cosine between them are those of one plane.
constexpr double minFlatCosine = 1 - 1e-9;

/// Pieces compute their common corners apart, so those are matched to a tenth of a millimetre.
std::array<double, 3> cornerKeyOf(const Vec3& corner) {
    const Vec3 cell = floor(corner * 1e4 + 0.37);
    return {cell.x, cell.y, cell.z};
}

/// The mean of the distinct normals that are near a facet's own.
Vec3 meanNear(const Vec3& own, std::span<const Vec3> normals, double minCosine) {
    Vec3 sum(0);
    for (const Vec3& normal : normals) {
        if (dot(normal, own) >= minCosine) {
            sum += normal;
        }
    }
    return normalizeOr(sum, own);
}

bool hasGentleBend(std::span<const Polyhedron> pieces, double minCosine) {
    // Most solids are boxes, which this rules out without any allocation. Only neighbours in the order of the pieces
    // are compared, since curved forms list their pieces along the curve.
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        for (const Polyhedron& other : pieces.subspan(i, std::min<std::size_t>(2, pieces.size() - i))) {
            for (const Facet& a : pieces[i]) {
                const auto bendsFrom = [&](const Facet& b) {
                    const double cosine = dot(a.normal(), b.normal());
                    return cosine >= minCosine && cosine < minFlatCosine;
                };
                if (std::ranges::any_of(other, bendsFrom)) {
                    return true;
                }
            }
        }
    }
    return false;
}

} // namespace

SmoothNormals::SmoothNormals(std::span<const Polyhedron> pieces, double maxDegrees) {
    const double minCosine = std::cos(glm::radians(maxDegrees));
    if (maxDegrees <= 0 || !hasGentleBend(pieces, minCosine)) {
        return;
    }

    std::vector<const Facet*> facets;
    for (const Polyhedron& piece : pieces) {
        for (const Facet& facet : piece) {
            if (facet.index != innerFacet) {
                facets.push_back(&facet);
            }
        }
    }

    std::map<std::array<double, 3>, std::vector<Vec3>> normalsAtCorners;
    for (const Facet* facet : facets) {
        for (const Vec3& corner : facet->corners) {
            std::vector<Vec3>& normals = normalsAtCorners[cornerKeyOf(corner)];
            if (std::ranges::none_of(normals,
                                     [&](const Vec3& n) { return dot(n, facet->normal()) >= minFlatCosine; })) {
                normals.push_back(facet->normal());
            }
        }
    }

    for (const Facet* facet : facets) {
        std::vector<Vec3> normals;
        normals.reserve(facet->corners.size());
        for (const Vec3& corner : facet->corners) {
            normals.push_back(meanNear(facet->normal(), normalsAtCorners[cornerKeyOf(corner)], minCosine));
        }
        if (std::ranges::any_of(normals, [&](const Vec3& n) { return dot(n, facet->normal()) < minFlatCosine; })) {
            m_normals[facet] = std::move(normals);
        }
    }
}

// The facet is drawn as a fan of triangles, so this interpolates within the one that holds the point best.
Vec3 SmoothNormals::at(const Facet& facet, const Vec3& point) const {
    const auto found = m_normals.find(&facet);
    if (found == m_normals.end()) {
        return facet.normal();
    }

    const std::vector<Vec3>& corners = facet.corners;
    const std::vector<Vec3>& normals = found->second;
    const auto areaOf = [&](const Vec3& a, const Vec3& b) { return dot(cross(a - point, b - point), facet.normal()); };

    Vec3 normal = facet.normal();
    double bestFit = -infinity;
    for (std::size_t i = 2; i < corners.size(); ++i) {
        Vec3 weights(areaOf(corners[i - 1], corners[i]), areaOf(corners[i], corners[0]),
                     areaOf(corners[0], corners[i - 1]));
        weights /= weights.x + weights.y + weights.z;
        if (const double fit = -maxComponent(-weights); fit > bestFit) {
            bestFit = fit;
            normal = weights.x * normals[0] + weights.y * normals[i - 1] + weights.z * normals[i];
        }
    }
    return normalizeOr(normal, facet.normal());
}

} // namespace diorama
