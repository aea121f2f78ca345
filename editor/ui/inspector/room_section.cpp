#include "editor/document/number_text.h"
#include "editor/operations/surface_edits.h"
#include "editor/operations/texturing/painting.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "engine/geometry/solids/room.h"

#include <QLabel>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// The area between a room's walls, in the world. It is 0 if the outline is bad.
double innerAreaOf(const Room& room) {
    if (!room.shell().check()) {
        return 0;
    }

    const Outline inner = offsetOutline(room.outline, -room.wall / 2).value_or(Outline());
    const double scale = length(cross(room.world().vector({1, 0, 0}), room.world().vector({0, 0, 1})));
    return std::abs(signedAreaOf(inner)) * scale;
}

QWidget* floorAreaRow(OpenLevel& level, const std::vector<Id>& rooms) {
    QLabel* area = plainLabel();
    QWidget* row = labelledRow(QObject::tr("Floor area"), area);
    row->setToolTip(QObject::tr("Between the walls. For several rooms it is the sum"));

    keepCurrent(level, row, [area, rooms, &level] {
        double sum = 0;
        for (const Room* room : findAll<Room>(level.scene(), rooms)) {
            sum += innerAreaOf(*room);
        }
        area->setText(QObject::tr("%1 m²").arg(formatNumber(sum, 2)));
    });
    return row;
}

void addRoomSection(QVBoxLayout& column, const SectionContext& context) {
    addShapeProblemNote(column, context);
    addGeneratedRows(column, context);
    column.addWidget(floorAreaRow(context.level, context.objects));
}

/// Which of a room's three surfaces a face has. It is empty for a wall with a surface of its own.
std::string_view surfaceKeyOf(const Room& room, const TexturedFace& face) {
    if (room.shell().wallOfPart(face.number)) {
        return face.surface == room.wallSurface.id ? "wallSurface" : "";
    }
    return face.number == Shell::floorPart || face.number == Shell::undersidePart ? "floorSurface" : "ceilingSurface";
}

/// The row for one of the three surfaces that a room has.
QWidget* roomSurfaceRow(OpenLevel& level, const std::vector<Id>& rooms, const std::string& key, const QString& label) {
    const auto current = [=, &level]() -> std::optional<Id> {
        if (const std::optional<Value> value = EditTarget(rooms).common(level.scene(), key)) {
            return value->as<Id>();
        }
        return std::nullopt;
    };
    const auto assignment = [=, &level](const SurfaceOffer& surface) -> Result<Operation> {
        std::vector<TexturedFace> faces;
        for (const Room* room : findAll<Room>(level.scene(), rooms)) {
            std::ranges::copy_if(texturedFacesOf(level.scene(), room->shell()), std::back_inserter(faces),
                                 [&](const TexturedFace& face) { return surfaceKeyOf(*room, face) == key; });
        }

        // A room may have no face that goes by the key just now.
        Operation operation = paintFaces(level.scene(), std::move(faces), surface);
        append(operation.command, setOnAll(rooms, key, surface.id));
        return operation;
    };
    return surfaceSlotRow(level, {label, current, assignment});
}

/// One wall of one room.
struct InspectedWall {
    Id room;
    std::size_t wall = 0;
};

/// The wall that was selected last, if any is.
std::optional<InspectedWall> inspectedWallOf(const Document& document) {
    const std::vector<Element>& elements = document.selection().elements();
    for (auto element = elements.rbegin(); element != elements.rend(); ++element) {
        const ElementName& name = element->name;
        const bool isWall = name.kind == ElementKind::Face && name.direction == outlineElement::upright;
        if (isWall && document.scene().find<Room>(element->object)) {
            return InspectedWall{element->object, static_cast<std::size_t>(name.piece)};
        }
    }
    return std::nullopt;
}

QWidget* wallSideRow(OpenLevel& level, const InspectedWall& inspected, bool isInside) {
    const auto current = [=, &level]() -> std::optional<Id> {
        const auto* room = level.scene().find<Room>(inspected.room);
        if (!room || inspected.wall >= room->walls.size()) {
            return Id();
        }
        const WallSurfaces& sides = room->walls[inspected.wall];
        return isInside ? sides.inside.id : sides.outside.id;
    };

    const std::size_t part = isInside ? Shell::insidePartOf(inspected.wall) : Shell::outsidePartOf(inspected.wall);
    const auto assignment = [=, &level](const SurfaceOffer& surface) {
        std::vector<const Geometry*> shells;
        if (const auto* room = level.scene().find<Room>(inspected.room)) {
            shells.push_back(&room->shell());
        }
        return assignSurface(level.scene(), shells, surface, part);
    };

    const QString label = isInside ? QObject::tr("Inside") : QObject::tr("Outside");
    return surfaceSlotRow(level, {label, current, assignment, QObject::tr("As the other walls")});
}

void addSelectedWallRows(QVBoxLayout& column, OpenLevel& level) {
    const std::optional<InspectedWall> inspected = inspectedWallOf(level.document());
    if (!inspected) {
        column.addWidget(noteLabel(QObject::tr("To give one wall its own, drop a surface on it or select its face.")));
        return;
    }

    column.addWidget(noteLabel(QObject::tr("Wall %1").arg(inspected->wall + 1)));
    column.addWidget(wallSideRow(level, *inspected, true));
    column.addWidget(wallSideRow(level, *inspected, false));
}

void addRoomSurfaces(QVBoxLayout& column, const SectionContext& context) {
    OpenLevel& level = context.level;
    column.addWidget(roomSurfaceRow(level, context.objects, "floorSurface", QObject::tr("Floor")));
    column.addWidget(roomSurfaceRow(level, context.objects, "wallSurface", QObject::tr("Walls")));
    column.addWidget(roomSurfaceRow(level, context.objects, "ceilingSurface", QObject::tr("Ceiling")));

    // The whole inspector is built again when another wall is selected.
    addSelectedWallRows(column, level);
}

// They come ahead of the transform, since a room is placed by drawing it.
[[maybe_unused]] const bool roomSectionsRegistered =
    registerSection(Room::staticType(),
                    {.key = "room", .rank = section_rank::properties - 20, .fill = addRoomSection}) &&
    registerSection(Room::staticType(), {.key = "roomSurfaces",
                                         .title = [] { return QObject::tr("Surfaces"); },
                                         .rank = section_rank::properties - 10,
                                         .fill = addRoomSurfaces});

} // namespace

} // namespace diorama
