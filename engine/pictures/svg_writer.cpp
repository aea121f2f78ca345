#include "engine/core/text.h"
#include "engine/pictures/vector_files.h"
#include "engine/render/drawing/drawing.h"

namespace diorama {

namespace {

std::string svgNumber(double value) {
    // Adding zero turns -0 into 0.
    return fmt::format("{:.9g}", std::round(value * 100) / 100 + 0.0);
}

std::string svgPoint(const Vec2& point) {
    return svgNumber(point.x) + ' ' + svgNumber(point.y);
}

/// `attribute` is "fill" or "stroke".
std::string svgPaint(std::string_view attribute, const Rgba& color) {
    const glm::ivec4 bytes(round(clamp(color, 0.0F, 1.0F) * 255.0F));
    std::string text = fmt::format(R"({}="#{:02x}{:02x}{:02x}")", attribute, bytes.r, bytes.g, bytes.b);
    if (color.a < 1) {
        text += fmt::format(R"( {}-opacity="{}")", attribute, svgNumber(color.a));
    }
    return text;
}

/// XML 1.0 cannot hold control characters at all, so they become spaces.
std::string escapedForXml(std::string_view text) {
    std::string escaped;
    for (const char c : validUtf8(text)) {
        if (c == '&' || c == '<' || c == '>') {
            escaped += fmt::format("&#{};", static_cast<int>(c));
        } else {
            escaped += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
        }
    }
    return escaped;
}

std::string svgElementOf(const VectorPage::Fill& fill) {
    std::string path;
    for (const std::vector<Vec2>& polygon : fill.polygons) {
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            path += (i == 0 ? 'M' : 'L') + svgPoint(polygon[i]);
        }
        path += "Z\n";
    }
    return fmt::format("<path {} d=\"{}\"/>\n", svgPaint("fill", fill.color), path);
}

std::string svgElementOf(const VectorPage::Stroke& stroke) {
    std::string path;
    for (const FlatEdge& line : stroke.lines) {
        path += fmt::format("M{}L{}\n", svgPoint(line[0]), svgPoint(line[1]));
    }
    return fmt::format("<path fill=\"none\" {} stroke-width=\"{}\" d=\"{}\"/>\n", svgPaint("stroke", stroke.color),
                       svgNumber(stroke.width), path);
}

std::string svgElementOf(const OverlayText& text) {
    return fmt::format("<text x=\"{}\" y=\"{}\" font-size=\"{}\" {}>{}</text>\n", svgNumber(text.start.x),
                       svgNumber(text.start.y), svgNumber(text.size), svgPaint("fill", text.color),
                       escapedForXml(text.text));
}

} // namespace

Result<std::string> svgOfPages(std::span<const VectorPage> pages) {
    std::string body;
    Vec2 size(0);
    for (std::size_t i = 0; i < pages.size(); ++i) {
        body += fmt::format("<g id=\"page-{}\" transform=\"translate(0 {})\">\n", i + 1, svgNumber(size.y));
        for (const VectorPage::Shape& shape : pages[i].shapes) {
            body += std::visit([](const auto& each) { return svgElementOf(each); }, shape);
        }
        body += "</g>\n";
        size = {std::max(size.x, pages[i].size.x), size.y + pages[i].size.y};
    }

    const Vec2 millimetres = size * millimetresPerInch / pages.front().dpi;
    return fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}mm\" height=\"{}mm\" viewBox=\"0 0 {}\" "
        "font-family=\"DejaVu Sans, sans-serif\" stroke-linecap=\"round\" xml:space=\"preserve\">\n{}</svg>\n",
        svgNumber(millimetres.x), svgNumber(millimetres.y), svgPoint(size), body);
}

} // namespace diorama
