#pragma once

#include "engine/render/renderer.h"
#include "engine/visibility/free_camera.h"

namespace diorama {

/// Where a drawing is cut open.
struct Cut {
    int axis = 1;
    double position = 0;

    /// Keeps what lies beyond it for a view along its axis, and otherwise what lies on its low side.
    [[nodiscard]] Plane planeFor(const Vec3& forward) const;
};

/// What can be added to any view.
struct Marks {
    std::optional<Cut> cut;
    bool outlines = false;
    bool labels = false;
    /// White paper, pale colours and an even light, without screen polygons.
    bool paper = false;
    /// In metres. Only an axis view can have a grid.
    std::optional<double> gridStep;
};

/// A view with its marks.
DrawList markedView(const Scene& scene, const View& view, DrawOptions options, const Marks& marks);

struct DrawingOptions {
    /// Nothing gives a sheet of top, front, right and perspective views, aligned and at one scale.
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
    std::string title;
    DrawOptions draw;
};

/// Views of the whole scene, to scale.
Result<Frame> drawingFrame(const Scene& scene, const DrawingOptions& options);

/// For a scale of 1 : `denominator`.
inline double pixelsPerMetreAt(double denominator, double dpi) {
    return dpi * 1000 / 25.4 / denominator;
}

/// The pixels of a sheet of paper from A0 to A5, lying on its long side.
glm::ivec2 paperSize(int number, double dpi);

} // namespace diorama
