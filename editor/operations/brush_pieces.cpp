#include "editor/operations/brush_pieces.h"

#include "engine/core/order_key.h"
#include "engine/geometry/solids/brush.h"
#include "engine/reflect/property_path.h"

#include <map>

namespace diorama {

namespace {

/// What a brush or a group is known by, and where it goes.
struct Identity {
    Id id;
    std::string name;
    Location location;

    static Identity of(const Solid& solid) { return {solid.id, solid.name, {solid.parent()->id, solid.order()}}; }
};

/// Whether the solid shades any two of the piece's faces as one curve.
bool isCurved(const Solid& solid, const Polyhedron& piece) {
    if (solid.smoothingAngle() == 0) {
        return false;
    }

    const double minCosine = std::cos(glm::radians(solid.smoothingAngle()));
    for (std::size_t i = 0; i < piece.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (dot(piece[i].normal(), piece[j].normal()) > minCosine) {
                return true;
            }
        }
    }
    return false;
}

std::unique_ptr<Brush> brushLike(const Solid& solid, const Polyhedron& piece) {
    auto brush = std::make_unique<Brush>();
    writeValues(*brush, brush->type(), readValues(solid, Solid::solidType()));
    brush->setShape(piece);

    const auto* original = dynamic_cast<const Brush*>(&solid);
    brush->smooth = original ? original->smooth : isCurved(solid, piece);
    return brush;
}

// When a solid becomes a group, the group takes its place in the world and in the game. Its look stays with the pieces,
// since states that a group hands down would give way to those of a surface.

bool animatesLook(const Controller& controller) {
    const std::string_view key = pathHead(controller.property);
    return key == "states" || key == "textures";
}

std::unique_ptr<Node> groupInPlaceOf(const Solid& solid) {
    auto group = std::make_unique<Node>();
    writeValues(*group, group->type(), readValues(solid, Spatial::staticType()));
    group->states.reset();
    std::erase_if(group->controllers, animatesLook);
    return group;
}

std::unique_ptr<Brush> brushInGroup(const Solid& solid, const Polyhedron& piece) {
    std::unique_ptr<Brush> brush = brushLike(solid, piece);
    for (const Property& property : Spatial::staticType().properties) {
        if (property.key != "states" && property.key != "controllers") {
            property.set(*brush, property.defaultValue);
        }
    }
    std::erase_if(brush->controllers, std::not_fn(animatesLook));
    return brush;
}

/// Two of "Floor" become "Floor 1" and "Floor 2", and two of "Wall 3" become "Wall 3.1" and "Wall 3.2".
void numberNamesakes(std::vector<NamedPiece>& pieces) {
    std::map<QString, int> totals;
    for (const NamedPiece& piece : pieces) {
        ++totals[piece.name];
    }

    std::map<QString, int> numbers;
    for (NamedPiece& piece : pieces) {
        if (totals[piece.name] > 1) {
            const int number = ++numbers[piece.name];
            const QChar separator = piece.name.back().isDigit() ? u'.' : u' ';
            piece.name += separator + QString::number(number);
        }
    }
}

void addAs(Operation& operation, std::unique_ptr<Spatial> object, const Identity& identity) {
    object->id = identity.id;
    object->name = identity.name;
    operation.command.emplace_back(AddObject{std::move(object), identity.location});
    if (operation.select) {
        operation.select->push_back(identity.id);
    }
}

void addGroupOfPieces(Operation& operation, const Solid& solid, std::vector<NamedPiece> pieces, Identity identity) {
    // A nameless solid was listed under the name of its type.
    if (identity.name.empty()) {
        identity.name = displayName(solid).toStdString();
    }
    addAs(operation, groupInPlaceOf(solid), identity);
    addPiecesAfter(operation.command, {identity.id, {}}, solid, std::move(pieces));
}

void addBrushOrGroup(Operation& operation, const Solid& solid, std::span<const Polyhedron> pieces,
                     const Identity& identity) {
    if (pieces.size() == 1) {
        addAs(operation, brushLike(solid, pieces.front()), identity);
        return;
    }

    std::vector<NamedPiece> named;
    for (const Polyhedron& piece : pieces) {
        named.push_back({QObject::tr("Piece"), piece});
    }
    addGroupOfPieces(operation, solid, std::move(named), identity);
}

/// It is empty for the last of its siblings.
std::string orderOfNextSibling(const Spatial& spatial) {
    const std::span<const Spatial* const> siblings = spatial.parent()->children();
    const std::size_t next = spatial.parent()->indexOf(spatial) + 1;
    return next < siblings.size() ? siblings[next]->order() : std::string();
}

} // namespace

void addPiecesAfter(Command& command, Location last, const Solid& solid, std::vector<NamedPiece> pieces) {
    std::ranges::stable_sort(pieces, {}, &NamedPiece::rank);
    numberNamesakes(pieces);

    for (const NamedPiece& piece : pieces) {
        std::unique_ptr<Brush> brush = brushInGroup(solid, piece.shape);
        brush->id = Id::random();
        brush->name = piece.name.toStdString();
        last.order = orderAfter(last.order);
        command.emplace_back(AddObject{std::move(brush), last});
    }
}

void replaceByBrushes(Operation& operation, const Solid& solid, std::span<const Polyhedron> pieces) {
    operation.command.emplace_back(RemoveObject{solid.id});
    if (!pieces.empty()) {
        addBrushOrGroup(operation, solid, pieces, Identity::of(solid));
    }
}

void replaceByGroup(Operation& operation, const Solid& solid, std::vector<NamedPiece> pieces) {
    operation.command.emplace_back(RemoveObject{solid.id});
    addGroupOfPieces(operation, solid, std::move(pieces), Identity::of(solid));
}

std::vector<std::vector<Polyhedron>> partsOfOnePiece(std::span<const Polyhedron> pieces) {
    std::vector<std::vector<Polyhedron>> parts;
    for (const Polyhedron& piece : pieces) {
        parts.emplace_back(1, piece);
    }
    return parts;
}

void Splitter::split(const Solid& solid, std::span<const std::vector<Polyhedron>> parts) {
    m_operation.command.emplace_back(RemoveObject{solid.id});

    const std::string limit = orderOfNextSibling(solid);
    Identity identity = Identity::of(solid);
    std::vector<Id>& heirs = m_heirs[solid.id];
    for (const std::vector<Polyhedron>& part : parts) {
        if (part.empty()) {
            continue;
        }

        if (!heirs.empty()) {
            // A file from another program may leave no key between two siblings. The parts then share one.
            std::string& order = identity.location.order;
            order = orderBetween(order, limit).value_or(order);
            identity.id = Id::random();
            identity.name = m_names.next(*solid.parent(), displayName(solid).toStdString());
        }
        addBrushOrGroup(m_operation, solid, part, identity);
        heirs.push_back(identity.id);
    }
}

} // namespace diorama
