#include "editor/operations/grid_surfaces.h"

#include "engine/format/image_reader.h"
#include "engine/pictures/png_encoder.h"
#include "engine/scene/materials/surface.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

namespace {

Id gridId(std::string_view name) {
    return idFromText(fmt::format("measuring grid {}", name));
}

/// The image covers one metre with this many pixels.
constexpr int gridImageSize = 256;

/// Lines lie over a faint checker of half metres.
std::uint8_t gridShadeAt(int x, int y) {
    const auto isOnLine = [x, y](int pitch, int halfWidth) {
        return (x + halfWidth) % pitch < 2 * halfWidth || (y + halfWidth) % pitch < 2 * halfWidth;
    };
    if (isOnLine(gridImageSize, 2)) {
        return 140;
    }
    if (isOnLine(gridImageSize / 4, 1)) {
        return 205;
    }

    const bool isDarkSquare = (x < gridImageSize / 2) != (y < gridImageSize / 2);
    return isDarkSquare ? 241 : 255;
}

const ImageSource& gridImage() {
    static const ImageSource source = [] {
        Bitmap bitmap{gridImageSize, gridImageSize};
        for (int y = 0; y < gridImageSize; ++y) {
            for (int x = 0; x < gridImageSize; ++x) {
                const std::uint8_t shade = gridShadeAt(x, y);
                bitmap.pixels.insert(bitmap.pixels.end(), {shade, shade, shade, 255});
            }
        }

        Warnings none;
        return ImageLoader(none).fromBytes(pngOf(bitmap).value_or(""), "grid");
    }();
    return source;
}

std::unique_ptr<Surface> newGridSurface(std::string_view name, const Vec3& color) {
    auto surface = makeObject<Surface>(fmt::format("Grid {}", name));
    surface->id = gridId(name);
    setState<MaterialState>(surface->states) = {.ambient = color, .diffuse = {color, 1}};

    TextureLayer& layer = surface->textures.emplace_back();
    layer.image = {gridId("image")};
    layer.apply = ApplyMode::Modulate;
    layer.wrapU = layer.wrapV = Wrap::Repeat;
    return surface;
}

} // namespace

void addGridSurfaces(const Scene& scene, Command& command) {
    if (!scene.find(gridId("image"))) {
        auto image = makeObject<Image>("Grid");
        image->id = gridId("image");
        image->source = gridImage();
        command.emplace_back(AddObject{std::move(image), {}});
    }

    for (const auto& [name, color] : {std::pair("grey", Vec3(0.78)),
                                      {"dark", Vec3(0.38, 0.39, 0.42)},
                                      {"orange", Vec3(0.95, 0.58, 0.22)},
                                      {"blue", Vec3(0.36, 0.58, 0.86)},
                                      {"green", Vec3(0.45, 0.72, 0.4)}}) {
        if (!scene.find(gridId(name))) {
            command.emplace_back(AddObject{newGridSurface(name, color), {}});
        }
    }
}

Id surfaceToDrawWith(const Scene& scene, Id chosen, Command& command) {
    if (scene.find<Surface>(chosen)) {
        return chosen;
    }

    if (!scene.find(gridId("grey"))) {
        addGridSurfaces(scene, command);
    }
    return gridId("grey");
}

} // namespace diorama
