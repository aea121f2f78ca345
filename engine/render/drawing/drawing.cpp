#include "engine/render/drawing/drawing.h"

#include "engine/core/assert.h"
#include "engine/math/rotation.h"
#include "engine/render/drawing/marks.h"
#include "engine/render/drawing/sheet.h"
#include "engine/render/frames.h"
#include "engine/render/grid_lines.h"
#include "engine/render/tiling.h"

namespace diorama {

namespace {

/// Up to two columns and two rows of views:
///
///     top   | perspective
///     ------+------------
///     front | right
struct Layout {
    /// The metres that each column and row has to show. Zero for one that is not there.
    std::array<Vec2, 2> extents{};
    int count = 1;
    /// Pixels in each cell around its contents, around each cell, and below all of them.
    int padding = 0;
    int gutter = 0;
    int footer = 0;

    [[nodiscard]] Vec2 metres() const { return extents[0] + extents[1]; }
    [[nodiscard]] Vec2 overhead() const { return Vec2(0, footer) + 2.0 * count * (padding + gutter); }
};

Box contentsOf(const Scene& scene, const ViewFilter& filter) {
    Box box;
    for (const Geometry* geometry : cull(scene.root(), {}, {filter.hidden}).visible) {
        box.grow(geometry->worldBound().box());
    }
    return box.isEmpty() ? Box::around(Vec3(0), Vec3(1)) : box;
}

std::array<Vec2, 2> extentsOf(const Box& contents, std::optional<ViewDirection> direction) {
    const Vec3 size = max(contents.size(), 1e-3);
    if (!direction) {
        // The perspective view needs some room too, however thin the scene is.
        const double least = maxComponent(size) / 2;
        return {Vec2(size.x, std::max(size.z, least)), Vec2(std::max(size.z, least), size.y)};
    }
    FreeCamera camera;
    camera.face(*direction);
    const Mat3 axes = rotationMatrix(camera.rotation());
    return {Vec2(dot(abs(axes[0]), size), dot(abs(axes[1]), size)), Vec2(0)};
}

Result<double> scaleFor(const Layout& layout, const DrawingOptions& options) {
    if (!options.size) {
        return *options.pixelsPerMetre;
    }
    const Vec2 fitting = (Vec2(*options.size) - layout.overhead()) / layout.metres();
    const double most = std::min(fitting.x, fitting.y);
    // A single view may be cropped, but the views of a sheet would no longer line up.
    if (most <= 0 || (layout.count > 1 && options.pixelsPerMetre > most)) {
        const Vec2 needed = ceil(layout.overhead() + layout.metres() * options.pixelsPerMetre.value_or(0));
        return fail("the drawing does not fit into {}x{}: it needs more than {}x{}", options.size->x, options.size->y,
                    needed.x, needed.y);
    }
    const double fullSize = pixelsPerMetreAt(1, options.dpi);
    return options.pixelsPerMetre.value_or(
        options.marks.paper ? fullSize / roundNumberFrom(fullSize / most, {1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5}) : most);
}

View viewOf(ViewDirection direction, Box contents, const PixelRect& rect, double pixelsPerMetre,
            const std::optional<Cut>& cut) {
    if (cut && direction == ViewDirection::Perspective) {
        contents.max[cut->axis] = std::clamp(cut->position, contents.min[cut->axis], contents.max[cut->axis]);
    }
    FreeCamera camera;
    camera.face(direction);
    camera.frame(contents, rect.aspect());
    if (camera.orthographic) {
        camera.distance *= rect.height / pixelsPerMetre / camera.height();
    }
    return camera.view(rect, contents);
}

} // namespace

Plane Cut::planeFor(const Vec3& forward) const {
    const Vec3 along = unitAxis(axis);
    return Plane::through(along * position, forward[axis] > 0.99 ? along : -along);
}

DrawList markedView(const Scene& scene, const View& view, DrawOptions options, const Marks& marks) {
    if (marks.cut) {
        options.filter.section = {marks.cut->planeFor(view.forward())};
    }
    if (marks.paper) {
        options.background = Vec4(1);
        options.display.workLight = true;
        options.display.fog = false;
    }
    DrawList list = buildDrawList(scene, view, options);
    if (marks.paper) {
        std::erase_if(list.scene.batches, [](const Batch& batch) { return batch.onScreen; });
        addWash(list);
    }
    if (marks.outlines) {
        addOutlines(list);
    }
    if (marks.cut) {
        addCuts(list, scene, options.filter);
    }
    if (marks.gridStep) {
        drawSheetGrid(list.guides, *marks.gridStep, inkOn(list.background));
    }
    if (marks.labels) {
        addLabels(list, scene, options.filter);
    }
    return list;
}

Result<Frame> drawingFrame(const Scene& scene, const DrawingOptions& options) {
    DIORAMA_ASSERT(options.size || options.pixelsPerMetre);
    const Box contents = options.contents ? *options.contents : contentsOf(scene, options.draw.filter);
    Layout layout{extentsOf(contents, options.direction), options.direction ? 1 : 2};
    const Vec2 roughSize = options.size ? Vec2(*options.size) : layout.metres() * *options.pixelsPerMetre;
    // Lettering keeps its size in print, and grows a little on sheets that are read from farther away.
    const double unit = std::clamp(std::max(roughSize.x, roughSize.y) / 2400, options.dpi / 96, 200.0);
    const bool hasFooter = options.scaleBar || !options.title.empty();
    layout.padding = static_cast<int>(std::ceil(10 * unit));
    layout.gutter = hasFooter || options.grid || !options.direction ? static_cast<int>(sheetGutter * unit) : 0;
    layout.footer = hasFooter ? static_cast<int>(sheetFooter * unit) : 0;

    const Result<double> scale = scaleFor(layout, options);
    DIORAMA_TRY(scale);
    const auto pixelsOf = [&](const Vec2& metres) { return max(ceil(metres * *scale - 1e-6), 0.0); };
    const Vec2 needed = min(pixelsOf(layout.extents[0]) + pixelsOf(layout.extents[1]) + layout.overhead(), 1e15);
    const Vec2 size = options.size ? Vec2(*options.size) : needed;
    DIORAMA_TRY(checkPictureSize(static_cast<std::int64_t>(size.x), static_cast<std::int64_t>(size.y)));

    Frame frame{static_cast<int>(size.x), static_cast<int>(size.y),
                options.marks.paper ? Vec4(1) : scene.root().background};
    frame.dpi = options.dpi;
    DrawList sheet{{.viewport = {0, 0, frame.width, frame.height}}, frame.background, unit};
    sheet.showsWorld = false;
    sheet.guides = Overlay(sheet.view, unit);
    const Rgba ink = inkOn(frame.background);

    const Vec2 spare = floor((size - needed) / static_cast<double>(layout.count)) + 2.0 * layout.padding;
    const std::array cellSizes{glm::ivec2(pixelsOf(layout.extents[0]) + spare),
                               glm::ivec2(pixelsOf(layout.extents[1]) + spare)};
    const std::array starts{glm::ivec2(layout.gutter), cellSizes[0] + 3 * layout.gutter};
    for (int cell = 0; cell < layout.count * layout.count; ++cell) {
        using enum ViewDirection;
        const ViewDirection direction = options.direction.value_or(std::array{Top, Perspective, Front, Right}[cell]);
        const PixelRect rect{starts[cell % 2].x, starts[cell / 2].y, cellSizes[cell % 2].x, cellSizes[cell / 2].y};
        const View view = viewOf(direction, contents, rect, *scale, options.marks.cut);
        const bool flat = view.frustum.orthographic;
        DrawOptions draw = litForReading(options.draw, view);
        draw.pixelScale = unit;
        Marks marks = options.marks;
        marks.gridStep = options.grid && flat ? std::optional(roundNumberFrom(24 * unit / *scale)) : std::nullopt;
        marks.labels &= cell == 0;
        // On a sheet, the views across the cut show the whole scene.
        if (marks.cut && !options.direction && flat && dominantAxis(view.forward()) != marks.cut->axis) {
            marks.cut.reset();
        }
        frame.views.push_back(markedView(scene, view, draw, marks));
        if (layout.gutter > 0) {
            drawViewBorder(sheet.guides, view, captionOf(direction, marks.cut), marks.gridStep, ink);
        }
    }
    if (hasFooter) {
        const bool hasScale = options.scaleBar && options.direction != ViewDirection::Perspective;
        drawFooter(sheet.guides, options.title, hasScale ? std::optional(*scale) : std::nullopt, options.dpi, ink);
    }
    frame.views.insert(frame.views.begin(), std::move(sheet));
    return frame;
}

glm::ivec2 paperSize(int number, double dpi) {
    constexpr std::array millimetres{1189, 841, 594, 420, 297, 210, 148};
    return {round(Vec2(millimetres.at(number), millimetres.at(number + 1)) * dpi / 25.4)};
}

} // namespace diorama
