#include "editor/operations/elements/element_transforms.h"

#include "editor/operations/arrangement.h"
#include "editor/operations/elements/element_edit.h"
#include "editor/operations/rooms/followers.h"
#include "editor/operations/rooms/wall_edits.h"
#include "engine/geometry/solids/element_shaping.h"
#include "engine/geometry/solids/polygon.h"

namespace diorama {

namespace {

bool includesPoint(std::span<const Vec3> points, const Vec3& place) {
    return std::ranges::any_of(points, [&](const Vec3& point) { return distance(point, place) < weldDistance; });
}

bool keepsLengths(const Affine& map) {
    constexpr double tolerance = 1e-9;
    const Mat3 error = transpose(map.linear()) * map.linear() - Mat3(1);
    return length(error[0]) + length(error[1]) + length(error[2]) < tolerance;
}

bool holdsEveryVertex(const ObjectElements& elements) {
    const std::vector<Vec3> corners = elements.corners();
    return std::ranges::all_of(elementsOf(*elements.object, ElementKind::Vertex),
                               [&](const ElementShape& vertex) { return includesPoint(corners, vertex.corners[0]); });
}

Affine frameOfElements(const ObjectElements& elements) {
    Box box;
    for (const Vec3& corner : elements.corners()) {
        box.grow(corner);
    }
    return {axesOf({elements.object, elements.shapes.back()}), elements.object->world().point(box.centre())};
}

/// A map of the world, as a map of an object's own space.
Affine inSpaceOf(const Spatial& object, const Affine& map) {
    const Affine& world = object.world();
    if (map.linear() == Mat3(1)) {
        return Affine::translating(tidy(world.inverse().vector(map.translation())));
    }
    return world.inverse() * map * world;
}

Result<> deformSolid(ElementEdit& edit, const Solid& solid, const ObjectElements& elements, const Affine& map) {
    const Result<std::vector<Polyhedron>> before = solid.pieces();
    DIORAMA_TRY(before);

    const std::vector<Vec3> corners = elements.corners();
    std::vector<Polyhedron> pieces;
    for (const Polyhedron& piece : *before) {
        Result<std::vector<Polyhedron>> moved = withVerticesMoved(piece, corners, map);
        DIORAMA_TRY(moved);
        std::ranges::move(*moved, std::back_inserter(pieces));
    }

    std::vector<ElementShape> selected = elements.shapes;
    for (ElementShape& shape : selected) {
        for (Vec3& corner : shape.corners) {
            corner = map.point(corner);
        }
        shape.normal = normalizeOr(areaVectorOf(shape.corners), Vec3(0));
    }
    edit.reshape(solid, pieces, selected);
    return {};
}

/// Corners that have come together become one.
void mergeTouchingCorners(OutlineEdit& edit, const Outlined& outlined) {
    const Outline moved = std::exchange(edit.outline, {});
    for (std::size_t i = 0; i < moved.size(); ++i) {
        if (i >= outlined.edgeCount() || distance(moved[i], moved[outlined.cornerAfter(i)]) >= minThickness) {
            edit.outline.push_back(moved[i]);
            edit.edgeSources.push_back(i);
        }
    }
    if (edit.outline.size() == moved.size()) {
        edit.edgeSources.clear();
    }
}

/// Walls stay upright, so a corner follows either of its ends. The floor and the ceiling follow any of their corners.
Result<> deformOutline(ElementEdit& edit, const Outlined& outlined, const ObjectElements& elements, const Affine& map) {
    const std::vector<Vec3> corners = elements.corners();
    OutlineEdit shape = OutlineEdit::of(outlined);

    // Moves the selected corners at one height, and returns the height that they reach. It is unset if they tilt.
    const auto moveLevel = [&](double y) -> std::optional<double> {
        std::optional<double> reached;
        for (std::size_t i = 0; i < outlined.outline.size(); ++i) {
            const Vec3 corner = atHeight(outlined.outline[i], y);
            if (!includesPoint(corners, corner)) {
                continue;
            }

            const Vec3 moved = tidy(map.point(corner));
            if (reached && std::abs(*reached - moved.y) > weldDistance) {
                return std::nullopt;
            }
            reached = moved.y;
            shape.outline[i] = onGround(moved);
        }
        return reached.value_or(y);
    };
    const std::optional<double> base = moveLevel(0);
    const std::optional<double> top = moveLevel(outlined.height);
    if (!base || !top) {
        return refusal(
            QObject::tr("“%1” cannot slope. Convert it to brushes first.").arg(displayName(*outlined.object)));
    }

    shape.lift = *base;
    shape.height = tidy(*top - *base);
    mergeTouchingCorners(shape, outlined);
    edit.reshape(std::move(shape));
    return {};
}

bool areWallsOfOneSide(const Outlined& outlined, std::span<const ElementShape> shapes) {
    return outlined.isClosed && std::ranges::all_of(shapes, [&](const ElementShape& shape) {
               return shape.name.kind == ElementKind::Face && shape.name.direction == outlineElement::upright &&
                      distance(shape.normal, shapes.front().normal) < weldDistance;
           });
}

Result<> slideWalls(ElementEdit& edit, const Scene& scene, const ObjectElements& elements, const Vec3& offset,
                    const IdSet& movedWhole) {
    std::vector<WallOf> walls;
    for (const ElementShape& shape : elements.shapes) {
        std::ranges::copy(wallsSharedWith(scene, {elements.object->id, shape.face}), std::back_inserter(walls));
    }
    std::erase_if(walls, [&](const WallOf& wall) { return movedWhole.contains(wall.object); });

    Result<std::vector<OutlineEdit>> pushed = wallsPushed(scene, walls, offset);
    DIORAMA_TRY(pushed);
    for (OutlineEdit& each : *pushed) {
        edit.reshape(std::move(each));
    }
    return {};
}

bool hasAncestorIn(const Spatial& object, const IdSet& ids) {
    const Node* above = object.parent();
    while (above && !ids.contains(above->id)) {
        above = above->parent();
    }
    return above != nullptr;
}

Result<Operation> transformElements(const Document& document, const QString& text, const Motion& motion) {
    const Scene& scene = document.scene();
    std::vector<ObjectElements> objects = groupedByObject(scene, document.selection().elements());
    const auto mapOf = [&](const ObjectElements& elements) { return motion(frameOfElements(elements)); };

    IdSet whole;
    for (const ObjectElements& each : objects) {
        if (!each.object->isLocked() && keepsLengths(mapOf(each)) && holdsEveryVertex(each)) {
            whole.insert(each.object->id);
        }
    }

    // What is inside a room that moves as a whole goes with it.
    std::erase_if(objects, [&](const ObjectElements& each) { return hasAncestorIn(*each.object, whole); });
    ElementEdit edit(document, text);
    std::vector<const Spatial*> moved;
    for (const ObjectElements& each : objects) {
        if (whole.contains(each.object->id)) {
            moved.push_back(each.object);
            setTransform(edit.command(), *each.object,
                         Placement::of(*each.object).moved(rigidMotion(mapOf(each))).transform);
        }
    }
    MoveFollowers(scene, moved).follow(edit.command(), scene, motion);
    std::erase_if(objects, [&](const ObjectElements& each) { return whole.contains(each.object->id); });

    const auto onSolid = [&](const Solid& solid, const ObjectElements& elements) {
        return deformSolid(edit, solid, elements, inSpaceOf(solid, mapOf(elements)));
    };
    const auto onOutlined = [&](const Outlined& outlined, const ObjectElements& elements) {
        const Affine map = mapOf(elements);
        if (map.linear() == Mat3(1) && areWallsOfOneSide(outlined, elements.shapes)) {
            return slideWalls(edit, scene, elements, map.translation(), whole);
        }
        return deformOutline(edit, outlined, elements, inSpaceOf(*outlined.object, map));
    };
    DIORAMA_TRY(edit.forEach(objects, onSolid, onOutlined));
    return edit.finish();
}

} // namespace

Mat3 axesOf(const PlacedElement& element) {
    if (element.shape.name.kind != ElementKind::Face) {
        return element.object->world().rigid().linear();
    }

    const Vec3 normal = tidy(element.worldDirection());
    const Vec3 across = tidy(textureAxesAlong(normal)[0]);
    return {across, normal, cross(across, normal)};
}

Result<Operation> transformSelection(const Document& document, const QString& text, const Motion& motion) {
    if (document.selection().elements().empty()) {
        return moveSelection(document, text, motion);
    }
    return transformElements(document, text, motion);
}

Result<Operation> mergeVertices(const Document& document) {
    const std::vector<Element> elements = selectedElements(document, {ElementKind::Vertex, ElementKind::Edge});
    std::vector<Vec3> corners;
    for (const PlacedElement& element : placeElements(document.scene(), elements)) {
        std::ranges::copy(element.worldCorners(), std::back_inserter(corners));
    }
    if (std::ranges::all_of(corners,
                            [&](const Vec3& corner) { return distance(corner, corners.back()) < weldDistance; })) {
        return refusal(QObject::tr("Select two or more vertices. They meet at the last one."));
    }

    ElementEdit edit(document, QObject::tr("Merge Vertices"));
    const auto onSolid = [&](const Solid& solid, const ObjectElements& own) {
        return deformSolid(edit, solid, own, Affine(Mat3(0), solid.world().inverse().point(corners.back())));
    };
    const auto onOutlined = [&](const Outlined& outlined, const ObjectElements& own) {
        // The corners of an outline meet on the ground, and keep their heights.
        const Vec3 target = outlined.object->world().inverse().point(corners.back());
        return deformOutline(edit, outlined, own,
                             Affine(Mat3(Vec3(0), Vec3(0, 1, 0), Vec3(0)), target * Vec3(1, 0, 1)));
    };
    DIORAMA_TRY(edit.forEach(groupedByObject(document.scene(), elements), onSolid, onOutlined));
    return edit.finish();
}

} // namespace diorama
