#include "engine/export/gltf_document.h"

#include "engine/format/json_writer.h"
#include "engine/import/gltf_format.h"

#include <glm/gtc/color_space.hpp>

namespace diorama {

namespace {

/// Percent-encodes all but the slashes and the unreserved characters of RFC 3986.
std::string uriOf(const Path& path) {
    std::string uri;
    for (const char c : path.generic_string()) {
        const bool plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
                           std::string_view("0123456789-._~/").find(c) != std::string_view::npos;
        if (plain) {
            uri += c;
        } else {
            uri += fmt::format("%{:02X}", static_cast<unsigned char>(c));
        }
    }
    return uri;
}

} // namespace

Vec3 displayToLinear(const Vec3& color) {
    return round(clamp(glm::convertSRGBToLinear(clamp(color, 0.0, 1.0)), 0.0, 1.0) * 1e6) / 1e6;
}

int GltfDocument::add(const std::string& list, const Record& item) {
    ItemList& items = m_lists[list];
    items.json += items.count > 0 ? ",\n{" : "\n{";
    appendJsonMembers(items.json, item);
    items.json += '}';
    return items.count++;
}

int GltfDocument::addShared(const std::string& list, const Record& item) {
    const auto [entry, isNew] = m_lists[list].shared.try_emplace(toJson(item));
    if (isNew) {
        entry->second = add(list, item);
    }
    return entry->second;
}

int GltfDocument::addBufferView(std::span<const std::byte> bytes, int target) {
    // Each view starts at a multiple of four bytes, which aligns every component type.
    m_buffer.resize((m_buffer.size() + 3) / 4 * 4);

    Record view{{"buffer", 0},
                {"byteOffset", static_cast<double>(m_buffer.size())},
                {"byteLength", static_cast<double>(bytes.size())}};
    if (target != 0) {
        view.emplace_back("target", target);
    }

    m_buffer.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    return add("bufferViews", view);
}

int GltfDocument::addFloats(std::span<const float> numbers, const std::string& type, std::size_t width,
                            Record accessor) {
    constexpr int floatType = 5126;
    accessor.insert(accessor.begin(), {{"bufferView", addBufferView(std::as_bytes(numbers))},
                                       {"componentType", floatType},
                                       {"count", static_cast<int>(numbers.size() / width)},
                                       {"type", type}});
    return add("accessors", accessor);
}

std::optional<int> GltfDocument::imageIndex(const Image& image) {
    const auto [entry, isNew] = m_images.try_emplace(&image);
    if (!isNew) {
        return entry->second;
    }

    std::optional<ExportedImage> exported = m_source.image(image);
    if (!exported) {
        return std::nullopt;
    }

    Record item{{"name", image.name}, {"mimeType", exported->isJpeg ? "image/jpeg" : "image/png"}};
    if (isBinary()) {
        item.emplace_back("bufferView", addBufferView(std::as_bytes(std::span(exported->bytes))));
    } else {
        const Path path = m_source.imagePath(*exported);
        item.emplace_back("uri", uriOf(path));
        m_files.assets.emplace(folderOf(m_source.file()) / path, std::move(exported->bytes));
    }
    entry->second = add("images", item);
    return entry->second;
}

void GltfDocument::extend(Record& item, std::string_view extension, Record values) {
    m_extensions.emplace(extension);
    Record extensions = memberOf(item, "extensions").as<Record>();
    extensions.emplace_back(extension, std::move(values));
    setMember(item, "extensions", std::move(extensions));
}

std::string GltfDocument::takeJson() {
    std::string json = R"({"asset":{"version":"2.0","generator":"Diorama"},"scene":0)";
    if (!m_extensions.empty()) {
        appendJsonMembers(json, {{"extensionsUsed", List(m_extensions.begin(), m_extensions.end())}});
    }

    for (auto& [name, items] : m_lists) {
        const std::string list = fmt::format("\"{}\":[{}\n]", name, std::exchange(items.json, {}));
        json += ",\n";
        if (name == "lights") {
            // This list belongs to an extension, and not to the top level.
            json += fmt::format(R"("extensions":{{"KHR_lights_punctual":{{{}}}}})", list);
        } else {
            json += list;
        }
    }
    json += "}\n";
    return json;
}

Result<FileSet> GltfDocument::finish() {
    const Path bufferFile = m_source.file().filename().replace_extension(".bin");
    if (!m_buffer.empty()) {
        Record buffer{{"byteLength", static_cast<double>(m_buffer.size())}};
        if (!isBinary()) {
            buffer.emplace_back("uri", uriOf(bufferFile));
        }
        add("buffers", buffer);
    }

    std::string json = takeJson();
    if (isBinary()) {
        // The file's length has to fit 32 bits, with room for the headers and the padding.
        constexpr std::size_t maxContentSize = std::numeric_limits<std::uint32_t>::max() - 64;
        if (json.size() + m_buffer.size() > maxContentSize) {
            return fail("a GLB file cannot pass 4 GB; export a .gltf file instead");
        }
        m_files.files.emplace_back(m_source.file(), packGlb(std::move(json), m_buffer));
    } else {
        if (!m_buffer.empty()) {
            m_files.files.emplace_back(folderOf(m_source.file()) / bufferFile, std::move(m_buffer));
        }
        m_files.files.emplace_back(m_source.file(), std::move(json));
    }
    return std::move(m_files);
}

} // namespace diorama
