#include "engine/merge/outline_merge.h"

#include "engine/geometry/solids/room.h"
#include "engine/merge/outline_alignment.h"
#include "engine/merge/value_compare.h"
#include "engine/reflect/codec.h"

namespace diorama {

namespace {

const std::array<std::string, 2> outlineKeys{"outline", "walls"};

/// A corner, with the surfaces of the wall that starts at it.
struct WallStart {
    Vec2 corner{0};
    Record surfaces;

    friend bool operator==(const WallStart& a, const WallStart& b) {
        return a.corner == b.corner && sameMembers(a.surfaces, b.surfaces);
    }
};

std::vector<WallStart> wallStartsOf(const Record& values) {
    std::vector<WallStart> starts;
    for (const Vec2& corner : outlineAmong(values)) {
        // A side without a surface may be spelled out or left out.
        Record surfaces = wallAmong(values, starts.size());
        std::erase_if(surfaces, [](const Record::value_type& side) { return !side.second.as<Id>(); });
        starts.push_back({corner, std::move(surfaces)});
    }
    return starts;
}

/// One side's outline, arranged by the corners of the base.
struct OutlineChanges {
    /// What has become of each corner. It is unset for one that is gone.
    std::vector<std::optional<WallStart>> kept;
    /// The new corners before each of the base's, and then those after its last.
    std::vector<std::vector<WallStart>> added;

    OutlineChanges(const Record& base, const Record& side) {
        const Outline before = outlineAmong(base);
        const auto matches = matchCorners(before, outlineAmong(side));
        const std::vector<WallStart> starts = wallStartsOf(side);
        kept.resize(before.size());
        added.resize(before.size() + 1);

        std::size_t gap = 0;
        for (std::size_t i = 0; i < starts.size(); ++i) {
            if (const std::optional<std::size_t> match = matches[i]) {
                kept[*match] = starts[i];
                gap = *match + 1;
            } else {
                added[gap].push_back(starts[i]);
            }
        }
    }
};

/// Adds up two moves of one coordinate. If only one side moved it, the result has that side's bits.
double withBothMoves(double base, double ours, double theirs) {
    return ours == base ? theirs : ours + (theirs - base);
}

/// Joins what two sides made of one outline, corner by corner.
class OutlineMerger {
public:
    explicit OutlineMerger(Versions<const Record&> records)
        : m_base(wallStartsOf(records.base)), m_ours(records.base, records.ours),
          m_theirs(records.base, records.theirs) {}

    /// Returns the members "outline" and "walls". It fails if the two outlines cannot be joined.
    Result<MergedValues> run() {
        for (std::size_t i = 0; i < m_base.size(); ++i) {
            DIORAMA_TRY(addNewCorners(i));
            DIORAMA_TRY(addOldCorner(i));
        }
        DIORAMA_TRY(addNewCorners(m_base.size()));
        if (m_outline.size() > maxOutlineCorners) {
            return fail("together they have more than {} corners", maxOutlineCorners);
        }

        // Walls at the end that have no surface are left out, unless a conflict may name one.
        while (m_conflicts.empty() && !m_walls.empty() && m_walls.back().as<Record>().empty()) {
            m_walls.pop_back();
        }
        return MergedValues{{{"outline", std::move(m_outline)}, {"walls", std::move(m_walls)}}, std::move(m_conflicts)};
    }

private:
    void add(const Vec2& corner, Record surfaces) {
        m_outline.push_back(toValue(corner));
        m_walls.emplace_back(std::move(surfaces));
    }

    Result<> addNewCorners(std::size_t gap) {
        const std::vector<WallStart>& ours = m_ours.added[gap];
        const std::vector<WallStart>& theirs = m_theirs.added[gap];
        if (!ours.empty() && !theirs.empty() && ours != theirs) {
            return fail("both added corners to the same wall");
        }

        // A new corner splits a wall, and both halves take what the other side painted on that wall.
        const OutlineChanges& other = ours.empty() ? m_ours : m_theirs;
        for (const WallStart& start : ours.empty() ? theirs : ours) {
            Record surfaces = start.surfaces;
            if (gap > 0 && other.kept[gap - 1]) {
                const Versions<const Record&> wall{m_base[gap - 1].surfaces, start.surfaces,
                                                   other.kept[gap - 1]->surfaces};
                surfaces = mergeValues(&WallSurfaces::staticType(), wall).values;
            }
            add(start.corner, std::move(surfaces));
        }
        return {};
    }

    Result<> addOldCorner(std::size_t index) {
        const WallStart& base = m_base[index];
        const std::optional<WallStart>& ours = m_ours.kept[index];
        const std::optional<WallStart>& theirs = m_theirs.kept[index];
        if (!ours || !theirs) {
            if (ours.value_or(base) != base || theirs.value_or(base) != base) {
                return fail("one side removed corner {}, and the other moved it or painted its wall", index + 1);
            }
            return {};
        }

        Vec2 corner = ours->corner;
        if (ours->corner != theirs->corner) {
            if (ours->corner != base.corner && theirs->corner != base.corner && !joinsTwoMovedWalls(index)) {
                return fail("both moved corner {}", index + 1);
            }
            corner = {withBothMoves(base.corner.x, ours->corner.x, theirs->corner.x),
                      withBothMoves(base.corner.y, ours->corner.y, theirs->corner.y)};
        }

        MergedValues wall = mergeValues(&WallSurfaces::staticType(), {base.surfaces, ours->surfaces, theirs->surfaces});
        appendConflicts(m_conflicts, std::to_string(m_walls.size()), std::move(wall.conflicts));
        add(corner, std::move(wall.values));
        return {};
    }

    /// Whether a side has moved the wall between two corners as a whole, so that `corner` slid towards or away from
    /// its neighbour `along`.
    [[nodiscard]] bool slidWall(const OutlineChanges& side, std::size_t corner, std::size_t end,
                                std::size_t along) const {
        if (!side.kept[end] || side.kept[end]->corner == m_base[end].corner) {
            return false;
        }

        const Vec2 move = side.kept[corner]->corner - m_base[corner].corner;
        const Vec2 direction = normalize(m_base[along].corner - m_base[corner].corner);
        return length(move - direction * dot(move, direction)) < minThickness;
    }

    /// Dragging a wall moves both its corners. If each side dragged one of a corner's two walls, the moves add up.
    [[nodiscard]] bool joinsTwoMovedWalls(std::size_t corner) const {
        const std::size_t before = (corner + m_base.size() - 1) % m_base.size();
        const std::size_t after = (corner + 1) % m_base.size();
        return (slidWall(m_ours, corner, before, after) && slidWall(m_theirs, corner, after, before)) ||
               (slidWall(m_ours, corner, after, before) && slidWall(m_theirs, corner, before, after));
    }

    std::vector<WallStart> m_base;
    OutlineChanges m_ours;
    OutlineChanges m_theirs;
    List m_outline;
    List m_walls;
    /// Their paths start within the list of walls.
    std::vector<ValueConflict> m_conflicts;
};

} // namespace

void mergeOutline(MergedValues& merged, Versions<const Record&> records) {
    const auto starts = records.map(wallStartsOf);
    if (starts.base.empty() || starts.ours == starts.base || starts.theirs == starts.base) {
        return;
    }

    // An extrusion has no list of walls, and must not gain one.
    const bool hasWalls = findMember(records.ours, "walls") || findMember(records.theirs, "walls");
    const std::span keys = std::span(outlineKeys).first(hasWalls ? 2 : 1);
    Result<MergedValues> joined = OutlineMerger(records).run();
    if (!joined) {
        keepOursTogether(merged, keys, records, joined.error().message);
        return;
    }

    for (const std::string& key : keys) {
        setMember(merged.values, key, memberOf(joined->values, key));
        std::erase_if(merged.conflicts, [&](const ValueConflict& conflict) { return conflict.path.front() == key; });
    }
    appendConflicts(merged.conflicts, "walls", std::move(joined->conflicts));
}

} // namespace diorama
