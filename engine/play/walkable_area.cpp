#include "engine/play/walkable_area.h"

#include <Recast.h>

#include <algorithm>
#include <compare>
#include <deque>
#include <unordered_set>

namespace diorama {

namespace {

/// A column of the height field, by its X and its Z.
using Column = glm::ivec2;

/// The player's radius, in columns.
constexpr int bodyColumns = 3;
/// The player's height, in layers.
constexpr int bodyLayers = 72;
constexpr std::array<Column, 4> directions{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

/// The top of one span, and what the flood fill found there. The members' order sorts floors into strips along X.
struct FloorCell {
    FloorKind kind{};
    int layer = 0;
    int z = 0;
    int x = 0;

    friend auto operator<=>(const FloorCell&, const FloorCell&) = default;
};

int topOf(const rcSpan& span) {
    return static_cast<int>(span.smax);
}

bool isWalkable(const rcSpan& span) {
    return span.area != RC_NULL_AREA;
}

/// Moves the player over a height field, breadth first, one column at a time. All heights count the field's layers.
class WalkFlood {
public:
    WalkFlood(const rcHeightfield& field, const PlayerMetrics& player)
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

    /// Returns the cells in the order in which they were found, some of them more than once.
    std::vector<FloorCell> run(const Column& start, int height, const Progress& progress) {
        if (const rcSpan* floor = supportAt(start, height + m_step)) {
            enter(start, topOf(*floor));
        }

        while (!m_queue.empty() && !progress.cancelled) {
            const Stance stance = m_queue.front();
            m_queue.pop_front();
            for (const Column& direction : directions) {
                tryMove(stance.column, stance.feet, direction);
            }
        }
        return std::move(m_found);
    }

private:
    /// A place where the player can stand.
    struct Stance {
        Column column;
        int feet = 0;

        /// Each number gets 20 bits or more. The body can overhang the field's edge, so a column may be a little
        /// negative.
        [[nodiscard]] std::uint64_t key() const {
            constexpr int bias = 8;
            return (static_cast<std::uint64_t>(column.x + bias) << 40U) +
                   (static_cast<std::uint64_t>(column.y + bias) << 20U) + feet;
        }
    };

    [[nodiscard]] int layers(double metres) const { return static_cast<int>(std::round(metres / m_field.ch)); }

    /// Returns a column's lowest span, which links to those above it, or null.
    [[nodiscard]] const rcSpan* spansAt(const Column& column) const {
        const bool inside = column.x >= 0 && column.y >= 0 && column.x < m_field.width && column.y < m_field.height;
        return inside ? m_field.spans[column.x + column.y * m_field.width] : nullptr;
    }

    /// Returns the highest span in one column whose top is no higher than `maxHeight`, or null.
    [[nodiscard]] const rcSpan* floorAt(const Column& column, int maxHeight) const {
        const rcSpan* found = nullptr;
        for (const rcSpan* span = spansAt(column); span && topOf(*span) <= maxHeight; span = span->next) {
            found = span;
        }
        return found;
    }

    /// Returns the highest of the floors under the whole body that are flat enough to stand on, or null.
    [[nodiscard]] const rcSpan* supportAt(const Column& column, int maxHeight) const {
        const rcSpan* highest = nullptr;
        for (const Column& offset : m_body) {
            const rcSpan* span = floorAt(column + offset, maxHeight);
            if (span && isWalkable(*span) && (!highest || topOf(*span) > topOf(*highest))) {
                highest = span;
            }
        }
        return highest;
    }

    /// Whether a column has nothing solid between two heights.
    [[nodiscard]] bool isFree(const Column& column, int low, int high) const {
        const rcSpan* span = spansAt(column);
        while (span && topOf(*span) <= low) {
            span = span->next;
        }
        return !span || static_cast<int>(span->smin) >= high;
    }

    /// Whether the whole body is free, from a step above the feet up to `head`.
    [[nodiscard]] bool fits(const Column& column, int feet, int head) const {
        return std::ranges::all_of(m_body,
                                   [&](const Column& offset) { return isFree(column + offset, feet + m_step, head); });
    }

    void mark(FloorKind kind, const Column& column, int maxHeight) {
        if (const rcSpan* floor = floorAt(column, maxHeight)) {
            m_found.push_back({.kind = kind, .layer = topOf(*floor), .z = column.y, .x = column.x});
        }
    }

    /// Marks a line of floor around `middle` that is as long as the body is wide.
    void markAlong(FloorKind kind, const Column& middle, const Column& direction, int feet) {
        for (int i = -bodyColumns + 1; i < bodyColumns; ++i) {
            mark(kind, middle + direction * i, feet + m_step);
        }
    }

    void enter(const Column& column, int feet) {
        const Stance stance{column, feet};
        const bool isNew = m_seen.insert(stance.key()).second;
        if (!isNew) {
            return;
        }

        m_queue.push_back(stance);
        if (const rcSpan* floor = floorAt(column, feet); floor && isWalkable(*floor)) {
            mark(FloorKind::Reachable, column, feet);
        }
    }

    /// Enters a column, and returns true, if the player fits there after climbing no more than `maxClimb`.
    bool climbTo(const Column& column, int feet, int maxClimb) {
        const rcSpan* floor = supportAt(column, feet + maxClimb);
        if (!floor) {
            return false;
        }

        // On the way down, the head comes in at its old height.
        const int head = std::max(topOf(*floor), feet) + m_height;
        if (!fits(column, topOf(*floor), head)) {
            return false;
        }

        enter(column, topOf(*floor));
        return true;
    }

    /// Walks or jumps one column on. If a walk is not enough, it marks what is in the way at the body's front.
    void tryMove(const Column& from, int feet, const Column& direction) {
        const Column column = from + direction;
        if (climbTo(column, feet, m_step)) {
            return;
        }

        const Column front = from + direction * bodyColumns;
        const rcSpan* ahead = floorAt(front, feet + m_jump);
        const bool isSteepSlope = ahead && !isWalkable(*ahead) && topOf(*ahead) > feet;
        const bool jumped = climbTo(column, feet, m_jump);
        if (jumped || isSteepSlope) {
            if (ahead && topOf(*ahead) > feet + m_step) {
                mark(FloorKind::SteepStep, front, feet + m_jump);
            }
            return;
        }

        const bool fitsCrouching = fits(column, feet, feet + m_height / 2);
        if (fitsCrouching) {
            if (!isFree(front, feet + m_step, feet + m_height)) {
                markAlong(FloorKind::LowCeiling, front, direction, feet);
            }
            return;
        }

        const Column across(direction.y, direction.x);
        if (isInNarrowGap(front, across, feet)) {
            markAlong(FloorKind::NarrowGap, front, direction, feet);
        }
    }

    /// Whether walls stand on both sides, too near each other for the body but further apart than a crack.
    [[nodiscard]] bool isInNarrowGap(const Column& column, const Column& across, int feet) const {
        constexpr int minGapColumns = 2;
        const auto freeColumnsTowards = [&](const Column& side) {
            int count = 0;
            while (count < 2 * bodyColumns && isFree(column + side * count, feet + m_step, feet + m_height)) {
                ++count;
            }
            return count;
        };

        // Both counts include the column itself.
        const int width = freeColumnsTowards(across) + freeColumnsTowards(-across) - 1;
        return width >= minGapColumns && width < 2 * bodyColumns - 1;
    }

    const rcHeightfield& m_field;
    int m_height;
    int m_step;
    int m_jump;
    /// The columns that the body covers, as offsets from its axis.
    std::vector<Column> m_body;
    std::deque<Stance> m_queue;
    std::unordered_set<std::uint64_t> m_seen;
    std::vector<FloorCell> m_found;
};

/// Returns the size of the height field's voxels: one column wide, and one layer high.
Vec3 voxelSizeFor(const PlayerMetrics& player) {
    const double width = player.radius / bodyColumns;
    return {width, player.height / bodyLayers, width};
}

/// Adds a triangle to a height field whose corner is at `origin`. `maxSlope` is the steepest that can be walked on.
void rasteriseTriangle(rcContext& context, rcHeightfield& field, const Vec3& origin, const Triangle& triangle,
                       double maxSlope) {
    // A surface of exactly the max slope must be walkable, whatever the rounding.
    constexpr double cosineTolerance = 1e-6;
    // Of spans whose tops are within this many layers of each other, the merged one is walkable if either is.
    constexpr int mergeLayers = 1;

    const Vec3 normal = normalizeOr(cross(triangle[1] - triangle[0], triangle[2] - triangle[0]), Vec3(0));
    const bool isFlatEnough = std::abs(normal.y) >= std::cos(glm::radians(maxSlope)) - cosineTolerance;
    const unsigned char area = isFlatEnough ? RC_WALKABLE_AREA : RC_NULL_AREA;

    const glm::vec3 a(triangle[0] - origin);
    const glm::vec3 b(triangle[1] - origin);
    const glm::vec3 c(triangle[2] - origin);
    rcRasterizeTriangle(&context, &a.x, &b.x, &c.x, area, field, mergeLayers);
}

/// Joins the cells of one kind and height that follow each other along X.
WalkableArea stripsOf(std::vector<FloorCell> cells, const Vec3& origin, const Vec3& voxel) {
    std::ranges::sort(cells);
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());

    WalkableArea strips;
    std::optional<FloorCell> continuation;
    for (const FloorCell& cell : cells) {
        if (cell != continuation) {
            const Vec3 corner = origin + Vec3(cell.x, cell.layer, cell.z) * voxel;
            strips.push_back({.kind = cell.kind, .corner = corner, .size = {0, voxel.z}});
        }
        strips.back().size.x += voxel.x;

        continuation = cell;
        ++continuation->x;
    }
    return strips;
}

} // namespace

const Marker* playerStartOf(const Scene& scene) {
    const Marker* first = nullptr;
    for (const Spatial* spatial : scene.markers()) {
        const auto* marker = dynamic_cast<const Marker*>(spatial);
        const bool isStart = marker && marker->role == MarkerRole::PlayerStart && marker->isShown();
        if (isStart && (!first || precedesInTree(*marker, *first))) {
            first = marker;
        }
    }
    return first;
}

WalkableAreaSurvey::WalkableAreaSurvey(const Scene& scene, const Vec3& start)
    : m_player(scene.root().player), m_start(start) {
    // The field reaches one voxel beyond the level, within its limits. Counting whole voxels from the start keeps the
    // result the same while the level grows.
    constexpr int maxLayers = RC_SPAN_MAX_HEIGHT / 2 - 1;
    const Vec3 maxVoxels(maxColumns, maxLayers, maxColumns);
    const Vec3 voxel = voxelSizeFor(m_player);
    const Box level = scene.root().worldBound().box();
    const Vec3 low = clamp(floor((level.min - start) / voxel) - 1.0, -maxVoxels, Vec3(-1));
    const Vec3 high = clamp(ceil((level.max - start) / voxel) + 1.0, Vec3(1), maxVoxels);

    // Walls and floors on the grid would lie exactly between two voxels, so the field is shifted by part of one.
    const Vec3 shift(0.5, 0.9, 0.5);
    m_box = {start + (low - shift) * voxel, start + high * voxel};

    std::ranges::transform(solidsIn(scene, m_box), std::back_inserter(m_meshes),
                           [](const Geometry* geometry) { return PlacedMesh::of(*geometry); });
}

WalkableArea WalkableAreaSurvey::finish(const Progress& progress) const {
    // Recast works in floats, so everything is measured from the box's corner.
    const Vec3 voxel = voxelSizeFor(m_player);
    const glm::vec3 zero(0);
    const glm::vec3 size(m_box.size());
    const int columnsInX = static_cast<int>(size.x / voxel.x) + 1;
    const int columnsInZ = static_cast<int>(size.z / voxel.z) + 1;

    rcContext context(false);
    rcHeightfield field;
    if (!rcCreateHeightfield(&context, field, columnsInX, columnsInZ, &zero.x, &size.x, static_cast<float>(voxel.x),
                             static_cast<float>(voxel.y))) {
        return {};
    }

    for (const PlacedMesh& placed : m_meshes) {
        placed.forEachTriangle([&](const glm::uvec3& corners) {
            if (!progress.cancelled) {
                const Triangle triangle = worldTriangle(*placed.mesh, corners, placed.world);
                rasteriseTriangle(context, field, m_box.min, triangle, m_player.slope);
            }
        });
    }

    const glm::ivec3 start((m_start - m_box.min) / voxel);
    std::vector<FloorCell> cells = WalkFlood(field, m_player).run({start.x, start.z}, start.y + 1, progress);
    return stripsOf(std::move(cells), m_box.min, voxel);
}

} // namespace diorama
