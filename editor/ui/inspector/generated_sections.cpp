// The rows of these sections are all generated. They are registered only to say where, and for which objects, they
// show.

#include "editor/ui/inspector/sections.h"
#include "engine/scene/materials/surface.h"
#include "engine/scene/nodes/node.h"

namespace diorama {

namespace {

bool hasPointsOrLines(const Object& geometry) {
    const auto isPointsOrLines = [](const MeshPart& part) { return cornerCount(part.primitive) < 3; };
    return std::ranges::any_of(static_cast<const Geometry&>(geometry).data()->parts, isPointsOrLines);
}

[[maybe_unused]] const bool geometrySectionsRegistered =
    registerSection(Geometry::baseType(), {.key = "pointsAndLines", .appliesTo = hasPointsOrLines}) &&
    registerSection(Geometry::baseType(),
                    {.key = "drawing", .rank = section_rank::drawing, .openAtFirst = false, .appliesTo = isNoCutter});

[[maybe_unused]] const bool levelSectionsRegistered =
    registerRecordSection(SceneRoot::staticType(), "sky", section_rank::properties + 10) &&
    registerRecordSection(SceneRoot::staticType(), "player", section_rank::properties + 20) &&
    registerRecordSection(SceneRoot::staticType(), "game", section_rank::properties + 30);

[[maybe_unused]] const bool physicalShadingRegistered =
    registerRecordSection(Surface::staticType(), "pbr", section_rank::states + 10);

} // namespace

} // namespace diorama
