#include "editor/operations/texture_layer_edits.h"

#include "engine/format/image_reader.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"

namespace diorama {

namespace {

/// This is a texture layer while its list is being edited.
struct ListedLayer {
    Value values;
    /// This is where it was before the edit. A new layer has no such place.
    std::optional<std::size_t> oldIndex;
};

using LayerList = std::vector<ListedLayer>;

/// Returns the path that a track must drive after the edit. It is empty if the track's layer is gone.
std::string renumberedPath(const std::string& path, const LayerList& layers) {
    const std::string_view number = pathHead(pathTail(path));
    if (pathHead(path) != "textures" || number.empty()) {
        return path;
    }

    for (std::size_t index = 0; index < layers.size(); ++index) {
        if (layers[index].oldIndex && std::to_string(*layers[index].oldIndex) == number) {
            return fmt::format("textures/{}/{}", index, pathTail(pathTail(path)));
        }
    }
    return {};
}

/// A track names its layer by number. This makes each follow its layer, and removes those whose layer is gone.
void renumberTracks(Operation& operation, const Object& owner, const LayerList& layers) {
    List tracks;
    bool changed = false;
    for (Controller track : owner.controllers) {
        const std::string oldPath = std::exchange(track.property, renumberedPath(track.property, layers));
        changed = changed || track.property != oldPath;
        if (track.property.empty() && !oldPath.empty()) {
            operation.note = QObject::tr("The layer's animation is removed with it.");
        } else {
            tracks.emplace_back(readValues(track, Controller::staticType()));
        }
    }

    if (changed) {
        operation.command.emplace_back(SetValue{owner.id, "controllers", std::move(tracks)});
    }
}

/// Changes each owner's list of layers, if it has at least `minCount`.
void editLayers(Operation& operation, const Scene& scene, std::span<const Id> owners, std::size_t minCount,
                const std::function<void(LayerList&)>& change) {
    for (const Id id : owners) {
        // These are the saved values, so that what the tracks show just now is not written into the layers.
        const Object& owner = *scene.find(id);
        const Value saved = owner.savedValue(*owner.type().find("textures"));
        LayerList layers;
        for (const Value& values : saved.as<List>()) {
            layers.push_back({values, layers.size()});
        }
        if (layers.size() < minCount) {
            continue;
        }

        change(layers);

        List edited;
        for (const ListedLayer& layer : layers) {
            edited.push_back(layer.values);
        }
        operation.command.emplace_back(SetValue{id, "textures", std::move(edited)});
        renumberTracks(operation, owner, layers);
    }
}

void moveItem(LayerList& layers, std::size_t from, std::size_t to) {
    ListedLayer layer = std::move(layers[from]);
    layers.erase(layers.begin() + static_cast<std::ptrdiff_t>(from));
    layers.insert(layers.begin() + static_cast<std::ptrdiff_t>(to), std::move(layer));
}

void applyPreset(LayerList& layers, std::size_t index, const LayerPreset& preset) {
    Record& layer = *layers[index].values.get<Record>();
    std::erase_if(layer, [](const auto& member) { return member.first == "combine" || member.first == "blendColor"; });
    for (const auto& [key, value] : preset.values) {
        setMember(layer, key, value);
    }

    if (preset.goesFirst) {
        moveItem(layers, index, 0);
    }
}

/// Returns a combine setting that works on the colour, and leaves alpha as it is.
Record combining(Record rgb) {
    return {{"rgb", std::move(rgb)}, {"alpha", Record{{"sources", List{"previous", "texture", "texture"}}}}};
}

/// Returns a function's formula, in which A, B and C stand for its arguments.
const char* patternOf(CombineFunction function) {
    switch (function) {
    case CombineFunction::Replace:
        return "A";
    case CombineFunction::Modulate:
        return "A × B";
    case CombineFunction::Add:
        return "A + B";
    case CombineFunction::AddSigned:
        return "A + B − ½";
    case CombineFunction::Subtract:
        return "A − B";
    case CombineFunction::Interpolate:
        // D stands for 1 − C.
        return "A × C + B × D";
    case CombineFunction::Dot3Rgb:
    case CombineFunction::Dot3Rgba:
        break;
    }
    return "4 × (A − ½) · (B − ½)";
}

QString argumentOf(const CombineEquation& equation, std::size_t index, bool forAlpha, bool isInverted = false) {
    using enum CombineOperand;
    const Property& sources = *CombineEquation::staticType().find("sources");
    const CombineOperand operand = equation.operands[index];

    QString text = translated(sources.choices[static_cast<std::size_t>(equation.sources[index])].label);
    if (forAlpha || operand == Alpha || operand == OneMinusAlpha) {
        text = QObject::tr("%1 alpha").arg(text);
    }
    if ((operand == OneMinusColor || operand == OneMinusAlpha) != isInverted) {
        text = QString("(1 − %1)").arg(text);
    }
    return text;
}

} // namespace

Id imageFor(const Scene& scene, const Path& file, Operation& operation) {
    const Path path = fullPathOf(file);
    for (const Image* image : scene.resources<Image>()) {
        if (image->source.file == path && image->source.texture) {
            return image->id;
        }
    }

    Warnings warnings;
    auto image = makeObject<Image>();
    image->source = ImageLoader(warnings).fromFile(path);
    operation.note = warnings.empty() ? QString() : toQString(warnings.front());

    const Id id = image->id;
    operation.command.emplace_back(AddObject{std::move(image), {}});
    return id;
}

std::span<const TextureLayer> layersOf(const Object& owner) {
    if (const auto* surface = dynamic_cast<const Surface*>(&owner)) {
        return surface->textures;
    }
    return dynamic_cast<const Geometry&>(owner).textures;
}

std::span<const LayerPreset> layerPresets() {
    static const std::vector<LayerPreset> presets{
        {QObject::tr("Texture"),
         QObject::tr("Colours the object"),
         {{"apply", "modulate"}, {"wrapU", "repeat"}, {"wrapV", "repeat"}}},
        {QObject::tr("Light map, multiply"),
         QObject::tr("Darkens: base × light"),
         {{"apply", "modulate"}, {"wrapU", "clampEdge"}, {"wrapV", "clampEdge"}}},
        {QObject::tr("Light map, add"),
         QObject::tr("Brightens: base + light"),
         {{"apply", "add"}, {"wrapU", "clampEdge"}, {"wrapV", "clampEdge"}}},
        {QObject::tr("Light map, soft add"),
         QObject::tr("Brightens without burning out: base + light − base × light"),
         {{"apply", "combine"},
          {"blendColor", toValue(Vec4(1))},
          {"wrapU", "clampEdge"},
          {"wrapV", "clampEdge"},
          {"combine", combining({{"function", "interpolate"}, {"sources", List{"constant", "previous", "texture"}}})}}},
        {QObject::tr("Detail map"),
         QObject::tr("Adds fine grain from a mid-grey image"),
         {{"apply", "combine"},
          {"scale", toValue(Vec2(8))},
          {"wrapU", "repeat"},
          {"wrapV", "repeat"},
          {"combine",
           combining({{"function", "modulate"}, {"sources", List{"texture", "previous", "texture"}}, {"scale", 2}})}}},
        {QObject::tr("Decal"),
         QObject::tr("Paints over, where the image is opaque"),
         {{"apply", "decal"}, {"wrapU", "clampBorder"}, {"wrapV", "clampBorder"}}},
        {QObject::tr("Bump (dot3)"),
         QObject::tr("Shades a normal map; the constant is the direction of the light"),
         {{"apply", "combine"},
          {"blendColor", toValue(Vec4(0.7, 0.7, 0.91, 1))},
          {"wrapU", "repeat"},
          {"wrapV", "repeat"},
          {"combine", combining({{"function", "dot3Rgb"}, {"sources", List{"texture", "constant", "texture"}}})}},
         true}};
    return presets;
}

Result<Operation> addLayer(const Scene& scene, std::span<const Id> owners, const Path& image,
                           const LayerPreset& preset) {
    for (const Id id : owners) {
        if (layersOf(*scene.find(id)).size() >= maxTextureLayers) {
            return refusal(QObject::tr("“%1” has %2 texture layers already, which is the most.")
                               .arg(displayName(*scene.find(id)), QString::number(maxTextureLayers)));
        }
    }

    Operation operation{QObject::tr("Add Texture Layer")};
    const Id imageId = imageFor(scene, image, operation);
    editLayers(operation, scene, owners, 0, [&](LayerList& layers) {
        layers.push_back({Record{{"image", imageId}}, std::nullopt});
        applyPreset(layers, layers.size() - 1, preset);
    });
    return operation;
}

Operation setLayerImage(const Scene& scene, std::span<const Id> owners, std::size_t index, const Path& image) {
    Operation operation{QObject::tr("Change Image")};
    const Id imageId = imageFor(scene, image, operation);
    append(operation.command, setOnAll(owners, fmt::format("textures/{}/image", index), imageId));
    return operation;
}

Operation applyLayerPreset(const Scene& scene, std::span<const Id> owners, std::size_t index,
                           const LayerPreset& preset) {
    Operation operation{preset.label};
    editLayers(operation, scene, owners, index + 1, [&](LayerList& layers) { applyPreset(layers, index, preset); });
    return operation;
}

Operation removeLayer(const Scene& scene, std::span<const Id> owners, std::size_t index) {
    Operation operation{QObject::tr("Remove Texture Layer")};
    editLayers(operation, scene, owners, index + 1,
               [&](LayerList& layers) { layers.erase(layers.begin() + static_cast<std::ptrdiff_t>(index)); });
    return operation;
}

Operation moveLayer(const Scene& scene, std::span<const Id> owners, std::size_t from, std::size_t to) {
    Operation operation{QObject::tr("Reorder Texture Layers")};
    editLayers(operation, scene, owners, std::max(from, to) + 1,
               [&](LayerList& layers) { moveItem(layers, from, to); });
    return operation;
}

QString formulaOf(const CombineEquation& equation, bool forAlpha) {
    QString formula;
    for (const QChar symbol : QString(patternOf(equation.function))) {
        if (symbol >= 'A' && symbol <= 'C') {
            formula += argumentOf(equation, symbol.unicode() - 'A', forAlpha);
        } else if (symbol == 'D') {
            formula += argumentOf(equation, 2, forAlpha, true);
        } else {
            formula += symbol;
        }
    }

    if (equation.scale != 1) {
        return QString("(%1) × %2").arg(formula).arg(equation.scale);
    }
    return formula;
}

QString formulaOf(const TextureLayer& layer) {
    switch (layer.apply) {
    case ApplyMode::Replace:
        return QObject::tr("Image");
    case ApplyMode::Decal:
        return QObject::tr("Image over Previous");
    case ApplyMode::Modulate:
        return QObject::tr("Previous × Image");
    case ApplyMode::Blend:
        return QObject::tr("Previous to Constant, by Image");
    case ApplyMode::Add:
        return QObject::tr("Previous + Image");
    case ApplyMode::Combine:
        break;
    }
    return formulaOf(layer.combine.rgb, false);
}

} // namespace diorama
