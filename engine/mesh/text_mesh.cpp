#include "engine/mesh/text_mesh.h"

#include "engine/core/text.h"
#include "engine/mesh/polygon_fill.h"
#include "engine/mesh/text_font.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

#include <algorithm>
#include <unordered_map>

namespace diorama {
namespace {

constexpr int stepsPerCurve = 5;
constexpr double lineHeight = 1.2;

/// In ems.
struct Glyph {
    std::vector<Vec2> triangles;
    double advance = 0;
};

/// Turns a glyph's curves into straight edges.
struct Flattener {
    std::vector<FlatEdge> edges;
    Vec2 pen{0};

    static Flattener& of(void* user) { return *static_cast<Flattener*>(user); }
    static Vec2 point(const FT_Vector* v) { return {v->x, v->y}; }

    int lineTo(const Vec2& to) {
        edges.push_back({pen, to});
        pen = to;
        return 0;
    }
    int curveTo(const Vec2& b, const Vec2& c, const Vec2& d) {
        const Vec2 a = pen;
        for (int step = 1; step <= stepsPerCurve; ++step) {
            const double t = static_cast<double>(step) / stepsPerCurve;
            const double s = 1 - t;
            lineTo(s * s * s * a + 3 * s * s * t * b + 3 * s * t * t * c + t * t * t * d);
        }
        return 0;
    }
};

std::vector<FlatEdge> flatten(FT_Outline& outline) {
    using F = Flattener;
    FT_Outline_Funcs steps{};
    steps.move_to = [](const FT_Vector* to, void* user) {
        F::of(user).pen = F::point(to);
        return 0;
    };
    steps.line_to = [](const FT_Vector* to, void* user) { return F::of(user).lineTo(F::point(to)); };
    steps.conic_to = [](const FT_Vector* control, const FT_Vector* to, void* user) {
        const Vec2 c = F::point(control);
        return F::of(user).curveTo(mix(F::of(user).pen, c, 2.0 / 3), mix(F::point(to), c, 2.0 / 3), F::point(to));
    };
    steps.cubic_to = [](const FT_Vector* first, const FT_Vector* second, const FT_Vector* to, void* user) {
        return F::of(user).curveTo(F::point(first), F::point(second), F::point(to));
    };
    Flattener flattener;
    FT_Outline_Decompose(&outline, &steps, &flattener);
    return flattener.edges;
}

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
            return {{{0, 0}, {0.5, 0}, {0.5, 0.7}, {0, 0}, {0.5, 0.7}, {0, 0.7}}, 0.6}; // A block, for want of a font.
        }
        const double em = m_face->units_per_EM;
        Glyph glyph{fillOutlines(flatten(m_face->glyph->outline)), static_cast<double>(m_face->glyph->advance.x) / em};
        for (Vec2& corner : glyph.triangles) {
            corner /= em;
        }
        return glyph;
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

} // namespace

std::int64_t textVertexCount(std::string_view text) {
    std::unordered_map<char32_t, std::int64_t> occurrences;
    for (const char32_t character : decodeUtf8(text)) {
        ++occurrences[character];
    }

    std::int64_t vertices = 0;
    for (const auto& [character, times] : occurrences) {
        if (character >= U' ') {
            vertices += times * std::ssize(textFont().glyph(character).triangles);
        }
    }
    return vertices;
}

MeshArrays makeText(std::string_view text, double size, TextAlign align) {
    Font& font = textFont();
    MeshArrays mesh;
    Vec2 pen(0);
    std::size_t lineStart = 0;
    for (const char32_t character : decodeUtf8(text) + U'\n') {
        if (character == U'\n') {
            const auto shift = static_cast<float>(pen.x * size * static_cast<int>(align) / 2);
            for (; lineStart < mesh.positions.size(); ++lineStart) {
                mesh.positions[lineStart].x -= shift;
            }
            pen = {0, pen.y - lineHeight};
        } else if (character >= U' ') {
            const Glyph& glyph = font.glyph(character);
            for (const Vec2& corner : glyph.triangles) {
                mesh.positions.emplace_back((pen + corner) * size, 0);
            }
            pen.x += glyph.advance;
        }
    }
    mesh.normals.assign(mesh.positions.size(), {0, 0, 1});
    const Box box = Box::fit(mesh.positions);
    auto& uvs = mesh.uvs.emplace_back();
    for (const glm::vec3& position : mesh.positions) {
        uvs.emplace_back(Vec2(position.x - box.min.x, box.max.y - position.y) / max(Vec2(box.size()), 1e-12));
    }
    return mesh;
}

} // namespace diorama
