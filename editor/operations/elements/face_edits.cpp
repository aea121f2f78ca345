#include "editor/operations/elements/face_edits.h"

#include "editor/operations/elements/element_edit.h"
#include "editor/operations/elements/resealing.h"
#include "editor/operations/rooms/wall_edits.h"
#include "engine/geometry/solids/convex_edits.h"
#include "engine/geometry/solids/element_shaping.h"

namespace diorama {

namespace {

std::size_t facetIndexOf(const Polyhedron& piece, const ElementShape& face) {
    return static_cast<std::size_t>(&facetTowards(piece, face.normal) - piece.data());
}

/// A solid's selected elements, as they lie after some of its faces have moved by an offset in its space.
std::vector<ElementShape> selectedAfterPush(const Document& document, const ObjectElements& pushed,
                                            const Vec3& offset) {
    std::vector<ElementShape> selected;
    for (const ElementKind kind : {ElementKind::Face, ElementKind::Edge, ElementKind::Vertex}) {
        for (ElementShape& shape : elementsOf(*pushed.object, kind)) {
            if (!document.selection().contains(Element{pushed.object->id, shape.name})) {
                continue;
            }
            if (std::ranges::count(pushed.shapes, shape.name, &ElementShape::name) > 0) {
                std::ranges::for_each(shape.corners, [&](Vec3& corner) { corner += offset; });
            }
            selected.push_back(std::move(shape));
        }
    }
    return selected;
}

Result<> pushSolidFaces(ElementEdit& edit, const Document& document, const Solid& solid, const ObjectElements& faces,
                        const Vec3& worldOffset) {
    const Vec3 offset = solid.world().inverse().vector(worldOffset);
    const auto push = [&](Polyhedron piece, std::span<const ElementShape> own) -> Result<std::vector<Polyhedron>> {
        for (const ElementShape& face : own) {
            Result<Polyhedron> moved = withFacetMoved(piece, facetIndexOf(piece, face), dot(offset, face.normal));
            DIORAMA_TRY(moved);
            piece = std::move(*moved);
        }
        return std::vector<Polyhedron>{piece};
    };
    const Result<std::vector<Polyhedron>> pieces = editedPiecesOf(solid, faces.shapes, push);
    DIORAMA_TRY(pieces);

    edit.reshape(solid, *pieces, selectedAfterPush(document, faces, offset));
    return {};
}

Result<> pushOutlinedFaces(ElementEdit& edit, const Scene& scene, const Outlined& outlined,
                           std::span<const ElementShape> faces, const Vec3& offset) {
    const double rise = tidy(outlined.object->world().inverse().vector(offset).y);
    OutlineEdit shape = OutlineEdit::of(outlined);
    std::vector<WallOf> walls;
    for (const ElementShape& face : faces) {
        if (face.name.direction == outlineElement::above) {
            shape.height += rise;
        } else if (face.name.direction == outlineElement::below) {
            shape.lift = rise;
            shape.height -= rise;
        } else {
            std::ranges::copy(wallsSharedWith(scene, {shape.object, face.face}), std::back_inserter(walls));
        }
    }
    if (walls.empty()) {
        edit.reshape(std::move(shape));
        return {};
    }

    Result<std::vector<OutlineEdit>> pushed = wallsPushed(scene, walls, offset);
    DIORAMA_TRY(pushed);
    for (OutlineEdit& each : *pushed) {
        edit.reshape(std::move(each));
    }
    return {};
}

Result<> stretchSolid(ElementEdit& edit, const Document& document, const Solid& solid, const ObjectElements& faces,
                      const Vec3& worldOffset) {
    const Vec3 offset = tidy(solid.world().inverse().vector(worldOffset));
    const auto stretch = [&](const Polyhedron& piece, std::span<const ElementShape>) {
        return swept(piece, offset).map([](const Polyhedron& longer) { return std::vector<Polyhedron>{longer}; });
    };
    const Result<std::vector<Polyhedron>> pieces = editedPiecesOf(solid, faces.shapes, stretch);
    DIORAMA_TRY(pieces);

    edit.reshape(solid, *pieces, selectedAfterPush(document, faces, offset));
    return {};
}

/// The outline with a bay on each of some walls. The numbers of the bays' far walls are added to `selected`.
OutlineEdit withBays(const Outlined& outlined, std::span<const ElementShape> walls, double distance,
                     std::vector<ElementName>& selected) {
    OutlineEdit shape = OutlineEdit::of(outlined);
    shape.outline.clear();
    for (std::size_t i = 0; i < outlined.outline.size(); ++i) {
        shape.outline.push_back(outlined.outline[i]);
        if (std::ranges::count(walls, i, &ElementShape::face) > 0) {
            const Affine& world = outlined.object->world();
            const Vec3 offset = world.inverse().vector(world.normal(atHeight(outlined.normalOf(i), 0)) * distance);
            selected.push_back({ElementKind::Face, static_cast<int>(shape.outline.size()), outlineElement::upright});
            shape.outline.push_back(outlined.outline[i] + onGround(offset));
            shape.outline.push_back(outlined.outline[outlined.cornerAfter(i)] + onGround(offset));
        }
        shape.edgeSources.resize(shape.outline.size(), i);
    }
    return shape;
}

} // namespace

Result<Operation> pushFaces(const Document& document, std::span<const Element> faces, const Vec3& offset) {
    ElementEdit edit(document, faces.size() > 1 ? QObject::tr("Move Faces") : QObject::tr("Move Face"));
    const auto onSolid = [&](const Solid& solid, const ObjectElements& own) {
        return pushSolidFaces(edit, document, solid, own, offset);
    };
    const auto onOutlined = [&](const Outlined& outlined, const ObjectElements& own) {
        return pushOutlinedFaces(edit, document.scene(), outlined, own.shapes, offset);
    };
    DIORAMA_TRY(edit.forEach(groupedByObject(document.scene(), faces), onSolid, onOutlined));
    return edit.finish();
}

Result<Operation> pushFacesSealed(const Document& document, std::span<const Element> faces, const Vec3& offset) {
    const Scene& scene = document.scene();
    ElementEdit edit(document, faces.size() > 1 ? QObject::tr("Move Faces") : QObject::tr("Move Face"));
    IdSet pushed;
    std::vector<const Solid*> moving;

    const auto onSolid = [&](const Solid& solid, const ObjectElements& own) -> Result<> {
        pushed.insert(solid.id);
        if (solid.cuts) {
            return pushSolidFaces(edit, document, solid, own, offset);
        }
        if (dot(solid.world().normal(own.shapes.front().normal), offset) > 0) {
            return stretchSolid(edit, document, solid, own, offset);
        }

        moving.push_back(&solid);
        const Motion motion = rigidMotion(Affine::translating(offset));
        setTransform(edit.command(), solid, Placement::of(solid).moved(motion).transform);
        return {};
    };
    const auto onOutlined = [&](const Outlined& outlined, const ObjectElements& own) {
        pushed.insert(outlined.object->id);
        return pushOutlinedFaces(edit, scene, outlined, own.shapes, offset);
    };
    DIORAMA_TRY(edit.forEach(groupedByObject(scene, faces), onSolid, onOutlined));

    DIORAMA_TRY(resealAround(edit, scene, moving, pushed, offset));
    return edit.finish();
}

Result<Operation> extrudeFaces(const Document& document, std::span<const Element> faces, double distance) {
    if (faces.empty()) {
        return refusal(QObject::tr("Select the faces to extrude, with the Face tool."));
    }

    ElementEdit edit(document, faces.size() > 1 ? QObject::tr("Extrude Faces") : QObject::tr("Extrude Face"));
    const auto onSolid = [&](const Solid& solid, const ObjectElements& own) -> Result<> {
        const Result<std::vector<Polyhedron>> pieces = solid.pieces();
        DIORAMA_TRY(pieces);

        for (ElementShape face : own.shapes) {
            const Polyhedron& piece = (*pieces)[static_cast<std::size_t>(face.name.piece)];
            const Vec3 offset = solid.world().inverse().vector(solid.world().normal(face.normal) * distance);
            const Result<Polyhedron> prism = extrusionOf(piece, facetIndexOf(piece, face), dot(offset, face.normal));
            DIORAMA_TRY(prism);

            face.corners = facetTowards(*prism, face.normal).corners;
            edit.addBrush(solid, *prism, face);
        }
        return {};
    };
    const auto onOutlined = [&](const Outlined& outlined, const ObjectElements& own) -> Result<> {
        std::vector<ElementShape> walls = own.shapes;
        std::erase_if(walls, [](const ElementShape& face) { return face.name.direction != outlineElement::upright; });
        if (walls.empty()) {
            const Vec3 offset = outlined.object->world().normal(own.shapes.back().normal) * distance;
            return pushOutlinedFaces(edit, document.scene(), outlined, own.shapes, offset);
        }

        std::vector<ElementName> selected;
        OutlineEdit shape = withBays(outlined, walls, distance, selected);
        edit.reshape(std::move(shape), selected);
        return {};
    };
    DIORAMA_TRY(edit.forEach(groupedByObject(document.scene(), faces), onSolid, onOutlined));
    return edit.finish();
}

Result<Operation> insetFaces(const Document& document, double width) {
    const std::vector<Element> faces = selectedElements(document, {ElementKind::Face});
    if (faces.empty()) {
        return refusal(QObject::tr("Select the faces to inset, with the Face tool."));
    }

    ElementEdit edit(document, QObject::tr("Inset"));
    const auto onSolid = [&](const Solid& solid, const ObjectElements& own) -> Result<> {
        const Affine toMetres(solid.world().linear(), Vec3(0));
        std::vector<ElementShape> selected;
        const auto inset = [&](const Polyhedron& piece,
                               std::span<const ElementShape> onPiece) -> Result<std::vector<Polyhedron>> {
            if (onPiece.size() > 1) {
                return refusal(QObject::tr("Inset one face of a brush at a time."));
            }

            const Polyhedron scaled = transformed(piece, toMetres);
            Result<std::vector<Polyhedron>> parts =
                withFacetInset(scaled, scaled[facetIndexOf(piece, onPiece[0])], width);
            DIORAMA_TRY(parts);
            for (Polyhedron& part : *parts) {
                part = transformed(std::move(part), toMetres.inverse());
            }

            // Without a normal it is found by its corners alone, and the frame in the same plane is not.
            selected.push_back({onPiece[0].name, facetTowards(parts->front(), onPiece[0].normal).corners, 0, Vec3(0)});
            return parts;
        };
        const Result<std::vector<Polyhedron>> pieces = editedPiecesOf(solid, own.shapes, inset);
        DIORAMA_TRY(pieces);

        edit.reshape(solid, *pieces, selected);
        return {};
    };
    const auto onOutlined = [](const Outlined& outlined, const ObjectElements&) -> Result<> {
        return refusal(QObject::tr("The faces of “%1” cannot be inset. Split a wall and push a part of it instead.")
                           .arg(displayName(*outlined.object)));
    };
    DIORAMA_TRY(edit.forEach(groupedByObject(document.scene(), faces), onSolid, onOutlined));
    return edit.finish();
}

} // namespace diorama
