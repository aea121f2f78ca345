#include "engine/core/text.h"
#include "engine/mesh/text_font.h"
#include "engine/pictures/vector_files.h"

#include <cairo-ft.h>
#include <cairo-pdf.h>

namespace diorama {

namespace {

constexpr double pdfPointsPerInch = 72;

using CairoSurface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;
using CairoContext = std::unique_ptr<cairo_t, decltype(&cairo_destroy)>;

cairo_status_t appendToString(void* bytes, const unsigned char* data, unsigned count) {
    // An exception must not pass through Cairo's C code.
    try {
        static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), count);
    } catch (const std::bad_alloc&) {
        return CAIRO_STATUS_NO_MEMORY;
    }
    return CAIRO_STATUS_SUCCESS;
}

/// Naming the file keeps the system's font settings out of it, so the text is as wide as it was measured.
void useTextFont(cairo_t* cairo) {
    const std::optional<std::filesystem::path> file = findTextFont();
    if (!file) {
        return;
    }

    FcPattern* pattern = FcPatternCreate();
    FcPatternAddString(pattern, FC_FILE, reinterpret_cast<const FcChar8*>(file->c_str()));
    FcPatternAddInteger(pattern, FC_INDEX, 0);
    cairo_font_face_t* face = cairo_ft_font_face_create_for_pattern(pattern);
    cairo_set_font_face(cairo, face);
    cairo_font_face_destroy(face);
    FcPatternDestroy(pattern);
}

void setCairoColor(cairo_t* cairo, const Rgba& color) {
    cairo_set_source_rgba(cairo, color.r, color.g, color.b, color.a);
}

void paintShape(cairo_t* cairo, const VectorPage::Fill& fill) {
    for (const std::vector<Vec2>& polygon : fill.polygons) {
        cairo_new_sub_path(cairo);
        for (const Vec2& corner : polygon) {
            cairo_line_to(cairo, corner.x, corner.y);
        }
        cairo_close_path(cairo);
    }
    setCairoColor(cairo, fill.color);
    cairo_fill(cairo);
}

void paintShape(cairo_t* cairo, const VectorPage::Stroke& stroke) {
    for (const FlatEdge& line : stroke.lines) {
        cairo_move_to(cairo, line[0].x, line[0].y);
        cairo_line_to(cairo, line[1].x, line[1].y);
    }
    setCairoColor(cairo, stroke.color);
    cairo_set_line_width(cairo, stroke.width);
    cairo_stroke(cairo);
}

void paintShape(cairo_t* cairo, const OverlayText& text) {
    std::string line = validUtf8(text.text);
    std::ranges::replace_if(line, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');

    setCairoColor(cairo, text.color);
    cairo_set_font_size(cairo, text.size);
    cairo_move_to(cairo, text.start.x, text.start.y);
    cairo_show_text(cairo, line.c_str());
    cairo_new_path(cairo);
}

} // namespace

Result<std::string> pdfOfPages(std::span<const VectorPage> pages) {
    std::string bytes;
    const CairoSurface surface(cairo_pdf_surface_create_for_stream(appendToString, &bytes, 1, 1),
                               cairo_surface_destroy);
    cairo_pdf_surface_set_metadata(surface.get(), CAIRO_PDF_METADATA_CREATOR, "Diorama");
    const CairoContext cairo(cairo_create(surface.get()), cairo_destroy);
    cairo_set_line_cap(cairo.get(), CAIRO_LINE_CAP_ROUND);
    useTextFont(cairo.get());

    for (const VectorPage& page : pages) {
        const double scale = pdfPointsPerInch / page.dpi;
        cairo_pdf_surface_set_size(surface.get(), page.size.x * scale, page.size.y * scale);
        cairo_identity_matrix(cairo.get());
        cairo_scale(cairo.get(), scale, scale);
        for (const VectorPage::Shape& shape : page.shapes) {
            std::visit([&](const auto& each) { paintShape(cairo.get(), each); }, shape);
        }
        cairo_show_page(cairo.get());
    }

    cairo_status_t status = cairo_status(cairo.get());
    cairo_surface_finish(surface.get());
    if (status == CAIRO_STATUS_SUCCESS) {
        status = cairo_surface_status(surface.get());
    }
    if (status != CAIRO_STATUS_SUCCESS) {
        return fail("the PDF could not be made: {}", cairo_status_to_string(status));
    }
    return bytes;
}

} // namespace diorama
