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

inline Vec3 vectorOf(const diorama::plugin::Vector& v) {
    return {v[0], v[1], v[2]};
}

/// What the designer has set in the Scatter panel.
struct ScatterSettings {
    /// The files from which each piece is picked at random.
    QStringList assets;
    /// The radius of the brush, in metres.
    double radius = 2;
    /// The number of pieces for each square metre, where the spacing leaves room.
    double density = 1;
    /// The min distance between two pieces, in metres.
    double spacing = 0.5;
    /// Steeper ground than this, in degrees, gets no pieces.
    double maxSlope = 35;
    /// The width of the range of random turns about the vertical, in degrees.
    double turn = 360;
    double minSize = 0.8;
    double maxSize = 1.2;
    double seed = 1;
};

/// Places and erases pieces for one stroke or one fill. The same settings, level and rays give the same pieces.
///
/// It samples by dart throwing: a random point gets a piece unless another is nearer than the spacing. A grid of cells
/// as wide as the spacing finds the neighbours.
class Scatterer {
public:
    /// Works in the selected scatter group, or else in the level's first, or else in a new one.
    Scatterer(Level& level, ScatterSettings settings);

    /// Scatters pieces within the brush's radius of where a ray meets the level.
    void paint(const Vec3& origin, const Vec3& direction);
    /// Removes the group's pieces within the brush's radius of where a ray meets the level.
    void erase(const Vec3& origin, const Vec3& direction);
    /// Scatters pieces over all the triangles of some objects.
    void fill(const QList<ObjectId>& objects);

private:
    using Cell = std::array<qint64, 3>;

    struct Piece {
        Vec3 position;
        ObjectId id;
    };

    /// Gives a number from 0 up to 1. The sequence is the same on every machine.
    double random();
    [[nodiscard]] Cell cellOf(const Vec3& point) const;
    [[nodiscard]] bool hasRoom(const Vec3& point) const;
    /// What has been scattered is never ground for more.
    [[nodiscard]] std::optional<diorama::plugin::SurfacePoint> groundAlong(const Vec3& origin,
                                                                           const Vec3& direction) const;
    void tryPlace(const Vec3& point, const Vec3& normal);

    Level& m_level;
    ScatterSettings m_settings;
    /// It is empty until the first piece is placed, if the level has no group yet.
    ObjectId m_group;
    std::mt19937_64 m_random;
    std::multimap<Cell, Piece> m_pieces;
    /// Holds the centre of each earlier dab of the brush, so that a stroke paints no place twice.
    QList<Vec3> m_dabs;
};

/// Finds the scattered pieces that no longer stand on anything.
QList<diorama::plugin::Finding> findFloatingPieces(const Level& level);

} // namespace scatter
