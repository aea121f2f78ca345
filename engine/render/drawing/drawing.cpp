#include "engine/render/drawing/drawing.h"

#include "engine/core/assert.h"
#include "engine/math/rotation.h"
#include "engine/render/drawing/marks.h"
#include "engine/render/drawing/plan_symbols.h"
#include "engine/render/drawing/sheet.h"
#include "engine/render/frames.h"
#include "engine/render/grid_lines.h"
#include "engine/render/tiling.h"

namespace diorama {

namespace {

/// The metres that the columns and rows of a drawing have to show.
struct Extents {
    /// The width of the first column, and the height of the first row.
    Vec2 first{0};
    /// The same for the second column and row. It is zero for a single view.
    Vec2 second{0};
};

/// A drawing is one cell, or a sheet of two columns and two rows:
///
///     top   | perspective
///     ------+------------
///     front | right
struct Layout {
    Extents extents;
    int cellsPerSide = 1;
    /// How many of the picture's pixels make one logical pixel.
    double pixelScale = 1;
    /// The pixels in each cell around its contents, around each cell, and below all of them.
    int padding = 0;
    int gutter = 0;
    int footer = 0;

    [[nodiscard]] Vec2 metres() const { return extents.first + extents.second; }
    /// The pixels that do not show the scene.
    [[nodiscard]] Vec2 overhead() const { return Vec2(0, footer) + 2.0 * cellsPerSide * (padding + gutter); }
};

/// One view's place in a drawing.
struct SheetCell {
    ViewDirection direction;
    PixelRect rect;
};

/// Paper is framed on the level, and any other drawing on everything.
Box contentsOf(const Scene& scene, const DrawingOptions& options) {
    Box box;
    if (options.marks.paper || options.marks.cutaways) {
        box = levelExtentOf(scene, options.draw.filter);
    } else {
        for (const Geometry* geometry : cull(scene.root(), {}, {options.draw.filter.hidden}).visible) {
            box.grow(geometry->worldBound().box());
        }
    }
    return box.isEmpty() ? Box::around(Vec3(0), Vec3(1)) : box;
}

Extents extentsOf(const Box& contents, std::optional<ViewDirection> direction) {
    // The scale is divided by the size, which is zero for a flat scene.
    constexpr double minSize = 1e-3;
    const Vec3 size = max(contents.size(), minSize);

    if (!direction) {
        // The perspective view is as wide and as high as the scene is deep, and needs some room however thin that is.
        const double depth = std::max(size.z, maxComponent(size) / 2);
        return {.first = {size.x, depth}, .second = {depth, size.y}};
    }

    FreeCamera camera;
    camera.face(*direction);
    const Mat3 axes = rotationMatrix(camera.rotation());
    return {.first = {dot(abs(axes[0]), size), dot(abs(axes[1]), size)}};
}

bool hasFooter(const DrawingOptions& options) {
    return options.scaleBar || !options.title.empty();
}

Layout layoutOf(const Box& contents, const DrawingOptions& options) {
    const bool isSheet = !options.direction;
    Layout layout{.extents = extentsOf(contents, options.direction), .cellsPerSide = isSheet ? 2 : 1};

    // Lettering keeps its size in print, and grows a little on sheets that are read from farther away.
    const Vec2 roughSize = options.size ? Vec2(*options.size) : layout.metres() * *options.pixelsPerMetre;
    const double longSide = std::max(roughSize.x, roughSize.y);
    layout.pixelScale = std::clamp(longSide / 2400, options.dpi / 96, 200.0);

    layout.padding = static_cast<int>(std::ceil((options.dimensions ? 30 : 10) * layout.pixelScale));
    if (hasFooter(options) || options.grid || isSheet) {
        layout.gutter = static_cast<int>(sheetGutter * layout.pixelScale);
    }
    if (hasFooter(options)) {
        layout.footer = static_cast<int>(sheetFooter * layout.pixelScale);
    }
    return layout;
}

/// The drawing's scale, in pixels per metre.
Result<double> scaleFor(const Layout& layout, const DrawingOptions& options) {
    if (!options.size) {
        return *options.pixelsPerMetre;
    }

    // A single view may be cropped, but the views of a sheet would no longer line up.
    const Vec2 fitting = (Vec2(*options.size) - layout.overhead()) / layout.metres();
    const double maxScale = std::min(fitting.x, fitting.y);
    if (maxScale <= 0 || (layout.cellsPerSide > 1 && options.pixelsPerMetre > maxScale)) {
        const Vec2 needed = ceil(layout.overhead() + layout.metres() * options.pixelsPerMetre.value_or(0));
        return fail("the drawing does not fit into {}x{}: it needs more than {}x{}", options.size->x, options.size->y,
                    needed.x, needed.y);
    }

    if (options.pixelsPerMetre) {
        return *options.pixelsPerMetre;
    }
    if (!options.marks.paper) {
        return maxScale;
    }

    // Paper takes the largest round scale that fits, such as 1:250.
    const double fullSize = pixelsPerMetreAt(1, options.dpi);
    const double denominator = roundNumberFrom(fullSize / maxScale, {1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5});
    return fullSize / denominator;
}

/// The whole pixels that hold an extent.
Vec2 pixelsFor(const Vec2& metres, double pixelsPerMetre) {
    // Rounding error must not add a pixel to an extent that fits exactly.
    constexpr double tolerance = 1e-6;
    return max(ceil(metres * pixelsPerMetre - tolerance), 0.0);
}

/// The size of the smallest picture that holds a layout.
Vec2 minPictureSize(const Layout& layout, double pixelsPerMetre) {
    // An absurd size has to fit into an integer, to be refused by its number.
    constexpr double maxSide = 1e15;
    const Vec2 views =
        pixelsFor(layout.extents.first, pixelsPerMetre) + pixelsFor(layout.extents.second, pixelsPerMetre);
    return min(views + layout.overhead(), maxSide);
}

/// Places the views, row by row. They share equally what the picture has to spare.
std::vector<SheetCell> cellsOf(const Layout& layout, std::optional<ViewDirection> direction, const Vec2& pictureSize,
                               double pixelsPerMetre) {
    const Vec2 spare = pictureSize - minPictureSize(layout, pixelsPerMetre);
    const Vec2 extra = floor(spare / static_cast<double>(layout.cellsPerSide)) + 2.0 * layout.padding;

    const glm::ivec2 firstStart(layout.gutter);
    const glm::ivec2 firstSize(pixelsFor(layout.extents.first, pixelsPerMetre) + extra);
    if (direction) {
        return {{*direction, {firstStart.x, firstStart.y, firstSize.x, firstSize.y}}};
    }

    // The first cell has a gutter on both sides, and the second has its own before it.
    const glm::ivec2 secondStart = firstSize + 3 * layout.gutter;
    const glm::ivec2 secondSize(pixelsFor(layout.extents.second, pixelsPerMetre) + extra);
    return {{ViewDirection::Top, {firstStart.x, firstStart.y, firstSize.x, firstSize.y}},
            {ViewDirection::Perspective, {secondStart.x, firstStart.y, secondSize.x, firstSize.y}},
            {ViewDirection::Front, {firstStart.x, secondStart.y, firstSize.x, secondSize.y}},
            {ViewDirection::Right, {secondStart.x, secondStart.y, secondSize.x, secondSize.y}}};
}

View viewOf(const SheetCell& cell, Box contents, double pixelsPerMetre, const std::optional<Cut>& cut) {
    // The perspective view frames only what the cut leaves.
    if (cut && cell.direction == ViewDirection::Perspective) {
        contents.max[cut->axis] = std::clamp(cut->position, contents.min[cut->axis], contents.max[cut->axis]);
    }

    FreeCamera camera;
    camera.face(cell.direction);
    camera.frame(contents, cell.rect.aspect());

    // An orthographic camera's height follows its distance, so this zooms it to the drawing's scale.
    if (camera.orthographic) {
        camera.distance *= cell.rect.height / pixelsPerMetre / camera.height();
    }
    return camera.view(cell.rect, contents);
}

/// The drawing's marks, as they apply to one of its views.
Marks marksFor(const View& view, const DrawingOptions& options, double pixelScale, double pixelsPerMetre) {
    Marks marks = options.marks;
    marks.gridStep.reset();
    if (!view.frustum.orthographic) {
        return marks;
    }

    if (options.grid) {
        constexpr double minGridSpacing = 24;
        marks.gridStep = roundNumberFrom(minGridSpacing * pixelScale / pixelsPerMetre);
    }

    // On a sheet, the views across the cut show the whole scene.
    const bool isSheet = !options.direction;
    if (isSheet && marks.cut && dominantAxis(view.forward()) != marks.cut->axis) {
        marks.cut.reset();
    }
    return marks;
}

ViewFilter filterFor(const View& view, const ViewFilter& given, const Marks& marks) {
    ViewFilter filter = given.seenFrom(view);
    InsideOptions inside = marks.inside;
    if (marks.cut) {
        filter.section = {marks.cut->planeFor(view.forward())};
        inside = {.opens = false, .hidesTools = inside.hidesTools};
    }
    if (marks.cutaways) {
        filter.cutaway = marks.cutaways->forView(view, inside);
    }
    return filter;
}

/// In a pane the walls of the storey below show through the floor. On paper they would be taken for this storey's.
void hideGhostUnderFloors(DrawList& list) {
    for (DrawState& drawState : list.drawStates) {
        if (drawState.state<MaterialState>().diffuse == Vec4(ghostCapColor)) {
            drawState.state<DepthState>().enabled = true;
        }
    }
}

/// The paper behind the views. Its overlay takes their borders and the footer.
DrawList blankSheet(const Frame& frame, double pixelScale) {
    DrawList sheet{{.viewport = {0, 0, frame.width, frame.height}}, frame.background, pixelScale};
    sheet.showsWorld = false;
    sheet.guides = Overlay(sheet.view, pixelScale);
    return sheet;
}

} // namespace

Plane Cut::planeFor(const Vec3& forward) const {
    constexpr double minAlignment = 0.99;
    const bool looksUpTheAxis = forward[axis] > minAlignment;
    const Vec3 along = unitAxis(axis);
    return Plane::through(along * position, looksUpTheAxis ? along : -along);
}

DrawList markedView(const Scene& scene, const View& view, DrawOptions options, const Marks& marks) {
    options.filter = filterFor(view, options.filter, marks);
    if (marks.paper) {
        options.background = Vec4(1);
        options.display.workLight = true;
        options.display.fog = false;
    }

    DrawList list = buildDrawList(scene, view, options);

    // Each mark goes over those before it. The fills of DisplayMode::Drawing are pale and have edges already.
    const bool hasFills = options.display.mode == DisplayMode::Drawing;
    if (marks.paper) {
        std::erase_if(list.scene.batches, [](const Batch& batch) { return batch.onScreen; });
        hideGhostUnderFloors(list);
    }
    if (marks.paper && !hasFills) {
        addWash(list);
    }
    if (marks.outlines && !hasFills) {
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

    // The options give the scale or the size, and the layout gives whichever is missing.
    const Box contents = options.contents ? *options.contents : contentsOf(scene, options);
    const Layout layout = layoutOf(contents, options);
    const Result<double> scale = scaleFor(layout, options);
    DIORAMA_TRY(scale);
    const Vec2 size = options.size ? Vec2(*options.size) : minPictureSize(layout, *scale);
    DIORAMA_TRY(checkPictureSize(static_cast<std::int64_t>(size.x), static_cast<std::int64_t>(size.y)));

    Frame frame{.width = static_cast<int>(size.x),
                .height = static_cast<int>(size.y),
                .background = options.marks.paper ? Vec4(1) : scene.root().background,
                .dpi = options.dpi,
                .isLineDrawing = options.marks.paper && options.draw.display.mode == DisplayMode::Drawing};
    DrawList sheet = blankSheet(frame, layout.pixelScale);
    const Rgba ink = inkOn(frame.background);

    std::set<PlanSymbol> symbols;
    for (const SheetCell& cell : cellsOf(layout, options.direction, size, *scale)) {
        const View view = viewOf(cell, contents, *scale, options.marks.cut);
        DrawOptions draw = litForReading(options.draw, view);
        draw.pixelScale = layout.pixelScale;

        // Only the first view has labels.
        Marks marks = marksFor(view, options, layout.pixelScale, *scale);
        marks.labels &= frame.views.empty();

        frame.views.push_back(markedView(scene, view, draw, marks));
        if (isPlan(view)) {
            const ViewFilter filter = filterFor(view, draw.filter, marks);
            if (options.dimensions) {
                drawPlanDimensions(frame.views.back().guides, scene, filter, contents);
            }
            if (marks.paper) {
                symbols = drawPlanSymbols(frame.views.back().guides, scene, filter);
            }
        }
        if (layout.gutter > 0) {
            drawViewBorder(sheet.guides, view, captionOf(cell.direction, marks.cut), marks.gridStep, ink);
        }
    }

    if (hasFooter(options)) {
        const bool hasScale = options.scaleBar && options.direction != ViewDirection::Perspective;
        drawFooter(sheet.guides, options.title, hasScale ? std::optional(*scale) : std::nullopt, options.dpi, ink);
        drawLegend(sheet.guides, symbols,
                   Vec2(0, frame.height) + Vec2(sheetGutter, -sheetLegendHeight) * layout.pixelScale);
    }

    frame.views.insert(frame.views.begin(), std::move(sheet));
    return frame;
}

Result<Frame> storeyPlansOf(const Scene& scene, DrawingOptions options) {
    const Interior& interior = *options.marks.cutaways->interior();
    if (!interior.hasRooms() || interior.storeys().size() < 2) {
        return drawingFrame(scene, options);
    }

    const std::string title = options.title;
    std::vector<Frame> pages;
    for (std::size_t storey = 0; storey < interior.storeys().size(); ++storey) {
        const std::string name = storeyTitleOf(interior.storeys(), storey);
        options.marks.inside.storey = storey;
        options.title = title.empty() ? name : fmt::format("{}: {}", title, name);

        Result<Frame> page = drawingFrame(scene, options);
        DIORAMA_TRY(page);
        pages.push_back(std::move(*page));
    }

    Frame first = std::move(pages.front());
    first.laterPages.assign(std::make_move_iterator(pages.begin() + 1), std::make_move_iterator(pages.end()));
    return first;
}

glm::ivec2 paperSize(int number, double dpi) {
    // In ISO 216, each size's short side is the next one's long side.
    constexpr std::array sides{1189, 841, 594, 420, 297, 210, 148};
    const Vec2 millimetres(sides.at(number), sides.at(number + 1));
    return {round(millimetres * dpi / millimetresPerInch)};
}

} // namespace diorama
