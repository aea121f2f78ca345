#include "engine/mesh/text_mesh.h"

#include "engine/core/text.h"
#include "engine/mesh/polygon_fill.h"
#include "engine/mesh/text_font.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

#include <algorithm>
#include <map>
#include <mutex>
#include <unordered_map>

namespace diorama {
namespace {

constexpr int stepsPerCurve = 5;
/// The distance between two baselines, in ems.
constexpr double lineHeight = 1.2;

/// A glyph's lengths are in ems.
struct Glyph {
    std::vector<Vec2> vertices;
    /// Each triangle has three.
    std::vector<std::uint32_t> indices;
    double advance = 0;
};

/// Makes the corners that lie at one place share a vertex.
Glyph weldedGlyph(const std::vector<Vec2>& corners, double advance, double unitsPerEm) {
    Glyph glyph{.advance = advance / unitsPerEm};
    std::map<std::pair<double, double>, std::uint32_t> indexAt;
    for (const Vec2& corner : corners) {
        const auto next = static_cast<std::uint32_t>(glyph.vertices.size());
        const auto [entry, isNew] = indexAt.try_emplace({corner.x, corner.y}, next);
        if (isNew) {
            glyph.vertices.push_back(corner / unitsPerEm);
        }
        glyph.indices.push_back(entry->second);
    }
    return glyph;
}

/// Turns a glyph's curves into straight edges.
class Flattener {
public:
    void moveTo(const Vec2& to) { m_pen = to; }

    void lineTo(const Vec2& to) {
        m_edges.push_back({m_pen, to});
        m_pen = to;
    }

    /// A quadratic Bézier curve is the cubic one whose control points lie two thirds of the way to its own.
    void quadraticTo(const Vec2& control, const Vec2& to) {
        cubicTo(mix(m_pen, control, 2.0 / 3), mix(to, control, 2.0 / 3), to);
    }

    void cubicTo(const Vec2& b, const Vec2& c, const Vec2& d) {
        const Vec2 a = m_pen;
        for (int step = 1; step <= stepsPerCurve; ++step) {
            const double t = static_cast<double>(step) / stepsPerCurve;
            const double s = 1 - t;
            lineTo(s * s * s * a + 3 * s * s * t * b + 3 * s * t * t * c + t * t * t * d);
        }
    }

    [[nodiscard]] const std::vector<FlatEdge>& edges() const { return m_edges; }

private:
    std::vector<FlatEdge> m_edges;
    Vec2 m_pen{0};
};

Vec2 outlinePoint(const FT_Vector* point) {
    return {point->x, point->y};
}

std::vector<FlatEdge> flatten(FT_Outline& outline) {
    // FreeType passes the flattener back as `user`, and goes on for as long as the callbacks return 0.
    FT_Outline_Funcs callbacks{};
    callbacks.move_to = [](const FT_Vector* to, void* user) {
        static_cast<Flattener*>(user)->moveTo(outlinePoint(to));
        return 0;
    };
    callbacks.line_to = [](const FT_Vector* to, void* user) {
        static_cast<Flattener*>(user)->lineTo(outlinePoint(to));
        return 0;
    };
    callbacks.conic_to = [](const FT_Vector* control, const FT_Vector* to, void* user) {
        static_cast<Flattener*>(user)->quadraticTo(outlinePoint(control), outlinePoint(to));
        return 0;
    };
    callbacks.cubic_to = [](const FT_Vector* first, const FT_Vector* second, const FT_Vector* to, void* user) {
        static_cast<Flattener*>(user)->cubicTo(outlinePoint(first), outlinePoint(second), outlinePoint(to));
        return 0;
    };

    Flattener flattener;
    FT_Outline_Decompose(&outline, &callbacks, &flattener);
    return flattener.edges();
}

/// Returns a plain block, which stands in for a letter that cannot be loaded.
Glyph placeholderGlyph() {
    return {.vertices = {{0, 0}, {0.5, 0}, {0.5, 0.7}, {0, 0.7}}, .indices = {0, 1, 2, 0, 2, 3}, .advance = 0.6};
}

/// The typeface of all text in a level. It triangulates each glyph once, on first use, and any thread may use it.
class Font {
public:
    Font() {
        const std::optional<std::filesystem::path> file = findTextFont();
        if (!file || FT_Init_FreeType(&m_library) != 0 || FT_New_Face(m_library, file->c_str(), 0, &m_face) != 0) {
            m_face = nullptr;
        }
    }
    Font(const Font&) = delete;
    Font& operator=(const Font&) = delete;
    ~Font() { FT_Done_FreeType(m_library); }

    const Glyph& glyph(char32_t character) {
        const std::scoped_lock lock(m_mutex);
        const auto [entry, isNew] = m_glyphs.try_emplace(character);
        if (isNew) {
            entry->second = load(character);
        }
        return entry->second;
    }

private:
    Glyph load(char32_t character) {
        if (!m_face || FT_Load_Char(m_face, character, FT_LOAD_NO_SCALE) != 0) {
            return placeholderGlyph();
        }
        return weldedGlyph(fillOutlines(flatten(m_face->glyph->outline)), static_cast<double>(m_face->glyph->advance.x),
                           m_face->units_per_EM);
    }

    FT_Library m_library = nullptr;
    FT_Face m_face = nullptr;
    std::mutex m_mutex;
    std::unordered_map<char32_t, Glyph> m_glyphs;
};

Font& textFont() {
    static Font font;
    return font;
}

/// Returns the share of a line's width that lies to the left of the text's origin.
double shareLeftOfOrigin(TextAlign align) {
    switch (align) {
    case TextAlign::Centre:
        return 0.5;
    case TextAlign::Right:
        return 1;
    case TextAlign::Left:
        break;
    }
    return 0;
}

/// Gives flat text a set of texture coordinates that stretch one image over all of it.
void addStretchedUvs(MeshArrays& mesh) {
    // Text without width or height must not divide by zero.
    constexpr double minExtent = 1e-12;
    const Box box = Box::fit(mesh.positions);
    const Vec2 extent = max(Vec2(box.size()), minExtent);

    std::vector<glm::vec2>& uvs = mesh.uvs.emplace_back();
    uvs.reserve(mesh.positions.size());
    for (const glm::vec3& position : mesh.positions) {
        const Vec2 fromTopLeft(position.x - box.min.x, box.max.y - position.y);
        uvs.emplace_back(fromTopLeft / extent);
    }
}

struct MeshSize {
    std::size_t vertices = 0;
    std::size_t indices = 0;
};

MeshSize meshSizeOf(std::string_view text) {
    std::unordered_map<char32_t, std::size_t> occurrences;
    for (const char32_t character : decodeUtf8(text)) {
        ++occurrences[character];
    }

    MeshSize total;
    for (const auto& [character, times] : occurrences) {
        if (character >= U' ') {
            const Glyph& glyph = textFont().glyph(character);
            total.vertices += times * glyph.vertices.size();
            total.indices += times * glyph.indices.size();
        }
    }
    return total;
}

} // namespace

std::int64_t textVertexCount(std::string_view text) {
    return static_cast<std::int64_t>(meshSizeOf(text).vertices);
}

MeshArrays makeText(std::string_view text, double size, TextAlign align) {
    // Arrays that grew by doubling would take up to twice what the size limit counts.
    const MeshSize total = meshSizeOf(text);
    MeshArrays mesh;
    mesh.positions.reserve(total.vertices);
    mesh.indices.reserve(total.indices);

    Font& font = textFont();
    Vec2 pen(0);
    std::size_t lineStart = 0;

    // A line is aligned at its end, once its width is known, so the last one is given an end too. Other control
    // characters are skipped.
    for (const char32_t character : decodeUtf8(text) + U'\n') {
        if (character == U'\n') {
            const auto shift = static_cast<float>(pen.x * size * shareLeftOfOrigin(align));
            for (std::size_t i = lineStart; i < mesh.positions.size(); ++i) {
                mesh.positions[i].x -= shift;
            }

            lineStart = mesh.positions.size();
            pen = {0, pen.y - lineHeight};
        } else if (character >= U' ') {
            const Glyph& glyph = font.glyph(character);
            const auto firstVertex = static_cast<std::uint32_t>(mesh.positions.size());
            for (const std::uint32_t index : glyph.indices) {
                mesh.indices.push_back(firstVertex + index);
            }
            for (const Vec2& corner : glyph.vertices) {
                mesh.positions.emplace_back((pen + corner) * size, 0);
            }

            pen.x += glyph.advance;
        }
    }

    mesh.normals.assign(mesh.positions.size(), {0, 0, 1});
    addStretchedUvs(mesh);
    return mesh;
}

} // namespace diorama
