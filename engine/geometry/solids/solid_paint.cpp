#include "engine/geometry/solids/solid_paint.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

namespace {

/// The cosine of 25°. Resizing a wedge or an arch tilts its faces, and up to there they are taken to be the same.
constexpr double minLikenessOfPaintedFace = 0.906;

struct DepthOfFacet {
    const Facet* facet = nullptr;
    double depth = 0;
};

const Facet* facetNamedBy(const PaintedFace& face, std::span<const DepthOfFacet> facets) {
    const Facet* best = nullptr;
    double minMisfit = infinity;
    for (const auto& [facet, depth] : facets) {
        const double misfit = distance(facet->normal(), face.direction) + std::abs(depth - face.depth);
        if (dot(facet->normal(), face.direction) > minLikenessOfPaintedFace && misfit < minMisfit) {
            best = facet;
            minMisfit = misfit;
        }
    }
    return best;
}

std::vector<DepthOfFacet> depthsOfFacets(std::span<const Polyhedron> pieces) {
    std::vector<DepthOfFacet> facets;
    for (const Polyhedron& piece : pieces) {
        for (const Facet& facet : piece) {
            if (facet.index != innerFacet) {
                facets.push_back({&facet, relativeDepthOf(facet, pieces)});
            }
        }
    }
    return facets;
}

} // namespace

const Type& PaintedFace::staticType() {
    static const Type type = TypeBuilder<PaintedFace>("paintedFace", "Painted face", &TextureAlignment::staticType())
                                 .add("direction", &PaintedFace::direction, {})
                                 .add("depth", &PaintedFace::depth, {})
                                 .add("surface", &PaintedFace::surface, {.target = "surface"})
                                 .build();
    return type;
}

bool areOneFace(const BrushFace& a, const BrushFace& b) {
    constexpr double maxNormalGap = 1e-6;
    return distance(a.normal(), b.normal()) < maxNormalGap && std::abs(a.plane.w - b.plane.w) < weldDistance;
}

double relativeDepthOf(const BrushFace& face, std::span<const Polyhedron> pieces) {
    double ahead = 0;
    double behind = 0;
    for (const Polyhedron& piece : pieces) {
        for (const Facet& facet : piece) {
            for (const Vec3& corner : facet.corners) {
                ahead = std::max(ahead, face.heightOf(corner));
                behind = std::max(behind, -face.heightOf(corner));
            }
        }
    }
    return ahead / std::max(ahead + behind, minThickness);
}

void applyPaint(std::span<Polyhedron> pieces, const TextureAlignment& alignment, std::span<const PaintedFace> faces) {
    const std::vector<DepthOfFacet> depths = faces.empty() ? std::vector<DepthOfFacet>() : depthsOfFacets(pieces);
    std::vector<const Facet*> named;
    for (const PaintedFace& face : faces) {
        named.push_back(facetNamedBy(face, depths));
    }

    for (Polyhedron& piece : pieces) {
        for (Facet& facet : piece) {
            facet.setAlignment(alignment);
            for (std::size_t i = 0; i < faces.size(); ++i) {
                if (named[i] && areOneFace(facet, *named[i])) {
                    facet.setAlignment(faces[i]);
                    facet.paint = i + 1;
                }
            }
        }
    }
}

const Type& ColoredPoint::staticType() {
    static const Type type = TypeBuilder<ColoredPoint>("coloredPoint", "Coloured point")
                                 .add("place", &ColoredPoint::place, {})
                                 .add("color", &ColoredPoint::color, {.min = 0, .max = 1, .color = true})
                                 .build();
    return type;
}

const Type& VertexColors::staticType() {
    static const Type type = TypeBuilder<VertexColors>("vertexColors", "Vertex colours")
                                 .add("points", &VertexColors::points, {.maxItems = maxColoredPoints})
                                 .add("enabled", &VertexColors::enabled, {})
                                 .build();
    return type;
}

// This is inverse distance weighting (Shepard, 1968), with the fourth power, so that far points hardly count.
Vec3 VertexColors::colorAt(const Vec3& place) const {
    Vec3 sum(0);
    double totalWeight = 0;
    for (const ColoredPoint& point : points) {
        const double gapSquared = lengthSquared(point.place - place);
        if (gapSquared < minThickness * minThickness) {
            return point.color;
        }

        const double weight = 1 / (gapSquared * gapSquared);
        sum += weight * point.color;
        totalWeight += weight;
    }
    return totalWeight > 0 ? sum / totalWeight : Vec3(1);
}

std::vector<glm::vec4> VertexColors::colorsAt(std::span<const glm::vec3> positions) const {
    std::vector<glm::vec4> colors;
    if (enabled && !points.empty()) {
        for (const glm::vec3& position : positions) {
            colors.emplace_back(colorAt(position), 1);
        }
    }
    return colors;
}

} // namespace diorama
