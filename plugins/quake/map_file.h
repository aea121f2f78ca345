#pragma once

#include <QByteArray>
#include <QList>
#include <QString>
#include <QStringList>

#include <glm/glm.hpp>

#include <array>
#include <optional>

namespace quake {

// A .map file as it is written: in map units, with Z up.

using Vec3 = glm::dvec3;

struct Face {
    /// Clockwise from outside.
    std::array<Vec3, 3> points{};
    QString texture;
    /// In Valve 220 alone. The standard format takes them from the face's plane, and turns them by `rotation`.
    std::optional<std::array<Vec3, 2>> axes;
    /// In pixels.
    glm::dvec2 offset{0};
    double rotation = 0;
    /// Units for one pixel.
    glm::dvec2 scale{1};

    /// Outward, and not of unit length.
    [[nodiscard]] Vec3 normal() const { return cross(points[0] - points[1], points[2] - points[1]); }
    /// The axes of either format, with the rotation in them.
    [[nodiscard]] std::array<Vec3, 2> textureAxes() const;
};

struct Brush {
    int line = 0;
    QList<Face> faces;
};

struct Entity {
    QList<std::pair<QString, QString>> properties;
    QList<Brush> brushes;

    /// Of two with one key, the later counts.
    [[nodiscard]] QString value(const QString& key) const;
    void set(const QString& key, const QString& value);
};

/// A brush that cannot be read is left out, with a warning. Anything else that is wrong throws std::runtime_error.
/// Both give the line.
QList<Entity> parseMap(const QByteArray& bytes, QStringList& warnings);

/// Warns of each property whose quotes or line breaks it has to replace.
QByteArray writeMap(const QList<Entity>& entities, QStringList& warnings);

/// The two world axes that the standard format lays a texture along, for a face with this normal.
std::array<Vec3, 2> standardAxes(const Vec3& normal);

/// The shortest text that is right to six decimals.
QString numberText(double number);

} // namespace quake
