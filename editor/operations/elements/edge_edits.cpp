#include "editor/operations/elements/edge_edits.h"

#include "editor/operations/elements/element_edit.h"
#include "editor/operations/rooms/wall_edits.h"
#include "engine/geometry/solids/convex_edits.h"
#include "engine/geometry/solids/element_shaping.h"
#include "engine/geometry/solids/room.h"

namespace diorama {

namespace {

/// Whether an element of a room or an extrusion stands for a corner of its outline.
bool isOutlineCorner(const ElementName& name) {
    return name.kind == ElementKind::Vertex ||
           (name.kind == ElementKind::Edge && name.direction == outlineElement::upright);
}

/// Whether it stands for an edge of the outline: it is a wall, or runs along the top or the foot of one.
bool isOutlineEdge(const ElementName& name) {
    const bool isUpright = name.direction == outlineElement::upright;
    return (name.kind == ElementKind::Face && isUpright) || (name.kind == ElementKind::Edge && !isUpright);
}

ElementShape vertexShapeAt(const Vec3& point) {
    return {{ElementKind::Vertex}, {point}};
}

Result<std::vector<Polyhedron>> bevelPiece(const Polyhedron& piece, std::span<const ElementShape> shapes,
                                           const Affine& toMetres, double width, int segments) {
    std::vector<std::array<Vec3, 2>> edges;
    std::vector<Vec3> vertices;
    for (const ElementShape& shape : shapes) {
        if (shape.name.kind == ElementKind::Vertex) {
            vertices.push_back(toMetres.point(shape.corners[0]));
            continue;
        }

        // An edge may come twice, as that of two faces, and is bevelled once.
        for (std::size_t i = 0; i < shape.corners.size(); ++i) {
            const Vec3 from = toMetres.point(shape.corners[i]);
            const Vec3 to = toMetres.point(shape.corners[(i + 1) % shape.corners.size()]);
            if (std::ranges::count(edges, std::array{from, to}) + std::ranges::count(edges, std::array{to, from}) ==
                0) {
                edges.push_back({from, to});
            }
        }
    }

    // In a flat pane, a click on an edge that is seen end-on selects its ends too. They go with the edge.
    std::erase_if(vertices, [&](const Vec3& vertex) {
        return std::ranges::any_of(edges, [&](const auto& edge) { return std::ranges::count(edge, vertex) > 0; });
    });

    const Result<Polyhedron> result = bevelled(transformed(piece, toMetres), edges, vertices, width, segments);
    DIORAMA_TRY(result);
    return std::vector<Polyhedron>{transformed(*result, toMetres.inverse())};
}

Result<OutlineEdit> withCornersRounded(const Outlined& outlined, std::span<const ElementShape> shapes, double width,
                                       int segments) {
    const std::size_t count = outlined.outline.size();
    std::vector<bool> isRounded(count);
    for (const ElementShape& shape : shapes) {
        if (isOutlineCorner(shape.name)) {
            isRounded[shape.face] = true;
        } else if (isOutlineEdge(shape.name) && shape.name.kind == ElementKind::Face) {
            isRounded[shape.face] = true;
            isRounded[outlined.cornerAfter(shape.face)] = true;
        } else {
            return refusal(QObject::tr("Only the corners of “%1” can be bevelled.").arg(displayName(*outlined.object)));
        }
    }

    const Affine toOwn = outlined.object->world().inverse();
    OutlineEdit edit = OutlineEdit::of(outlined);
    edit.outline.clear();
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t before = (i + count - 1) % count;
        const Vec3 corner = outlined.worldCorner(i);
        const Vec3 back = outlined.worldCorner(before) - corner;
        const Vec3 ahead = outlined.worldCorner(outlined.cornerAfter(i)) - corner;

        const bool isEnd = !outlined.isClosed && (i == 0 || i + 1 == count);
        const bool isStraight = length(cross(normalize(back), normalize(ahead))) < minThickness;
        if (!isRounded[i] || isEnd || isStraight) {
            edit.outline.push_back(outlined.outline[i]);
            edit.edgeSources.push_back(i);
            continue;
        }

        const double needed = isRounded[before] ? 2 * width : width;
        if (width < minThickness || length(back) < needed + minThickness || length(ahead) < width + minThickness) {
            return refusal(QObject::tr("The bevel does not fit the walls of “%1”.").arg(displayName(*outlined.object)));
        }
        for (const Vec3& point : arcAcrossCorner(corner, normalize(back), normalize(ahead), width, segments)) {
            edit.outline.push_back(onGround(tidy(toOwn.point(point))));
            edit.edgeSources.push_back(i);
        }
    }
    return edit;
}

Result<Operation> bevel(const Document& document, std::span<const Element> elements, double width, int segments) {
    ElementEdit edit(document, QObject::tr("Bevel"));
    const auto onSolid = [&](const Solid& solid, const ObjectElements& own) -> Result<> {
        const Affine toMetres(solid.world().linear(), Vec3(0));
        const Result<std::vector<Polyhedron>> pieces =
            editedPiecesOf(solid, own.shapes, [&](const Polyhedron& piece, std::span<const ElementShape> shapes) {
                return bevelPiece(piece, shapes, toMetres, width, segments);
            });
        DIORAMA_TRY(pieces);

        edit.reshape(solid, *pieces);
        return {};
    };
    const auto onOutlined = [&](const Outlined& outlined, const ObjectElements& own) -> Result<> {
        Result<OutlineEdit> rounded = withCornersRounded(outlined, own.shapes, width, segments);
        DIORAMA_TRY(rounded);

        edit.reshape(std::move(*rounded), {});
        return {};
    };
    DIORAMA_TRY(edit.forEach(groupedByObject(document.scene(), elements), onSolid, onOutlined));
    return edit.finish();
}

/// Adds a corner to each selected edge of an outline, and selects it. It lies `along` from the edge's middle, and `out`
/// to its side.
Result<> addOutlineCorners(ElementEdit& edit, const Outlined& outlined, std::span<const ElementShape> shapes,
                           double along, double out) {
    const Affine& world = outlined.object->world();
    OutlineEdit shape = OutlineEdit::of(outlined);
    shape.outline.clear();
    std::vector<ElementName> selected;
    for (std::size_t i = 0; i < outlined.outline.size(); ++i) {
        shape.outline.push_back(outlined.outline[i]);
        const auto isThisEdge = [&](const ElementShape& each) { return isOutlineEdge(each.name) && each.face == i; };
        if (std::ranges::any_of(shapes, isThisEdge)) {
            const Vec3 from = outlined.worldCorner(i);
            const Vec3 to = outlined.worldCorner(outlined.cornerAfter(i));
            if (std::abs(along) > distance(from, to) / 2 - minThickness) {
                return refusal(QObject::tr("That lies beyond the end of the edge."));
            }

            const Vec3 side = world.normal(atHeight(outlined.normalOf(i), 0));
            const Vec3 point = (from + to) / 2.0 + normalize(to - from) * along + side * out;
            selected.push_back({ElementKind::Edge, static_cast<int>(shape.outline.size()), outlineElement::upright});
            shape.outline.push_back(onGround(tidy(world.inverse().point(point))));
        }
        shape.edgeSources.resize(shape.outline.size(), i);
    }

    if (selected.empty()) {
        return refusal(QObject::tr("“%1” can gain a corner only in a wall.").arg(displayName(*outlined.object)));
    }
    edit.reshape(std::move(shape), selected);
    return {};
}

/// Cuts every part in two that a plane passes through.
void cutParts(std::vector<Polyhedron>& parts, const Vec3& normal, const Vec3& through) {
    for (std::size_t i = parts.size(); i-- > 0;) {
        std::optional<Polyhedron> back = clipped(parts[i], normal, through);
        std::optional<Polyhedron> front = clipped(parts[i], -normal, through);
        if (back && front) {
            parts[i] = std::move(*back);
            parts.push_back(std::move(*front));
        }
    }
}

Result<std::vector<Polyhedron>> withoutElements(const Polyhedron& piece, std::span<const ElementShape> shapes) {
    std::vector<Vec3> normals;
    std::vector<Vec3> vertices;
    for (const ElementShape& shape : shapes) {
        if (shape.name.kind == ElementKind::Face) {
            normals.push_back(shape.normal);
        } else {
            vertices.insert(vertices.end(), shape.corners.begin(), shape.corners.end());
        }
    }

    const auto goes = [&](const Vec3& vertex) { return std::ranges::count(vertices, vertex) > 0; };
    if (normals.size() == piece.size() || std::ranges::all_of(verticesOf(piece), goes)) {
        return std::vector<Polyhedron>();
    }

    Result<Polyhedron> rest = normals.empty() ? piece : withoutFacets(piece, normals);
    if (rest && !vertices.empty()) {
        rest = withoutVertices(*rest, vertices);
    }
    if (!rest) {
        return refusal(QObject::tr("What is left would not be a closed brush. To delete all of it, press Esc first."));
    }
    return std::vector<Polyhedron>{*rest};
}

Result<> deleteFromOutline(ElementEdit& edit, const Outlined& outlined, std::span<const ElementShape> shapes) {
    std::vector<std::size_t> corners;
    for (const ElementShape& shape : shapes) {
        if (isOutlineCorner(shape.name)) {
            corners.push_back(shape.face);
        } else if (!isOutlineEdge(shape.name) && roomOf(*outlined.object)) {
            const char* key = shape.name.direction == outlineElement::above ? "ceiling" : "floor";
            edit.command().emplace_back(SetValue{outlined.object->id, key, false});
        } else {
            return refusal(QObject::tr("Delete a corner of “%1” instead. To delete all of it, press Esc first.")
                               .arg(displayName(*outlined.object)));
        }
    }

    Result<OutlineEdit> rest = withCornersRemoved(outlined, corners);
    DIORAMA_TRY(rest);
    edit.reshape(std::move(*rest), {});
    return {};
}

} // namespace

Result<Operation> bevelElements(const Document& document, double width, int segments) {
    if (document.selection().elements().empty()) {
        return bevelUprightEdges(document, width, segments);
    }
    return bevel(document, document.selection().elements(), width, segments);
}

Result<Operation> bevelUprightEdges(const Document& document, double width, int segments) {
    // The cosine of 25°, so that a pillar may taper.
    constexpr double minUprightCosine = 0.906;
    const Vec3 up = document.workPlane().linear()[1];

    std::vector<Element> edges;
    for (const Spatial* object : selectedElementOwners(document)) {
        for (const ElementShape& edge : elementsOf(*object, ElementKind::Edge)) {
            const Vec3 along = normalize(object->world().vector(edge.corners[1] - edge.corners[0]));
            if (std::abs(dot(along, up)) > minUprightCosine) {
                edges.push_back({object->id, edge.name});
            }
        }
    }
    if (edges.empty()) {
        return refusal(QObject::tr("Select edges, or blocks, brushes or rooms that have upright ones."));
    }
    return bevel(document, edges, width, segments);
}

Result<Operation> splitEdges(const Document& document, double offset) {
    const std::vector<Element> elements = selectedElements(document, {ElementKind::Edge, ElementKind::Face});
    const auto noEdges = refusal(QObject::tr("Select the edges to split, with the Vertex tool."));
    if (elements.empty()) {
        return noEdges;
    }

    ElementEdit edit(document, QObject::tr("Split Edge"));
    const auto onSolid = [&](const Solid& solid, const ObjectElements& own) -> Result<> {
        std::vector<ElementShape> selected;
        const auto split = [&](const Polyhedron& piece,
                               std::span<const ElementShape> edges) -> Result<std::vector<Polyhedron>> {
            std::vector<Polyhedron> parts{piece};
            for (const ElementShape& edge : edges) {
                if (edge.name.kind != ElementKind::Edge) {
                    return noEdges;
                }

                const Vec3 span = edge.corners[1] - edge.corners[0];
                const double metres = length(solid.world().vector(span));
                if (std::abs(offset) > metres / 2 - 2 * minThickness) {
                    return refusal(QObject::tr("That lies beyond the end of the edge."));
                }
                const Vec3 point = edge.centre() + span * (offset / metres);
                cutParts(parts, normalize(span), point);
                selected.push_back(vertexShapeAt(point));
            }
            return parts;
        };
        const Result<std::vector<Polyhedron>> pieces = editedPiecesOf(solid, own.shapes, split);
        DIORAMA_TRY(pieces);

        edit.reshape(solid, *pieces, selected);
        return {};
    };
    const auto onOutlined = [&](const Outlined& outlined, const ObjectElements& own) {
        return addOutlineCorners(edit, outlined, own.shapes, offset, 0);
    };
    DIORAMA_TRY(edit.forEach(groupedByObject(document.scene(), elements), onSolid, onOutlined));
    return edit.finish();
}

Result<Operation> addVertices(const Document& document, double height) {
    const std::vector<Element> elements = selectedElements(document, {ElementKind::Edge, ElementKind::Face});
    if (elements.empty()) {
        return refusal(QObject::tr("Select the face or the edge to add a vertex to."));
    }

    ElementEdit edit(document, QObject::tr("Add Vertex"));
    const auto onSolid = [&](const Solid& solid, const ObjectElements& own) -> Result<> {
        std::vector<ElementShape> selected;
        const auto add = [&](const Polyhedron& piece,
                             std::span<const ElementShape> shapes) -> Result<std::vector<Polyhedron>> {
            if (shapes.size() > 1) {
                return refusal(QObject::tr("Add one vertex to a brush at a time."));
            }
            if (std::abs(height) < minThickness) {
                return refusal(QObject::tr("A brush has no vertex where it is flat. Give it a height."));
            }

            const Vec3 rise = solid.world().inverse().vector(solid.world().normal(shapes[0].normal) * height);
            selected.push_back(vertexShapeAt(shapes[0].centre() + rise));
            return withVertexAdded(piece, shapes[0].corners, selected.back().corners[0]);
        };
        const Result<std::vector<Polyhedron>> pieces = editedPiecesOf(solid, own.shapes, add);
        DIORAMA_TRY(pieces);

        edit.reshape(solid, *pieces, selected);
        return {};
    };
    const auto onOutlined = [&](const Outlined& outlined, const ObjectElements& own) {
        return addOutlineCorners(edit, outlined, own.shapes, 0, height);
    };
    DIORAMA_TRY(edit.forEach(groupedByObject(document.scene(), elements), onSolid, onOutlined));
    return edit.finish();
}

Result<Operation> deleteElements(const Document& document) {
    ElementEdit edit(document, QObject::tr("Delete"));
    const auto onSolid = [&](const Solid& solid, const ObjectElements& own) -> Result<> {
        const Result<std::vector<Polyhedron>> pieces = editedPiecesOf(solid, own.shapes, withoutElements);
        DIORAMA_TRY(pieces);

        edit.reshape(solid, *pieces);
        return {};
    };
    const auto onOutlined = [&](const Outlined& outlined, const ObjectElements& own) {
        return deleteFromOutline(edit, outlined, own.shapes);
    };
    DIORAMA_TRY(edit.forEach(groupedByObject(document.scene(), document.selection().elements()), onSolid, onOutlined));
    return edit.finish();
}

} // namespace diorama
