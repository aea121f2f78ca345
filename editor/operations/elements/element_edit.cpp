#include "editor/operations/elements/element_edit.h"

#include "editor/operations/brush_edits.h"
#include "editor/operations/texturing/texture_lock.h"
#include "engine/geometry/solids/room.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"

namespace diorama {

namespace {

/// A hull may shift a corner by more than weldDistance, where faces meet at a shallow angle.
constexpr double sameCornerDistance = minThickness / 2;

bool isAmong(const Vec3& point, std::span<const Vec3> points) {
    return std::ranges::any_of(points, [&](const Vec3& other) { return distance(point, other) < sameCornerDistance; });
}

/// Whether an element is one that was asked for, or a part that a split has left of it.
bool isPartOf(const ElementShape& element, const ElementShape& wanted) {
    const auto allCorners = [&](const auto& test) { return std::ranges::all_of(element.corners, test); };
    if (element.name.kind != wanted.name.kind) {
        return false;
    }

    const Vec3& start = wanted.corners.front();
    if (wanted.name.kind == ElementKind::Edge) {
        const Vec3& end = wanted.corners.back();
        const Vec3 along = normalizeOr(end - start, Vec3(0));
        return allCorners([&](const Vec3& corner) {
            const double reached = std::clamp(dot(corner - start, along), 0.0, distance(start, end));
            return distance(corner, start + along * reached) < sameCornerDistance;
        });
    }

    const auto isInPlane = [&](const Vec3& corner) {
        return std::abs(dot(corner - start, wanted.normal)) < sameCornerDistance;
    };
    if (wanted.name.kind == ElementKind::Face && dot(element.normal, wanted.normal) > 0 && allCorners(isInPlane)) {
        return true;
    }
    return allCorners([&](const Vec3& corner) { return isAmong(corner, wanted.corners); });
}

Box boxAroundPieces(std::span<const Polyhedron> pieces) {
    Box box;
    for (const Polyhedron& piece : pieces) {
        for (const Vec3& vertex : verticesOf(piece)) {
            box.grow(vertex);
        }
    }
    return box;
}

/// The size that gives a block some pieces, and where its origin then lies in its old space.
struct BlockFit {
    Vec3 size;
    Vec3 origin;
};

std::optional<BlockFit> fitOf(const Block& block, std::span<const Polyhedron> pieces) {
    constexpr double minBlockSize = 0.01;
    const Box before = boxAroundPieces(block.ownPieces());
    const Box after = boxAroundPieces(pieces);
    const Vec3 growth = after.size() / before.size();
    const BlockFit fit{tidy(block.size * growth), tidy(after.min - before.min * growth)};
    if (pieces.size() != block.ownPieces().size() || any(lessThan(fit.size, Vec3(minBlockSize)))) {
        return std::nullopt;
    }

    Block resized;
    writeValues(resized, resized.type(), readValues(block, Block::staticType()));
    resized.size = fit.size;
    resized.refresh();
    const auto isSamePiece = [&](const Polyhedron& made, const Polyhedron& wanted) {
        const std::vector<Vec3> madeVertices = verticesOf(made);
        const std::vector<Vec3> wantedVertices = verticesOf(wanted);
        return madeVertices.size() == wantedVertices.size() &&
               std::ranges::all_of(madeVertices,
                                   [&](const Vec3& vertex) { return isAmong(vertex + fit.origin, wantedVertices); });
    };
    if (!std::ranges::equal(resized.ownPieces(), pieces, isSamePiece)) {
        return std::nullopt;
    }
    return fit;
}

void resizeBlock(Command& command, const Block& block, const BlockFit& fit) {
    command.emplace_back(SetValue{block.id, "size", toValue(fit.size)});
    Transform local = block.local;
    local.translation = tidy(local.affine().point(fit.origin));
    setTransform(command, block, local);

    // Locked textures go by the block's origin, and must not slide with it.
    if (block.textureLock) {
        const Affine map = block.toTexture();
        const Affine moved(map.linear(), tidy(map.point(fit.origin)));
        command.emplace_back(SetValue{block.id, "textureLock", textureLockValueOf(moved)});
    }
}

/// The number that an edge, and the corner before it, have after an edit.
int renumberedEdge(const Outlined& outlined, const OutlineEdit& edit, int edge) {
    const auto old = static_cast<std::size_t>(edge);
    const Vec2 direction = outlined.outline[outlined.cornerAfter(old)] - outlined.outline[old];

    // Of the edges that stem from it, that is the one which runs furthest its way.
    int best = edit.edgeSources.empty() ? edge : -1;
    double maxRun = -infinity;
    for (std::size_t i = 0; i < edit.edgeSources.size(); ++i) {
        const double run = dot(edit.outline[(i + 1) % edit.outline.size()] - edit.outline[i], direction);
        if (edit.edgeSources[i] == old && run > maxRun) {
            maxRun = run;
            best = static_cast<int>(i);
        }
    }
    return best;
}

} // namespace

bool hasEditableElements(const Spatial& object) {
    if (object.isLocked() || !object.world().isInvertible()) {
        return false;
    }

    const auto* solid = dynamic_cast<const Solid*>(object.drawn());
    return solid && !solid->ownPieces().empty() && (!object.fromPrefab || Outlined::of(object));
}

Result<> checkElementsEditable(const Spatial& object) {
    if (hasEditableElements(object)) {
        return {};
    }

    const QString name = displayName(object);
    if (object.isLocked()) {
        return refusal(QObject::tr("“%1” is locked.").arg(name));
    }
    if (object.fromPrefab) {
        return refusal(QObject::tr("“%1” is part of a prefab. Edit that in place, or unpack it.").arg(name));
    }
    return refusal(QObject::tr("“%1” has no faces to edit. Blocks, brushes and rooms have.").arg(name));
}

bool showsElementsOf(const ViewFilter& filter, const Spatial& object) {
    return filter.shows(object) && (!object.drawn() || filter.leavesAnyOf(*object.drawn()));
}

std::vector<const Spatial*> selectedElementOwners(const Document& document) {
    std::vector<const Spatial*> owners;
    IdSet seen;
    for (const Id id : document.selection().ids()) {
        walk(*document.scene().find<Spatial>(id), [&](const Spatial& spatial) {
            if (!seen.insert(spatial.id).second) {
                return false;
            }
            if (hasEditableElements(spatial)) {
                owners.push_back(&spatial);
            }
            return roomOf(spatial) == nullptr;
        });
    }
    return owners;
}

std::vector<Vec3> ObjectElements::corners() const {
    std::vector<Vec3> all;
    for (const ElementShape& shape : shapes) {
        all.insert(all.end(), shape.corners.begin(), shape.corners.end());
    }
    return all;
}

std::vector<ObjectElements> groupedByObject(const Scene& scene, std::span<const Element> elements) {
    std::vector<ObjectElements> objects;
    std::unordered_map<const Spatial*, std::size_t> places;
    for (PlacedElement& placed : placeElements(scene, elements)) {
        const auto [place, isNew] = places.try_emplace(placed.object, objects.size());
        if (isNew) {
            objects.push_back({placed.object});
        }
        objects[place->second].shapes.push_back(std::move(placed.shape));
    }
    return objects;
}

std::vector<Element> selectedElements(const Document& document, std::initializer_list<ElementKind> kinds) {
    std::vector<Element> elements = document.selection().elements();
    std::erase_if(elements, [&](const Element& element) { return std::ranges::count(kinds, element.name.kind) == 0; });
    return elements;
}

Result<std::vector<Polyhedron>> editedPiecesOf(const Solid& solid, std::span<const ElementShape> shapes,
                                               const PieceEdit& edit) {
    const Result<std::vector<Polyhedron>> pieces = solid.pieces();
    DIORAMA_TRY(pieces);

    std::vector<Polyhedron> result;
    int index = 0;
    for (const Polyhedron& piece : *pieces) {
        std::vector<ElementShape> onPiece;
        std::ranges::copy_if(shapes, std::back_inserter(onPiece),
                             [&](const ElementShape& shape) { return shape.name.piece == index; });
        ++index;
        if (onPiece.empty()) {
            result.push_back(piece);
            continue;
        }

        Result<std::vector<Polyhedron>> edited = edit(piece, onPiece);
        DIORAMA_TRY(edited);
        std::ranges::move(*edited, std::back_inserter(result));
    }
    return result;
}

ElementEdit::ElementEdit(const Document& document, const QString& text)
    : m_document(document), m_operation{text, {}, document.selection().ids()} {}

Result<> ElementEdit::forEach(std::span<const ObjectElements> objects, const SolidEdit& onSolid,
                              const OutlinedEdit& onOutlined) {
    for (const ObjectElements& each : objects) {
        DIORAMA_TRY(checkElementsEditable(*each.object));

        const std::optional<Outlined> outlined = Outlined::of(*each.object);
        if (outlined) {
            DIORAMA_TRY(onOutlined(*outlined, each));
            continue;
        }

        // Among several brushes, the designer needs to know which one it is.
        const Result<> done = onSolid(static_cast<const Solid&>(*each.object), each);
        if (objects.size() > 1) {
            DIORAMA_TRY(done, displayName(*each.object).toStdString());
        }
        DIORAMA_TRY(done);
    }
    return {};
}

void ElementEdit::selectOn(Id object, std::span<const Polyhedron> pieces, std::span<const ElementShape> wanted) {
    for (const ElementKind kind : {ElementKind::Face, ElementKind::Edge, ElementKind::Vertex}) {
        if (std::ranges::none_of(wanted, [&](const ElementShape& shape) { return shape.name.kind == kind; })) {
            continue;
        }

        int index = 0;
        for (const Polyhedron& piece : pieces) {
            for (const ElementShape& element : elementsOf(piece, kind, index++)) {
                if (std::ranges::any_of(wanted, [&](const ElementShape& shape) { return isPartOf(element, shape); })) {
                    m_selected.push_back({object, element.name});
                }
            }
        }
    }
}

void ElementEdit::reshape(const Solid& solid, std::span<const Polyhedron> pieces,
                          std::span<const ElementShape> selected) {
    m_reselected.insert(solid.id);

    const auto* block = dynamic_cast<const Block*>(&solid);
    if (const std::optional<BlockFit> fit = block ? fitOf(*block, pieces) : std::nullopt) {
        resizeBlock(command(), *block, *fit);
        selectOn(solid.id, pieces, selected);
        return;
    }

    if (dynamic_cast<const Brush*>(&solid) && pieces.size() == 1) {
        Brush reshaped;
        reshaped.setShape(pieces.front());
        for (const char* key : {"faces", "surfaces"}) {
            command().emplace_back(SetValue{solid.id, key, valueAt(reshaped, key)});
        }
        selectOn(solid.id, pieces, selected);
        return;
    }

    // The pieces stay side by side, so that the next drag can go on with their elements.
    Operation replacement;
    Splitter(replacement).split(solid, partsOfOnePiece(pieces));
    for (Edit& edit : replacement.command) {
        auto* addition = std::get_if<AddObject>(&edit);
        if (auto* brush = addition ? dynamic_cast<Brush*>(addition->object.get()) : nullptr) {
            brush->refresh();
            if (brush->id != solid.id) {
                // A splitter knows only the names that it gave itself.
                brush->name = m_names.next(*solid.parent(), brush->name);
            }
            m_heirs[solid.id].push_back(brush->id);
            selectOn(brush->id, brush->ownPieces(), selected);
            if (m_document.selection().contains(solid.id) && brush->id != solid.id) {
                m_operation.select->push_back(brush->id);
            }
        }
    }
    append(command(), std::move(replacement.command));
}

void ElementEdit::addBrush(const Solid& model, const Polyhedron& piece, const ElementShape& selected) {
    auto brush = std::make_unique<Brush>();
    writeValues(*brush, brush->type(), readValues(model, Solid::solidType()));
    brush->id = Id::random();
    brush->name = m_names.next(*model.parent(), model.name);
    brush->smooth = model.smoothingAngle() > 0;
    brush->setShape(piece);

    if (m_reselected.insert(model.id).second) {
        std::erase(*m_operation.select, model.id);
    }
    selectOn(brush->id, std::span(&piece, 1), std::span(&selected, 1));
    command().emplace_back(AddObject{std::move(brush), m_appender.next(*model.parent())});
}

void ElementEdit::reshape(OutlineEdit edit) {
    const Outlined outlined = Outlined::of(*m_document.scene().find<Spatial>(edit.object)).value();
    std::vector<ElementName> selected;
    for (const Element& element : m_document.selection().elements()) {
        if (element.object != edit.object) {
            continue;
        }

        ElementName& name = selected.emplace_back(element.name);
        const bool isFloorOrCeiling = name.kind == ElementKind::Face && name.direction != outlineElement::upright;
        if (!isFloorOrCeiling) {
            name.piece = renumberedEdge(outlined, edit, name.piece);
        }
    }
    reshape(std::move(edit), selected);
}

void ElementEdit::reshape(OutlineEdit edit, std::span<const ElementName> selected) {
    if (!m_reselected.insert(edit.object).second) {
        return;
    }

    for (const ElementName& name : selected) {
        m_selected.push_back({edit.object, name});
    }
    m_outlines.push_back(std::move(edit));
}

Result<Operation> ElementEdit::finish() {
    if (!m_outlines.empty()) {
        Result<Operation> reshaped = reshapeOutlines(m_document.scene(), m_operation.text, m_outlines);
        DIORAMA_TRY(reshaped);
        append(reshaped->command, std::move(command()));
        command() = std::move(reshaped->command);
        if (m_operation.note.isEmpty()) {
            m_operation.note = reshaped->note;
        }
    }

    if (!m_heirs.empty()) {
        updateScopes(command(), m_document.scene(), m_heirs);
    }

    std::vector<Element> elements = m_document.selection().elements();
    std::erase_if(elements, [&](const Element& element) { return m_reselected.contains(element.object); });
    elements.insert(elements.end(), m_selected.begin(), m_selected.end());
    m_operation.selectElements = std::move(elements);
    return std::move(m_operation);
}

} // namespace diorama
