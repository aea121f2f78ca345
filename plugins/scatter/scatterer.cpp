#include "scatterer.h"

#include <QFileInfo>
#include <QObject>

#include <numbers>
#include <stdexcept>

namespace scatter {

namespace {

using diorama::plugin::Vector;

constexpr double maxTries = 200'000;

Vec3 vectorOf(const Vector& v) {
    return {v[0], v[1], v[2]};
}
Vector arrayOf(const Vec3& v) {
    return {v.x, v.y, v.z};
}

QList<ObjectId> groupsAmong(const Level& level, QList<ObjectId> ids) {
    ids.removeIf([&](const ObjectId& id) { return level.type(id) != groupType; });
    return ids;
}

} // namespace

Scatterer::Scatterer(Level& level, RepeatableOperation recipe)
    : m_level(level), m_recipe(std::move(recipe)),
      m_group(groupsAmong(level, level.selection() + level.children({})).value(0)) {
    for (const ObjectId& piece : m_group.isEmpty() ? QList<ObjectId>() : level.children(m_group)) {
        const Vec3 place = vectorOf(level.toWorld(piece, {}));
        m_pieces.insert({cellOf(place), {place, piece}});
    }
    m_random.seed((static_cast<quint64>(m_recipe.seed) << 32U) + m_pieces.size());
}

double Scatterer::random() {
    return static_cast<double>(m_random() >> 11U) * 0x1p-53;
}

Scatterer::Cell Scatterer::cellOf(const Vec3& point) const {
    const glm::vec<3, qint64> cell(floor(point / std::max(m_recipe.spacing, 0.01)));
    return {cell.x, cell.y, cell.z};
}

bool Scatterer::hasRoom(const Vec3& point) const {
    const auto [x, y, z] = cellOf(point);
    for (int i = 0; i < 27; ++i) {
        const auto [first, last] = m_pieces.equal_range({x + i % 3 - 1, y + i / 3 % 3 - 1, z + i / 9 - 1});
        if (std::any_of(first, last,
                        [&](const auto& piece) { return distance(piece.second.first, point) < m_recipe.spacing; })) {
            return false;
        }
    }
    return true;
}

void Scatterer::tryPlace(const Vec3& point, const Vec3& normal) {
    if (m_recipe.assets.isEmpty()) {
        throw std::runtime_error(QObject::tr("Add the assets to scatter in the Scatter panel.").toStdString());
    }
    const QString asset =
        m_recipe.assets[static_cast<qsizetype>(random() * static_cast<double>(m_recipe.assets.size()))];
    const double half = glm::radians((random() - 0.5) * m_recipe.turn) / 2;
    const double size = glm::mix(m_recipe.minSize, m_recipe.maxSize, random());
    if (normal.y < std::cos(glm::radians(m_recipe.slope)) - 1e-9 || !hasRoom(point)) {
        return;
    }
    m_group = m_group.isEmpty() ? m_level.add(groupType, {{"name", "Scatter"}}, {}) : m_group;
    const Vec3 local = round(vectorOf(m_level.fromWorld(m_group, arrayOf(point))) * 1e4) / 1e4;
    const ObjectId piece = m_level.add("prefab",
                                       {{"name", QFileInfo(asset).baseName()},
                                        {"file", asset},
                                        {"translation", QVariantList{local.x, local.y, local.z}},
                                        {"rotation", QVariantList{0, std::sin(half), 0, std::cos(half)}},
                                        {"scale", QVariantList{size, size, size}}},
                                       m_group);
    m_pieces.insert({cellOf(point), {point, piece}});
}

void Scatterer::paint(const Vec3& origin, const Vec3& direction) {
    // What has been scattered is never ground for more.
    const auto groundAlong = [this](const Vec3& from, const Vec3& way) {
        return m_level.cast(arrayOf(from), arrayOf(way), groupsAmong(m_level, {m_group}));
    };
    const auto under = groundAlong(origin, direction);
    const double radius = m_recipe.radius;
    if (!under) {
        return;
    }
    const Vec3 centre = vectorOf(under->position);
    const Vec3 normal = vectorOf(under->normal);
    const Vec3 across = normalize(cross(normal, std::abs(normal.y) < 0.9 ? Vec3(0, 1, 0) : Vec3(1, 0, 0)));
    for (auto left =
             static_cast<int>(std::min(m_recipe.density * std::numbers::pi * radius * radius, maxTries) + random());
         left > 0; --left) {
        const double angle = 2 * std::numbers::pi * random();
        const Vec3 spot = centre + radius * std::sqrt(random()) *
                                       (std::cos(angle) * across + std::sin(angle) * cross(normal, across));
        const bool isFresh =
            std::ranges::none_of(m_dabs, [&](const Vec3& dab) { return distance(dab, spot) < radius; });
        if (const auto ground = isFresh ? groundAlong(spot + normal * radius / 2.0, -normal) : std::nullopt;
            ground && distance(vectorOf(ground->position), spot) < radius) {
            tryPlace(vectorOf(ground->position), vectorOf(ground->normal));
        }
    }
    m_dabs << centre;
}

void Scatterer::erase(const Vec3& origin, const Vec3& direction) {
    const auto under = m_group.isEmpty() ? std::nullopt : m_level.cast(arrayOf(origin), arrayOf(direction), {m_group});
    std::erase_if(m_pieces, [&](const auto& entry) {
        const bool goes = under && distance(entry.second.first, vectorOf(under->position)) <= m_recipe.radius;
        if (goes) {
            m_level.remove(entry.second.second);
        }
        return goes;
    });
}

void Scatterer::fill(const QList<ObjectId>& surfaces) {
    QList<std::array<Vector, 3>> triangles;
    for (const ObjectId& id : surfaces) {
        triangles += m_level.type(id) == groupType ? decltype(triangles)() : m_level.triangles(id);
    }
    if (triangles.isEmpty()) {
        throw std::runtime_error(QObject::tr("Select the objects to fill.").toStdString());
    }
    double tries = 0;
    double owed = random();
    for (const auto& corners : triangles) {
        const Vec3 first = vectorOf(corners[0]);
        const Vec3 a = vectorOf(corners[1]) - first;
        const Vec3 b = vectorOf(corners[2]) - first;
        for (owed += m_recipe.density * length(cross(a, b)) / 2; owed >= 1; --owed) {
            if (++tries > maxTries || m_level.shouldStop()) {
                const QString reason = tries > maxTries
                                           ? QObject::tr("That would be too many pieces. Lower the density.")
                                           : QObject::tr("Stopped.");
                throw std::runtime_error(reason.toStdString());
            }
            const glm::dvec2 share{random(), random()};
            const glm::dvec2 inside = share.x + share.y > 1 ? 1.0 - share : share;
            tryPlace(first + inside.x * a + inside.y * b, normalize(cross(a, b)));
        }
    }
}

QList<diorama::plugin::Finding> findFloatingPieces(const Level& level) {
    QList<diorama::plugin::Finding> findings;
    const QList<ObjectId> groups = groupsAmong(level, level.children({}));
    for (const ObjectId& group : groups) {
        const double gap = level.get(group, "gap").toDouble();
        for (const ObjectId& piece : level.children(group)) {
            const Vec3 place = vectorOf(level.toWorld(piece, {}));
            if (const auto ground = level.cast(arrayOf(place + Vec3(0, gap, 0)), {0, -1, 0}, groups);
                !ground || place.y - ground->position[1] > gap) {
                findings.push_back({piece, "it was scattered on ground that is no longer there"});
            }
        }
    }
    return findings;
}

} // namespace scatter
