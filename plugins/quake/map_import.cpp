#include "map_surfaces.h"

#include <stdexcept>

namespace quake {

namespace {

QVariantList listOf(const Vec3& v) {
    return {v.x, v.y, v.z};
}

bool isContainer(const Entity& entity) {
    return entity.value("classname") == "func_group" && !entity.value("_tb_type").isEmpty();
}

class Importer {
public:
    Importer(const QString& file, QList<Entity> entities, Level& level)
        : m_level(level), m_entities(std::move(entities)), m_units(unitsOf(m_entities.front())),
          m_surfaces(file, m_entities.front(), level) {}

    void run() {
        m_level.set({}, "background", QVariantList{0.1, 0.1, 0.12, 1});
        m_level.set({}, "ambient", listOf(Vec3(0.75)));
        m_level.set({}, "states/shade", QVariantMap{{"mode", "pixel"}});
        // Groups name their parents in any order, so all are made before any is put in its place.
        QList<ObjectId> ids;
        for (const Entity& entity : m_entities) {
            ids << addEntity(entity);
            if (isContainer(entity)) {
                m_containers[entity.value("_tb_id")] = ids.back();
            }
        }
        for (qsizetype i = 0; i < ids.size(); ++i) {
            putInContainer(ids[i], m_entities[i]);
        }
        for (const auto& [id, line] : m_brushes) {
            if (m_level.solids(id).isEmpty()) {
                m_level.warn(QString("line %1: the brush's faces do not enclose anything; it is skipped").arg(line));
                m_level.remove(id);
            }
        }
        m_surfaces.finish();
    }

private:
    void putInContainer(const ObjectId& id, const Entity& entity) {
        const ObjectId container =
            m_containers.value(entity.value("_tb_group"), m_containers.value(entity.value("_tb_layer")));
        ObjectId above = container;
        while (!above.isEmpty() && above != id) {
            above = m_level.parent(above);
        }
        if (!container.isEmpty() && above.isEmpty()) {
            m_level.reparent(id, container);
        }
    }

    ObjectId addEntity(const Entity& entity) {
        const QString kind = entity.value("classname");
        const QString own = isContainer(entity) ? entity.value("_tb_name") : entity.value("targetname");
        const bool isPoint = entity.brushes.isEmpty() && kind != "worldspawn" && !isContainer(entity);
        QVariantMap properties;
        for (const auto& [key, value] : entity.properties) {
            properties[key] = value;
        }
        // The tree and the transform hold these.
        properties.remove("_tb_group");
        properties.remove("_tb_layer");
        properties.remove(isPoint ? "origin" : "");
        QVariantMap values{{"name", isContainer(entity) ? own : (kind + ' ' + own).trimmed()},
                           {"properties", properties}};
        if (isPoint) {
            return addPoint(entity, values);
        }
        if (entity.value("_tb_type") == "_tb_layer") {
            values["layer"] = m_level.add("layer",
                                          {{"name", own},
                                           {"visible", entity.value("_tb_layer_hidden") != "1"},
                                           {"locked", entity.value("_tb_layer_locked") == "1"},
                                           {"exported", entity.value("_tb_layer_omit_from_export") != "1"}},
                                          {});
        }
        values["selectAsOne"] = kind != "worldspawn" && !values.contains("layer");
        const ObjectId id = m_level.add("node", values, {});
        for (const Brush& brush : entity.brushes) {
            addBrush(brush, id);
        }
        return id;
    }

    ObjectId addPoint(const Entity& entity, QVariantMap values) {
        const QString kind = entity.value("classname");
        values["translation"] = listOf(toLevel(vectorIn(entity.value("origin"))) / m_units);
        // An angle of 0 looks along X, and -1 and -2 mean up and down.
        const double angle = vectorIn(entity.value("angle")).x;
        const double half = glm::radians((angle == -1 || angle == -2 ? 0 : angle) - 90) / 2;
        values["rotation"] = QVariantList{0, std::sin(half), 0, std::cos(half)};
        if (!kind.startsWith("light")) {
            values["role"] = kind == "info_player_start" ? "playerStart" : "plain";
            return m_level.add("marker", values, {});
        }
        const double range = lightRangeOf(entity) / m_units;
        // Quake's light fades in a straight line, which this follows roughly.
        values.insert({{"diffuse", listOf(lightColorOf(entity))},
                       {"range", range},
                       {"intensity", std::min(lightRangeOf(entity) / 250, 2.0)},
                       {"attenuate", true},
                       {"quadratic", std::min(6 / (range * range), 1e9)},
                       {"on", !entity.value("light").trimmed().startsWith('-')}});
        return m_level.add("light", values, {});
    }

    void addBrush(const Brush& brush, const ObjectId& parent) {
        QVariantList faces;
        QStringList surfaces;
        for (const Face& face : brush.faces) {
            const MapSurfaces::Surface& surface = m_surfaces.surfaceFor(face.texture);
            const glm::dvec2 pixels(surface.size.width(), surface.size.height());
            const glm::dvec2 scale =
                mix(face.scale, glm::dvec2(1), equal(face.scale, glm::dvec2(0))) * pixels / m_units;
            const Vec3 normal = toLevel(normalize(face.normal()));
            const auto [u, v] = face.axes.value_or(standardAxes(face.normal()));
            faces << QVariantMap{
                {"plane", QVariantList{normal.x, normal.y, normal.z, dot(normal, toLevel(face.points[0])) / m_units}},
                {"offset", QVariantList{face.offset.x / pixels.x, face.offset.y / pixels.y}},
                {"scale", QVariantList{scale.x, scale.y}},
                {"rotation", face.axes ? 0 : face.rotation},
                {"axes", QVariantList{listOf(toLevel(u)), listOf(toLevel(v))}}};
            surfaces << surface.id;
        }
        QVariantMap values{{"name", "Brush"}, {"faces", faces}, {"surfaces", surfaces}};
        if (std::ranges::all_of(brush.faces, [](const Face& face) { return isToolTexture(face.texture); })) {
            if (m_toolLayer.isEmpty()) {
                m_toolLayer = m_level.add("layer",
                                          {{"name", "Tool brushes"},
                                           {"color", listOf({1, 0.72, 0.25})},
                                           {"visible", false},
                                           {"exported", false}},
                                          {});
            }
            values["layer"] = m_toolLayer;
        }
        if (std::ranges::all_of(brush.faces, [](const Face& face) {
                return face.texture.startsWith('*') ||
                       (isToolTexture(face.texture) && !face.texture.contains("clip", Qt::CaseInsensitive));
            })) {
            values["collision"] = "none";
        }
        try {
            m_brushes.emplace_back(m_level.add("brush", values, parent), brush.line);
        } catch (const std::runtime_error& error) {
            m_level.warn(QString("line %1: %2; it is skipped").arg(brush.line).arg(error.what()));
        }
    }

    Level& m_level;
    QList<Entity> m_entities;
    double m_units;
    MapSurfaces m_surfaces;
    QHash<QString, ObjectId> m_containers;
    QList<std::pair<ObjectId, int>> m_brushes;
    ObjectId m_toolLayer;
};

} // namespace

void importMap(const QString& file, Level& level) {
    QFile source(file);
    if (!source.open(QIODevice::ReadOnly)) {
        throw std::runtime_error(source.errorString().toStdString());
    }
    QStringList warnings;
    QList<Entity> entities = parseMap(source.readAll(), warnings);
    for (const QString& warning : warnings) {
        level.warn(warning);
    }
    Importer(file, std::move(entities), level).run();
}

} // namespace quake
