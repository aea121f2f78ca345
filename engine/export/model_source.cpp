#include "engine/export/model_source.h"

#include "engine/core/hash.h"
#include "engine/geometry/solids/solid.h"
#include "engine/pictures/png_encoder.h"
#include "engine/scene/materials/surface.h"
#include "engine/scene/mesh.h"
#include "engine/scene/nodes/lod_node.h"
#include "engine/scene/nodes/prefab.h"
#include "engine/scene/nodes/reference_image.h"

namespace diorama {

namespace {

bool isOnUnexportedLayer(const Spatial& spatial) {
    return spatial.layer.target && !targetOf<Layer>(spatial.layer)->exported;
}

} // namespace

ModelSource::ModelSource(const Scene& scene, Path file, std::span<const Spatial* const> only, const Progress* progress)
    : m_scene(scene), m_file(std::move(file)), m_progress(progress) {
    m_holders.insert(&scene.root());
    for (const Spatial* top : only.empty() ? scene.root().children() : only) {
        // The groups above a subtree come first, since they hold its place in the world.
        const auto start = std::ssize(m_spatials);
        for (const Node* above = top->parent(); m_holders.insert(above).second; above = above->parent()) {
            m_spatials.push_back(above);
        }
        std::reverse(m_spatials.begin() + start, m_spatials.end());

        walk(*top, [&](const Spatial& spatial) {
            // The walk skips all that is below a spatial that is left out.
            if (!admit(spatial, *top)) {
                return false;
            }
            noteLossesOfSolid(spatial);
            m_spatials.push_back(&spatial);
            return true;
        });
    }
}

bool ModelSource::admit(const Spatial& spatial, const Spatial& top) {
    // The designer asked for these to stay behind, so they are no loss.
    if (isOnUnexportedLayer(spatial) || dynamic_cast<const ReferenceImage*>(&spatial)) {
        return false;
    }

    if (spatial.fromPrefab && !spatial.fromPrefab->trouble.empty()) {
        lose("prefabs that could not be read are empty", *spatial.parent());
        return false;
    }

    // A hidden child of a switch is exported only if it was chosen itself.
    const SwitchNode* switchNode = spatial.parent()->asSwitch();
    if (switchNode && &spatial != &top && switchNode->childFor(nullptr) != &spatial) {
        if (dynamic_cast<const LodNode*>(switchNode)) {
            lose("all levels of detail but the first are left out", *switchNode);
        } else {
            lose("the children that a switch hides are left out", *switchNode);
        }
        return false;
    }

    if (spatial.isVolume()) {
        lose("cells and portals are left out", spatial);
        return false;
    }

    const Geometry* geometry = spatial.asGeometry();
    if (geometry && geometry->screen != ScreenLayer::Off) {
        lose("screen polygons are left out", spatial);
        return false;
    }

    const Mesh* mesh = geometry ? targetOf<Mesh>(geometry->mesh) : nullptr;
    if (mesh && !mesh->missingFile.empty()) {
        lose("objects whose mesh file is missing are left out", spatial);
        return false;
    }
    return true;
}

void ModelSource::noteLossesOfSolid(const Spatial& spatial) {
    const auto* solid = dynamic_cast<const Solid*>(spatial.drawn());
    if (!solid) {
        return;
    }

    if (!solid->check()) {
        lose("rooms and solids that have no valid shape are empty", spatial);
    } else if (solid->cuts && !solid->controllers.empty()) {
        lose("holes do not follow their animated cutters", spatial);
    }
}

const Geometry* ModelSource::geometryOf(const Spatial& spatial) const {
    const Geometry* geometry = spatial.drawn();
    const bool isEmptySolid = dynamic_cast<const Solid*>(geometry) && geometry->data() == emptyMesh();
    return isEmptySolid || isOnlyHolder(spatial) ? nullptr : geometry;
}

std::vector<const Geometry*> ModelSource::flatten() {
    std::vector<const Geometry*> geometries;
    std::unordered_set<const Spatial*> hidden;
    for (const Spatial* spatial : m_spatials) {
        if (isExportedAsHole(*spatial)) {
            continue;
        }

        if (!spatial->visible || hidden.contains(spatial->parent())) {
            hidden.insert(spatial);
            lose("invisible objects are left out", *spatial);
        } else if (spatial->drawn()) {
            if (const Geometry* geometry = geometryOf(*spatial)) {
                geometries.push_back(geometry);
            }
        } else if (spatial->isMarker()) {
            lose("markers, triggers and paths are left out", *spatial);
        } else if (spatial->asNode()) {
            lose("groups are dissolved", *spatial);
        } else {
            lose(spatial->asLight() ? "lights are left out" : "cameras are left out", *spatial);
        }

        if (!spatial->controllers.empty() || !spatial->effects.empty()) {
            lose("animation and effects are left out", *spatial);
        }
        if (spatial->properties) {
            lose("custom properties are left out", *spatial);
        }
    }
    return geometries;
}

std::optional<ExportedImage> ModelSource::image(const Image& image) {
    const ImageSource& source = image.source;
    Result<std::string> bytes = source.embedded ? source.embedded->bytes : readFile(source.file);

    // A JPEG or PNG file is passed on as it is, and any other is encoded as PNG.
    const bool isJpeg = bytes && bytes->starts_with("\xFF\xD8");
    const bool isPng = bytes && bytes->starts_with("\x89PNG");
    if (source.texture && !isJpeg && !isPng) {
        bytes = pngOf(*source.texture->load());
    }
    if (!source.texture || !bytes) {
        lose("missing images are left out", image);
        return std::nullopt;
    }

    std::string stem = fileNamePart(image.name.empty() ? source.file.stem().string() : image.name);
    std::ranges::replace(stem, ' ', '_');
    std::string fileName =
        fmt::format("{}-{:.8}.{}", stem.empty() ? "image" : stem, contentHash(*bytes), isJpeg ? "jpg" : "png");
    return ExportedImage{std::move(*bytes), isJpeg, std::move(fileName)};
}

Path ModelSource::imagePath(const ExportedImage& image) const {
    // Many readers of OBJ end a path at a space.
    std::string folder = m_file.stem().string() + ".textures";
    std::ranges::replace(folder, ' ', '_');
    return Path(folder) / image.fileName;
}

void ModelSource::lose(const std::string& what, const Object& object) {
    Loss& loss = m_losses[what];
    if (loss.objects.empty()) {
        const auto* spatial = dynamic_cast<const Spatial*>(&object);
        const Object& known = spatial ? spatial->object() : object;
        loss.example = known.id ? known.description() : "the scene";
    }
    loss.objects.insert(object.id);
}

Warnings ModelSource::losses() const {
    Warnings sentences;
    for (const auto& [what, loss] : m_losses) {
        std::string sentence = fmt::format("{}: {}", what, loss.example);
        if (loss.objects.size() > 1) {
            sentence += fmt::format(" and {} more", loss.objects.size() - 1);
        }
        sentences.push_back(std::move(sentence));
    }
    return sentences;
}

bool isExportedAsHole(const Spatial& spatial) {
    const auto* solid = dynamic_cast<const Solid*>(&spatial);
    return solid && solid->cuts;
}

std::vector<const TextureLayer*> layersOfPart(const Geometry& geometry, std::size_t part) {
    std::vector<const TextureLayer*> layers;
    const auto addDrawn = [&](const auto& stack) {
        for (const TextureLayer& layer : stack) {
            if (layer.enabled && layer.image.target && layers.size() < maxTextureLayers) {
                layers.push_back(&layer);
            }
        }
    };

    if (const Surface* surface = geometry.surfaceOf(part)) {
        addDrawn(surface->textures);
    }
    addDrawn(geometry.textures);
    return layers;
}

const TextureLayer* baseLayerOf(std::span<const TextureLayer* const> layers) {
    const auto found = std::ranges::find_if(layers, [](const TextureLayer* layer) {
        return layer->texgen == TexGen::None &&
               (layer->apply == ApplyMode::Replace || layer->apply == ApplyMode::Modulate ||
                layer->apply == ApplyMode::Decal);
    });
    return found == layers.end() ? nullptr : *found;
}

} // namespace diorama
