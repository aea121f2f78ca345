#include "editor/operations/texturing/image_surfaces.h"

#include "editor/document/operation.h"
#include "editor/operations/texturing/painting.h"
#include "engine/core/text.h"
#include "engine/format/image_reader.h"
#include "engine/pictures/png_encoder.h"
#include "engine/scene/nodes/prefab.h"
#include "plugins/quake/wad_file.h"

#include <mutex>

namespace diorama {

namespace {

/// A browser asks for one texture after another, so the file that was read last is kept.
Result<std::shared_ptr<const quake::WadFile>> wadAt(const Path& file) {
    static std::mutex mutex;
    static std::pair<std::size_t, std::shared_ptr<const quake::WadFile>> last;
    const std::scoped_lock lock(mutex);

    if (const std::size_t stamp = fileStamp(file); !last.second || last.first != stamp) {
        const Result<std::string> bytes = readFile(file);
        DIORAMA_TRY(bytes);
        last = {stamp, std::make_shared<const quake::WadFile>(QByteArray::fromStdString(*bytes), QByteArray())};
    }
    return last.second;
}

Result<Bitmap> bitmapAt(const Path& file) {
    return readFile(file).and_then([](const std::string& bytes) { return decodeImage(bytes); });
}

bool hasHoles(const Bitmap& bitmap) {
    for (std::size_t alpha = 3; bitmap.hasAlpha && alpha < bitmap.pixels.size(); alpha += 4) {
        if (bitmap.pixels[alpha] < 128) {
            return true;
        }
    }
    return false;
}

/// Copies the red of one image into a channel of another, which may have another size.
void copyIntoChannel(Bitmap& target, std::size_t channel, const Bitmap& source) {
    const auto offsetOf = [](const Bitmap& bitmap, std::int64_t x, std::int64_t y) {
        return static_cast<std::size_t>(4 * (y * bitmap.width + x));
    };
    for (std::int64_t y = 0; y < target.height; ++y) {
        for (std::int64_t x = 0; x < target.width; ++x) {
            target.pixels[offsetOf(target, x, y) + channel] =
                source.pixels[offsetOf(source, x * source.width / target.width, y * source.height / target.height)];
        }
    }
}

/// Builds a surface and its images. Their ids stem from their names, so two designers who use one image add the same.
class SurfaceMaker {
public:
    SurfaceMaker(const Scene& scene, const ImageSet& set) : m_scene(scene), m_set(set) {
        const Path folder = set.lump.empty() ? set.color.parent_path() : set.color;
        m_key = fmt::format("{}/{}/{}", folder.filename().string(), set.color.filename().string(), set.lump);

        // The same stem in two folders gives two names.
        m_surface->name = set.name();
        const std::vector<const Surface*> others = scene.resources<Surface>();
        if (std::ranges::count(others, m_surface->name, &Surface::name) > 0) {
            m_surface->name = fmt::format("{}/{}", validUtf8(folder.stem().string()), set.name());
        }
        m_surface->id = freeId("surface");
    }

    SurfaceOffer make(const Bitmap& color, const TextureSettings& settings) && {
        const Texture shape{.width = color.width, .height = color.height};
        m_isPixelArt = isPixelArt(shape, settings);
        m_surface->size = naturalSizeOf(shape, settings);
        m_surface->textures = {m_set.lump.empty() ? layerOfFile(m_set.color) : layerOfPixels(color, m_set.lump)};
        m_surface->textures.front().apply = ApplyMode::Modulate;

        setState<MaterialState>(m_surface->states) = {.ambient = Vec3(1), .diffuse = Vec4(1)};
        if (hasHoles(color)) {
            setState<AlphaState>(m_surface->states) = {.test = true, .compare = Compare::Greater, .reference = 0.5};
        }
        if (std::ranges::any_of(m_set.maps, [](const auto& map) { return map.first != MapRole::Unused; })) {
            addPhysicalMaps();
        }

        m_offer.id = m_surface->id;
        m_offer.resources.push_back(std::move(m_surface));
        m_offer.note = m_warnings.empty() ? QString() : toQString(m_warnings.front());
        return std::move(m_offer);
    }

private:
    [[nodiscard]] Id freeId(std::string_view part) const {
        const Id wanted = idFromText(fmt::format("{} of {}", part, m_key));
        return m_scene.find(wanted) ? Id::random() : wanted;
    }

    [[nodiscard]] const Path* mapFor(MapRole role) const {
        const auto found = m_set.maps.find(role);
        return found == m_set.maps.end() ? nullptr : &found->second;
    }

    [[nodiscard]] TextureLayer layerOf(Id image) const {
        TextureLayer layer;
        layer.image = {image};
        layer.wrapU = layer.wrapV = Wrap::Repeat;
        layer.magFilter = m_isPixelArt ? MagFilter::Nearest : MagFilter::Linear;
        return layer;
    }

    TextureLayer layerOfNewImage(ImageSource source, const std::string& name) {
        auto image = makeObject<Image>(source.embedded ? name : std::string());
        image->id = freeId(name);
        image->source = std::move(source);
        m_offer.resources.push_back(std::move(image));
        return layerOf(m_offer.resources.back()->id);
    }

    TextureLayer layerOfFile(const Path& file) {
        return layerOfNewImage(m_loader.fromFile(fullPathOf(file)), file.filename().string());
    }

    TextureLayer layerOfPixels(const Bitmap& pixels, const std::string& name) {
        return layerOfNewImage(m_loader.fromBytes(pngOf(pixels).value_or(""), name), name);
    }

    /// The pixels of one map. If it cannot be read, there is a warning.
    std::optional<Bitmap> pixelsOf(MapRole role) {
        const Path* file = mapFor(role);
        Result<Bitmap> bitmap = file ? bitmapAt(*file) : fail("");
        if (file && !bitmap) {
            m_warnings.push_back(fmt::format("{} is left out: {}", file->string(), bitmap.error().message));
        }
        return bitmap ? std::optional(std::move(*bitmap)) : std::nullopt;
    }

    void addNormalMap(PbrValues& pbr) {
        if (const Path* file = mapFor(MapRole::Normal)) {
            pbr.normalMap = layerOfFile(*file);
        } else if (std::optional<Bitmap> flipped = pixelsOf(MapRole::FlippedNormal)) {
            for (std::size_t green = 1; green < flipped->pixels.size(); green += 4) {
                flipped->pixels[green] = 255 - flipped->pixels[green];
            }
            pbr.normalMap = layerOfPixels(*flipped, m_set.name() + " normal");
        }
    }

    /// The physical model reads roughness from green and metal from blue, in one image.
    void addMetalMap(PbrValues& pbr) {
        if (const Path* packed = mapFor(MapRole::Packed)) {
            pbr.metallic = 1;
            pbr.occlusionMap = pbr.metallicRoughnessMap = layerOfFile(*packed);
        } else if (std::optional<Bitmap> metal = pixelsOf(MapRole::Metallic)) {
            copyIntoChannel(*metal, 1,
                            pixelsOf(MapRole::Roughness).value_or(Bitmap{1, 1, false, {255, 255, 255, 255}}));
            pbr.metallic = 1;
            pbr.metallicRoughnessMap = layerOfPixels(*metal, m_set.name() + " metal");
        } else if (const Path* roughness = mapFor(MapRole::Roughness)) {
            pbr.metallicRoughnessMap = layerOfFile(*roughness);
        }
    }

    void addPhysicalMaps() {
        setState<ShadeState>(m_surface->states).mode = ShadeMode::Pbr;
        m_surface->pbr = std::make_unique<PbrValues>();
        PbrValues& pbr = *m_surface->pbr;

        addNormalMap(pbr);
        addMetalMap(pbr);
        if (const Path* file = mapFor(MapRole::Occlusion)) {
            pbr.occlusionMap = layerOfFile(*file);
        }
        if (const Path* file = mapFor(MapRole::Emissive)) {
            pbr.emissive = Vec3(1);
            pbr.emissiveMap = layerOfFile(*file);
        }
    }

    const Scene& m_scene;
    const ImageSet& m_set;
    std::string m_key;
    bool m_isPixelArt = false;
    std::unique_ptr<Surface> m_surface = std::make_unique<Surface>();
    Warnings m_warnings;
    ImageLoader m_loader{m_warnings};
    SurfaceOffer m_offer;
};

Vec4 colorOfToolSurface(std::string_view name) {
    constexpr double opacity = 0.4;
    if (name == "sky") {
        return {0.45, 0.65, 0.95, 1};
    }
    if (name == "trigger") {
        return {0.95, 0.7, 0.2, opacity};
    }
    return name == "clip" ? Vec4(0.8, 0.3, 0.75, opacity) : Vec4(0.35, 0.8, 0.7, opacity);
}

} // namespace

Result<std::vector<ImageSet>> imageSetsInWad(const Path& file) {
    const auto wad = wadAt(file);
    DIORAMA_TRY(wad);
    QStringList names = (*wad)->names();
    if (names.isEmpty()) {
        return fail("it is no WAD2 or WAD3 file with textures");
    }

    names.sort();
    std::vector<ImageSet> sets;
    for (const QString& name : names) {
        sets.push_back({.color = file, .lump = name.toStdString()});
    }
    return sets;
}

Result<Bitmap> colorImageOf(const ImageSet& set) {
    if (set.lump.empty()) {
        return bitmapAt(set.color);
    }

    const auto wad = wadAt(set.color);
    DIORAMA_TRY(wad);
    const QImage texture = (*wad)->texture(toQString(set.lump));
    if (texture.isNull()) {
        return fail("the texture {} is damaged", set.lump);
    }

    const QImage rgba = texture.convertToFormat(QImage::Format_RGBA8888);
    return Bitmap{rgba.width(),
                  rgba.height(),
                  texture.hasAlphaChannel(),
                  {rgba.constBits(), rgba.constBits() + rgba.sizeInBytes()}};
}

SurfacesByImage::SurfacesByImage(const Scene& scene) {
    for (const Surface* surface : scene.resources<Surface>()) {
        const Image* image = surface->textures.empty() ? nullptr : targetOf<Image>(surface->textures.front().image);
        if (!image) {
            continue;
        }

        // Of copies, the one with the shortest name is the original.
        const Surface*& known =
            image->source.embedded ? m_byName[lowercase(image->name)] : m_byFile[image->source.file];
        if (!known || std::pair(surface->name.size(), surface->id) < std::pair(known->name.size(), known->id)) {
            known = surface;
        }
    }
}

const Surface* SurfacesByImage::find(const ImageSet& set) const {
    if (set.lump.empty()) {
        const auto found = m_byFile.find(set.color);
        return found == m_byFile.end() ? nullptr : found->second;
    }
    const auto found = m_byName.find(set.lump);
    return found == m_byName.end() ? nullptr : found->second;
}

Result<SurfaceOffer> surfaceOfferFor(const Scene& scene, const ImageSet& set, const TextureSettings& settings) {
    if (const Surface* known = SurfacesByImage(scene).find(set)) {
        return SurfaceOffer{known->id};
    }

    const Result<Bitmap> color = colorImageOf(set);
    DIORAMA_TRY(color, set.color.string());
    return SurfaceMaker(scene, set).make(*color, settings);
}

SurfaceOffer toolSurfaceOffer(const Scene& scene, std::string_view name) {
    for (const Surface* surface : scene.resources<Surface>()) {
        if (lowercase(surface->name) == name) {
            return {surface->id};
        }
    }

    const Id id = idFromText(fmt::format("tool surface {}", name));
    const Vec4 color = colorOfToolSurface(name);
    auto surface = makeObject<Surface>(std::string(name));
    surface->id = id;
    setState<MaterialState>(surface->states) = {.diffuse = color, .lit = false};
    if (color.a < 1) {
        setState<AlphaState>(surface->states).blend = true;
    }
    return {id, {std::move(surface)}, QObject::tr("Panes leave out sky and tool surfaces, until you press Alt+U.")};
}

} // namespace diorama
