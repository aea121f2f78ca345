#include "engine/format/record_reader.h"

#include "engine/format/base64.h"
#include "engine/format/mesh_codec.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/standard_types.h"
#include "engine/mesh/primitives.h"
#include "engine/reflect/validation.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {
namespace {

/// Returns the text under a key. It is empty if the key is absent or null.
Result<std::string_view> textAt(simdjson::dom::object record, std::string_view key) {
    JsonElement element;
    std::string_view text;
    if (record[key].get(element) == simdjson::SUCCESS && !element.is_null() && element.get(text) != simdjson::SUCCESS) {
        return fail("{}: expected text", key);
    }
    return text;
}

/// The values themselves are checked once the prefab's parts are known.
Result<> checkFormOfOverrides(const Prefab& prefab) {
    if (!prefab.waiting) {
        return {};
    }
    if (!prefab.waiting->get<Record>()) {
        return fail("overrides: expected an object, as in {{\"part\": {{\"key\": value}}}}");
    }
    for (const auto& [part, values] : prefab.waiting->as<Record>()) {
        if (!values.get<Record>()) {
            return fail("overrides: {}: expected an object, as in {{\"key\": value}}", part);
        }
    }
    return {};
}

} // namespace

Result<PlacedObject> RecordReader::read(Id id, JsonElement element, bool isNode) {
    JsonObject record;
    if (element.get(record) != simdjson::SUCCESS) {
        return fail("expected an object, as in {{\"type\": \"node\"}}");
    }
    DIORAMA_TRY(checkOwnKeys(record));

    Result<std::unique_ptr<Object>> created = create(record, isNode);
    DIORAMA_TRY(created);
    Object& object = **created;
    object.id = id;
    DIORAMA_TRY(readProperties(object, record, isNode));

    if (!isNode) {
        if (auto* mesh = dynamic_cast<Mesh*>(&object)) {
            DIORAMA_TRY(readMesh(*mesh, record));
        } else if (auto* image = dynamic_cast<Image*>(&object)) {
            DIORAMA_TRY(readImage(*image, record));
        }
        return PlacedObject{std::move(*created), {}};
    }

    if (const Prefab* prefab = static_cast<const Spatial&>(object).asPrefab()) {
        if (const Result<> formed = checkFormOfOverrides(*prefab); !formed) {
            m_warnings.push_back(formed.error().at(prefab->description()).message);
        }
    }

    const auto parent = textAt(record, "parent");
    const auto order = textAt(record, "order");
    DIORAMA_TRY(parent);
    DIORAMA_TRY(order);
    return PlacedObject{std::move(*created), {Id(*parent), std::string(*order)}};
}

Result<> RecordReader::checkOwnKeys(JsonObject record) {
    m_keys.clear();
    for (const auto [key, value] : record) {
        m_keys.push_back(key);
    }
    std::ranges::sort(m_keys);
    if (const auto twin = std::ranges::adjacent_find(m_keys); twin != m_keys.end()) {
        return fail("{}: the key is used twice", *twin);
    }
    return {};
}

Result<> RecordReader::checkKeys(JsonElement value) {
    if (JsonObject record; value.get(record) == simdjson::SUCCESS) {
        DIORAMA_TRY(checkOwnKeys(record));
        for (const auto [key, member] : record) {
            DIORAMA_TRY(checkKeys(member), key);
        }
    } else if (simdjson::dom::array items; value.get(items) == simdjson::SUCCESS) {
        std::size_t number = 0;
        for (const JsonElement item : items) {
            ++number;
            if (!item.is_number()) {
                DIORAMA_TRY(checkKeys(item), fmt::format("item {}", number));
            }
        }
    }
    return {};
}

Result<std::unique_ptr<Object>> RecordReader::create(JsonObject record, bool isNode) {
    const Result<std::string_view> name = textAt(record, "type");
    DIORAMA_TRY(name);
    if (name->empty() && !isNode) {
        return fail("it has no type");
    }

    const Type* type = standardTypes().find(name->empty() ? "node" : *name);
    if (!type) {
        warnOfUnknown(fmt::format("type \"{}\"", *name), isNode ? "nodes" : "resources");
        if (isNode) {
            return std::make_unique<Foreign<Node>>(std::string(*name));
        }
        return std::make_unique<Foreign<Resource>>(std::string(*name));
    }

    std::unique_ptr<Object> object = type->create();
    const bool isSpatial = dynamic_cast<Spatial*>(object.get()) != nullptr;
    if (isSpatial != isNode) {
        return fail("it belongs under \"{}\"", isNode ? "resources" : "nodes");
    }
    return object;
}

Result<> RecordReader::readProperties(Object& object, JsonObject record, bool isNode) {
    const bool isMesh = &object.type() == &Mesh::staticType();
    const bool isImage = &object.type() == &Image::staticType();
    const auto isReadElsewhere = [&](std::string_view key) {
        return key == "type" || (isNode && (key == "parent" || key == "order")) ||
               (isMesh && (key == "file" || isMeshKey(key))) || (isImage && (key == "file" || key == "data"));
    };

    Record values;
    for (const auto [key, value] : record) {
        if (const Result<> unique = checkKeys(value); !unique) {
            // Custom properties and unknown keys are any JSON, and are kept as they came.
            if (key != "properties" && (object.type().find(key) || isReadElsewhere(key))) {
                return failure(unique, key);
            }
            m_warnings.push_back(
                fmt::format("{}: {}: {}; both are kept", object.description(), key, unique.error().message));
        }
        if (!isReadElsewhere(key)) {
            values.emplace_back(key, jsonToValue(value));
        }
    }

    std::vector<std::string> unknownKeys;
    DIORAMA_TRY(validate(object.type(), values, &unknownKeys));
    // An unknown type has had its one warning, so its keys need none.
    if (object.typeName() == object.type().name) {
        for (const std::string& key : unknownKeys) {
            warnOfUnknown(fmt::format("key \"{}\"", key), fmt::format("{} {}", object.typeName(), object.id.text()));
        }
    }

    for (auto& [key, value] : values) {
        if (auto* text = value.get<std::string>(); text && !text->empty() && isPathKey(object.type(), key)) {
            *text = resolve(*text).string();
        }
    }
    writeValues(object, object.type(), values);
    return {};
}

Path RecordReader::resolve(std::string_view file) {
    return m_folder.empty() ? Path(file) : m_finder.find(file);
}

Result<> RecordReader::readMesh(Mesh& mesh, JsonObject record) {
    const Result<std::string_view> file = textAt(record, "file");
    DIORAMA_TRY(file);

    Result<MeshArrays> arrays;
    if (file->empty()) {
        arrays = meshFromJson(record);
        DIORAMA_TRY(arrays);
    } else if (m_folder.empty()) {
        mesh.missingFile = *file;
    } else {
        const Path path = resolve(*file);
        arrays = readFile(path).and_then(meshFromBinary);
        if (!arrays) {
            mesh.missingFile = path;
            m_warnings.push_back(fmt::format("mesh {}: {}; a box stands in", path.string(), arrays.error().message));
            arrays = makeBox(Vec3(1));
        }
    }

    mesh.data = std::make_shared<const MeshData>(std::move(*arrays));
    return {};
}

Result<> RecordReader::readImage(Image& image, JsonObject record) {
    const Result<std::string_view> file = textAt(record, "file");
    const Result<std::string> data = textAt(record, "data").and_then(fromBase64);
    DIORAMA_TRY(file);
    DIORAMA_TRY(data, "data");

    if (file->empty()) {
        image.source = data->empty() ? ImageSource() : m_images.fromBytes(*data, image.id.text());
        return {};
    }
    if (m_folder.empty()) {
        image.source.file = *file;
        return {};
    }

    // What lies in an assets folder belongs to the scene, and goes along when it is saved elsewhere.
    const Path path = resolve(*file);
    if (path.parent_path().extension() == assetsExtension) {
        if (Result<std::string> bytes = readFile(path)) {
            image.source = m_images.fromBytes(std::move(*bytes), path.string());
            return {};
        }
    }
    image.source = m_images.fromFile(path);
    return {};
}

void RecordReader::warnOfUnknown(const std::string& what, std::string_view where) {
    if (m_warned.insert(what).second) {
        m_warnings.push_back(fmt::format("{}: the {} is unknown; it is kept as it is", where, what));
    }
}

} // namespace diorama
