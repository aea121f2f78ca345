#include "engine/render/drawing/drawing.h"
#include "engine/render/drawing/vector_page.h"
#include "engine/render/frames.h"
#include "tests/support/buildings.h"

namespace diorama {

namespace {

/// The length in metres of all lines in a view from above, at 10 pixels a metre.
double lineLengthOf(const std::string& nodes) {
    const Scene scene = sceneOf({nodes});
    const Frame frame =
        must(drawingFrame(scene, {.pixelsPerMetre = 10, .dpi = 96, .draw = {.display = {DisplayMode::Drawing}}}));

    double pixels = 0;
    for (const VectorPage::Shape& shape : vectorPageOf(frame).shapes) {
        if (const auto* stroke = std::get_if<VectorPage::Stroke>(&shape)) {
            for (const FlatEdge& line : stroke->lines) {
                pixels += distance(line[0], line[1]);
            }
        }
    }
    return pixels / 10;
}

TEST(VectorPages, ABoxIsItsOutlineWithNoDiagonal) {
    EXPECT_NEAR(lineLengthOf(blockRecord("a", {{0, 0, 0}, {8, 1, 6}})), 28, 0.05);
}

TEST(VectorPages, TheSeamBetweenFlushSolidsIsLeftOutAndAStepIsDrawnOnce) {
    const std::string left = blockRecord("a", {{0, 0, 0}, {4, 1, 6}}) + ',';
    EXPECT_NEAR(lineLengthOf(left + blockRecord("b", {{3, 0, 0}, {8, 1, 6}})), 28, 0.05);
    EXPECT_NEAR(lineLengthOf(left + blockRecord("b", {{4, 0, 0}, {8, 1.25, 6}})), 28 + 6, 0.05);
}

TEST(VectorPages, WhatLiesUnderASlabHasNoLinesThere) {
    const std::string slab = blockRecord("slab", {{0, 5, 0}, {8, 6, 6}}) + ',';
    EXPECT_NEAR(lineLengthOf(slab + blockRecord("under", {{6, 0, 2}, {11, 1, 4}})), 28 + 3 + 2 + 3, 0.1);
}

} // namespace

} // namespace diorama
