#pragma once

#include "engine/inside/cutaways.h"
#include "engine/render/free_camera.h"
#include "engine/render/renderer.h"

namespace diorama {

/// Where a drawing is cut open.
struct Cut {
    int axis = 1;
    double position = 0;

    /// The clipping plane for a view. One that looks up the cut's axis keeps the high side, and any other the low side.
    [[nodiscard]] Plane planeFor(const Vec3& forward) const;
};

/// What can be added to any view.
struct Marks {
    std::optional<Cut> cut;
    bool outlines = false;
    bool labels = false;
    /// Paper has a white background, pale colours and an even light, and leaves out screen polygons.
    bool paper = false;
    /// The grid's spacing, in metres. Only an axis view can have a grid.
    std::optional<double> gridStep;
    /// If set, the level is opened up as `inside` says, in each view that has no cut.
    Cutaways* cutaways = nullptr;
    InsideOptions inside;
};

/// Builds the draw list of a view, and adds its marks.
DrawList markedView(const Scene& scene, const View& view, DrawOptions options, const Marks& marks);

struct DrawingOptions {
    /// If unset, the drawing is a sheet of top, front, right and perspective views, aligned and at one scale.
    std::optional<ViewDirection> direction = ViewDirection::Top;
    /// Without a size, the picture fits around the scene. Without a scale, the scene is fitted into the picture: on
    /// paper, at a round scale. One of the two must be given.
    std::optional<glm::ivec2> size;
    std::optional<double> pixelsPerMetre;
    double dpi = 300;
    /// What the views frame, in place of the scene as it stands.
    std::optional<Box> contents;
    Marks marks;
    bool grid = false;
    bool scaleBar = false;
    /// Whether a plan gives the lengths of its walls.
    bool dimensions = false;
    std::string title;
    DrawOptions draw;
};

/// Lays out views of the whole scene, to scale.
Result<Frame> drawingFrame(const Scene& scene, const DrawingOptions& options);

/// The same with a page for each storey, all at one scale. The marks must have cutaways. A level that has no rooms or
/// no storeys gets one page.
Result<Frame> storeyPlansOf(const Scene& scene, DrawingOptions options);

inline constexpr double millimetresPerInch = 25.4;

/// The pixels that a metre takes in print, at a scale of 1 : `denominator`.
inline double pixelsPerMetreAt(double denominator, double dpi) {
    return dpi * 1000 / millimetresPerInch / denominator;
}

/// The size in pixels of a sheet of paper from A0 to A5, in landscape.
glm::ivec2 paperSize(int number, double dpi);

} // namespace diorama
