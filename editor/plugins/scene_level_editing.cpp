#include "editor/operations/copying.h"
#include "editor/plugins/scene_level.h"
#include "editor/plugins/variants.h"
#include "engine/core/must.h"
#include "engine/core/order_key.h"
#include "engine/export/model_export.h"
#include "engine/format/image_reader.h"
#include "engine/format/json_reader.h"
#include "engine/format/json_writer.h"
#include "engine/format/mesh_codec.h"
#include "engine/format/open_file.h"
#include "engine/format/prefab_expander.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/standard_types.h"
#include "engine/import/level_inputs.h"
#include "engine/platform/path_spelling.h"
#include "engine/platform/process.h"
#include "engine/reflect/validation.h"
#include "engine/scene/mesh.h"

namespace diorama {

namespace {

Path pathOf(const QString& file) {
    return fullPathOf(pathFromText(file.toStdString()));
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

void SceneLevel::apply(Command command, const std::optional<std::vector<Id>>& select) {
    if (m_bare) {
        m_stale = true;
        must(m_sizeGuard.apply(*m_bare, std::move(command)));
    } else if (m_gesture) {
        must(m_gesture->attempt(std::move(command), select));
    } else {
        throw std::runtime_error("the level cannot be changed here");
    }
}

Location SceneLevel::nextPlaceIn(const QString& parent) {
    const Node& node = find<Node>(parent);
    const auto [entry, isNew] = m_lastOrders.try_emplace(node.id);
    if (isNew && node.childCount() > 0) {
        finish();
    }
    if (!m_stale && !node.children().empty()) {
        entry->second = std::max(entry->second, node.children().back()->order());
    }
    return {node.id, entry->second = orderAfter(entry->second)};
}

void SceneLevel::takeContent(Object& object, QVariantMap& values) {
    if (auto* image = dynamic_cast<Image*>(&object)) {
        const QString file = values.take("file").toString();
        const QByteArray data = values.take("data").toByteArray();
        ImageLoader loader(m_warnings);
        image->source = file.isEmpty()
                            ? loader.fromBytes(data.toStdString(), values.value("name").toString().toStdString())
                            : loader.fromFile(pathOf(file));
    } else if (auto* mesh = dynamic_cast<Mesh*>(&object)) {
        JsonDocument storage;
        const JsonElement arrays = must(parseJson(storage, toJson(fromVariant(values))));
        mesh->data = std::make_shared<const MeshData>(must(meshFromJson(arrays.get_object().value_unsafe())));
        values.removeIf([](const QVariantMap::iterator& member) { return isMeshKey(member.key().toStdString()); });
    }
}

QString SceneLevel::add(const QString& type, const QVariantMap& values, const QString& parent) {
    const Type* described = standardTypes().find(type.toStdString());
    if (!described) {
        throw std::runtime_error(fmt::format("there is no type \"{}\"", type.toStdString()));
    }
    std::unique_ptr<Object> object = described->create();
    const Id id = object->id = Id::random();
    QVariantMap rest = values;
    takeContent(*object, rest);
    Record record = fromVariant(rest).as<Record>();
    std::vector<std::string> unknownKeys;
    must(validate(*described, record, &unknownKeys).map_error([&](const Error& error) {
        return error.at(described->name);
    }));
    if (!unknownKeys.empty()) {
        throw std::runtime_error(fmt::format("{}: there is no property \"{}\"", described->name, unknownKeys.front()));
    }
    writeValues(*object, *described, record);

    auto* prefab = dynamic_cast<Prefab*>(object.get());
    const PrefabHandle file = prefab ? m_prefabs.load(prefab->file = fullPathOf(prefab->file).string()) : nullptr;
    if (file && (!file->trouble.empty() || (m_document && file->uses.contains(m_document->file())))) {
        throw std::runtime_error(file->trouble.empty() ? "a prefab cannot contain itself" : file->trouble);
    }
    const Location place = dynamic_cast<Spatial*>(object.get()) ? nextPlaceIn(parent) : Location();
    Command command = commandOf(AddObject{std::move(object), place});
    if (file) {
        PrefabExpander(m_scene, command).expand(id, *file, prefab->overrides());
    }
    apply(std::move(command));
    return toQString(id.text());
}

void SceneLevel::set(const QString& id, const QString& path, const QVariant& value) {
    const Object& object = find(id);
    const auto* prefab = dynamic_cast<const Prefab*>(&object);
    if (prefab && (path == "file" || path == "open")) {
        throw std::runtime_error(fmt::format("{}: add another prefab in its place", object.description()));
    }
    apply(commandOf(SetValue{object.id, path.toStdString(), fromVariant(value)}));
}

void SceneLevel::remove(const QString& id) {
    finish();
    const Object& object = find(id);
    const auto* spatial = dynamic_cast<const Spatial*>(&object);
    if (!object.id || (spatial && spatial->fromPrefab)) {
        throw std::runtime_error(fmt::format("{} cannot be removed by itself", object.description()));
    }
    Command command;
    if (spatial) {
        removeSubtree(command, *spatial);
    } else {
        command.emplace_back(RemoveObject{object.id});
    }
    m_selection.removeAll(id);
    apply(std::move(command));
}

void SceneLevel::reparent(const QString& id, const QString& parent) {
    apply(commandOf(Reparent{find(id).id, nextPlaceIn(parent)}));
}

void SceneLevel::select(const QStringList& ids) {
    std::vector<Id> chosen;
    std::ranges::transform(ids, std::back_inserter(chosen), [this](const QString& id) { return find<Spatial>(id).id; });
    m_selection = ids;
    apply({}, chosen);
}

QStringList SceneLevel::importFile(const QString& file) {
    const OpenedFile opened = must(openFile(pathOf(file)));
    m_warnings.insert(m_warnings.end(), opened.warnings.begin(), opened.warnings.end());
    finish();
    Operation operation = insertScenes(m_scene, std::array{Insertion{&opened.scene}}, {});
    apply(std::move(operation.command));
    m_lastOrders.clear();
    QStringList tops;
    std::ranges::transform(*operation.select, std::back_inserter(tops), [](Id id) { return toQString(id.text()); });
    return tops;
}

void SceneLevel::exportFile(const QString& file) const {
    finish();
    const Path path = pathOf(file);
    if (!isSceneFile(path) && !isExportFile(path)) {
        throw std::runtime_error(fmt::format("{}: this kind of file cannot be written", file.toStdString()));
    }
    const Warnings losses = must(exportLevel(m_scene, path, {.source = sourceFile(), .progress = progress}));
    std::ranges::copy(losses, std::back_inserter(m_warnings));
}

void SceneLevel::writeFile(const QString& file, const QByteArray& bytes) const {
    finish();
    const FileSet output{.files = {{pathOf(file), bytes.toStdString()}}};
    must(LevelInputs(m_scene, sourceFile()).check(output));
    must(output.write(progress));
}

// Another process needs no OpenGL context here, and understands every option.
void SceneLevel::render(const QString& file, const QStringList& options) const {
    must(LevelInputs(m_scene, sourceFile()).check(pathOf(file)));
    const TemporaryFolder folder;
    const Path scene = folder.path() / pathOf(file).filename().replace_extension(sceneExtension);
    finish();
    must(saveScene(m_scene, scene));
    std::vector<std::string> arguments{installPrefix() / "bin/diorama", "render", scene, "-o", pathOf(file)};
    std::ranges::transform(options, std::back_inserter(arguments), &QString::toStdString);
    constexpr std::chrono::seconds timeToCleanUp(10);
    Progress child;
    if (must(runProcess(
            arguments, folder.path() / "log", std::chrono::hours(24), &child, [&] { child.cancelled = shouldStop(); },
            timeToCleanUp)) != 0) {
        throw std::runtime_error(
            toQString(readFile(folder.path() / "log").value_or("")).trimmed().section('\n', -1).toStdString());
    }
}

} // namespace diorama
