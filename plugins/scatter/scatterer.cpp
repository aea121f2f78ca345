#include "scatterer.h"

#include <QFileInfo>
#include <QObject>

#include <numbers>
#include <stdexcept>

namespace scatter {

namespace {

using diorama::plugin::SurfacePoint;
using diorama::plugin::Vector;

/// No dab and no fill tries more points, so that a slip in the density cannot stall the editor.
constexpr double maxTries = 200'000;

Vector arrayOf(const Vec3& v) {
    return {v.x, v.y, v.z};
}

QList<ObjectId> groupsAmong(const Level& level, QList<ObjectId> ids) {
    ids.removeIf([&](const ObjectId& id) { return level.type(id) != groupType; });
    return ids;
}

[[noreturn]] void refuse(const QString& reason) {
    throw std::runtime_error(reason.toStdString());
}

} // namespace

Scatterer::Scatterer(Level& level, ScatterSettings settings)
    : m_level(level), m_settings(std::move(settings)),
      m_group(groupsAmong(level, level.selection() + level.children({})).value(0)) {
    if (!m_group.isEmpty()) {
        for (const ObjectId& id : level.children(m_group)) {
            const Vec3 position = vectorOf(level.toWorld(id, {}));
            m_pieces.insert({cellOf(position), {position, id}});
        }
    }

    // The count of pieces is a part of the seed, so that a second stroke does not repeat the first.
    m_random.seed((static_cast<quint64>(m_settings.seed) << 32U) + m_pieces.size());
}

double Scatterer::random() {
    // The top 53 bits fill a double. The standard's distributions differ from one library to the next.
    return static_cast<double>(m_random() >> 11U) * 0x1p-53;
}

Scatterer::Cell Scatterer::cellOf(const Vec3& point) const {
    // The spacing may be zero.
    constexpr double minCellSize = 0.01;
    const glm::vec<3, qint64> cell(floor(point / std::max(m_settings.spacing, minCellSize)));
    return {cell.x, cell.y, cell.z};
}

bool Scatterer::hasRoom(const Vec3& point) const {
    const auto isTooNear = [&](const auto& entry) {
        return distance(entry.second.position, point) < m_settings.spacing;
    };

    const auto [x, y, z] = cellOf(point);
    for (const int dz : {-1, 0, 1}) {
        for (const int dy : {-1, 0, 1}) {
            for (const int dx : {-1, 0, 1}) {
                const auto [first, last] = m_pieces.equal_range({x + dx, y + dy, z + dz});
                if (std::any_of(first, last, isTooNear)) {
                    return false;
                }
            }
        }
    }
    return true;
}

std::optional<SurfacePoint> Scatterer::groundAlong(const Vec3& origin, const Vec3& direction) const {
    return m_level.cast(arrayOf(origin), arrayOf(direction), groupsAmong(m_level, {m_group}));
}

void Scatterer::tryPlace(const Vec3& point, const Vec3& normal) {
    // Ground at exactly the max slope passes, whatever the rounding of its normal.
    constexpr double slopeTolerance = 1e-9;
    // Positions are rounded to a tenth of a millimetre, which keeps the file short.
    constexpr double stepsPerMetre = 1e4;

    const QStringList& assets = m_settings.assets;
    if (assets.isEmpty()) {
        refuse(QObject::tr("Add the assets to scatter in the Scatter panel."));
    }

    // A point that is rejected draws its random numbers too, so that it does not change the pieces after it.
    const QString& asset = assets[static_cast<qsizetype>(random() * static_cast<double>(assets.size()))];
    const double halfAngle = glm::radians((random() - 0.5) * m_settings.turn) / 2;
    const double size = glm::mix(m_settings.minSize, m_settings.maxSize, random());

    const bool isTooSteep = normal.y < std::cos(glm::radians(m_settings.maxSlope)) - slopeTolerance;
    if (isTooSteep || !hasRoom(point)) {
        return;
    }

    if (m_group.isEmpty()) {
        m_group = m_level.add(groupType, {{"name", "Scatter"}}, {});
    }
    const Vec3 local = round(vectorOf(m_level.fromWorld(m_group, arrayOf(point))) * stepsPerMetre) / stepsPerMetre;
    const QVariantMap values{{"name", QFileInfo(asset).baseName()},
                             {"file", asset},
                             {"translation", QVariantList{local.x, local.y, local.z}},
                             {"rotation", QVariantList{0, std::sin(halfAngle), 0, std::cos(halfAngle)}},
                             {"scale", QVariantList{size, size, size}}};
    const ObjectId id = m_level.add("prefab", values, m_group);
    m_pieces.insert({cellOf(point), {point, id}});
}

void Scatterer::paint(const Vec3& origin, const Vec3& direction) {
    const std::optional<SurfacePoint> target = groundAlong(origin, direction);
    if (!target) {
        return;
    }

    // The dab is a disc that is tangent to the ground. Its axes come from a world axis that is not near the normal.
    const double radius = m_settings.radius;
    const Vec3 centre = vectorOf(target->position);
    const Vec3 normal = vectorOf(target->normal);
    const Vec3 worldAxis = std::abs(normal.y) < 0.9 ? Vec3(0, 1, 0) : Vec3(1, 0, 0);
    const Vec3 tangent = normalize(cross(normal, worldAxis));
    const Vec3 bitangent = cross(normal, tangent);

    // The count is rounded at random, so that the density is right on average even for a small brush.
    const double expectedTries = std::min(m_settings.density * std::numbers::pi * radius * radius, maxTries);
    const auto tries = static_cast<int>(expectedTries + random());
    for (int i = 0; i < tries; ++i) {
        // The square root spreads the points evenly over the disc.
        const double angle = 2 * std::numbers::pi * random();
        const double fromCentre = radius * std::sqrt(random());
        const Vec3 spot = centre + fromCentre * (std::cos(angle) * tangent + std::sin(angle) * bitangent);
        if (std::ranges::any_of(m_dabs, [&](const Vec3& dab) { return distance(dab, spot) < radius; })) {
            continue;
        }

        // Drop the point onto the ground from above the disc. Past the edge of a cliff, it would fall too far.
        const std::optional<SurfacePoint> ground = groundAlong(spot + normal * radius / 2.0, -normal);
        if (ground && distance(vectorOf(ground->position), spot) < radius) {
            tryPlace(vectorOf(ground->position), vectorOf(ground->normal));
        }
    }

    m_dabs << centre;
}

void Scatterer::erase(const Vec3& origin, const Vec3& direction) {
    if (m_group.isEmpty()) {
        return;
    }
    const std::optional<SurfacePoint> target = groundAlong(origin, direction);
    if (!target) {
        return;
    }

    const Vec3 centre = vectorOf(target->position);
    for (auto entry = m_pieces.begin(); entry != m_pieces.end();) {
        const Piece& piece = entry->second;
        if (distance(piece.position, centre) <= m_settings.radius) {
            m_level.remove(piece.id);
            entry = m_pieces.erase(entry);
        } else {
            ++entry;
        }
    }
}

void Scatterer::fill(const QList<ObjectId>& objects) {
    QList<std::array<Vector, 3>> triangles;
    for (const ObjectId& id : objects) {
        if (m_level.type(id) != groupType) {
            triangles += m_level.triangles(id);
        }
    }
    if (triangles.isEmpty()) {
        refuse(QObject::tr("Select the objects to fill."));
    }

    // Each triangle is due points in proportion to its area. The fraction that is left carries over to the next one,
    // so that small triangles get their share too.
    double tries = 0;
    double pointsDue = random();
    for (const auto& corners : triangles) {
        const Vec3 first = vectorOf(corners[0]);
        const Vec3 a = vectorOf(corners[1]) - first;
        const Vec3 b = vectorOf(corners[2]) - first;
        pointsDue += m_settings.density * length(cross(a, b)) / 2;

        while (pointsDue >= 1) {
            if (++tries > maxTries) {
                refuse(QObject::tr("That would be too many pieces. Lower the density."));
            }
            if (m_level.shouldStop()) {
                refuse(QObject::tr("Stopped."));
            }

            // Pick a point in the parallelogram of the two edges, and fold its far half back onto the triangle.
            glm::dvec2 weights{random(), random()};
            if (weights.x + weights.y > 1) {
                weights = 1.0 - weights;
            }
            tryPlace(first + weights.x * a + weights.y * b, normalize(cross(a, b)));
            --pointsDue;
        }
    }
}

QList<diorama::plugin::Finding> findFloatingPieces(const Level& level) {
    QList<diorama::plugin::Finding> findings;
    const QList<ObjectId> groups = groupsAmong(level, level.children({}));
    for (const ObjectId& group : groups) {
        const double maxGap = level.get(group, "gap").toDouble();
        for (const ObjectId& piece : level.children(group)) {
            // The ray starts above the piece, which may have sunk into the ground a little.
            const Vec3 position = vectorOf(level.toWorld(piece, {}));
            const auto ground = level.cast(arrayOf(position + Vec3(0, maxGap, 0)), {0, -1, 0}, groups);
            if (!ground || position.y - ground->position[1] > maxGap) {
                findings.push_back({piece, "it was scattered on ground that is no longer there"});
            }
        }
    }
    return findings;
}

} // namespace scatter
