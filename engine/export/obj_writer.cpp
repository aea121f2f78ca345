#include "engine/core/text.h"
#include "engine/export/model_writers.h"
#include "engine/scene/materials/surface.h"

#include <fmt/compile.h>

#include <set>

namespace diorama {

namespace {

/// A name on a line of its own, where a control character or a backslash would end or continue the line.
std::string objName(std::string_view name, std::string_view fallback) {
    std::string text = validUtf8(name.empty() ? fallback : name);
    std::ranges::replace_if(text, [](unsigned char c) { return c < ' ' || c == '\\' || c == '#'; }, '_');
    return text;
}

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
        if (m_positions == 0) {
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
        const auto out = std::back_inserter(m_out);
        m_out += fmt::format("o {}\n", objName(geometry.name, geometry.type().label));
        for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
            // Nine digits keep a tenth of a millimetre at 100 km.
            const Vec3 p = geometry.world().point(mesh.positions[i]);
            fmt::format_to(out, FMT_COMPILE("v {:.9g} {:.9g} {:.9g}"), p.x, p.y, p.z);
            m_out += mesh.colors.empty()
                         ? "\n"
                         : fmt::format(" {} {} {}\n", mesh.colors[i].r, mesh.colors[i].g, mesh.colors[i].b);
        }
        for (const glm::vec3& normal : mesh.normals) {
            const Vec3 n = geometry.world().normal(normal);
            fmt::format_to(out, FMT_COMPILE("vn {:.5g} {:.5g} {:.5g}\n"), n.x, n.y, n.z);
        }
        std::optional<std::pair<int, glm::dmat3x2>> writtenUvs;
        for (std::size_t index = 0; index < mesh.parts.size(); ++index) {
            const std::vector<const TextureLayer*> layers = layersOfPart(geometry, index);
            const TextureLayer* base = baseLayerOf(layers);
            if (layers.size() > (base ? 1 : 0)) {
                m_source.lose("texture layers beyond the base colour are left out", geometry);
            }
            const std::pair uvs(base ? base->uv : 0, base ? base->uvTransform() : glm::dmat3x2(1));
            const bool hasUvs = uvs.first < std::ssize(mesh.uvs) && !mesh.uvs[uvs.first].empty();
            if (hasUvs && std::exchange(writtenUvs, uvs) != uvs) {
                for (const glm::vec2& uv : mesh.uvs[uvs.first]) {
                    const Vec2 placed = uvs.second * Vec3(uv, 1);
                    fmt::format_to(out, FMT_COMPILE("vt {:.7g} {:.7g}\n"), placed.x, 1 - placed.y);
                }
                m_uvs += mesh.positions.size();
            }
            m_out += fmt::format("usemtl {}\n", materialFor(geometry, index, base));
            writeFaces(geometry, mesh.parts[index].limitedTo(geometry.activeCount), hasUvs);
        }
        m_positions += mesh.positions.size();
        m_normals += mesh.normals.size();
    }

    void writeFaces(const Geometry& geometry, const MeshPart& part, bool hasUvs) {
        const MeshData& mesh = *geometry.data();
        const int corners = cornerCount(part.primitive);
        const auto out = std::back_inserter(m_out);
        if (part.primitive == Primitive::Particles) {
            m_source.lose("particles become points", geometry);
        }
        for (std::uint32_t i = 0; i < part.primitiveCount(); ++i) {
            glm::uvec3 vertex = mesh.corners(part, i);
            if (corners == 3 && geometry.world().mirrors()) {
                std::swap(vertex.y, vertex.z);
            }
            m_out += "plf"[corners - 1];
            for (int corner = 0; corner < corners; ++corner) {
                const std::size_t number = vertex[corner] + std::size_t{1};
                fmt::format_to(out, FMT_COMPILE(" {}"), m_positions + number);
                if (corners == 3 && hasUvs) {
                    fmt::format_to(out, FMT_COMPILE("/{}"), m_uvs - mesh.positions.size() + number);
                }
                if (corners == 3 && !mesh.normals.empty()) {
                    fmt::format_to(out, FMT_COMPILE("{}{}"), hasUvs ? "/" : "//", m_normals + number);
                }
            }
            m_out += '\n';
        }
    }

    const std::string& materialFor(const Geometry& geometry, std::size_t part, const TextureLayer* base) {
        const StateValues states = stateValues(geometry.statesOf(part));
        const auto& material = std::get<MaterialState>(states);
        const Surface* surface = geometry.surfaceOf(part);
        if (std::get<FogState>(states).enabled || std::get<WireframeState>(states).enabled ||
            !std::get<CullState>(states).enabled || !std::get<DepthState>(states).isOrdinary() ||
            std::get<AlphaState>(states).test || !material.lit) {
            m_source.lose("fog, unlit, two-sided, cut-out, wireframe and depth settings are left out", geometry);
        }
        if (surface && surface->pbr) {
            m_source.lose("physical shading values and maps are left out", *surface);
        }
        std::string text;
        for (const auto& [key, color] : {std::pair("Ka", material.ambient),
                                         {"Kd", material.diffuse},
                                         {"Ks", material.specular},
                                         {"Ke", material.emissive}}) {
            text += fmt::format("{} {:.5g} {:.5g} {:.5g}\n", key, color.r, color.g, color.b);
        }
        text += fmt::format("Ns {:.5g}\nd {:.5g}\n", material.shininess,
                            std::get<AlphaState>(states).blend ? material.diffuse.a : 1);
        if (base) {
            const Image* image = targetOf<Image>(base->image);
            if (!m_images.contains(image)) {
                m_images[image] = m_source.image(*image);
            }
            text += m_images[image] ? fmt::format("map_Kd {}\n", m_source.imagePath(*m_images[image]).string()) : "";
        }

        std::string stem = objName(surface ? surface->name : "", "Material");
        std::ranges::replace(stem, ' ', '_');
        std::string& name = m_materials[stem + '\n' + text];
        if (name.empty()) {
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
    // How many of each have been written.
    std::size_t m_positions = 0;
    std::size_t m_normals = 0;
    std::size_t m_uvs = 0;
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
