#include "conventions.h"

#include <QHash>
#include <QSet>

#include <stdexcept>

namespace quake {

namespace {

using diorama::plugin::SolidFace;
using diorama::plugin::Vector;

/// A property keeps its text while the object is within this of it, which allows for the rounding of a round trip.
constexpr double unchangedTolerance = 1e-4;

Vec3 vectorOf(const Vector& v) {
    return {v[0], v[1], v[2]};
}

/// Writes a value as an entity's property: a list as words, and a boolean as 0 or 1.
QString propertyText(const QVariant& value) {
    if (value.typeId() == QMetaType::QVariantList) {
        QStringList words;
        std::ranges::transform(value.toList(), std::back_inserter(words), propertyText);
        return words.join(' ');
    }
    if (value.typeId() == QMetaType::Double || value.typeId() == QMetaType::Bool) {
        return numberText(value.toDouble());
    }
    return value.toString();
}

/// Picks the first corner and the two that make the largest triangle with it, since those fix the plane best. The
/// corners run counter-clockwise, and the result clockwise.
std::array<Vec3, 3> planePoints(const QList<Vec3>& corners) {
    // Among triangles of equal area the first wins, whatever the rounding.
    constexpr double tieTolerance = 1e-9;
    // A point that is this near to whole map units was on them before it was converted to metres.
    constexpr double gridTolerance = 1e-5;

    std::array<Vec3, 3> best{};
    double maxArea = -1;
    for (qsizetype i = 1; i < corners.size(); ++i) {
        for (qsizetype j = i + 1; j < corners.size(); ++j) {
            const double area = length(cross(corners[i] - corners[0], corners[j] - corners[0]));
            if (area > maxArea * (1 + tieTolerance)) {
                maxArea = area;
                best = {corners[0], corners[j], corners[i]};
            }
        }
    }

    for (Vec3& point : best) {
        if (distance(point, round(point)) < gridTolerance) {
            point = round(point);
        }
    }
    return best;
}

/// Converts a Valve 220 face to the standard format. Gives nothing if its texture is sheared, which that format cannot
/// hold.
std::optional<Face> inStandardFormat(Face face) {
    // Axes count as perpendicular while the cosine of their angle is below this.
    constexpr double shearTolerance = 1e-5;

    const Vec3 normal = face.normal();
    const auto [u, v] = standardAxes(normal);
    const Vec3 projection = cross(u, v);

    // Express each texture axis in the two standard ones. Adding a multiple of the normal to an axis only shifts the
    // texture on the face's plane, so that removes the part along the projection, and the offset makes up for it.
    std::array<glm::dvec2, 2> rows{};
    for (int i = 0; i < 2; ++i) {
        const Vec3 axis = (*face.axes)[i] / face.scale[i];
        const double multiple = dot(axis, projection) / dot(normal, projection);
        const Vec3 flattened = axis - multiple * normal;
        rows[i] = {dot(flattened, u), dot(flattened, v)};
        face.offset[i] += multiple * dot(normal, face.points[0]);
    }

    // An axis of no length makes the cosine NaN, which fails this test too.
    const bool isPerpendicular = std::abs(dot(normalize(rows[0]), normalize(rows[1]))) < shearTolerance;
    if (!isPerpendicular) {
        return std::nullopt;
    }

    const double angle = std::atan2(-rows[0].y, rows[0].x);
    face.rotation = glm::degrees(angle);
    face.scale = {1 / length(rows[0]), 1 / dot(rows[1], glm::dvec2(std::sin(angle), std::cos(angle)))};
    face.axes.reset();
    return face;
}

/// Flattens a level's tree into a map's list of entities, the first of which is the worldspawn. Groups and layers
/// become TrenchBroom's containers, which their members name by number.
class Exporter {
public:
    explicit Exporter(const Level& level) : m_level(level) {}

    QByteArray run(const QList<ObjectId>& tops) {
        m_entities << findWorldspawn();
        m_unitsPerMetre = unitsPerMetreOf(m_entities.front());

        addSubtrees(tops);
        if (m_leftOutCount > 0) {
            m_level.warn(
                QString("%1 objects that are neither brushes, lights nor markers are left out").arg(m_leftOutCount));
        }
        numberContainers();

        // Faces are made in the Valve 220 format. A map that was not read in it goes back to the standard if it can.
        if (m_entities.front().value("mapversion") != "220" && !convertToStandard()) {
            m_entities.front().set("mapversion", "220");
        }

        QStringList warnings;
        const QByteArray map = writeMap(m_entities, warnings);
        for (const QString& warning : warnings) {
            m_level.warn(warning);
        }
        return map;
    }

private:
    /// An object that is still to be added.
    struct Visit {
        ObjectId id;
        /// The index of the entity that takes its brushes.
        qsizetype owner = 0;
        /// The index of the group or layer around it, or else of the worldspawn.
        qsizetype container = 0;
    };

    struct Texture {
        QString name;
        QSize size;
    };

    /// Gives the last top-level object whose class is worldspawn, or else a new one.
    [[nodiscard]] Entity findWorldspawn() const {
        Entity world;
        world.set("classname", "worldspawn");
        for (const ObjectId& top : m_level.children({})) {
            if (const Entity entity = entityOf(top); entity.value("classname") == "worldspawn") {
                world = entity;
            }
        }
        return world;
    }

    [[nodiscard]] Entity entityOf(const ObjectId& id) const {
        const QVariantMap properties = m_level.get(id, "properties").toMap();
        Entity entity;
        for (auto member = properties.begin(); member != properties.end(); ++member) {
            entity.properties.push_back({member.key(), propertyText(member.value())});
        }
        entity.set("classname", properties.value("classname", properties.value("class")).toString());
        return entity;
    }

    /// Walks the tree depth first, with a stack of its own, since a level may be nested very deeply.
    void addSubtrees(const QList<ObjectId>& tops) {
        for (const ObjectId& top : tops) {
            m_pending.prepend({top});
        }
        while (!m_pending.isEmpty()) {
            if (m_level.shouldStop()) {
                throw std::runtime_error("cancelled");
            }
            addObject(m_pending.takeLast());
        }
    }

    void addObject(Visit visit) {
        const QString type = m_level.type(visit.id);
        const QList<ObjectId> children = m_level.children(visit.id);
        Entity entity = entityOf(visit.id);

        // A plain group inside a brush entity, such as a door, only passes its brushes on to that entity.
        const bool isPoint = type == "light" || type == "marker";
        const bool isSolid = QStringList{"brush", "block", "room", "roof", "extrusion"}.contains(type);
        const bool isGroup = !children.isEmpty() || type == "room";
        const bool isInBrushEntity = visit.owner != visit.container;
        if (isPoint) {
            describePointEntity(entity, visit.id);
        } else if (isGroup && entity.value("classname").isEmpty() && !isInBrushEntity) {
            entity.set("classname", "func_group");
            entity.set("_tb_type", "_tb_group");
        } else if (!isSolid && children.isEmpty() && type != "node") {
            ++m_leftOutCount;
        }

        // An object with a class is an entity of its own, and takes the brushes at and below it.
        const QString className = entity.value("classname");
        if (!className.isEmpty() && className != "worldspawn") {
            visit.owner = m_entities.size();
            m_containerOf[visit.owner] = visit.container;
            if (!entity.value("_tb_type").isEmpty()) {
                describeContainer(entity, visit.id);
                visit.container = visit.owner;
            }
            m_entities << entity;
        }

        for (const QList<SolidFace>& piece : m_level.solids(visit.id)) {
            Brush& brush = m_entities[visit.owner].brushes.emplace_back();
            for (const SolidFace& face : piece) {
                brush.faces << faceOf(face);
            }
        }

        // The first child goes on top of the stack.
        for (auto child = children.rbegin(); child != children.rend(); ++child) {
            m_pending.push_back({*child, visit.owner, visit.container});
        }
    }

    void describeContainer(Entity& entity, const ObjectId& id) const {
        entity.set("_tb_name", m_level.get(id, "name").toString());

        const ObjectId layer = m_level.get(id, "layer").toString();
        if (entity.value("_tb_type") == "_tb_layer" && !layer.isEmpty()) {
            entity.setFlag("_tb_layer_hidden", !m_level.get(layer, "visible").toBool());
            entity.setFlag("_tb_layer_locked", m_level.get(layer, "locked").toBool());
            entity.setFlag("_tb_layer_omit_from_export", !m_level.get(layer, "exported").toBool());
        }
    }

    [[nodiscard]] QString defaultClassOf(const ObjectId& id) const {
        if (m_level.type(id) == "light") {
            return "light";
        }
        return m_level.get(id, "role") == "playerStart" ? "info_player_start" : "info_notnull";
    }

    /// Sets the origin. Other properties stay as they were written, unless the object has come to differ from them.
    void describePointEntity(Entity& entity, const ObjectId& id) const {
        if (entity.value("classname").isEmpty()) {
            entity.set("classname", defaultClassOf(id));
        }

        const Vec3 origin = toMap(vectorOf(m_level.toWorld(id, {0, 0, 0})));
        entity.set("origin", vectorText(origin * m_unitsPerMetre));

        const Vec3 ahead = toMap(vectorOf(m_level.toWorld(id, {0, 0, -1}))) - origin;
        const double angle = glm::degrees(std::atan2(ahead.y, ahead.x));
        const double writtenAngle = parseVector(entity.value("angle")).x;
        const bool hasTurned = std::abs(std::remainder(angle - writtenAngle, 360)) > unchangedTolerance;
        if (hasTurned && !isVerticalAngle(writtenAngle)) {
            entity.set("angle", numberText(angle < 0 ? angle + 360 : angle));
        }

        if (m_level.type(id) == "light") {
            describeLight(entity, id);
        }
    }

    void describeLight(Entity& entity, const ObjectId& id) const {
        if (const QVariant metres = m_level.get(id, "range"); !metres.isNull()) {
            const double range = metres.toDouble() * m_unitsPerMetre;
            if (std::abs(range - lightRangeOf(entity)) > unchangedTolerance) {
                entity.set("light", numberText(range));
            }
        }

        const Vec3 color = parseVector(propertyText(m_level.get(id, "diffuse")));
        if (distance(color, lightColorOf(entity)) > unchangedTolerance) {
            entity.set("_color", vectorText(color));
        }
    }

    [[nodiscard]] Texture readTexture(const ObjectId& surface) const {
        // This is TrenchBroom's name for the texture of a face that has none.
        if (surface.isEmpty()) {
            return {"__TB_empty", defaultTextureSize};
        }

        const ObjectId image = m_level.get(surface, "textures/0/image").toString();
        const QSize size = image.isEmpty() ? QSize() : m_level.imageSize(image);
        return {m_level.get(surface, "name").toString(), size.isEmpty() ? defaultTextureSize : size};
    }

    const Texture& textureOf(const ObjectId& surface) {
        if (!m_textures.contains(surface)) {
            m_textures.insert(surface, readTexture(surface));
        }
        return m_textures[surface];
    }

    /// Makes a face in the Valve 220 format, which can hold any alignment.
    Face faceOf(const SolidFace& source) {
        QList<Vec3> corners;
        for (const Vector& corner : source.corners) {
            corners << toMap(vectorOf(corner)) * m_unitsPerMetre;
        }
        const Texture& texture = textureOf(source.surface);
        Face face{planePoints(corners), texture.name, std::array<Vec3, 2>{}};

        // The level gives repeats for each metre. The map wants a unit vector, and map units for each pixel.
        const auto setAxis = [&](int i, const std::array<double, 4>& mapping, double pixels) {
            const auto& [x, y, z, offset] = mapping;
            const Vec3 axis = toMap({x, y, z}) * pixels / m_unitsPerMetre;
            face.scale[i] = length(axis) > 0 ? 1 / length(axis) : 1;
            (*face.axes)[i] = axis * face.scale[i];
            face.offset[i] = offset * pixels;
        };
        setAxis(0, source.u, texture.size.width());
        setAxis(1, source.v, texture.size.height());
        return face;
    }

    /// Gives each group and layer a number, and each of their members a reference to it. A container keeps the number
    /// that it came with, unless an earlier entity has the same.
    void numberContainers() {
        int nextNumber = 1;
        for (const Entity& entity : m_entities) {
            nextNumber = std::max(nextNumber, static_cast<int>(entity.value("_tb_id").toUShort()) + 1);
        }

        QSet<QString> taken;
        for (qsizetype i = 0; i < m_entities.size(); ++i) {
            Entity& entity = m_entities[i];
            const bool needsNumber = !entity.value("_tb_type").isEmpty();
            while (needsNumber && (entity.value("_tb_id").isEmpty() || taken.contains(entity.value("_tb_id")))) {
                entity.set("_tb_id", QString::number(nextNumber++));
            }
            taken << entity.value("_tb_id");

            // A container comes before its members, so it has its number by now. Its type is the reference's key.
            if (const qsizetype index = m_containerOf.value(i); index > 0) {
                const Entity& container = m_entities[index];
                entity.set(container.value("_tb_type"), container.value("_tb_id"));
            }
        }
    }

    /// Converts every face, or none if any cannot be converted. Returns whether it did.
    bool convertToStandard() {
        QList<Entity> converted = m_entities;
        for (Entity& entity : converted) {
            for (Brush& brush : entity.brushes) {
                for (Face& face : brush.faces) {
                    const std::optional<Face> standard = inStandardFormat(face);
                    if (!standard) {
                        return false;
                    }
                    face = *standard;
                }
            }
        }

        m_entities = converted;
        return true;
    }

    const Level& m_level;
    QList<Entity> m_entities;
    double m_unitsPerMetre = defaultUnitsPerMetre;
    QList<Visit> m_pending;
    /// Maps the index of each entity to that of the group or layer around it.
    QHash<qsizetype, qsizetype> m_containerOf;
    /// The key is a surface's id.
    QHash<ObjectId, Texture> m_textures;
    int m_leftOutCount = 0;
};

} // namespace

QByteArray exportMap(const Level& level, const QList<ObjectId>& tops) {
    return Exporter(level).run(tops);
}

} // namespace quake
