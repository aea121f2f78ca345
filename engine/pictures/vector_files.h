#pragma once

#include "engine/render/drawing/vector_page.h"

namespace diorama {

/// The bytes of a PDF with a page for each. Its text is real, and its font is embedded.
Result<std::string> pdfOfPages(std::span<const VectorPage> pages);

/// The bytes of an SVG, in which the pages lie one below the other, each in a group.
Result<std::string> svgOfPages(std::span<const VectorPage> pages);

} // namespace diorama
