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

const ImageSource& gridImage() {
    static const ImageSource source = [] {
        constexpr int size = 256;
        Bitmap bitmap{size, size};
        for (int i = 0; i < size * size; ++i) {
            const auto nearLine = [i](int pitch, int width) {
                return (i % size + width) % pitch < 2 * width || (i / size + width) % pitch < 2 * width;
            };
            const bool isDark = (i % size < size / 2) != (i / size < size / 2);
            const std::uint8_t level =
                nearLine(size, 2) ? 140 : (nearLine(size / 4, 1) ? 205 : 255 - 14 * static_cast<int>(isDark));
            bitmap.pixels.insert(bitmap.pixels.end(), {level, level, level, 255});
        }
        Warnings none;
        return ImageLoader(none).fromBytes(pngOf(bitmap).value_or(""), "grid");
    }();
    return source;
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
            auto surface = makeObject<Surface>(fmt::format("Grid {}", name));
            surface->id = gridId(name);
            setState<MaterialState>(surface->states) = {.ambient = color, .diffuse = {color, 1}};
            TextureLayer& layer = surface->textures.emplace_back();
            layer.image = {gridId("image")};
            layer.apply = ApplyMode::Modulate;
            layer.wrapU = layer.wrapV = Wrap::Repeat;
            command.emplace_back(AddObject{std::move(surface), {}});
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
