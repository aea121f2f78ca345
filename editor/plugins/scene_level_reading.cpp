#include "editor/operations/brush_edits.h"
#include "editor/plugins/scene_level.h"
#include "editor/plugins/variants.h"
#include "engine/geometry/standard_types.h"
#include "engine/query/placed_mesh.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/materials/image.h"

namespace diorama {

namespace {

QStringList textsOf(const auto& objects) {
    QStringList ids;
    for (const auto* object : objects) {
        ids << toQString(object->id.text());
    }
    return ids;
}

} // namespace

void SceneLevel::finish() const {
    if (std::exchange(m_stale, false)) {
        m_bare->update();
    }
}

QStringList SceneLevel::types() const {
    QStringList names;
    for (const Type* each : standardTypes().types()) {
        names << toQString(each->name);
    }
    return names;
}

QVariantList SceneLevel::describe(const QString& type) const {
    constexpr std::array kinds{"bool",     "integer",  "number", "text",   "choice", "vector", "color",
                               "rotation", "resource", "link",   "record", "state",  "list",   "data"};
    const Type* found = type == "settings" ? &SceneRoot::staticType() : standardTypes().find(type.toStdString());
    if (!found) {
        throw std::runtime_error(fmt::format("there is no type \"{}\"", type.toStdString()));
    }
    QVariantList descriptions;
    for (const Property& property : found->properties) {
        QStringList choices;
        for (const Choice& choice : property.choices) {
            choices << toQString(choice.key);
        }
        descriptions << QVariantMap{{"key", toQString(property.key)},
                                    {"label", toQString(property.label)},
                                    {"kind", kinds[static_cast<std::size_t>(property.kind)]},
                                    {"default", toVariant(property.defaultValue)},
                                    {"min", property.min},
                                    {"max", property.max},
                                    {"choices", choices}};
    }
    return descriptions;
}

QStringList SceneLevel::children(const QString& id) const {
    finish();
    const auto* node = dynamic_cast<const Node*>(&find(id));
    return node ? textsOf(node->children()) : QStringList();
}

QStringList SceneLevel::resources() const {
    return textsOf(m_scene.resources());
}

QString SceneLevel::parent(const QString& id) const {
    const Node* above = find<Spatial>(id).parent();
    return above ? toQString(above->id.text()) : QString();
}

QString SceneLevel::type(const QString& id) const {
    const Object* object = m_scene.find(Id(id.toStdString()));
    return object ? toQString(object->typeName()) : QString();
}

QVariant SceneLevel::get(const QString& id, const QString& path) const {
    const Object& object = find(id);
    const std::string steps = path.toStdString();
    if (const auto* image = dynamic_cast<const Image*>(&object); image && path == "file") {
        return toQString(image->source.file.string());
    }
    if (!propertyAt(object.type(), steps)) {
        throw std::runtime_error(fmt::format("{}: there is no property \"{}\"", object.description(), steps));
    }
    return toVariant(valueAt(object, steps));
}

plugin::Vector SceneLevel::toWorld(const QString& id, const plugin::Vector& point) const {
    finish();
    return toPlugin(find<Spatial>(id).world().point(fromPlugin(point)));
}

plugin::Vector SceneLevel::fromWorld(const QString& id, const plugin::Vector& point) const {
    finish();
    return toPlugin(find<Spatial>(id).world().inverse().point(fromPlugin(point)));
}

QList<std::array<plugin::Vector, 3>> SceneLevel::triangles(const QString& id) const {
    finish();
    QList<std::array<plugin::Vector, 3>> all;
    for (const Geometry* geometry : cull(find<Spatial>(id), {}).visible) {
        const PlacedMesh placed = PlacedMesh::of(*geometry);
        placed.forEachTriangle([&](const glm::uvec3& corners) {
            const Triangle triangle = worldTriangle(*placed.mesh, corners, placed.world);
            all.push_back({toPlugin(triangle[0]), toPlugin(triangle[1]), toPlugin(triangle[2])});
        });
    }
    return all;
}

QList<QList<plugin::SolidFace>> SceneLevel::solids(const QString& id) const {
    finish();
    const auto* solid = dynamic_cast<const Solid*>(&find(id));
    QList<QList<plugin::SolidFace>> all;
    for (const Polyhedron& piece :
         solid ? solid->pieces().value_or(std::vector<Polyhedron>()) : std::vector<Polyhedron>()) {
        const Affine toLocal = solid->world().inverse();
        const Polyhedron placed = transformed(piece, solid->world());
        QList<plugin::SolidFace>& faces = all.emplace_back();
        for (std::size_t i = 0; i < piece.size(); ++i) {
            plugin::SolidFace& face =
                faces.emplace_back(plugin::SolidFace{.surface = toQString(piece[i].surface.text())});
            std::ranges::transform(placed[i].corners, std::back_inserter(face.corners), toPlugin);
            const auto uvAt = [&](const Vec3& point) {
                return piece[i].uvOf(toLocal.point(point), solid->toTexture());
            };
            for (int axis = 0; axis < 4; ++axis) {
                const Vec2 part = axis < 3 ? uvAt(unitAxis(axis)) - uvAt(Vec3(0)) : uvAt(Vec3(0));
                face.u[axis] = part.x;
                face.v[axis] = part.y;
            }
        }
    }
    return all;
}

std::optional<plugin::SurfacePoint> SceneLevel::cast(const plugin::Vector& origin, const plugin::Vector& direction,
                                                     const QStringList& ignored) const {
    finish();
    IdSet hidden = m_document ? m_document->hidden() : IdSet();
    for (const QString& id : ignored) {
        hidden.insert(Id(id.toStdString()));
    }
    Picker& picker = m_document ? m_document->picker() : m_picker;
    const std::optional<Hit> hit =
        picker.cast(m_scene, {fromPlugin(origin), normalizeOr(fromPlugin(direction), {0, -1, 0})}, {&hidden});
    return hit ? std::optional(plugin::SurfacePoint{toQString(hit->geometry->id.text()), toPlugin(hit->point),
                                                    toPlugin(hit->normal)})
               : std::nullopt;
}

QSize SceneLevel::imageSize(const QString& image) const {
    const TextureHandle& texture = find<Image>(image).source.texture;
    return texture ? QSize(texture->width, texture->height) : QSize();
}

QStringList SceneLevel::selection() const {
    return m_document ? textsOf(m_document->selectedTops()) : m_selection;
}

} // namespace diorama
