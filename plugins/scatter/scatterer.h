#pragma once

#include <diorama/plugin.h>
#include <glm/glm.hpp>

#include <map>
#include <random>

namespace scatter {

using diorama::plugin::Level;
using diorama::plugin::ObjectId;
using Vec3 = glm::dvec3;

/// The type of the group that holds what has been scattered.
inline constexpr const char* groupType = "scatter";

struct RepeatableOperation {
    QStringList assets;
    /// Of the brush, in metres.
    double radius = 2;
    /// Pieces for each square metre, where the spacing leaves room.
    double density = 1;
    double spacing = 0.5;
    /// In degrees, as the turn is.
    double slope = 35;
    double turn = 360;
    double minSize = 0.8;
    double maxSize = 1.2;
    double seed = 1;
};

/// One stroke, or one fill. The same recipe, level and places give the same pieces.
class Scatterer {
public:
    /// Works in the selected scatter group, or the level's first, or a new one.
    Scatterer(Level& level, RepeatableOperation recipe);

    /// Each of these works where a ray meets the level.
    void paint(const Vec3& origin, const Vec3& direction);
    void erase(const Vec3& origin, const Vec3& direction);

    void fill(const QList<ObjectId>& surfaces);

private:
    using Cell = std::array<qint64, 3>;

    /// From 0 to 1, and the same on every machine.
    double random();
    [[nodiscard]] Cell cellOf(const Vec3& point) const;
    [[nodiscard]] bool hasRoom(const Vec3& point) const;
    void tryPlace(const Vec3& point, const Vec3& normal);

    Level& m_level;
    RepeatableOperation m_recipe;
    ObjectId m_group;
    std::mt19937_64 m_random;
    std::multimap<Cell, std::pair<Vec3, ObjectId>> m_pieces;
    /// Where the stroke has been. It does not paint there twice.
    QList<Vec3> m_dabs;
};

/// Finds the scattered pieces that no longer stand on anything.
QList<diorama::plugin::Finding> findFloatingPieces(const Level& level);

} // namespace scatter
