#include "editor/operations/texture_layer_edits.h"

#include "engine/format/image_reader.h"
#include "engine/reflect/codec.h"
#include "engine/reflect/property_path.h"

namespace diorama {

namespace {

/// Changes each owner's list of layers, if it has at least `needed`.
Command editLayers(const Scene& scene, std::span<const Id> owners, std::size_t needed,
                   const std::function<void(List&)>& change) {
    Command command;
    for (const Id id : owners) {
        if (List layers = valueAt(*scene.find(id), "textures").as<List>(); layers.size() >= needed) {
            change(layers);
            command.emplace_back(SetValue{id, "textures", std::move(layers)});
        }
    }
    return command;
}

void moveItem(List& items, std::size_t from, std::size_t to) {
    Value item = std::move(items[from]);
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(from));
    items.insert(items.begin() + static_cast<std::ptrdiff_t>(to), std::move(item));
}

void applyPreset(List& layers, std::size_t index, const LayerPreset& preset) {
    Record& layer = *layers[index].get<Record>();
    std::erase_if(layer, [](const auto& member) { return member.first == "combine" || member.first == "blendColor"; });
    for (const auto& [key, value] : preset.values) {
        setMember(layer, key, value);
    }
    if (preset.goesFirst) {
        moveItem(layers, index, 0);
    }
}

/// Works on the colour and leaves alpha as it is.
Record combining(Record rgb) {
    return {{"rgb", std::move(rgb)}, {"alpha", Record{{"sources", List{"previous", "texture", "texture"}}}}};
}

QString argumentOf(const CombineEquation& equation, std::size_t index, bool forAlpha) {
    using enum CombineOperand;
    const Property& sources = *CombineEquation::staticType().find("sources");
    const CombineOperand operand = equation.operands[index];
    QString text = translated(sources.choices[static_cast<std::size_t>(equation.sources[index])].label);
    if (forAlpha || operand == Alpha || operand == OneMinusAlpha) {
        text = QObject::tr("%1 alpha").arg(text);
    }
    return operand == OneMinusColor || operand == OneMinusAlpha ? QString("(1 − %1)").arg(text) : text;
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
    append(operation.command, editLayers(scene, owners, 0, [&](List& layers) {
               layers.emplace_back(Record{{"image", imageId}});
               applyPreset(layers, layers.size() - 1, preset);
           }));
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
    return {preset.label,
            editLayers(scene, owners, index + 1, [&](List& layers) { applyPreset(layers, index, preset); })};
}

Operation removeLayer(const Scene& scene, std::span<const Id> owners, std::size_t index) {
    return {QObject::tr("Remove Texture Layer"), editLayers(scene, owners, index + 1, [&](List& layers) {
                layers.erase(layers.begin() + static_cast<std::ptrdiff_t>(index));
            })};
}

Operation moveLayer(const Scene& scene, std::span<const Id> owners, std::size_t from, std::size_t to) {
    return {QObject::tr("Reorder Texture Layers"),
            editLayers(scene, owners, std::max(from, to) + 1, [&](List& layers) { moveItem(layers, from, to); })};
}

QString formulaOf(const CombineEquation& equation, bool forAlpha) {
    constexpr std::array patterns{"A",
                                  "A × B",
                                  "A + B",
                                  "A + B − ½",
                                  "A − B",
                                  "A × C + B × (1 − C)",
                                  "4 × (A − ½) · (B − ½)",
                                  "4 × (A − ½) · (B − ½)"};
    QString formula;
    for (const QChar symbol : QString(patterns[static_cast<std::size_t>(equation.function)])) {
        formula +=
            symbol >= 'A' && symbol <= 'C' ? argumentOf(equation, symbol.unicode() - 'A', forAlpha) : QString(symbol);
    }
    return equation.scale == 1 ? formula : QString("(%1) × %2").arg(formula).arg(equation.scale);
}

QString formulaOf(const TextureLayer& layer) {
    const std::array formulas{QObject::tr("Image"),
                              QObject::tr("Image over Previous"),
                              QObject::tr("Previous × Image"),
                              QObject::tr("Previous to Constant, by Image"),
                              QObject::tr("Previous + Image"),
                              formulaOf(layer.combine.rgb, false)};
    return formulas[static_cast<std::size_t>(layer.apply)];
}

} // namespace diorama
