#include "engine/play/walkable_area.h"

#include <Recast.h>

#include <deque>

namespace diorama {

namespace {

using Cell2 = glm::ivec2;

/// The player's radius, in columns.
constexpr int bodyColumns = 3;
constexpr std::array<Cell2, 4> directions{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

/// Moves the player over a height field. Heights count its layers.
class Flood {
public:
    Flood(const rcHeightfield& field, const PlayerMetrics& player)
        : m_field(field), m_height(layers(player.height) - 1), m_step(layers(player.step)),
          m_jump(std::max(m_step, layers(player.jump))) {
        // A wall takes the whole of each column that it touches, which makes up the rest of the radius.
        for (int x = -bodyColumns; x <= bodyColumns; ++x) {
            for (int z = -bodyColumns; z <= bodyColumns; ++z) {
                if (std::hypot(x, z) < bodyColumns - 0.5) {
                    m_body.emplace_back(x, z);
                }
            }
        }
    }

    /// What it finds, by kind, Z, X and height.
    std::vector<std::array<int, 4>> run(const Cell2& start, int height, const Progress& progress) {
        if (const rcSpan* floor = supportAt(start, height + m_step)) {
            enter(start, floor->smax);
        }
        for (; !m_queue.empty() && !progress.cancelled; m_queue.pop_front()) {
            for (const Cell2& direction : directions) {
                tryMove(m_queue.front().first, m_queue.front().second, direction);
            }
        }
        return std::move(m_found);
    }

private:
    [[nodiscard]] int layers(double metres) const { return static_cast<int>(std::round(metres / m_field.ch)); }

    [[nodiscard]] const rcSpan* spansAt(const Cell2& cell) const {
        const bool inside = cell.x >= 0 && cell.y >= 0 && cell.x < m_field.width && cell.y < m_field.height;
        return inside ? m_field.spans[cell.x + cell.y * m_field.width] : nullptr;
    }

    /// The highest span in one column whose top is no higher than `most`.
    [[nodiscard]] const rcSpan* floorAt(const Cell2& cell, int most) const {
        const rcSpan* found = nullptr;
        for (const rcSpan* span = spansAt(cell); span && static_cast<int>(span->smax) <= most; span = span->next) {
            found = span;
        }
        return found;
    }

    /// The same under the whole body, of those that are level enough to stand on.
    [[nodiscard]] const rcSpan* supportAt(const Cell2& cell, int most) const {
        const rcSpan* best = nullptr;
        for (const Cell2& offset : m_body) {
            const rcSpan* span = floorAt(cell + offset, most);
            best = span && span->area != RC_NULL_AREA && (!best || span->smax > best->smax) ? span : best;
        }
        return best;
    }

    [[nodiscard]] bool isFree(const Cell2& cell, int low, int high) const {
        const rcSpan* span = spansAt(cell);
        while (span && static_cast<int>(span->smax) <= low) {
            span = span->next;
        }
        return !span || static_cast<int>(span->smin) >= high;
    }

    [[nodiscard]] bool fits(const Cell2& cell, int feet, int head) const {
        return std::ranges::all_of(m_body,
                                   [&](const Cell2& offset) { return isFree(cell + offset, feet + m_step, head); });
    }

    void note(FloorKind kind, const Cell2& cell, int most) {
        if (const rcSpan* floor = floorAt(cell, most)) {
            m_found.push_back({static_cast<int>(kind), cell.y, cell.x, static_cast<int>(floor->smax)});
        }
    }

    void enter(const Cell2& cell, int feet) {
        if (m_seen
                .insert((static_cast<std::uint64_t>(cell.x + 8) << 40U) +
                        (static_cast<std::uint64_t>(cell.y + 8) << 20U) + feet)
                .second) {
            m_queue.emplace_back(cell, feet);
            if (const rcSpan* floor = floorAt(cell, feet); floor && floor->area != RC_NULL_AREA) {
                note(FloorKind::Reachable, cell, feet);
            }
        }
    }

    /// Moves on if the player fits there after climbing no more than `climb`.
    bool climbTo(const Cell2& cell, int from, int climb) {
        const rcSpan* floor = supportAt(cell, from + climb);
        const int top = floor ? std::max<int>(floor->smax, from) : from;
        if (!floor || !fits(cell, floor->smax, top + m_height)) {
            return false;
        }
        enter(cell, floor->smax);
        return true;
    }

    void tryMove(const Cell2 from, const int feet, const Cell2& direction) {
        const Cell2 cell = from + direction;
        if (climbTo(cell, feet, m_step)) {
            return;
        }
        const Cell2 front = from + direction * bodyColumns;
        const rcSpan* ahead = floorAt(front, feet + m_jump);
        if (climbTo(cell, feet, m_jump) ||
            (ahead && ahead->area == RC_NULL_AREA && static_cast<int>(ahead->smax) > feet)) {
            if (ahead && static_cast<int>(ahead->smax) > feet + m_step) {
                note(FloorKind::SteepStep, front, feet + m_jump);
            }
        } else if (fits(cell, feet, feet + m_height / 2)) {
            if (!isFree(front, feet + m_step, feet + m_height)) {
                noteAlong(FloorKind::LowCeiling, front, direction, feet);
            }
        } else if (isInNarrowGap(front, {direction.y, direction.x}, feet)) {
            noteAlong(FloorKind::NarrowGap, front, direction, feet);
        }
    }

    void noteAlong(FloorKind kind, const Cell2& front, const Cell2& direction, int feet) {
        for (int i = -bodyColumns + 1; i < bodyColumns; ++i) {
            note(kind, front + direction * i, feet + m_step);
        }
    }

    /// Whether walls stand on both sides, too near each other for the body but further apart than a crack.
    [[nodiscard]] bool isInNarrowGap(const Cell2& cell, const Cell2& across, int feet) const {
        const auto freeRun = [&](const Cell2& way) {
            int run = 0;
            while (run < 2 * bodyColumns && isFree(cell + way * run, feet + m_step, feet + m_height)) {
                ++run;
            }
            return run;
        };
        const int width = freeRun(across) + freeRun(-across) - 1;
        return width >= 2 && width < 2 * bodyColumns - 1;
    }

    const rcHeightfield& m_field;
    int m_height;
    int m_step;
    int m_jump;
    std::vector<Cell2> m_body;
    std::deque<std::pair<Cell2, int>> m_queue;
    std::unordered_set<std::uint64_t> m_seen;
    std::vector<std::array<int, 4>> m_found;
};

double columnWidth(const PlayerMetrics& player) {
    return player.radius / bodyColumns;
}
double layerHeight(const PlayerMetrics& player) {
    return player.height / 72;
}

} // namespace

const Marker* playerStartOf(const Scene& scene) {
    const Marker* first = nullptr;
    for (const Spatial* spatial : scene.markers()) {
        const auto* marker = dynamic_cast<const Marker*>(spatial);
        if (marker && marker->role == MarkerRole::PlayerStart && marker->isShown() &&
            (!first || precedesInTree(*marker, *first))) {
            first = marker;
        }
    }
    return first;
}

WalkableAreaSurvey::WalkableAreaSurvey(const Scene& scene, const Vec3& start)
    : m_player(scene.root().player), m_start(start) {
    // Whole cells from the start keep the result the same while the level grows. Half a cell keeps grid walls off their
    // edges.
    const Vec3 cell(columnWidth(m_player), layerHeight(m_player), columnWidth(m_player));
    const Vec3 most(maxColumns, RC_SPAN_MAX_HEIGHT / 2 - 1, maxColumns);
    const Box level = scene.root().worldBound().box();
    const Vec3 low = clamp(floor((level.min - start) / cell) - 1.0, -most, Vec3(-1));
    const Vec3 high = clamp(ceil((level.max - start) / cell) + 1.0, Vec3(1), most);
    m_box = {start + (low - Vec3(0.5, 0.9, 0.5)) * cell, start + high * cell};
    std::ranges::transform(solidsIn(scene, m_box), std::back_inserter(m_meshes),
                           [](const Geometry* geometry) { return PlacedMesh::of(*geometry); });
}

WalkableArea WalkableAreaSurvey::finish(const Progress& progress) const {
    // Recast works in floats, so everything is measured from the box's corner.
    const double width = columnWidth(m_player);
    const double layer = layerHeight(m_player);
    const glm::vec3 zero(0);
    const glm::vec3 size(m_box.size());
    rcContext context(false);
    rcHeightfield field;
    if (!rcCreateHeightfield(&context, field, static_cast<int>(size.x / width) + 1,
                             static_cast<int>(size.z / width) + 1, &zero.x, &size.x, static_cast<float>(width),
                             static_cast<float>(layer))) {
        return {};
    }
    for (const PlacedMesh& placed : m_meshes) {
        placed.forEachTriangle([&](const glm::uvec3& corners) {
            const Triangle t = worldTriangle(*placed.mesh, corners, placed.world);
            const double upward = std::abs(normalizeOr(cross(t[1] - t[0], t[2] - t[0]), Vec3(0)).y);
            const std::array<glm::vec3, 3> p{t[0] - m_box.min, t[1] - m_box.min, t[2] - m_box.min};
            if (!progress.cancelled) {
                rcRasterizeTriangle(&context, &p[0].x, &p[1].x, &p[2].x,
                                    upward >= std::cos(glm::radians(m_player.slope)) - 1e-6 ? RC_WALKABLE_AREA
                                                                                            : RC_NULL_AREA,
                                    field, 1);
            }
        });
    }

    const glm::ivec3 start((m_start - m_box.min) / Vec3(width, layer, width));
    std::vector<std::array<int, 4>> cells = Flood(field, m_player).run({start.x, start.z}, start.y + 1, progress);
    std::ranges::sort(cells, {}, [](const auto& cell) { return std::array{cell[0], cell[3], cell[1], cell[2]}; });
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    WalkableArea reach;
    std::array<int, 4> next{-1};
    for (const auto& [kind, z, x, y] : cells) {
        if (std::exchange(next, {kind, z, x + 1, y}) != std::array{kind, z, x, y}) {
            reach.push_back(
                {static_cast<FloorKind>(kind), m_box.min + Vec3(x * width, y * layer, z * width), {0, width}});
        }
        reach.back().size.x += width;
    }
    return reach;
}

} // namespace diorama
