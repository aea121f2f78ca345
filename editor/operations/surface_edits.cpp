#include "editor/operations/surface_edits.h"

#include "editor/operations/brush_edits.h"
#include "editor/operations/selecting.h"
#include "editor/operations/texture_layer_edits.h"
#include "engine/core/text.h"
#include "engine/geometry/solids/room.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/copier.h"

#include <map>

namespace diorama {

namespace {

/// The slots at the end that have no surface are left out.
Edit setSurfaces(const Geometry& geometry, List surfaces) {
    while (!surfaces.empty() && !surfaces.back().as<Id>()) {
        surfaces.pop_back();
    }
    return SetValue{geometry.id, "surfaces", std::move(surfaces)};
}

/// Puts a surface on one part of a geometry that is no shell, or on all its parts.
Edit surfaceEditFor(const Geometry& geometry, Id surface, std::optional<std::size_t> part) {
    List surfaces = valueAt(geometry, "surfaces").as<List>();
    surfaces.resize(surfaceSlotCountOf(geometry), Id());
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
        if (!part || i == *part) {
            surfaces[i] = surface;
        }
    }
    return setSurfaces(geometry, std::move(surfaces));
}

/// Puts a surface on some parts of a room's shell.
void assignToRoomParts(Command& command, const Room& room, Id surface, std::span<const std::size_t> parts) {
    List walls = valueAt(room, "walls").as<List>();
    const List wallsBefore = walls;
    for (const std::size_t part : parts) {
        const std::optional<std::size_t> wall = room.shell().wallOfPart(part);
        if (!wall) {
            const bool isFloor = part == Shell::floorPart || part == Shell::undersidePart;
            command.emplace_back(SetValue{room.id, isFloor ? "floorSurface" : "ceilingSurface", surface});
            continue;
        }

        walls.resize(std::max(walls.size(), *wall + 1), Record());
        Record& sides = *walls[*wall].get<Record>();
        const std::string_view key = part == Shell::insidePartOf(*wall) ? "inside" : "outside";
        std::erase_if(sides, [&](const auto& member) { return member.first == key; });
        if (surface) {
            setMember(sides, key, surface);
        }
    }

    // The walls at the end that have no surface of their own are left out.
    while (!walls.empty() && walls.back().as<Record>().empty()) {
        walls.pop_back();
    }
    if (walls != wallsBefore) {
        command.emplace_back(SetValue{room.id, "walls", std::move(walls)});
    }
}

void assignToWholeRoom(Command& command, const Room& room, Id surface) {
    for (const char* key : {"floorSurface", "wallSurface", "ceilingSurface"}) {
        command.emplace_back(SetValue{room.id, key, surface});
    }
    command.emplace_back(SetValue{room.id, "walls", List()});
}

/// The parts of a room's shell that some of its faces stand for. A wall is one face, with two sides.
std::vector<std::size_t> shellPartsOf(std::span<const ElementShape> faces) {
    std::vector<std::size_t> parts;
    for (const ElementShape& face : faces) {
        if (face.name.direction == outlineElement::below) {
            parts.push_back(Shell::floorPart);
        } else if (face.name.direction == outlineElement::above) {
            parts.push_back(Shell::ceilingPart);
        } else {
            parts.insert(parts.end(), {Shell::insidePartOf(face.face), Shell::outsidePartOf(face.face)});
        }
    }
    return parts;
}

Result<> assignToFaces(Operation& operation, const Spatial& object, std::span<const ElementShape> faces, Id surface) {
    if (const Room* room = roomOf(object)) {
        assignToRoomParts(operation.command, *room, surface, shellPartsOf(faces));
        return {};
    }

    // A roof or an extrusion has one surface, and is not given up for a second.
    const auto& solid = dynamic_cast<const Solid&>(object);
    const bool isBrush = dynamic_cast<const Brush*>(&solid) != nullptr;
    if (!isBrush && !(dynamic_cast<const Block*>(&solid) && isEditable(solid))) {
        operation.command.push_back(surfaceEditFor(solid, surface, std::nullopt));
        return {};
    }

    Result<Operation> restyled = restyleFaces(operation.text, solid, [&](Polyhedron& shape, const Affine&) {
        for (const ElementShape& face : faces) {
            shape[&facetTowards(shape, face.normal) - shape.data()].surface = surface;
        }
    });
    DIORAMA_TRY(restyled);
    append(operation.command, std::move(restyled->command));
    return {};
}

} // namespace

std::vector<const Surface*> surfacesOf(const Scene& scene) {
    std::vector<const Surface*> surfaces = scene.resources<Surface>();
    std::ranges::stable_sort(surfaces, [](const Surface* a, const Surface* b) {
        return displayName(*a).compare(displayName(*b), Qt::CaseInsensitive) < 0;
    });
    return surfaces;
}

Operation addSurface(const Scene& scene, Id id, const Surface* original) {
    std::unique_ptr<Object> surface;
    if (original) {
        surface = original->clone();
    } else {
        auto plain = makeObject<Surface>(QObject::tr("Surface").toStdString());
        setState<MaterialState>(plain->states).ambient = Vec3(0.8);
        surface = std::move(plain);
    }
    surface->id = id;

    const std::vector<const Surface*> others = scene.resources<Surface>();
    const std::string stem = surface->name;
    for (int number = 2; std::ranges::count(others, surface->name, &Surface::name) > 0; ++number) {
        surface->name = fmt::format("{} {}", stem, number);
    }

    const QString text = original ? QObject::tr("Duplicate Surface") : QObject::tr("New Surface");
    return {text, commandOf(AddObject{std::move(surface), {}})};
}

Operation addSurfaceWithImage(const Scene& scene, Id id, const Path& image) {
    Operation operation = addSurface(scene, id);
    Record layer = layerPresets().front().values;
    setMember(layer, "image", imageFor(scene, image, operation));
    operation.command.emplace_back(SetValue{id, "name", validUtf8(image.stem().string())});
    operation.command.emplace_back(SetValue{id, "textures", List{Value(std::move(layer))}});
    return operation;
}

std::size_t surfaceSlotCountOf(const Geometry& geometry) {
    const auto* solid = dynamic_cast<const Solid*>(&geometry);
    return solid ? solid->partCount() : geometry.data()->parts.size();
}

Result<Operation> assignSurface(std::span<const Geometry* const> geometries, Id surface,
                                std::optional<std::size_t> part) {
    if (geometries.empty()) {
        return refusal(QObject::tr("Select the objects to put the surface on."));
    }

    Operation operation{QObject::tr("Assign Surface")};
    for (const Geometry* geometry : geometries) {
        const Room* room = roomOf(*geometry);
        if (!room) {
            operation.command.push_back(surfaceEditFor(*geometry, surface, part));
        } else if (part) {
            assignToRoomParts(operation.command, *room, surface, std::array{*part});
        } else {
            assignToWholeRoom(operation.command, *room, surface);
        }
    }
    return operation;
}

const Solid* cutterBehind(const Scene& scene, const Geometry& geometry, std::size_t part) {
    const auto* solid = dynamic_cast<const Solid*>(&geometry);
    if (!solid || !solid->skin() || part < solid->partCount() || part >= solid->skin()->parts.size()) {
        return nullptr;
    }
    return scene.find<Solid>(solid->skin()->parts[part].source);
}

Result<Operation> assignSurfaceToSelection(const Document& document, Id surface) {
    std::map<Id, std::vector<ElementShape>> facesByObject;
    for (const PlacedElement& element : placeElements(document.scene(), document.selection().elements())) {
        if (element.shape.name.kind == ElementKind::Face) {
            facesByObject[element.object->id].push_back(element.shape);
        }
    }
    if (facesByObject.empty()) {
        return assignSurface(selectedGeometries(document), surface);
    }

    Operation operation{QObject::tr("Assign Surface")};
    for (const auto& [id, faces] : facesByObject) {
        DIORAMA_TRY(assignToFaces(operation, *document.scene().find<Spatial>(id), faces, surface));
    }
    return operation;
}

Operation deleteSurface(const Scene& scene, Id surface) {
    return {QObject::tr("Delete Surface"), removeResource(scene, surface)};
}

} // namespace diorama
