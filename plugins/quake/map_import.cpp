#include "map_surfaces.h"

#include <QFile>

#include <stdexcept>

namespace quake {

namespace {

QVariantList listOf(const Vec3& v) {
    return {v.x, v.y, v.z};
}

/// Tells whether an entity is one of TrenchBroom's groups or layers.
bool isContainer(const Entity& entity) {
    return entity.value("classname") == "func_group" && !entity.value("_tb_type").isEmpty();
}

bool hasToolTexture(const Face& face) {
    return isToolTexture(face.texture);
}

/// The player passes through liquids, whose names begin with a star, and through every tool texture but the clips.
bool isPassable(const Face& face) {
    return face.texture.startsWith('*') ||
           (hasToolTexture(face) && !face.texture.contains("clip", Qt::CaseInsensitive));
}

QString nameOf(const Entity& entity) {
    if (isContainer(entity)) {
        return entity.value("_tb_name");
    }
    return (entity.value("classname") + ' ' + entity.value("targetname")).trimmed();
}

/// Gives an entity's keys as custom properties, but for those that the tree or the transform will hold.
QVariantMap customPropertiesOf(const Entity& entity, bool isPoint) {
    QVariantMap properties;
    for (const auto& [key, value] : entity.properties) {
        properties[key] = value;
    }

    properties.remove("_tb_group");
    properties.remove("_tb_layer");
    if (isPoint) {
        properties.remove("origin");
    }
    return properties;
}

/// Gives the quaternion of an entity's `angle`.
QVariantList rotationOf(const Entity& entity) {
    // An angle of 0 faces along X, which is a quarter turn from the way that an object faces.
    const double angle = parseVector(entity.value("angle")).x;
    const double heading = isVerticalAngle(angle) ? 0 : angle;
    const double halfAngle = glm::radians(heading - 90) / 2;
    return {0, std::sin(halfAngle), 0, std::cos(halfAngle)};
}

/// Adds a map's entities to an empty level. The first entity is taken for the worldspawn.
class Importer {
public:
    Importer(const QString& file, QList<Entity> entities, Level& level)
        : m_level(level), m_entities(std::move(entities)), m_unitsPerMetre(unitsPerMetreOf(m_entities.front())),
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

        removeOpenBrushes();
        m_surfaces.warnOfMissingTextures();
    }

private:
    struct AddedBrush {
        ObjectId id;
        int line = 0;
    };

    [[nodiscard]] bool isWithin(ObjectId id, const ObjectId& top) const {
        while (!id.isEmpty() && id != top) {
            id = m_level.parent(id);
        }
        return !id.isEmpty();
    }

    void putInContainer(const ObjectId& id, const Entity& entity) {
        const ObjectId layer = m_containers.value(entity.value("_tb_layer"));
        const ObjectId container = m_containers.value(entity.value("_tb_group"), layer);

        // The groups of a damaged map may name each other in a circle.
        if (!container.isEmpty() && !isWithin(container, id)) {
            m_level.reparent(id, container);
        }
    }

    void removeOpenBrushes() {
        for (const auto& [id, line] : m_brushes) {
            if (m_level.solids(id).isEmpty()) {
                m_level.warn(QString("line %1: the brush's faces do not enclose anything; it is skipped").arg(line));
                m_level.remove(id);
            }
        }
    }

    ObjectId addEntity(const Entity& entity) {
        const bool isWorld = entity.value("classname") == "worldspawn";
        const bool isPoint = entity.brushes.isEmpty() && !isWorld && !isContainer(entity);
        QVariantMap values{{"name", nameOf(entity)}, {"properties", customPropertiesOf(entity, isPoint)}};
        if (isPoint) {
            return addPointEntity(entity, values);
        }

        const bool isLayer = entity.value("_tb_type") == "_tb_layer";
        if (isLayer) {
            values["layer"] = addLayer(entity);
        }
        values["selectAsOne"] = !isWorld && !isLayer;

        const ObjectId id = m_level.add("node", values, {});
        for (const Brush& brush : entity.brushes) {
            addBrush(brush, id);
        }
        return id;
    }

    ObjectId addLayer(const Entity& entity) {
        const QVariantMap values{{"name", entity.value(isContainer(entity) ? "_tb_name" : "targetname")},
                                 {"visible", entity.value("_tb_layer_hidden") != "1"},
                                 {"locked", entity.value("_tb_layer_locked") == "1"},
                                 {"exported", entity.value("_tb_layer_omit_from_export") != "1"}};
        return m_level.add("layer", values, {});
    }

    ObjectId addPointEntity(const Entity& entity, QVariantMap values) {
        values["translation"] = listOf(toLevel(parseVector(entity.value("origin"))) / m_unitsPerMetre);
        values["rotation"] = rotationOf(entity);

        const QString className = entity.value("classname");
        if (className.startsWith("light")) {
            values.insert(lightValuesOf(entity));
            return m_level.add("light", values, {});
        }
        values["role"] = className == "info_player_start" ? "playerStart" : "plain";
        return m_level.add("marker", values, {});
    }

    /// Quake's light fades in a straight line, which quadratic attenuation follows roughly.
    [[nodiscard]] QVariantMap lightValuesOf(const Entity& entity) const {
        constexpr double rangeOfUnitIntensity = 250;
        constexpr double maxIntensity = 2;
        // The quadratic term reaches this value at the end of the range.
        constexpr double attenuationAtRange = 6;

        const double range = lightRangeOf(entity) / m_unitsPerMetre;
        // A negative light takes light away, which a level cannot do.
        const bool isNegative = entity.value("light").trimmed().startsWith('-');
        return {{"diffuse", listOf(lightColorOf(entity))},
                {"range", range},
                {"intensity", std::min(lightRangeOf(entity) / rangeOfUnitIntensity, maxIntensity)},
                {"attenuate", true},
                {"quadratic", std::min(attenuationAtRange / (range * range), maxMagnitude)},
                {"on", !isNegative}};
    }

    /// A map aligns a texture in pixels and map units, and a level in repeats and metres.
    [[nodiscard]] QVariantMap faceValuesOf(const Face& face, const QSize& textureSize) const {
        const Vec3 normal = toLevel(normalize(face.normal()));
        const double planeDistance = dot(normal, toLevel(face.points[0])) / m_unitsPerMetre;

        // A scale of zero stands for one.
        const auto scaleOrOne = [](double scale) { return scale == 0 ? 1 : scale; };
        const glm::dvec2 unitsPerPixel(scaleOrOne(face.scale.x), scaleOrOne(face.scale.y));
        const glm::dvec2 pixels(textureSize.width(), textureSize.height());
        const glm::dvec2 metresPerRepeat = unitsPerPixel * pixels / m_unitsPerMetre;

        // Valve 220's axes have the rotation in them already.
        const auto [u, v] = face.axes.value_or(standardAxes(face.normal()));
        const double rotation = face.axes ? 0 : face.rotation;

        return {{"plane", QVariantList{normal.x, normal.y, normal.z, planeDistance}},
                {"offset", QVariantList{face.offset.x / pixels.x, face.offset.y / pixels.y}},
                {"scale", QVariantList{metresPerRepeat.x, metresPerRepeat.y}},
                {"rotation", rotation},
                {"axes", QVariantList{listOf(toLevel(u)), listOf(toLevel(v))}}};
    }

    /// Gives the hidden layer of the brushes that are not drawn, which is made when it is first needed.
    const ObjectId& toolLayer() {
        if (m_toolLayer.isEmpty()) {
            const QVariantMap values{
                {"name", "Tool brushes"}, {"color", listOf({1, 0.72, 0.25})}, {"visible", false}, {"exported", false}};
            m_toolLayer = m_level.add("layer", values, {});
        }
        return m_toolLayer;
    }

    void addBrush(const Brush& brush, const ObjectId& parent) {
        QVariantList faces;
        QStringList surfaces;
        for (const Face& face : brush.faces) {
            const MapSurfaces::Surface& surface = m_surfaces.surfaceFor(face.texture);
            faces << faceValuesOf(face, surface.size);
            surfaces << surface.id;
        }

        QVariantMap values{{"name", "Brush"}, {"faces", faces}, {"surfaces", surfaces}};
        if (std::ranges::all_of(brush.faces, hasToolTexture)) {
            values["layer"] = toolLayer();
        }
        if (std::ranges::all_of(brush.faces, isPassable)) {
            values["collision"] = "none";
        }

        try {
            const ObjectId id = m_level.add("brush", values, parent);
            m_brushes.push_back({id, brush.line});
        } catch (const std::runtime_error& error) {
            m_level.warn(QString("line %1: %2; it is skipped").arg(brush.line).arg(error.what()));
        }
    }

    Level& m_level;
    QList<Entity> m_entities;
    double m_unitsPerMetre;
    MapSurfaces m_surfaces;
    /// The key is the number by which the map names a group or a layer.
    QHash<QString, ObjectId> m_containers;
    QList<AddedBrush> m_brushes;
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
