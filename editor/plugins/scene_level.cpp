#include "editor/plugins/scene_level.h"

#include "editor/operations/copying.h"
#include "editor/plugins/variants.h"
#include "engine/core/must.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/standard_types.h"
#include "engine/import/level_inputs.h"
#include "engine/platform/path_spelling.h"
#include "engine/platform/process.h"
#include "engine/scene/materials/image.h"

namespace diorama {

namespace {

Id idFromPlugin(const QString& id) {
    return Id(id.toStdString());
}

QString idForPlugin(Id id) {
    return toQString(id.text());
}

QStringList idsForPlugin(const auto& objects) {
    QStringList ids;
    for (const auto* object : objects) {
        ids << idForPlugin(object->id);
    }
    return ids;
}

Path pathFromPlugin(const QString& file) {
    return fullPathOf(pathFromText(file.toStdString()));
}

plugin::SolidFace faceForPlugin(const WorldFace& face) {
    QList<plugin::Vector> corners;
    std::ranges::transform(face.corners, std::back_inserter(corners), toPlugin);
    return {.corners = corners,
            .surface = idForPlugin(face.surface),
            .u = {face.u.x, face.u.y, face.u.z, face.u.w},
            .v = {face.v.x, face.v.y, face.v.z, face.v.w}};
}

/// A plugin may pass an image's file and data as byte arrays, which no other value can be.
Record imageValuesFromPlugin(QVariantMap values) {
    std::string file = values.take("file").toString().toStdString();
    std::string data = values.take("data").toByteArray().toStdString();

    Record record = fromVariant(values).as<Record>();
    record.emplace_back("file", std::move(file));
    record.emplace_back("data", std::move(data));
    return record;
}

/// These names are a part of the script API.
const char* kindNameForPlugin(Kind kind) {
    switch (kind) {
    case Kind::Bool:
        return "bool";
    case Kind::Integer:
        return "integer";
    case Kind::Number:
        return "number";
    case Kind::Text:
        return "text";
    case Kind::Choice:
        return "choice";
    case Kind::Vector:
        return "vector";
    case Kind::Color:
        return "color";
    case Kind::Rotation:
        return "rotation";
    case Kind::Resource:
        return "resource";
    case Kind::Link:
        return "link";
    case Kind::Struct:
        return "record";
    case Kind::State:
        return "state";
    case Kind::Array:
        return "list";
    case Kind::Data:
        break;
    }
    return "data";
}

QVariantMap descriptionForPlugin(const Property& property) {
    QStringList choices;
    for (const Choice& choice : property.choices) {
        choices << toQString(choice.key);
    }
    return {{"key", toQString(property.key)},
            {"label", toQString(property.label)},
            {"kind", kindNameForPlugin(property.kind)},
            {"default", toVariant(property.defaultValue)},
            {"min", property.min},
            {"max", property.max},
            {"choices", choices}};
}

EditorHooks hooksOf(const Document& document, Gesture& gesture) {
    return {.apply = [&gesture](Command command) { return gesture.attempt(std::move(command)); },
            .picker = &document.picker(),
            .file = document.file()};
}

} // namespace

Result<> guarded(const std::function<void()>& code) {
    try {
        code();
        return {};
    } catch (const std::bad_alloc&) {
        return fail("out of memory");
    } catch (const std::length_error&) {
        return fail("out of memory");
    } catch (const std::exception& error) {
        return fail("{}", error.what());
    } catch (...) {
        return fail("a plugin failed without saying why");
    }
}

SceneLevel::SceneLevel(Document& document, Gesture& gesture)
    : source(document.file()), m_access(document.scene(), hooksOf(document, gesture)), m_document(&document),
      m_gesture(&gesture) {}

QStringList SceneLevel::types() const {
    QStringList names;
    for (const Type* each : standardTypes().types()) {
        names << toQString(each->name);
    }
    return names;
}

QVariantList SceneLevel::describe(const QString& type) const {
    // The root's type is not registered, because a level cannot have a second root.
    const Type* described = &SceneRoot::staticType();
    if (type != "settings") {
        described = must(LevelAccess::findType(type.toStdString()));
    }

    QVariantList descriptions;
    for (const Property& property : described->properties) {
        descriptions << descriptionForPlugin(property);
    }
    return descriptions;
}

QStringList SceneLevel::children(const QString& id) const {
    return idsForPlugin(must(m_access.children(idFromPlugin(id))));
}

QStringList SceneLevel::resources() const {
    return idsForPlugin(m_access.resources());
}

QString SceneLevel::parent(const QString& id) const {
    return idForPlugin(must(m_access.parent(idFromPlugin(id))));
}

QString SceneLevel::type(const QString& id) const {
    const Result<const Object*> object = m_access.find(idFromPlugin(id));
    return object ? toQString((*object)->typeName()) : QString();
}

QVariant SceneLevel::get(const QString& id, const QString& path) const {
    return toVariant(must(m_access.get(idFromPlugin(id), path.toStdString())));
}

plugin::Vector SceneLevel::toWorld(const QString& id, const plugin::Vector& point) const {
    const Affine world = must(m_access.worldTransform(idFromPlugin(id)));
    return toPlugin(world.point(fromPlugin(point)));
}

plugin::Vector SceneLevel::fromWorld(const QString& id, const plugin::Vector& point) const {
    const Affine world = must(m_access.worldTransform(idFromPlugin(id)));
    return toPlugin(world.inverse().point(fromPlugin(point)));
}

QList<std::array<plugin::Vector, 3>> SceneLevel::triangles(const QString& id) const {
    QList<std::array<plugin::Vector, 3>> all;
    for (const Triangle& triangle : must(m_access.triangles(idFromPlugin(id)))) {
        all.push_back({toPlugin(triangle[0]), toPlugin(triangle[1]), toPlugin(triangle[2])});
    }
    return all;
}

QList<QList<plugin::SolidFace>> SceneLevel::solids(const QString& id) const {
    QList<QList<plugin::SolidFace>> pieces;
    for (const std::vector<WorldFace>& faces : must(m_access.solids(idFromPlugin(id)))) {
        std::ranges::transform(faces, std::back_inserter(pieces.emplace_back()), faceForPlugin);
    }
    return pieces;
}

std::optional<plugin::SurfacePoint> SceneLevel::cast(const plugin::Vector& origin, const plugin::Vector& direction,
                                                     const QStringList& ignored) const {
    // A ray also passes through what the designer has hidden for now.
    IdSet skipped = m_document ? m_document->hidden() : IdSet();
    for (const QString& id : ignored) {
        skipped.insert(idFromPlugin(id));
    }

    const std::optional<Hit> hit = m_access.cast(fromPlugin(origin), fromPlugin(direction), skipped);
    if (!hit) {
        return std::nullopt;
    }
    return plugin::SurfacePoint{idForPlugin(hit->geometry->id), toPlugin(hit->point), toPlugin(hit->normal)};
}

QSize SceneLevel::imageSize(const QString& image) const {
    const Image* found = must(m_access.find<Image>(idFromPlugin(image)));
    const TextureHandle& texture = found->source.texture;
    return texture ? QSize(texture->width, texture->height) : QSize();
}

QStringList SceneLevel::selection() const {
    if (m_document) {
        return idsForPlugin(m_document->selectedTops());
    }

    QStringList remaining = m_selection;
    remaining.removeIf([this](const QString& id) { return !m_access.find(idFromPlugin(id)); });
    return remaining;
}

QString SceneLevel::add(const QString& type, const QVariantMap& values, const QString& parent) {
    Record record;
    if (type == "image") {
        record = imageValuesFromPlugin(values);
    } else {
        // A mesh's arrays may be large, so they are moved rather than copied.
        Value converted = fromVariant(values);
        record = std::move(*converted.get<Record>());
    }
    return idForPlugin(must(m_access.add(type.toStdString(), std::move(record), idFromPlugin(parent))));
}

void SceneLevel::set(const QString& id, const QString& path, const QVariant& value) {
    must(m_access.set(idFromPlugin(id), path.toStdString(), fromVariant(value)));
}

void SceneLevel::remove(const QString& id) {
    must(m_access.remove(idFromPlugin(id)));
}

void SceneLevel::reparent(const QString& id, const QString& parent) {
    must(m_access.reparent(idFromPlugin(id), idFromPlugin(parent)));
}

void SceneLevel::select(const QStringList& ids) {
    std::vector<Id> selected;
    for (const QString& id : ids) {
        selected.push_back(must(m_access.find<Spatial>(idFromPlugin(id)))->id);
    }

    must(m_access.checkEditable());
    if (m_gesture) {
        must(m_gesture->attempt({}, selected));
    } else {
        m_selection = ids;
    }
}

QStringList SceneLevel::importFile(const QString& file) {
    const OpenedFile opened = must(openFile(pathFromPlugin(file)));
    m_access.warn(opened.warnings);

    Operation operation = insertScenes(m_access.updatedScene(), std::array{Insertion{&opened.scene}}, {});
    must(m_access.apply(std::move(operation.command)));

    QStringList tops;
    std::ranges::transform(*operation.select, std::back_inserter(tops), idForPlugin);
    return tops;
}

void SceneLevel::exportFile(const QString& file) const {
    must(m_access.exportFile(pathFromPlugin(file), {.source = source, .progress = progress}));
}

void SceneLevel::writeFile(const QString& file, const QByteArray& bytes) const {
    const FileSet output{.files = {{pathFromPlugin(file), bytes.toStdString()}}};
    must(LevelInputs(m_access.updatedScene(), source).check(output));
    must(output.write(progress));
}

// A `diorama render` process draws a copy of the level. It understands every option, and needs no OpenGL context here.
void SceneLevel::render(const QString& file, const QStringList& options) const {
    constexpr std::chrono::hours timeLimit(24);
    constexpr std::chrono::seconds timeToCleanUp(10);

    const Scene& scene = m_access.updatedScene();
    const Path picture = pathFromPlugin(file);
    must(LevelInputs(scene, source).check(picture));

    const TemporaryFolder folder;
    const Path copy = folder.path() / picture.filename().replace_extension(sceneExtension);
    must(saveScene(scene, copy));

    std::vector<std::string> arguments{installPrefix() / "bin/diorama", "render", copy, "-o", picture};
    std::ranges::transform(options, std::back_inserter(arguments), &QString::toStdString);
    const Path logFile = folder.path() / "log";
    Progress child;
    const auto passOnStop = [&] { child.cancelled = shouldStop(); };
    const int status = must(runProcess(arguments, logFile, timeLimit, &child, passOnStop, timeToCleanUp));

    // The process prints its error last.
    if (status != 0) {
        const QString printed = toQString(readFile(logFile).value_or("")).trimmed();
        throw std::runtime_error(printed.section('\n', -1).toStdString());
    }
}

} // namespace diorama
