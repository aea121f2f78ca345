#include "editor/operations/grid_surfaces.h"

#include "editor/operations/texturing/painting.h"
#include "engine/format/image_reader.h"
#include "engine/geometry/solids/room.h"
#include "engine/pictures/png_encoder.h"
#include "engine/scene/materials/surface.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

namespace {

constexpr auto gridColors = std::to_array<std::pair<std::string_view, Vec3>>({{"grey", Vec3(0.78)},
                                                                              {"dark", {0.38, 0.39, 0.42}},
                                                                              {"orange", {0.95, 0.58, 0.22}},
                                                                              {"blue", {0.36, 0.58, 0.86}},
                                                                              {"green", {0.45, 0.72, 0.4}}});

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

    for (const auto& [name, color] : gridColors) {
        if (!scene.find(gridId(name))) {
            command.emplace_back(AddObject{newGridSurface(name, color), {}});
        }
    }
}

bool isGridSurface(Id surface) {
    return std::ranges::any_of(gridColors, [&](const auto& grid) { return gridId(grid.first) == surface; });
}

void coverWithCurrentSurface(const Document& document, Spatial& object, Command& command) {
    const Scene& scene = document.scene();
    const Surface* current = document.currentSurface().surfaceIn(scene);
    const Id surface = current ? current->id : gridId("grey");

    // One command may cover several objects.
    const bool isAdded = std::ranges::any_of(command, [&](const Edit& edit) {
        const auto* addition = std::get_if<AddObject>(&edit);
        return addition && addition->object->id == surface;
    });
    if (current && !isAdded) {
        document.currentSurface().addTo(scene, command);
    } else if (!isAdded && !scene.find(surface)) {
        addGridSurfaces(scene, command);
    }

    TextureAlignment alignment;
    alignment.scale = naturalSizeOf(current);
    if (auto* room = dynamic_cast<Room*>(&object)) {
        room->floorSurface = room->wallSurface = room->ceilingSurface = {surface};
        room->floorAlignment = room->wallAlignment = room->ceilingAlignment = alignment;
    } else if (auto* solid = dynamic_cast<Solid*>(&object)) {
        solid->surfaces = {{surface}};
        solid->alignment = alignment;
    }
}

} // namespace diorama
