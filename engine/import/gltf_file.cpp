#include "engine/core/text.h"
#include "engine/format/json_writer.h"
#include "engine/import/gltf_data.h"
#include "engine/import/gltf_importer.h"
#include "engine/import/scene_builder.h"

#include <cstring>

namespace diorama {

namespace {

constexpr std::string_view dracoExtension = "KHR_draco_mesh_compression";

// These are the offsets of the fields that follow a .glb file's magic.
constexpr std::size_t glbVersionOffset = 4;
constexpr std::size_t glbLengthOffset = 8;
constexpr std::size_t glbJsonLengthOffset = glbHeaderSize;

/// Returns zero if the word lies past the end.
std::uint32_t wordAt(std::string_view bytes, std::size_t offset) {
    std::uint32_t word = 0;
    if (offset + sizeof word <= bytes.size()) {
        std::memcpy(&word, bytes.data() + offset, sizeof word);
    }
    return word;
}

Result<std::string> jsonOf(std::string_view bytes) {
    if (!bytes.starts_with(glbMagic)) {
        return textToUtf8(std::string(bytes));
    }
    if (bytes.size() < glbJsonStart || wordAt(bytes, glbLengthOffset) > bytes.size()) {
        return fail("the file ends too early, at byte {}; it may have been cut short", bytes.size());
    }
    return std::string(bytes.substr(glbJsonStart, wordAt(bytes, glbJsonLengthOffset)));
}

/// Keeps the bytes of an image that was written as a data URI. Others are read later, from a checked place.
bool keepImageBytes(tinygltf::Image* image, int, std::string*, std::string*, int, int, const unsigned char* bytes,
                    int size, void*) {
    if (image->bufferView < 0 && image->uri.empty()) {
        image->image.assign(bytes, bytes + size);
    }
    return true;
}

/// Only later versions of tinygltf ask for a file's size. This is a template so that it compiles with the others.
template <class Callbacks>
void addFileSizeCallback(Callbacks& callbacks) {
    if constexpr (requires { callbacks.GetFileSizeInBytes; }) {
        callbacks.GetFileSizeInBytes = [](std::size_t* size, std::string*, const std::string& path, void*) {
            std::error_code error;
            *size = std::filesystem::file_size(path, error);
            return !error;
        };
    }
}

/// tinygltf 2.9 ignores the whole set unless every callback is given, even the one that writes.
tinygltf::FsCallbacks fileCallbacks(Path& folder) {
    tinygltf::FsCallbacks callbacks{};
    callbacks.user_data = &folder;

    // Paths are never expanded: tinygltf's default would hand them to the shell's word expansion.
    callbacks.ExpandFilePath = [](const std::string& path, void* user) {
        return locateFile(*static_cast<Path*>(user), path).string();
    };
    callbacks.FileExists = [](const std::string& path, void*) {
        std::error_code error;
        return std::filesystem::is_regular_file(path, error);
    };
    callbacks.ReadWholeFile = [](std::vector<unsigned char>* out, std::string*, const std::string& path, void*) {
        return readFile(path)
            .map([&](const std::string& bytes) { out->assign(bytes.begin(), bytes.end()); })
            .has_value();
    };
    callbacks.WriteWholeFile = [](std::string*, const std::string&, const std::vector<unsigned char>&, void*) {
        return false;
    };
    addFileSizeCallback(callbacks);
    return callbacks;
}

List listAt(JsonElement root, std::string_view key) {
    return gltfMember(root, {key}).as<List>();
}

Result<> checkExtensions(JsonElement root, bool hasDraco, Warnings& warnings) {
    constexpr std::array<std::string_view, 8> supported{
        "KHR_lights_punctual",   "KHR_materials_unlit",     "KHR_mesh_quantization", "KHR_node_visibility",
        "KHR_texture_transform", "EXT_mesh_gpu_instancing", "EXT_texture_webp",      gltfOwnExtension};
    const auto isSupported = [&](const Value& name) {
        return std::ranges::count(supported, name.as<std::string>()) > 0;
    };

    for (const Value& name : listAt(root, "extensionsRequired")) {
        if (!isSupported(name) && !(hasDraco && name.as<std::string>() == dracoExtension)) {
            return fail("it requires the extension {}, which Diorama does not support", name.as<std::string>());
        }
    }

    for (const Value& name : listAt(root, "extensionsUsed")) {
        if (!isSupported(name) && name.as<std::string>() != dracoExtension) {
            warnings.push_back(fmt::format("what the extension {} adds is left out", name.as<std::string>()));
        }
    }
    return {};
}

/// Moves a primitive's indices into its attributes, under gltfIndices.
void moveIndicesToAttributes(Record& primitive) {
    if (!findMember(primitive, "indices")) {
        return;
    }
    Record attributes = memberOf(primitive, "attributes").as<Record>();
    setMember(attributes, gltfIndices, memberOf(primitive, "indices"));
    setMember(primitive, "attributes", std::move(attributes));
    std::erase_if(primitive, [](const auto& member) { return member.first == "indices"; });
}

/// Draco's indices and sparse indices may have no buffer view. tinygltf refuses that in indices, but accepts it in
/// attributes.
Value withIndicesAsAttributes(Value meshes) {
    const auto itemsOf = [](Value& value) {
        List* list = value.get<List>();
        return list ? std::span(*list) : std::span<Value>();
    };

    for (Value& mesh : itemsOf(meshes)) {
        Value primitives = memberOf(mesh.as<Record>(), "primitives");
        for (Value& primitive : itemsOf(primitives)) {
            if (Record* members = primitive.get<Record>()) {
                moveIndicesToAttributes(*members);
            }
        }
        if (Record* members = mesh.get<Record>()) {
            setMember(*members, "primitives", std::move(primitives));
        }
    }
    return meshes;
}

/// Leaves out the nodes, and the skins and animations that refer to them. Nodes are most of a large level, and reading
/// them straight from the JSON costs a fraction of what tinygltf would.
std::string jsonForTinygltf(simdjson::dom::object root) {
    std::string json = "{";
    for (const auto [key, value] : root) {
        if (key == "nodes" || key == "animations" || key == "skins") {
            continue;
        }

        if (json.size() > 1) {
            json += ',';
        }
        appendJsonString(json, key);
        json += ':';
        if (key == "meshes") {
            json += toJson(withIndicesAsAttributes(jsonToValue(value)));
        } else {
            json += simdjson::minify(value);
        }
    }
    return json + '}';
}

/// Returns an empty view if the file is not a .glb file, or has no binary chunk.
std::string_view binaryChunkOf(std::string_view bytes) {
    const std::size_t chunkStart = glbJsonStart + wordAt(bytes, glbJsonLengthOffset);
    const std::size_t dataStart = chunkStart + glbChunkHeaderSize;
    if (!bytes.starts_with(glbMagic) || dataStart > bytes.size()) {
        return {};
    }
    return bytes.substr(dataStart, wordAt(bytes, chunkStart));
}

Result<> loadModel(tinygltf::Model& model, Path folder, std::string json, std::string_view binary) {
    tinygltf::TinyGLTF loader;
    loader.SetImageLoader(keepImageBytes, nullptr);
    loader.SetFsCallbacks(fileCallbacks(folder));

    std::string error;
    std::string warning;
    bool loaded = false;
    try {
        if (binary.empty()) {
            loaded = loader.LoadASCIIFromString(&model, &error, &warning, json.data(),
                                                static_cast<unsigned>(json.size()), "");
        } else {
            const std::string glb = packGlb(std::move(json), binary);
            loaded = loader.LoadBinaryFromMemory(&model, &error, &warning,
                                                 reinterpret_cast<const unsigned char*>(glb.data()),
                                                 static_cast<unsigned>(glb.size()));
        }
    } catch (const std::exception& exception) {
        error = exception.what();
    }

    if (!loaded) {
        return fail("it is not valid glTF: {}", error.substr(0, error.find('\n')));
    }
    return {};
}

} // namespace

int gltfIndex(const Value& value) {
    const double* number = value.get<double>();
    return number && *number >= 0 && *number < 0x1p31 ? static_cast<int>(*number) : -1;
}

std::vector<double> gltfNumbers(JsonElement element, std::string_view key) {
    std::vector<double> numbers;
    if (simdjson::dom::array array; element[key].get(array) == simdjson::SUCCESS) {
        for (const JsonElement item : array) {
            numbers.push_back(item.is_number() ? item.get_double().value_unsafe() : -1);
        }
    }
    return numbers;
}

Value gltfMember(JsonElement element, std::initializer_list<std::string_view> path) {
    for (const std::string_view key : path) {
        if (element[key].get(element) != simdjson::SUCCESS) {
            return {};
        }
    }
    return jsonToValue(element);
}

Result<> GltfFile::load(const Path& file, std::string_view bytes, Warnings& warnings) {
    const Result<std::string> json = jsonOf(bytes);
    DIORAMA_TRY(json);
    const Result<JsonElement> parsed = parseJson(storage, *json);
    DIORAMA_TRY(parsed);
    root = *parsed;

    simdjson::dom::object members;
    if (root.get(members) != simdjson::SUCCESS) {
        return fail("it is not valid glTF: expected an object");
    }
    DIORAMA_TRY(checkExtensions(root, draco != nullptr, warnings));

    return loadModel(model, folderOf(file), jsonForTinygltf(members), binaryChunkOf(bytes));
}

std::vector<JsonElement> GltfFile::items(std::string_view key) const {
    std::vector<JsonElement> elements;
    if (simdjson::dom::array array; root[key].get(array) == simdjson::SUCCESS) {
        for (const JsonElement element : array) {
            elements.push_back(element);
        }
    }
    return elements;
}

GltfKind gltfKindOf(std::string_view bytes) {
    if (bytes.starts_with(glbMagic) && wordAt(bytes, glbVersionOffset) == 1) {
        return GltfKind::Version1;
    }

    // A search of the text spares most files from being parsed twice. Only version 1 has a "techniques" section.
    const std::string json = jsonOf(bytes).value_or("");
    if (json.find(dracoExtension) == std::string::npos && json.find("\"techniques\"") == std::string::npos) {
        return GltfKind::Plain;
    }

    simdjson::dom::parser parser;
    JsonElement root;
    if (parser.parse(json).get(root) != simdjson::SUCCESS) {
        return GltfKind::Plain;
    }

    // Version 1 keeps its meshes by name, and version 2 in a list.
    if (root["meshes"].is_object()) {
        return GltfKind::Version1;
    }
    const List required = listAt(root, "extensionsRequired");
    const bool requiresDraco = std::ranges::count(required, Value(std::string(dracoExtension))) > 0;
    return requiresDraco ? GltfKind::Draco : GltfKind::Plain;
}

} // namespace diorama
