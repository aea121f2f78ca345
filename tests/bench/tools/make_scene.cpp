// Writes the scenes that frame times are measured on. The same arguments always give the same picture.
#include "editor/operations/copying.h"
#include "editor/operations/creation.h"
#include "editor/operations/placement.h"
#include "engine/core/order_key.h"
#include "engine/export/model_export.h"
#include "engine/format/open_file.h"
#include "engine/format/scene_file.h"
#include "engine/geometry/shapes.h"
#include "engine/mesh/primitives.h"
#include "engine/pictures/png_encoder.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/materials/surface.h"
#include "engine/scene/mesh.h"
#include "tests/support/dice.h"

namespace diorama {

namespace {

class SceneMaker {
public:
    SceneMaker() : m_scene(newScene()) {}

    /// Blocks of four buildings with 96 props around them, 40 m apart. With `unique`, no two objects share a mesh.
    void city(int objects, bool grouped, bool unique) {
        const int side = static_cast<int>(std::ceil(std::sqrt(objects / 100.0)));
        const double extent = 40.0 * side;
        put(meshOf(makeBox({extent + 40, 0.2, extent + 40})), surfaceOf(Vec3(0.5)), {{extent / 2, -0.1, extent / 2}});
        std::vector<Id> meshes;
        std::vector<Id> surfaces;
        for (int kind = 0; kind < 12; ++kind) {
            meshes.push_back(meshOf(cityMesh(kind)));
            surfaces.push_back(surfaceOf(0.6 + m_dice.vector(0.3)));
        }
        for (int block = 0; block * 100 < objects; ++block) {
            const Vec3 middle = 40.0 * (Vec3(block % side, 0, std::div(block, side).quot) + Vec3(0.5, 0, 0.5));
            const Id parent = grouped ? add(makeObject<Node>(fmt::format("Block {}", block))) : Id();
            for (int item = 0; item < 100; ++item) {
                const int kind = item < 4 ? m_dice.below(3) : 3 + m_dice.below(9);
                const Quat turn = rotationAbout({0, 1, 0}, 90.0 * (item % 4));
                const Vec3 offset = turn * (item < 4 ? Vec3(7.5, 0, 7.5)
                                                     : Vec3(m_dice.between(-17, 17), 0, m_dice.between(15.5, 17.5)));
                const Id mesh = unique ? meshOf(cityMesh(kind)) : meshes[kind];
                const double lift = -m_scene.find<Mesh>(mesh)->data->box().min.y;
                put(mesh, surfaces[kind], {tidy(middle + offset + Vec3(0, lift, 0)), turn}, parent);
            }
        }
        camera("street", {40 * (side / 2), 1.7, 0.9 * extent}, {0, 12, 0}, 3 * extent);
        camera("overview", {extent / 2, 0.4 * extent, 1.2 * extent}, {-35, 0, 0}, 3 * extent);
        camera("top", {extent / 2, 100, extent / 2}, {-90, 0, 0}, 200, extent);
    }

    /// Rooms of 12 m with a door in two walls, from the pieces of KayKit's dungeon kit.
    Result<> interior(int objects, const Path& kit) {
        for (const char* name : {"wall", "wall_doorway", "floor_tile_large", "barrel_large", "table_long_decorated_A",
                                 "chest", "pillar", "crates_stacked", "keg"}) {
            DIORAMA_TRY(loadPiece(kit, name));
        }
        const int side = static_cast<int>(std::ceil(std::sqrt(objects / 36.0)));
        for (int room = 0; room < side * side; ++room) {
            const Vec3 middle = 12.0 * Vec3(room % side, 0, std::div(room, side).quot);
            for (int i = 0; i < 9; ++i) {
                const Vec3 tile = middle + 4.0 * Vec3(i % 3 - 1, 0, std::div(i, 3).quot - 1);
                place(2, {tile});
                place(2, {tile + Vec3(0, 4, 0), rotationAbout({1, 0, 0}, 180)});
            }
            for (int i = 0; i < 6; ++i) {
                const Quat turn = rotationAbout({0, 1, 0}, i < 3 ? 0 : 90);
                place(i % 3 == (room + room / side) % 3 ? 1 : 0, {middle + turn * Vec3(4 * (i % 3 - 1), 0, -6), turn});
            }
            for (int i = 0; i < 12; ++i) {
                place(3 + m_dice.below(6), {middle + m_dice.vector(4.5) * Vec3(1, 0, 1),
                                            rotationAbout({0, 1, 0}, m_dice.between(0, 360)), Vec3(0.5)});
            }
        }
        camera("room", {12 * (side / 2) + 4, 2.2, 12 * (side - 1) + 4}, {-5, 25, 0}, 40.0 * side);
        return {};
    }

    /// A corridor lined with pictures of 2048 x 2048 pixels, 16 MB each once decoded.
    Result<> gallery(int pictures, const Path& folder) {
        std::error_code ignored;
        std::filesystem::create_directory(folder, ignored);
        const Id panel = meshOf(makePanel({3.8, 3.8}));
        for (int i = 0; i < pictures; ++i) {
            auto image = makeObject<Image>();
            image->source.file = folder / fmt::format("{}.png", i);
            DIORAMA_TRY(writeFileAtomically(image->source.file, checks(128.0 + m_dice.vector(120))));
            auto surface = makeObject<Surface>();
            surface->textures.emplace_back().image.id = add(std::move(image));
            const double way = i % 2 == 0 ? 1 : -1;
            put(panel, add(std::move(surface)),
                {{-3 * way, 2, 2 * (i - i % 2) + 2}, rotationAbout({0, 1, 0}, 90 * way)});
        }
        camera("corridor", {0, 1.7, 16}, Vec3(0), 1000);
        return {};
    }

    Result<> write(const Path& file) {
        m_scene.update();
        return exportLevel(m_scene, file, {}).map([](const Warnings&) {});
    }

private:
    Id add(std::unique_ptr<Object> object, Id parent = {}) {
        const Id id = object->id;
        m_order = orderAfter(m_order);
        DIORAMA_ASSERT(m_scene.add(std::move(object), {parent, m_order}).has_value());
        return id;
    }

    Id meshOf(MeshArrays arrays) {
        auto mesh = makeObject<Mesh>();
        mesh->data = std::make_shared<const MeshData>(std::move(arrays));
        return add(std::move(mesh));
    }

    Id surfaceOf(const Vec3& color) {
        auto surface = makeObject<Surface>();
        setState<MaterialState>(surface->states) = {.ambient = color, .diffuse = {color, 1}};
        return add(std::move(surface));
    }

    /// Three kinds of building, then props of a few hundred triangles at most.
    MeshArrays cityMesh(int kind) {
        const double size = m_dice.between(0.3, 0.6);
        if (kind < 3) {
            return makeBox({14, 12 * (kind + 1) + size, 14});
        }
        if (kind < 6) {
            return makeBox({2 * size, size, size});
        }
        return kind < 9 ? makeCylinder(size / 2, size / 3, (kind - 5) * 2 * size, 12)
                        : makeSphere(size * (kind == 11 ? 3 : 1), 16, 10);
    }

    void put(Id mesh, Id surface, const Transform& local, Id parent = {}) {
        auto geometry = makeObject<Geometry>(fmt::format("Object {}", m_scene.spatialCount()));
        geometry->mesh.id = mesh;
        geometry->surfaces = {{surface}};
        geometry->local = local;
        add(std::move(geometry), parent);
    }

    void camera(const char* name, const Vec3& position, const Vec3& degrees, double far, double height = 0) {
        auto lens = makeObject<Camera>(name);
        lens->local = {position, fromEulerDegrees(degrees)};
        lens->near = 0.3;
        lens->far = far;
        lens->projection = height > 0 ? Projection::Orthographic : Projection::Perspective;
        lens->height = std::max(height, 1.0);
        add(std::move(lens));
    }

    /// Takes the first geometry of the piece, which leaves doorways open.
    Result<> loadPiece(const Path& kit, const std::string& name) {
        std::error_code error;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(kit, error)) {
            if (entry.path().filename().string().starts_with(name + '.') && isModelFile(entry.path())) {
                Result<OpenedFile> piece = openFile(entry.path());
                DIORAMA_TRY(piece);
                const Geometry& source = *cull(piece->scene.root(), {}).visible.at(0);
                if (m_pieces.empty()) {
                    add(source.surfaceOf(0)->textures.at(0).image.target->clone());
                    m_kitSurface = add(source.surfaceOf(0)->clone());
                }
                m_pieces.push_back(meshOf(*source.data()));
                return {};
            }
        }
        return fail("{}: it has no piece named {}", kit.string(), name);
    }

    void place(int piece, const Transform& local) { put(m_pieces[piece], m_kitSurface, local); }

    static std::string checks(const glm::u8vec3& color) {
        constexpr int side = 2048;
        std::string bytes;
        PngEncoder encoder({side, side}, [&](std::string_view more) {
            bytes += more;
            return Result<>();
        });
        DIORAMA_ASSERT(encoder.begin().has_value());
        std::vector<glm::u8vec4> row(side);
        for (int y = 0; y < side; ++y) {
            for (int x = 0; x < side; ++x) {
                row[x] = {(x / 64 + y / 64) % 2 == 0 ? color : glm::u8vec3(240), 255};
            }
            DIORAMA_ASSERT(encoder.add({&row.front().x, 4 * row.size()}).has_value());
        }
        DIORAMA_ASSERT(encoder.finish().has_value());
        return bytes;
    }

    Scene m_scene;
    Dice m_dice{1};
    std::string m_order;
    std::vector<Id> m_pieces;
    Id m_kitSurface;
};

Result<> makeScene(const std::vector<std::string>& words) {
    const int count = words.size() >= 3 ? std::atoi(words[1].c_str()) : 0;
    const std::string kind = count > 0 ? words[0] : "";
    SceneMaker maker;
    if (kind == "city" || kind == "flat" || kind == "unique") {
        maker.city(count, kind != "flat", kind == "unique");
    } else if (kind == "interior" && words.size() == 4) {
        DIORAMA_TRY(maker.interior(count, words[3]));
    } else if (kind == "gallery") {
        DIORAMA_TRY(maker.gallery(count, folderOf(words[2]) / "pictures"));
    } else {
        return fail("usage: diorama_make_scene city|flat|unique|gallery COUNT OUT, or interior COUNT OUT KIT_FOLDER");
    }
    return maker.write(words[2]);
}

} // namespace

} // namespace diorama

int main(int argc, char** argv) {
    const diorama::Result<> made = diorama::makeScene({argv + 1, argv + argc});
    if (!made) {
        fmt::print(stderr, "{}\n", made.error().message);
    }
    return made ? 0 : 1;
}
