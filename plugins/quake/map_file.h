#pragma once

#include <QByteArray>
#include <QList>
#include <QString>
#include <QStringList>

#include <glm/glm.hpp>

#include <array>
#include <optional>

namespace quake {

// These types hold a .map file as it is written: in map units, with Z up.

using Vec3 = glm::dvec3;

/// A number as large as this is taken for damage.
inline constexpr double maxMagnitude = 1e9;

/// One side of a brush: a plane, and the alignment of a texture on it.
struct Face {
    /// These three points of the plane run clockwise, seen from outside.
    std::array<Vec3, 3> points{};
    QString texture;
    /// Only the Valve 220 format has these. The standard format uses standardAxes(), turned by `rotation`.
    std::optional<std::array<Vec3, 2>> axes;
    /// In pixels.
    glm::dvec2 offset{0};
    /// In degrees.
    double rotation = 0;
    /// In map units for one pixel.
    glm::dvec2 scale{1};

    /// It points outward, and is not of unit length.
    [[nodiscard]] Vec3 normal() const { return cross(points[0] - points[1], points[2] - points[1]); }
};

/// A convex solid, which is what lies behind all its faces.
struct Brush {
    /// The line of the file on which it begins.
    int line = 0;
    QList<Face> faces;
};

struct Property {
    QString key;
    QString value;
};

/// An object of the game. It is a point entity if it has no brushes.
struct Entity {
    /// They are in the order of the file, and a key may come twice.
    QList<Property> properties;
    QList<Brush> brushes;

    /// Gives the last value of a key, or an empty text.
    [[nodiscard]] QString value(const QString& key) const;
    /// An empty value removes the key.
    void set(const QString& key, const QString& text);
    /// A flag is "1" if it is on, and absent if it is off.
    void setFlag(const QString& key, bool on) { set(key, on ? "1" : ""); }
};

/// A brush that cannot be read is left out, with a warning. Anything else that is wrong throws std::runtime_error.
/// Both give the line.
QList<Entity> parseMap(const QByteArray& bytes, QStringList& warnings);

/// Warns of each property whose quotes or line breaks it has to replace.
QByteArray writeMap(const QList<Entity>& entities, QStringList& warnings);

/// Gives the two world axes that the standard format lays a texture along, for a face with this normal.
std::array<Vec3, 2> standardAxes(const Vec3& normal);

/// Gives the shortest text that is right to six decimals.
QString numberText(double number);
/// Gives three such numbers, with spaces between them.
QString vectorText(const Vec3& v);

} // namespace quake
