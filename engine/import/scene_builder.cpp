#include "engine/import/scene_builder.h"

#include "engine/core/hash.h"
#include "engine/core/order_key.h"
#include "engine/core/text.h"
#include "engine/import/presentation.h"
#include "engine/math/rotation.h"
#include "engine/platform/path_spelling.h"
#include "engine/reflect/validation.h"

#include <glm/gtc/color_space.hpp>

#include <charconv>

namespace diorama {
namespace fs = std::filesystem;
namespace {

std::string percentDecoded(std::string_view text) {
    std::string decoded;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned byte = 0;
        const std::string_view digits = text.substr(i + 1, 2);
        const bool isEscape = text[i] == '%' && digits.size() == 2 &&
                              std::from_chars(digits.begin(), digits.end(), byte, 16).ptr == digits.end();
        if (isEscape) {
            decoded += static_cast<char>(byte);
            i += 2;
        } else {
            decoded += text[i];
        }
    }
    return decoded;
}

} // namespace

Path locateFile(const Path& folder, std::string_view writtenPath) {
    std::string cleaned(writtenPath);
    std::ranges::replace(cleaned, '\\', '/');
    cleaned.erase(cleaned.find_last_not_of(" \t\r\n") + 1);
    cleaned.erase(0, cleaned.find_first_not_of(" \t"));

    FileFinder finder(folder);
    std::error_code error;
    for (const Path& path : {Path(cleaned), Path(percentDecoded(cleaned))}) {
        for (const Path& candidate :
             {path, path.filename(), "textures" / path.filename(), "../textures" / path.filename()}) {
            if (const Path& found = finder.find(candidate.string()); fs::is_regular_file(found, error)) {
                return found;
            }
        }
    }

    // A colon marks a drive letter or a URL. Those folders are another machine's, so only the name is kept.
    Path wanted = percentDecoded(cleaned);
    if (cleaned.find(':') != std::string::npos) {
        wanted = wanted.filename();
    }
    return (folder / wanted).lexically_normal();
}

Vec3 linearToDisplay(const Vec3& color) {
    return round(clamp(glm::convertLinearToSRGB(color, 2.4), 0.0, 1.0) * 1e4) / 1e4;
}

SceneBuilder::SceneBuilder(const Path& model, std::string_view content, Warnings& warnings)
    : m_folder(folderOf(model)), m_warnings(warnings), m_images(warnings),
      m_random(hashBytes(std::as_bytes(std::span(content)))) {}

Id SceneBuilder::add(std::unique_ptr<Object> object, Location location) {
    // The null id is the root's, so this draws at least one id.
    Id id;
    while (m_scene.find(id)) {
        id = Id(fmt::format("{:012x}", m_random() >> 16U));
    }
    object->id = id;
    object->name = validUtf8(object->name);

    // Whatever is imported must be fit to save and open again.
    Record values = readValues(*object, object->type());
    if (const Result<> valid = validate(object->type(), values); !valid) {
        refuse(valid.error().at(fmt::format("{} \"{}\"", object->typeName(), object->name)));
    } else if (const Result<> added = m_scene.add(std::move(object), std::move(location)); !added) {
        refuse(added.error());
    }
    return id;
}

Id SceneBuilder::addResource(std::unique_ptr<Object> resource) {
    return add(std::move(resource), {});
}

Id SceneBuilder::addSpatial(std::unique_ptr<Spatial> spatial, Id parent) {
    std::string& order = m_lastOrders[parent];
    order = orderAfter(order);
    return add(std::move(spatial), {parent, order});
}

Id SceneBuilder::addMesh(std::string_view name, MeshArrays arrays) {
    auto mesh = std::make_unique<Mesh>();
    mesh->name = name;
    if (const Result<> valid = arrays.validate(); valid) {
        mesh->data = std::make_shared<const MeshData>(std::move(arrays));
    } else {
        refuse(valid.error().at(fmt::format("mesh \"{}\"", name)));
    }
    return addResource(std::move(mesh));
}

Id SceneBuilder::addImage(std::string_view name, ImageSource source) {
    auto image = std::make_unique<Image>();
    image->name = name;
    image->source = std::move(source);

    Id& id = m_imageIds[image->contentName()];
    if (!id) {
        id = addResource(std::move(image));
    }
    return id;
}

Id SceneBuilder::addImageFile(std::string_view writtenPath) {
    const Path file = locateFile(m_folder, writtenPath);
    return addImage(file.stem().string(), m_images.fromFile(file));
}

Id SceneBuilder::addEmbeddedImage(std::string_view name, std::string bytes) {
    return addImage(name, m_images.fromBytes(std::move(bytes), fmt::format("\"{}\"", name)));
}

Id SceneBuilder::addNode(ImportedNode node, Id parent) {
    // A single content takes the node's place, unless their combined transform would shear.
    Decomposition merged{node.local};
    if (node.contents.size() == 1 && node.contents.front()->local != Transform()) {
        merged = decompose(node.local.affine() * node.contents.front()->local.affine(), node.local);
    }

    std::unique_ptr<Spatial> top;
    if (node.contents.size() == 1 && !node.hasChildren && !merged.sheared) {
        top = std::move(node.contents.front());
        top->local = merged.transform;
        node.contents.clear();
    } else {
        top = std::make_unique<Node>();
        top->local = node.local;
    }

    if (!node.name.empty()) {
        top->name = node.name;
    }
    top->properties = node.properties.isNull() ? nullptr : std::make_shared<const Value>(std::move(node.properties));
    top->visible = node.visible;
    const Id id = addSpatial(std::move(top), parent);

    for (std::unique_ptr<Spatial>& content : node.contents) {
        if (content->name.empty()) {
            content->name = node.name;
        }
        addSpatial(std::move(content), id);
    }
    return id;
}

Transform SceneBuilder::transformOf(const Mat4& matrix, std::string_view nodeName) {
    const Decomposition split = decompose(Affine(matrix));
    if (split.sheared) {
        warn(fmt::format("node \"{}\": its matrix shears, which a transform cannot; the shear is left out",
                         validUtf8(nodeName)));
    }
    return split.transform;
}

void SceneBuilder::warn(const std::string& message) {
    if (std::ranges::find(m_warnings, message) == m_warnings.end()) {
        m_warnings.push_back(message);
    }
}

void SceneBuilder::refuse(Error error) {
    if (!m_error) {
        m_error = std::move(error);
    }
}

Result<Scene> SceneBuilder::finish() {
    if (m_error) {
        return tl::unexpected(*m_error);
    }
    m_scene.update();
    presentModel(m_scene);
    return std::move(m_scene);
}

} // namespace diorama
