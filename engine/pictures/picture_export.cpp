#include "engine/pictures/picture_export.h"

#include "engine/format/json_writer.h"
#include "engine/pictures/vector_files.h"
#include "engine/reflect/codec.h"

#include <fmt/ranges.h>

namespace diorama {

namespace {

/// One view's record in the map file. `area` is the part of the frame that the picture shows. Adding zero, here and
/// there, keeps -0 out of the file.
Record mapOf(const View& view, const PixelRect& area) {
    const PixelRect& rect = view.viewport;
    const Vec2 corner(rect.x - area.x, rect.y - area.y);
    const Vec2 half = Vec2(rect.width, rect.height) / 2.0;

    // The matrix takes a world point to a homogeneous pixel position (x, y, w).
    const glm::dmat4x3 clipToPixel({half.x, 0, 0}, {0, -half.y, 0}, Vec3(0), {corner + half, 1});
    const glm::dmat3x4 rows = transpose(clipToPixel * view.frustum.projection() * view.frame.inverse().matrix());
    Record map{{"rect", toValue(Vec4(corner, rect.width, rect.height))},
               {"world_to_pixel", List{toValue(rows[0] + 0.0), toValue(rows[1] + 0.0), toValue(rows[2] + 0.0)}}};

    // An orthographic view also gets the way back, from a pixel to the plane through the world's origin.
    if (view.frustum.orthographic) {
        const Vec2 metres(view.frustum.right - view.frustum.left, view.frustum.top - view.frustum.bottom);
        const Vec2 metresPerPixel = metres / (2.0 * half);
        const Vec3 topLeft = view.rayThrough(Vec2(area.x, area.y)).origin;
        const Vec3 origin = topLeft - view.forward() * dot(topLeft, view.forward());
        map.insert(map.end(), {{"pixels_per_metre", 1 / metresPerPixel.y},
                               {"origin", toValue(origin + 0.0)},
                               {"right", toValue(view.right() * metresPerPixel.x + 0.0)},
                               {"down", toValue(0.0 - view.up() * metresPerPixel.y)}});
    }
    return map;
}

Path mapFileOf(const Path& picture) {
    return Path(picture).replace_extension(".map.json");
}

/// Writes the map file in full, but leaves it to the caller to commit it.
Result<AtomicFile> writeMap(const Frame& frame, const PixelRect& area, const Path& file) {
    List views;
    for (const DrawList& list : frame.views) {
        if (list.showsWorld) {
            views.emplace_back(mapOf(list.view, area));
        }
    }
    const Record contents{{"width", area.width}, {"height", area.height}, {"dpi", frame.dpi}, {"views", views}};

    Result<AtomicFile> map = AtomicFile::create(file);
    DIORAMA_TRY(map, file.string());
    DIORAMA_TRY(map->write(toJson(contents) + '\n'), file.string());
    DIORAMA_TRY(map->sync(), file.string());
    return map;
}

Result<> writePages(const Frame& frame, const PictureFormat& format, const Path& file, Progress* progress) {
    std::vector<VectorPage> pages{vectorPageOf(frame)};
    for (const Frame& page : frame.laterPages) {
        DIORAMA_TRY(checkNotCancelled(progress));
        if (progress) {
            progress->fraction = static_cast<double>(pages.size()) / static_cast<double>(frame.laterPages.size() + 1);
        }
        pages.push_back(vectorPageOf(page));
    }

    const Result<std::string> bytes = format.encodePages(pages);
    DIORAMA_TRY(bytes);
    DIORAMA_TRY(checkNotCancelled(progress));

    Result<AtomicFile> output = AtomicFile::create(file);
    DIORAMA_TRY(output);
    DIORAMA_TRY(output->write(*bytes));
    return output->commit();
}

Result<> writePicture(Renderer& renderer, const Frame& frame, const TilingOptions& tiling, const Path& file,
                      Progress* progress) {
    const Result<const PictureFormat*> format = pictureFormatOf(file);
    DIORAMA_TRY(format);
    const PixelRect area = tiling.areaOf(frame);
    const PictureInfo info{area.width, area.height, frame.transparent, frame.dpi};
    DIORAMA_TRY((*format)->check(info));

    DIORAMA_TRY((*format)->checkContents(frame, tiling));
    if ((*format)->takesAsLines(frame, tiling)) {
        return writePages(frame, **format, file, progress);
    }

    const WriterResult writer = (*format)->makeWriter(file, info);
    DIORAMA_TRY(writer);

    const std::size_t stride = std::size_t{4} * area.width;
    const RowSink sink = [&](std::span<const std::uint8_t> rows) -> Result<> {
        for (; !rows.empty(); rows = rows.subspan(stride)) {
            DIORAMA_TRY((*writer)->writeRow(rows.first(stride)));
        }
        return {};
    };
    DIORAMA_TRY(drawInTiles(renderer, frame, tiling, sink, progress));

    DIORAMA_TRY(checkNotCancelled(progress));
    return (*writer)->finish();
}

} // namespace

Result<> PictureFormat::check(const PictureInfo& info) const {
    DIORAMA_TRY(checkPictureSize(info.width, info.height));

    const int longest = std::max(info.width, info.height);
    if (longest > maxSide) {
        return fail("a {} picture cannot be {}x{}: the format's limit is {} pixels a side", name, info.width,
                    info.height, maxSide);
    }
    if (longest / info.dpi > maxInches) {
        return fail("at {} DPI the page is {:.0f} inches long, and the limit of {} is {}", info.dpi, longest / info.dpi,
                    name, maxInches);
    }
    if (info.hasAlpha && !holdsAlpha) {
        return fail("{} cannot have a transparent background; PNG and TIFF can", name);
    }
    return {};
}

Result<> PictureFormat::checkContents(const Frame& frame, const TilingOptions& tiling) const {
    if (takesAsLines(frame, tiling)) {
        return {};
    }
    if (!makeWriter) {
        return fail("{} holds only drawings in lines", name);
    }
    if (!frame.laterPages.empty()) {
        return fail("{} holds one page, and the level has several storeys; PDF and SVG hold them all", name);
    }
    return {};
}

std::span<const PictureFormat> pictureFormats() {
    static const std::array<PictureFormat, 6> formats{{
        {.name = "PNG", .extensions = {".png"}, .makeWriter = makePngWriter},
        {.name = "TIFF", .extensions = {".tif", ".tiff"}, .makeWriter = makeTiffWriter},
        {.name = "JPEG",
         .extensions = {".jpg", ".jpeg"},
         .maxSide = 65'500,
         .holdsAlpha = false,
         .makeWriter = makeJpegWriter},
        {.name = "PDF",
         .extensions = {".pdf"},
         .holdsAlpha = false,
         .maxInches = 200,
         .makeWriter = makePdfWriter,
         .encodePages = pdfOfPages},
        {.name = "Deep Zoom", .extensions = {".dzi"}, .makeWriter = makeDeepZoomWriter},
        {.name = "SVG", .extensions = {".svg"}, .encodePages = svgOfPages},
    }};
    return formats;
}

Result<const PictureFormat*> pictureFormatOf(const Path& file) {
    std::vector<std::string_view> known;
    for (const PictureFormat& format : pictureFormats()) {
        if (std::ranges::count(format.extensions, extensionOf(file)) > 0) {
            return &format;
        }
        known.push_back(format.extensions.front());
    }
    return fail("a picture's name must end in one of {}", fmt::join(known, ", "));
}

Result<> checkPictureOutput(const LevelInputs& inputs, const Path& file, const ExportOptions& options) {
    DIORAMA_TRY(inputs.check(file));
    if (options.withMap) {
        DIORAMA_TRY(inputs.check(mapFileOf(file)));
    }
    if (extensionOf(file) == ".dzi") {
        DIORAMA_TRY(inputs.checkFolder(deepZoomFolder(file)), file.string());
    }
    return {};
}

Result<> exportPicture(Renderer& renderer, const Frame& frame, const ExportOptions& options, const Path& file,
                       Progress* progress) {
    if (!options.withMap) {
        DIORAMA_TRY(writePicture(renderer, frame, options.tiling, file, progress), file.string());
        return {};
    }

    // The map is written first and committed last, so that a failure in writing either leaves both old files.
    const Path mapFile = mapFileOf(file);
    Result<AtomicFile> map = writeMap(frame, options.tiling.areaOf(frame), mapFile);
    DIORAMA_TRY(map);
    DIORAMA_TRY(writePicture(renderer, frame, options.tiling, file, progress), file.string());
    DIORAMA_TRY(map->commit(), mapFile.string());
    return {};
}

} // namespace diorama
