#include "editor/operations/texturing/restyling.h"

#include "editor/operations/placement.h"
#include "engine/geometry/solids/brush.h"
#include "engine/geometry/solids/room.h"
#include "engine/reflect/property_path.h"

#include <map>

namespace diorama {

namespace {

using FaceList = std::vector<const TexturedFace*>;

/// Appends an edit for each of some properties in which an edited copy differs from the object.
void setChanged(Command& command, const Object& object, const Object& edited, std::initializer_list<const char*> keys) {
    for (const char* key : keys) {
        if (Value value = valueAt(edited, key); value != valueAt(object, key)) {
            command.emplace_back(SetValue{object.id, key, std::move(value)});
        }
    }
}

/// A part beyond the end of the list has no surface, so the list need not say so.
void trimSurfaces(std::vector<Reference>& surfaces) {
    while (!surfaces.empty() && !surfaces.back().id) {
        surfaces.pop_back();
    }
}

bool shareSurface(const FaceList& faces) {
    return std::ranges::all_of(faces,
                               [&](const TexturedFace* face) { return face->surface == faces.front()->surface; });
}

void restyleBrush(Command& command, const Brush& brush, const FaceList& faces) {
    Brush edited;
    edited.faces = brush.faces;
    edited.surfaces = brush.surfaces;
    edited.surfaces.resize(brush.faces.size());
    for (const TexturedFace* face : faces) {
        edited.faces[face->number].setAlignment(face->alignment);
        edited.surfaces[face->number] = {face->surface};
    }

    trimSurfaces(edited.surfaces);
    setChanged(command, brush, edited, {"faces", "surfaces"});
}

/// Whether some faces are all that a parametric solid has.
bool coverSolid(const Solid& solid, const FaceList& faces) {
    return std::ranges::all_of(solid.ownPieces(), [&](const Polyhedron& piece) {
        return std::ranges::all_of(piece, [&](const Facet& facet) {
            const auto holdsIt = [&](const TexturedFace* face) { return areOneFace(*face->facet, facet); };
            return facet.index == innerFacet || std::ranges::any_of(faces, holdsIt);
        });
    });
}

void restyleParametric(Command& command, const Solid& solid, const FaceList& faces) {
    const std::unique_ptr<Object> copy = solid.type().create();
    auto& edited = dynamic_cast<Solid&>(*copy);
    if (shareSurface(faces) && coverSolid(solid, faces)) {
        edited.surfaces = {{faces.front()->surface}};
        edited.alignment = faces.front()->alignment;
        trimSurfaces(edited.surfaces);
    } else {
        edited.surfaces = solid.surfaces;
        edited.alignment = solid.alignment;
        for (std::size_t i = 0; i < solid.paintedFaces.size(); ++i) {
            if (std::ranges::none_of(faces, [&](const TexturedFace* face) { return face->facet->paint == i + 1; })) {
                edited.paintedFaces.push_back(solid.paintedFaces[i]);
            }
        }
    }

    const Id usual = edited.surfaces.empty() ? Id() : edited.surfaces.front().id;
    for (const TexturedFace* face : faces) {
        if (face->alignment != edited.alignment || (face->surface && face->surface != usual)) {
            PaintedFace& painted = edited.paintedFaces.emplace_back();
            painted.setAlignment(face->alignment);
            painted.direction = tidy(face->facet->normal());
            painted.depth = tidy(relativeDepthOf(*face->facet, solid.ownPieces()));
            painted.surface = {face->surface == usual ? Id() : face->surface};
        }
    }
    setChanged(command, solid, edited, {"surfaces", "alignment", "paintedFaces"});
}

/// Works out a room's keys from the look that each side of its walls is to have.
class RoomRestyler {
public:
    RoomRestyler(const Room& room, const FaceList& faces) : m_room(room), m_changed(room.shell().partCount()) {
        for (const TexturedFace* face : faces) {
            m_changed[face->number] = face;
        }
    }

    void write(Command& command) {
        setSlab(m_edited.floorSurface, m_edited.floorAlignment, Shell::floorPart, Shell::undersidePart);
        setSlab(m_edited.ceilingSurface, m_edited.ceilingAlignment, Shell::ceilingPart, Shell::topPart);

        const TexturedFace* usual = newUsualWall();
        m_edited.wallSurface = {usual ? usual->surface : m_room.wallSurface.id};
        m_edited.wallAlignment = usual ? usual->alignment : m_room.wallAlignment;

        for (std::size_t i = 0; i < m_room.outline.size(); ++i) {
            WallSurfaces& wall = m_edited.walls.emplace_back();
            setSide(wall.inside, wall.insideAlignment, Shell::insidePartOf(i));
            setSide(wall.outside, wall.outsideAlignment, Shell::outsidePartOf(i));
        }
        while (!m_edited.walls.empty() && readValues(m_edited.walls.back(), WallSurfaces::staticType()).empty()) {
            m_edited.walls.pop_back();
        }

        setChanged(command, m_room, m_edited,
                   {"floorSurface", "floorAlignment", "ceilingSurface", "ceilingAlignment", "wallSurface",
                    "wallAlignment", "walls"});
    }

private:
    [[nodiscard]] Id surfaceOf(std::size_t part) const {
        const Surface* surface = m_room.shell().ownSurfaceOf(part);
        const Id present = surface ? surface->id : Id();
        return m_changed[part] ? m_changed[part]->surface : present;
    }

    [[nodiscard]] const TextureAlignment& alignmentOf(std::size_t part) const {
        return m_changed[part] ? m_changed[part]->alignment : m_room.shell().alignmentOfPart(part);
    }

    /// The two sides of a floor or a ceiling share one look.
    void setSlab(Reference& surface, TextureAlignment& alignment, std::size_t inside, std::size_t outside) const {
        const std::size_t part = m_changed[outside] && !m_changed[inside] ? outside : inside;
        surface = {surfaceOf(part)};
        alignment = alignmentOf(part);
    }

    void setSide(Reference& surface, std::optional<TextureAlignment>& alignment, std::size_t part) const {
        if (surfaceOf(part) != m_edited.wallSurface.id) {
            surface = {surfaceOf(part)};
        }

        const bool goesBack = m_changed[part] && !m_changed[part]->surface && m_edited.wallSurface.id;
        if (alignmentOf(part) != m_edited.wallAlignment && !goesBack) {
            alignment = alignmentOf(part);
        }
    }

    /// If all the inner walls get one surface, or all that had the room's, then that becomes the room's. Walls that are
    /// added later take it too.
    [[nodiscard]] const TexturedFace* newUsualWall() const {
        FaceList insides;
        FaceList plain;
        for (std::size_t i = 0; i < m_room.outline.size(); ++i) {
            insides.push_back(m_changed[Shell::insidePartOf(i)]);
            for (const std::size_t part : {Shell::insidePartOf(i), Shell::outsidePartOf(i)}) {
                if (m_room.shell().ownSurfaceOf(part) == targetOf<Surface>(m_room.wallSurface)) {
                    plain.push_back(m_changed[part]);
                }
            }
        }

        for (const FaceList& faces : {plain, insides}) {
            if (!faces.empty() && std::ranges::count(faces, nullptr) == 0 && shareSurface(faces)) {
                return faces.front();
            }
        }
        return nullptr;
    }

    const Room& m_room;
    /// For each part, the face that changes it, or null.
    FaceList m_changed;
    Room m_edited;
};

} // namespace

void restyle(Command& command, std::span<const TexturedFace> faces) {
    std::map<Id, FaceList> facesBySolid;
    for (const TexturedFace& face : faces) {
        facesBySolid[face.solid->id].push_back(&face);
    }

    for (const auto& [id, own] : facesBySolid) {
        const Solid& solid = *own.front()->solid;
        if (const Room* room = roomOf(solid)) {
            RoomRestyler(*room, own).write(command);
        } else if (const auto* brush = dynamic_cast<const Brush*>(&solid)) {
            restyleBrush(command, *brush, own);
        } else {
            restyleParametric(command, solid, own);
        }
    }
}

Result<Operation> restyleSelection(const Document& document, const QString& text,
                                   const std::function<void(TexturedFace&)>& change) {
    std::vector<TexturedFace> faces = selectedTexturedFaces(document);
    if (faces.empty()) {
        return refusal(QObject::tr("Select faces first: Shift+click them with the Paint tool."));
    }

    std::ranges::for_each(faces, change);
    Operation operation{text};
    restyle(operation.command, faces);
    return operation;
}

Result<Operation> remapSelection(const Document& document, const QString& text,
                                 const std::function<void(FaceMapping&)>& change) {
    return restyleSelection(document, text, [&](TexturedFace& face) {
        FaceMapping mapping = face.mapping();
        change(mapping);
        face.setMapping(mapping);
    });
}

} // namespace diorama
