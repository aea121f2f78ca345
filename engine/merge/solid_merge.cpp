#include "engine/merge/solid_merge.h"

#include "engine/geometry/solids/brush.h"
#include "engine/merge/list_rules.h"
#include "engine/reflect/codec.h"

#include <map>

namespace diorama {

namespace {

const std::array<std::string, 2> brushShapeKeys{"faces", "surfaces"};

const Solid* solidOf(const Snapshot& snapshot) {
    return dynamic_cast<const Solid*>(snapshot.object);
}

bool isBrush(const Snapshot& snapshot) {
    return dynamic_cast<const Brush*>(snapshot.object) != nullptr;
}

/// Returns a block's values, with `faces` in place of its parameters, and its one surface on each of those faces.
Record blockWithFaces(const Solid& block, const Value& faces) {
    Record values = readValues(block, Solid::solidType());
    if (!block.surfaces.empty() && block.surfaces.front().id) {
        setMember(values, "surfaces", List(faces.as<List>().size(), block.surfaces.front().id));
    }
    setMember(values, "faces", faces);
    return values;
}

/// Returns nothing for a block of several pieces, since a brush is one convex piece.
std::optional<Record> valuesAsBrush(const Snapshot& solid) {
    if (isBrush(solid)) {
        return solid.values;
    }

    const std::vector<Polyhedron> pieces = solidOf(solid)->pieces().value_or(std::vector<Polyhedron>());
    if (pieces.size() != 1) {
        return std::nullopt;
    }
    Brush brush;
    brush.setShape(pieces.front());
    Record values = readValues(*solidOf(solid), Solid::solidType());
    for (const char* key : {"faces", "surfaces"}) {
        setMember(values, key, Brush::staticType().find(key)->get(brush));
    }
    return values;
}

/// Whether a block's faces have other alignments than before, or other surfaces of their own.
bool isRepainted(const Snapshot& before, const Snapshot& after) {
    return std::ranges::any_of(std::array{"alignment", "paintedFaces"}, [&](const char* key) {
        return !sameValue(memberOf(before.values, key), memberOf(after.values, key));
    });
}

/// Returns a brush's faces, each with its surface as one more member, so that the two are matched and merged as one.
List facesWithSurfaces(const Record& brush) {
    List faces = memberOf(brush, "faces").as<List>();
    const auto& surfaces = memberOf(brush, "surfaces").as<List>();
    for (std::size_t i = 0; i < faces.size(); ++i) {
        setMember(*faces[i].get<Record>(), "surfaces", i < surfaces.size() ? surfaces[i] : Id());
    }
    return faces;
}

const Value& surfaceOfFace(const Value& face) {
    return memberOf(face.as<Record>(), "surfaces");
}

/// Returns the surface that all faces have, or null if they differ.
Value commonSurface(const List& faces) {
    const auto isLikeFirst = [&](const Value& face) { return surfaceOfFace(face) == surfaceOfFace(faces.front()); };
    return !faces.empty() && std::ranges::all_of(faces, isLikeFirst) ? surfaceOfFace(faces.front()) : Value();
}

Result<Polyhedron> shapeOfFaces(const List& faces) {
    std::vector<Facet> facets(faces.size());
    for (std::size_t i = 0; i < faces.size(); ++i) {
        writeValues(facets[i], BrushFace::staticType(), faces[i].as<Record>());
    }
    return makeConvex(std::move(facets));
}

std::vector<std::string> sortedPlanes(const List& faces) {
    std::vector<std::string> planes;
    for (const Value& face : faces) {
        planes.push_back(canonicalText(memberOf(face.as<Record>(), "plane")));
    }
    std::ranges::sort(planes);
    return planes;
}

/// Merges the faces of a brush that both sides changed.
class FaceMerger {
public:
    explicit FaceMerger(Versions<const Record&> brushes) : m_faces(brushes.map(facesWithSurfaces)) {}

    /// Returns the members "faces" and "surfaces". It fails if the two shapes cannot be joined.
    Result<MergedValues> run() {
        const Result<std::vector<AlignedItem>> aligned =
            alignItems(m_faces.view(), *ruleForList(*Brush::staticType().find("faces")));
        if (!aligned) {
            return fail("one side reshaped it so that a face is gone which the other changed");
        }
        for (const AlignedItem& face : *aligned) {
            DIORAMA_TRY(addFace(face));
        }
        DIORAMA_TRY(checkShape(*aligned));

        // The surfaces go back into a list of their own, which leaves out the unset ones at its end.
        List surfaces;
        for (Value& face : m_merged) {
            surfaces.push_back(surfaceOfFace(face));
            face = without(face.as<Record>(), brushShapeKeys);
        }
        while (!surfaces.empty() && !surfaces.back().as<Id>()) {
            surfaces.pop_back();
        }
        return MergedValues{{{"faces", std::move(m_merged)}, {"surfaces", std::move(surfaces)}},
                            std::move(m_conflicts)};
    }

private:
    Result<> addFace(const AlignedItem& face) {
        if (!face.theirs) {
            m_merged.push_back(newFace(*face.ours, m_faces.theirs));
            return {};
        }
        if (!face.ours) {
            m_merged.push_back(newFace(*face.theirs, m_faces.ours));
            return {};
        }

        if (!face.base && !sameValue(*face.ours, *face.theirs)) {
            return fail("both gave it a new face that looks the same way");
        }

        const Value& base = face.base ? *face.base : *face.ours;
        MergedValues merged = mergeValues(&BrushFace::staticType(),
                                          {base.as<Record>(), face.ours->as<Record>(), face.theirs->as<Record>()});

        // Each conflict gets the path that its value has in the brush: "surfaces/N" or "faces/N/...".
        const std::string index = std::to_string(m_merged.size());
        for (ValueConflict& conflict : merged.conflicts) {
            if (conflict.path.front() == "plane") {
                return fail("both moved the same face");
            }
            if (conflict.path.front() == "surfaces") {
                conflict.path.push_back(index);
            } else {
                conflict.path.insert(conflict.path.begin(), {"faces", index});
            }
            m_conflicts.push_back(std::move(conflict));
        }
        m_merged.emplace_back(std::move(merged.values));
        return {};
    }

    /// If the other side painted the whole brush, that covers a face which it did not know of.
    [[nodiscard]] Value newFace(Value face, const List& otherSide) const {
        const Value painted = commonSurface(otherSide);
        if (!painted.isNull() && commonSurface(m_faces.base) == surfaceOfFace(face)) {
            setMember(*face.get<Record>(), "surfaces", painted);
        }
        return face;
    }

    /// A shape that only one side changed is that side's, and needs no check.
    [[nodiscard]] Result<> checkShape(std::span<const AlignedItem> aligned) const {
        const auto planes = m_faces.map(sortedPlanes);
        if (planes.ours == planes.base || planes.theirs == planes.base || planes.ours == planes.theirs) {
            return {};
        }

        // Dragging a corner outwards replaces faces. The other side's planes could cut that corner off again.
        const auto kept = std::ranges::count_if(aligned, [](const AlignedItem& face) { return face.base != nullptr; });
        if (kept < std::ssize(m_faces.base)) {
            return fail("both reshaped it");
        }

        const Result<Polyhedron> shape = shapeOfFaces(m_merged);
        const auto isThin = [&](const Facet& facet) { return depthBehind(*shape, facet) < minThickness / 2; };
        if (!shape || std::ranges::any_of(*shape, isThin)) {
            return fail("with both changes, its faces would not enclose anything");
        }

        for (std::size_t i = 0; i < aligned.size(); ++i) {
            const bool wasEdited = !aligned[i].base || !sameValue(*aligned[i].base, m_merged[i]);
            if (wasEdited && std::ranges::count(*shape, i, &Facet::index) == 0) {
                return fail("one side's change would cut off a face that the other changed");
            }
        }
        return {};
    }

    Versions<List> m_faces;
    List m_merged;
    std::vector<ValueConflict> m_conflicts;
};

/// Returns the bounds of a solid in its own space.
Box extentOfPieces(const Solid& solid) {
    Box extent;
    for (const Polyhedron& piece : solid.pieces().value_or(std::vector<Polyhedron>())) {
        for (const Vec3& vertex : verticesOf(piece)) {
            extent.grow(vertex);
        }
    }
    return extent;
}

/// Whether the bounds of a piece overlap those of the whole. A piece keeps the solid's own space, even if it was moved
/// or reshaped after the cut.
bool reachesInto(const Solid& piece, const Solid& whole) {
    const Box a = extentOfPieces(piece);
    const Box b = extentOfPieces(whole);
    return all(lessThan(a.min + weldDistance, b.max)) && all(lessThan(b.min + weldDistance, a.max));
}

/// Returns a text that the pieces of one cut share. Siblings have the same order key only if a cut gave it to them. In
/// a file without those keys, the transform has to tell.
std::string placeOfSolid(const Spatial& solid) {
    List place{solid.parent()->id, solid.order()};
    if (solid.order().empty()) {
        place.insert(place.end(),
                     {toValue(solid.local.translation), toValue(solid.local.rotation), toValue(solid.local.scale)});
    }
    return canonicalText(place);
}

} // namespace

std::optional<Versions<Record>> valuesAsBrushes(Versions<const Snapshot&> solids) {
    const auto& [base, ours, theirs] = solids;
    if (!solidOf(base) || !solidOf(ours) || !solidOf(theirs) || (!isBrush(ours) && !isBrush(theirs))) {
        return std::nullopt;
    }

    // A side that left a block's shape and paint alone has no say in the faces, whatever the other side made of them.
    const Snapshot& converted = isBrush(ours) ? ours : theirs;
    const Snapshot& other = isBrush(ours) ? theirs : ours;
    if (!isBrush(base) && !isBrush(other) && !isReshaped(base, other) && !isRepainted(base, other)) {
        return solids.map([&](const Snapshot& solid) {
            return isBrush(solid) ? solid.values : blockWithFaces(*solidOf(solid), memberOf(converted.values, "faces"));
        });
    }

    const auto brushes = solids.map(valuesAsBrush);
    if (!brushes.base || !brushes.ours || !brushes.theirs) {
        return std::nullopt;
    }
    return Versions<Record>{*brushes.base, *brushes.ours, *brushes.theirs};
}

MergedValues mergeBrushes(Versions<const Record&> brushes) {
    const auto rest = brushes.map([](const Record& values) { return without(values, brushShapeKeys); });
    MergedValues merged = mergeValues(&Brush::staticType(), rest.view());

    Result<MergedValues> faces = FaceMerger(brushes).run();
    if (!faces) {
        keepOursTogether(merged, brushShapeKeys, brushes, faces.error().message);
        return merged;
    }
    std::ranges::move(faces->values, std::back_inserter(merged.values));
    std::ranges::move(faces->conflicts, std::back_inserter(merged.conflicts));
    return merged;
}

bool isReshaped(const Snapshot& before, const Snapshot& after) {
    const auto planesOf = [](const Snapshot& solid) {
        List faces;
        if (solidOf(solid)) {
            for (const Polyhedron& piece : solidOf(solid)->pieces().value_or(std::vector<Polyhedron>())) {
                for (const Facet& facet : piece) {
                    faces.emplace_back(readValues(facet, BrushFace::staticType()));
                }
            }
        }
        return sortedPlanes(faces);
    };
    return planesOf(before) != planesOf(after);
}

IdMap piecesCutIn(const Scene& base, const Scene& side) {
    std::multimap<std::string, const Brush*> newBrushes;
    std::vector<const Brush*> oldBrushes;
    walk(side.root(), [&](const Spatial& spatial) {
        const auto* brush = dynamic_cast<const Brush*>(&spatial);
        if (brush && !base.find(brush->id)) {
            newBrushes.emplace(placeOfSolid(*brush), brush);
        } else if (brush && base.find<Solid>(brush->id)) {
            oldBrushes.push_back(brush);
        }
    });

    IdMap pieces;
    if (newBrushes.empty()) {
        return pieces;
    }
    for (const Brush* first : oldBrushes) {
        const auto [begin, end] = newBrushes.equal_range(placeOfSolid(*first));
        if (begin == end || !isReshaped(Snapshot(base, first->id), Snapshot(side, first->id))) {
            continue;
        }
        for (auto other = begin; other != end; ++other) {
            if (reachesInto(*other->second, *base.find<Solid>(first->id))) {
                pieces.emplace(other->second->id, first->id);
            }
        }
    }
    return pieces;
}

} // namespace diorama
