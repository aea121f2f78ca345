#include "engine/core/text.h"
#include "engine/export/model_writers.h"
#include "engine/scene/materials/surface.h"

#include <fmt/compile.h>

#include <set>

namespace diorama {

namespace {

/// Makes a name safe in an OBJ file, where a control character ends the line, a backslash continues it, and # starts a
/// comment.
std::string objName(std::string_view name, std::string_view fallback) {
    std::string text = validUtf8(name.empty() ? fallback : name);
    std::ranges::replace_if(text, [](unsigned char c) { return c < ' ' || c == '\\' || c == '#'; }, '_');
    return text;
}

/// OBJ has one set of texture coordinates and no transform for them, so a layer's set is written already transformed.
struct UvMapping {
    int set = 0;
    glm::dmat3x2 transform{1};

    friend bool operator==(const UvMapping&, const UvMapping&) = default;
};

/// Returns the keyword of a point, a line or a face.
char objKeywordOf(int corners) {
    if (corners == 1) {
        return 'p';
    }
    return corners == 2 ? 'l' : 'f';
}

/// Writes each visible geometry in world space, with a material library beside the model.
class ObjWriter {
public:
    explicit ObjWriter(ModelSource& source) : m_source(source) {}

    Result<FileSet> write() {
        const Path folder = folderOf(m_source.file());
        const Path library = objName(m_source.file().stem().string(), "level") + ".mtl";
        m_out = fmt::format("# From Diorama, in metres with Y up\nmtllib {}\n", library.string());

        for (const Geometry* geometry : m_source.flatten()) {
            DIORAMA_TRY(m_source.checkNotCancelled());
            writeGeometry(*geometry);
        }
        if (m_positionCount == 0) {
            return fail("there is no geometry to export");
        }

        FileSet files;
        for (auto& [image, exported] : m_images) {
            if (exported) {
                files.assets.emplace(folder / m_source.imagePath(*exported), std::move(exported->bytes));
            }
        }
        files.files.emplace_back(folder / library, std::move(m_library));
        files.files.emplace_back(m_source.file(), std::move(m_out));
        return files;
    }

private:
    void writeGeometry(const Geometry& geometry) {
        const MeshData& mesh = *geometry.data();
        m_out += fmt::format("o {}\n", objName(geometry.object().name, geometry.object().type().label));
        writeVertices(geometry);

        std::optional<UvMapping> writtenMapping;
        for (std::size_t index = 0; index < mesh.parts.size(); ++index) {
            if (mesh.parts[index].count == 0) {
                continue;
            }

            const std::vector<const TextureLayer*> layers = layersOfPart(geometry, index);
            const TextureLayer* base = baseLayerOf(layers);
            if (layers.size() > (base ? 1 : 0)) {
                m_source.lose("texture layers beyond the base colour are left out", geometry);
            }

            // Consecutive parts with the same mapping share their coordinates.
            const UvMapping mapping = base ? UvMapping{base->uv, base->uvTransform()} : UvMapping();
            const bool hasUvs = mapping.set < std::ssize(mesh.uvs) && !mesh.uvs[mapping.set].empty();
            if (hasUvs && writtenMapping != mapping) {
                writeUvs(mesh, mapping);
                writtenMapping = mapping;
            }

            m_out += fmt::format("usemtl {}\n", materialFor(geometry, index, base));
            writeFaces(geometry, mesh.parts[index].limitedTo(geometry.activeCount), hasUvs);
        }

        m_positionCount += mesh.positions.size();
        m_normalCount += mesh.normals.size();
    }

    void writeVertices(const Geometry& geometry) {
        const MeshData& mesh = *geometry.data();
        const auto out = std::back_inserter(m_out);
        for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
            // Nine digits keep a tenth of a millimetre at 100 km.
            const Vec3 p = geometry.world().point(mesh.positions[i]);
            fmt::format_to(out, FMT_COMPILE("v {:.9g} {:.9g} {:.9g}"), p.x, p.y, p.z);
            if (!mesh.colors.empty()) {
                m_out += fmt::format(" {} {} {}", mesh.colors[i].r, mesh.colors[i].g, mesh.colors[i].b);
            }
            m_out += '\n';
        }

        for (const glm::vec3& normal : mesh.normals) {
            const Vec3 n = geometry.world().normal(normal);
            fmt::format_to(out, FMT_COMPILE("vn {:.5g} {:.5g} {:.5g}\n"), n.x, n.y, n.z);
        }
    }

    void writeUvs(const MeshData& mesh, const UvMapping& mapping) {
        const auto out = std::back_inserter(m_out);
        for (const glm::vec2& uv : mesh.uvs[mapping.set]) {
            // OBJ's V axis runs up, and Diorama's runs down.
            const Vec2 placed = mapping.transform * Vec3(uv, 1);
            fmt::format_to(out, FMT_COMPILE("vt {:.7g} {:.7g}\n"), placed.x, 1 - placed.y);
        }
        m_uvCount += mesh.positions.size();
    }

    void writeFaces(const Geometry& geometry, const MeshPart& part, bool hasUvs) {
        const MeshData& mesh = *geometry.data();
        const int corners = cornerCount(part.primitive);
        const auto out = std::back_inserter(m_out);
        if (part.primitive == Primitive::Particles) {
            m_source.lose("particles become points", geometry);
        }

        for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
            // A mirroring transform reverses the winding, so two corners are swapped to restore it.
            glm::uvec3 vertex = mesh.corners(part, i);
            if (corners == 3 && geometry.world().mirrors()) {
                std::swap(vertex.y, vertex.z);
            }

            // OBJ counts from 1, through the whole file. The mesh's coordinates are the last that were written.
            m_out += objKeywordOf(corners);
            for (int corner = 0; corner < corners; ++corner) {
                const std::size_t number = vertex[corner] + std::size_t{1};
                fmt::format_to(out, FMT_COMPILE(" {}"), m_positionCount + number);
                if (corners == 3 && hasUvs) {
                    fmt::format_to(out, FMT_COMPILE("/{}"), m_uvCount - mesh.positions.size() + number);
                }
                if (corners == 3 && !mesh.normals.empty()) {
                    fmt::format_to(out, FMT_COMPILE("{}{}"), hasUvs ? "/" : "//", m_normalCount + number);
                }
            }
            m_out += '\n';
        }
    }

    void noteMaterialLosses(const Geometry& geometry, const StateValues& states, const Surface* surface) {
        if (std::get<FogState>(states).enabled || std::get<WireframeState>(states).enabled ||
            !std::get<CullState>(states).enabled || !std::get<DepthState>(states).isOrdinary() ||
            std::get<AlphaState>(states).test || !std::get<MaterialState>(states).lit) {
            m_source.lose("fog, unlit, two-sided, cut-out, wireframe and depth settings are left out", geometry);
        }
        if (surface && surface->pbr) {
            m_source.lose("physical shading values and maps are left out", *surface);
        }
    }

    /// Returns the lines of a material in the library, without its name.
    std::string materialText(const StateValues& states, const TextureLayer* base) {
        const auto& material = std::get<MaterialState>(states);
        std::string text;
        const auto addColor = [&](std::string_view key, const Vec3& color) {
            text += fmt::format("{} {:.5g} {:.5g} {:.5g}\n", key, color.r, color.g, color.b);
        };
        addColor("Ka", material.ambient);
        addColor("Kd", Vec3(material.diffuse));
        addColor("Ks", material.specular);
        addColor("Ke", material.emissive);

        const double opacity = std::get<AlphaState>(states).blend ? material.diffuse.a : 1;
        text += fmt::format("Ns {:.5g}\nd {:.5g}\n", material.shininess, opacity);

        if (base) {
            const Image* image = targetOf<Image>(base->image);
            if (!m_images.contains(image)) {
                m_images[image] = m_source.image(*image);
            }
            if (const std::optional<ExportedImage>& exported = m_images[image]) {
                text += fmt::format("map_Kd {}\n", m_source.imagePath(*exported).string());
            }
        }
        return text;
    }

    /// Returns the name of a part's material, and adds the material to the library if it is new.
    const std::string& materialFor(const Geometry& geometry, std::size_t part, const TextureLayer* base) {
        const StateValues states = stateValues(geometry.statesOf(part));
        const Surface* surface = geometry.surfaceOf(part);
        noteMaterialLosses(geometry, states, surface);
        const std::string text = materialText(states, base);

        std::string stem = objName(surface ? surface->name : "", "Material");
        std::ranges::replace(stem, ' ', '_');
        std::string& name = m_materials[stem + '\n' + text];
        if (name.empty()) {
            // One surface can give several materials, since states are inherited. The later ones get a number.
            name = stem;
            while (!m_names.insert(name).second) {
                name = fmt::format("{}_{}", stem, m_names.size() + m_retries++);
            }
            m_library += fmt::format("newmtl {}\n{}\n", name, text);
        }
        return name;
    }

    ModelSource& m_source;
    std::string m_out;
    std::string m_library;

    // These count what has been written so far.
    std::size_t m_positionCount = 0;
    std::size_t m_normalCount = 0;
    std::size_t m_uvCount = 0;

    /// This maps a surface's name and a material's text to the name in the library.
    std::map<std::string, std::string> m_materials;
    std::set<std::string> m_names;
    std::size_t m_retries = 0;
    std::map<const Image*, std::optional<ExportedImage>> m_images;
};

} // namespace

Result<FileSet> encodeObj(ModelSource& source) {
    return ObjWriter(source).write();
}

} // namespace diorama
