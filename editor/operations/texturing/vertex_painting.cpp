#include "editor/operations/texturing/vertex_painting.h"

#include "editor/operations/placement.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

/// Each vertex of the solid's mesh once, with the colour that it has now.
std::vector<ColoredPoint> coloredVerticesOf(const Solid& solid) {
    constexpr double placeStep = 1e-4;
    std::vector<Vec3> places;
    for (const glm::vec3& position : solid.restData()->positions) {
        places.emplace_back(snapped(position.x, placeStep), snapped(position.y, placeStep),
                            snapped(position.z, placeStep));
    }
    std::ranges::sort(places, {}, [](const Vec3& place) { return std::tuple(place.x, place.y, place.z); });
    places.erase(std::unique(places.begin(), places.end()), places.end());

    std::vector<ColoredPoint> points(places.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
        points[i].place = places[i];
        points[i].color = solid.vertexColors.colorAt(places[i]);
    }
    return points;
}

void paintSolid(Command& command, const Solid& solid, const ColorDab& dab) {
    constexpr double colorSteps = 1000;
    VertexColors colors;
    colors.points = coloredVerticesOf(solid);

    bool reachesAny = false;
    for (ColoredPoint& point : colors.points) {
        const double gap = distance(solid.world().point(point.place), dab.centre);
        const double share = dab.strength * (1 - glm::smoothstep(dab.radius / 2, dab.radius, gap));
        point.color = round(mix(point.color, dab.color, share) * colorSteps) / colorSteps;
        reachesAny = reachesAny || share > 0;
    }
    if (reachesAny) {
        command.emplace_back(SetValue{solid.id, "vertexColors", readValues(colors, VertexColors::staticType())});
    }
}

} // namespace

Operation paintVertices(const Scene& scene, const ColorDab& dab, const ViewFilter& filter) {
    const Box reach = Box::around(dab.centre, Vec3(dab.radius));
    Operation operation{QObject::tr("Paint Vertices")};
    scene.index().visit([&](const IndexEntry& entry) {
        const auto* solid = entry.box.overlaps(reach) ? dynamic_cast<const Solid*>(entry.geometry) : nullptr;
        if (solid && filter.shows(*solid) && !solid->object().isLocked()) {
            paintSolid(operation.command, *solid, dab);
        }
        return entry.box.overlaps(reach);
    });
    return operation;
}

} // namespace diorama
