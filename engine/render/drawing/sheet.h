#pragma once

#include "engine/render/drawing/drawing.h"

namespace diorama {

// These draw the borders, the grid and the footer of a drawing. Lengths here are in logical pixels.

/// The gutter around each view holds its caption and its coordinates.
inline constexpr double sheetGutter = 44;
inline constexpr double sheetFooter = 52;
/// The middle of the legend is this far above the bottom of the sheet.
inline constexpr double sheetLegendHeight = 19;

/// The smallest number that is a power of ten times one of `leading`, and not below `value`.
double roundNumberFrom(double value, std::initializer_list<double> leading = {1, 2, 5});

std::string captionOf(ViewDirection direction, const std::optional<Cut>& cut);

/// Draws lines at every multiple of `step` metres, over an axis view.
void drawSheetGrid(Overlay& overlay, double step, const Rgba& ink);
/// Draws a border around a view, with a caption above it and the grid's coordinates beside it.
void drawViewBorder(Overlay& sheet, const View& view, std::string_view caption, std::optional<double> gridStep,
                    const Rgba& ink);
/// Draws the title, and a scale bar if there is a scale.
void drawFooter(Overlay& sheet, std::string_view title, std::optional<double> pixelsPerMetre, double dpi,
                const Rgba& ink);

} // namespace diorama
