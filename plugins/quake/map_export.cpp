#include "conventions.h"

#include <QHash>
#include <QSet>

namespace quake {

namespace {

using diorama::plugin::SolidFace;
using diorama::plugin::Vector;

Vec3 vectorOf(const Vector& v) {
    return {v[0], v[1], v[2]};
}

QString textOf(const QVariant& value) {
    if (value.typeId() == QMetaType::QVariantList) {
        QStringList words;
        std::ranges::transform(value.toList(), std::back_inserter(words), textOf);
        return words.join(' ');
    }
    return value.typeId() == QMetaType::Double || value.typeId() == QMetaType::Bool ? numberText(value.toDouble())
                                                                                    : value.toString();
}

/// The three corners that make the largest triangle with the first, and so fix the plane best.
std::array<Vec3, 3> planePoints(const QList<Vec3>& corners) {
    std::array<Vec3, 3> best{};
    double largest = -1;
    for (qsizetype i = 1; i < corners.size(); ++i) {
        for (qsizetype j = i + 1; j < corners.size(); ++j) {
            if (const double area = length(cross(corners[i] - corners[0], corners[j] - corners[0]));
                area > largest * (1 + 1e-9)) {
                largest = area;
                best = {corners[0], corners[j], corners[i]};
            }
        }
    }
    std::ranges::for_each(best,
                          [](Vec3& point) { point = distance(point, round(point)) < 1e-5 ? round(point) : point; });
    return best;
}

/// The same face in the standard format, which has no shear.
std::optional<Face> inStandardFormat(Face face) {
    const Vec3 normal = face.normal();
    const auto [u, v] = standardAxes(normal);
    const Vec3 out = cross(u, v);
    std::array<glm::dvec2, 2> rows{};
    for (int i = 0; i < 2; ++i) {
        // On the face's plane, the part of an axis that points out of the standard two can be traded for them.
        const Vec3 axis = (*face.axes)[i] / face.scale[i];
        const double share = dot(axis, out) / dot(normal, out);
        rows[i] = {dot(axis - share * normal, u), dot(axis - share * normal, v)};
        face.offset[i] += share * dot(normal, face.points[0]);
    }
    if (!(std::abs(dot(normalize(rows[0]), normalize(rows[1]))) < 1e-5)) {
        return std::nullopt;
    }
    const double angle = std::atan2(-rows[0].y, rows[0].x);
    face.rotation = glm::degrees(angle);
    face.scale = {1 / length(rows[0]), 1 / dot(rows[1], glm::dvec2(std::sin(angle), std::cos(angle)))};
    face.axes.reset();
    return face;
}

class Exporter {
public:
    explicit Exporter(const Level& level) : m_level(level), m_entities{{{{"classname", "worldspawn"}}}} {}

    QByteArray run(const QList<ObjectId>& tops) {
        for (const ObjectId& top : m_level.children({})) {
            if (const Entity entity = entityOf(top); entity.value("classname") == "worldspawn") {
                m_entities.front() = entity;
            }
        }
        m_units = unitsOf(m_entities.front());
        for (const ObjectId& top : tops) {
            m_pending.prepend({top});
        }
        while (!m_pending.isEmpty()) {
            if (m_level.shouldStop()) {
                throw std::runtime_error("cancelled");
            }
            add(m_pending.takeLast());
        }
        if (m_lost > 0) {
            m_level.warn(QString("%1 objects that are neither brushes, lights nor markers are left out").arg(m_lost));
        }
        numberContainers();
        if (m_entities.front().value("mapversion") != "220" && !convertToStandard()) {
            m_entities.front().set("mapversion", "220");
        }
        QStringList warnings;
        const QByteArray map = writeMap(m_entities, warnings);
        std::ranges::for_each(warnings, [this](const QString& warning) { m_level.warn(warning); });
        return map;
    }

private:
    struct Visit {
        ObjectId id;
        /// Indices of the entity that takes its brushes, and of the group or layer around it.
        qsizetype owner = 0;
        qsizetype container = 0;
    };

    [[nodiscard]] Entity entityOf(const ObjectId& id) const {
        const QVariantMap properties = m_level.get(id, "properties").toMap();
        Entity entity;
        for (auto member = properties.begin(); member != properties.end(); ++member) {
            entity.properties.emplace_back(member.key(), textOf(member.value()));
        }
        entity.set("classname", properties.value("classname", properties.value("class")).toString());
        return entity;
    }

    void add(Visit visit) {
        const QString type = m_level.type(visit.id);
        const QList<ObjectId> children = m_level.children(visit.id);
        Entity entity = entityOf(visit.id);
        const bool isPoint = type == "light" || type == "marker";
        const bool isSolid = type == "brush" || type == "block";
        if (isPoint) {
            placePoint(entity, visit.id);
        } else if (!children.isEmpty() && entity.value("classname").isEmpty() && visit.owner == visit.container) {
            entity.set("classname", "func_group");
            entity.set("_tb_type", "_tb_group");
        } else if (!isSolid && children.isEmpty() && type != "node") {
            ++m_lost;
        }
        if (!entity.value("classname").isEmpty() && entity.value("classname") != "worldspawn") {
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
            std::ranges::transform(piece, std::back_inserter(brush.faces),
                                   [this](const SolidFace& face) { return faceOf(face); });
        }
        std::for_each(children.rbegin(), children.rend(),
                      [&](const ObjectId& child) { m_pending.push_back({child, visit.owner, visit.container}); });
    }

    void describeContainer(Entity& entity, const ObjectId& id) const {
        entity.set("_tb_name", m_level.get(id, "name").toString());
        if (const ObjectId layer = m_level.get(id, "layer").toString();
            entity.value("_tb_type") == "_tb_layer" && !layer.isEmpty()) {
            entity.set("_tb_layer_hidden", m_level.get(layer, "visible").toBool() ? "" : "1");
            entity.set("_tb_layer_locked", m_level.get(layer, "locked").toBool() ? "1" : "");
            entity.set("_tb_layer_omit_from_export", m_level.get(layer, "exported").toBool() ? "" : "1");
        }
    }

    /// Properties stay as they were written unless the object has come to differ from them.
    void placePoint(Entity& entity, const ObjectId& id) const {
        const bool isLight = m_level.type(id) == "light";
        if (entity.value("classname").isEmpty()) {
            entity.set("classname",
                       isLight ? "light"
                               : (m_level.get(id, "role") == "playerStart" ? "info_player_start" : "info_notnull"));
        }
        const Vec3 origin = toMap(vectorOf(m_level.toWorld(id, {0, 0, 0})));
        const auto vectorText = [](const Vec3& v) { return textOf(QVariantList{v.x, v.y, v.z}); };
        entity.set("origin", vectorText(origin * m_units));
        const Vec3 ahead = toMap(vectorOf(m_level.toWorld(id, {0, 0, -1}))) - origin;
        const double angle = glm::degrees(std::atan2(ahead.y, ahead.x));
        const double written = vectorIn(entity.value("angle")).x;
        if (written != -1 && written != -2 && std::abs(std::remainder(angle - written, 360)) > 1e-4) {
            entity.set("angle", numberText(angle < 0 ? angle + 360 : angle));
        }
        if (isLight) {
            const QVariant range = m_level.get(id, "range");
            if (!range.isNull() && std::abs(range.toDouble() * m_units - lightRangeOf(entity)) > 1e-4) {
                entity.set("light", numberText(range.toDouble() * m_units));
            }
            if (const Vec3 color = vectorIn(textOf(m_level.get(id, "diffuse")));
                distance(color, lightColorOf(entity)) > 1e-4) {
                entity.set("_color", vectorText(color));
            }
        }
    }

    const std::pair<QString, QSize>& textureOf(const ObjectId& surface) {
        if (!m_textures.contains(surface)) {
            const ObjectId image = surface.isEmpty() ? ObjectId() : m_level.get(surface, "textures/0/image").toString();
            const QSize size = image.isEmpty() ? QSize() : m_level.imageSize(image);
            m_textures[surface] = {surface.isEmpty() ? "__TB_empty" : m_level.get(surface, "name").toString(),
                                   size.isEmpty() ? usualTextureSize : size};
        }
        return m_textures[surface];
    }

    Face faceOf(const SolidFace& source) {
        const auto& [name, size] = textureOf(source.surface);
        QList<Vec3> corners;
        std::ranges::transform(source.corners, std::back_inserter(corners),
                               [this](const Vector& corner) { return toMap(vectorOf(corner)) * m_units; });
        Face face{planePoints(corners), name, std::array<Vec3, 2>{}};
        for (int i = 0; i < 2; ++i) {
            const auto& [x, y, z, offset] = i == 0 ? source.u : source.v;
            const double pixels = i == 0 ? size.width() : size.height();
            const Vec3 axis = toMap({x, y, z}) * pixels / m_units;
            face.scale[i] = length(axis) > 0 ? 1 / length(axis) : 1;
            (*face.axes)[i] = axis * face.scale[i];
            face.offset[i] = offset * pixels;
        }
        return face;
    }

    /// Keeps the numbers that groups and layers came with, as long as they differ.
    void numberContainers() {
        QSet<QString> taken;
        int next = 1;
        for (const Entity& entity : m_entities) {
            next = std::max(next, static_cast<int>(entity.value("_tb_id").toUShort()) + 1);
        }
        for (qsizetype i = 0; i < m_entities.size(); ++i) {
            Entity& entity = m_entities[i];
            while (!entity.value("_tb_type").isEmpty() &&
                   (entity.value("_tb_id").isEmpty() || taken.contains(entity.value("_tb_id")))) {
                entity.set("_tb_id", QString::number(next++));
            }
            taken << entity.value("_tb_id");
            if (const Entity& container = m_entities[m_containerOf.value(i)]; m_containerOf.value(i) > 0) {
                entity.set(container.value("_tb_type"), container.value("_tb_id"));
            }
        }
    }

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
    double m_units = usualUnits;
    QList<Visit> m_pending;
    QHash<qsizetype, qsizetype> m_containerOf;
    QHash<ObjectId, std::pair<QString, QSize>> m_textures;
    int m_lost = 0;
};

} // namespace

QByteArray exportMap(const Level& level, const QList<ObjectId>& tops) {
    return Exporter(level).run(tops);
}

} // namespace quake
