#include "engine/access/level_access.h"

#include "engine/format/open_file.h"
#include "engine/geometry/skin/skin_pieces.h"
#include "engine/geometry/solids/block.h"
#include "engine/geometry/standard_types.h"
#include "engine/query/placed_mesh.h"
#include "engine/reflect/property_path.h"
#include "engine/scene/materials/image.h"

namespace diorama {

namespace {

/// Whether it is a block or a brush that neither cuts nor is cut, whose own pieces are therefore its finished ones.
bool isPlainSolid(const Solid& solid) {
    const bool isBlockOrBrush = &solid.type() == &Block::staticType() || &solid.type() == &Brush::staticType();
    return isBlockOrBrush && !solid.cuts && !solid.skin();
}

std::vector<WorldFace> worldFacesOf(const Polyhedron& piece, const Affine& toWorld, const Affine& toTexture) {
    const Affine toLocal = toWorld.inverse();
    const Polyhedron placed = transformed(piece, toWorld);

    std::vector<WorldFace> faces;
    faces.reserve(piece.size());
    for (std::size_t i = 0; i < piece.size(); ++i) {
        // Texture coordinates are an affine function of position, so the origin and a step along each axis fix them.
        const auto uvAt = [&](const Vec3& point) { return piece[i].uvOf(toLocal.point(point), toTexture); };
        const Vec2 atOrigin = uvAt(Vec3(0));
        const Vec2 alongX = uvAt(unitAxis(0)) - atOrigin;
        const Vec2 alongY = uvAt(unitAxis(1)) - atOrigin;
        const Vec2 alongZ = uvAt(unitAxis(2)) - atOrigin;

        faces.push_back({.corners = placed[i].corners,
                         .surface = piece[i].surface,
                         .u = Vec4(alongX.x, alongY.x, alongZ.x, atOrigin.x),
                         .v = Vec4(alongX.y, alongY.y, alongZ.y, atOrigin.y)});
    }
    return faces;
}

} // namespace

LevelAccess::LevelAccess(const Scene& scene) : m_scene(scene) {}

LevelAccess::LevelAccess(Scene& scene, Strictness strictness)
    : m_scene(scene), m_editedScene(&scene), m_needsUpdate(true), m_strictness(strictness) {}

LevelAccess::LevelAccess(const Scene& scene, EditorHooks editor) : m_scene(scene), m_editor(std::move(editor)) {}

const Scene& LevelAccess::updatedScene() {
    if (std::exchange(m_needsUpdate, false)) {
        m_editedScene->update();
    }
    return m_scene;
}

Result<const Type*> LevelAccess::findType(std::string_view name) {
    if (const Type* type = standardTypes().find(name)) {
        return type;
    }
    return fail("there is no type \"{}\"", name);
}

Result<std::span<const Spatial* const>> LevelAccess::children(Id id) {
    DIORAMA_TRY(find(id));
    if (const auto* node = updatedScene().find<Node>(id)) {
        return node->children();
    }
    return std::span<const Spatial* const>();
}

Result<Id> LevelAccess::parent(Id id) const {
    const Result<const Spatial*> spatial = find<Spatial>(id);
    DIORAMA_TRY(spatial);

    const Node* node = (*spatial)->parent();
    return node ? node->id : Id();
}

Result<Value> LevelAccess::get(Id id, std::string_view path) const {
    const Result<const Object*> found = find(id);
    DIORAMA_TRY(found);
    const Object& object = **found;

    // An image's file is a key of the file format, but not a described property.
    if (const auto* image = dynamic_cast<const Image*>(&object); image && path == "file") {
        return Value(image->source.file.string());
    }
    if (m_strictness == Strictness::Strict && !propertyAt(object.type(), path)) {
        return fail("{}: there is no property \"{}\"", object.description(), path);
    }
    return valueAt(object, path);
}

Result<Affine> LevelAccess::worldTransform(Id id) {
    const Result<const Spatial*> spatial = find<Spatial>(id);
    DIORAMA_TRY(spatial);

    updatedScene();
    return (*spatial)->world();
}

Result<std::vector<Triangle>> LevelAccess::triangles(Id id) {
    const Result<const Spatial*> top = find<Spatial>(id);
    DIORAMA_TRY(top);

    updatedScene();
    std::vector<Triangle> all;
    for (const Geometry* geometry : cull(**top, {}).visible) {
        const PlacedMesh placed = PlacedMesh::of(*geometry);
        placed.forEachTriangle(
            [&](const glm::uvec3& corners) { all.push_back(worldTriangle(*placed.mesh, corners, placed.world)); });
    }
    return all;
}

Result<std::vector<std::vector<WorldFace>>> LevelAccess::solids(Id id) {
    DIORAMA_TRY(find(id));

    const Scene& scene = updatedScene();
    const auto* spatial = scene.find<Spatial>(id);
    const auto* solid = spatial ? dynamic_cast<const Solid*>(spatial->drawn()) : nullptr;

    std::vector<std::vector<WorldFace>> all;
    if (solid && isPlainSolid(*solid)) {
        for (const Polyhedron& piece : solid->pieces().value_or(std::vector<Polyhedron>())) {
            all.push_back(worldFacesOf(piece, solid->world(), solid->toTexture()));
        }
    } else if (solid) {
        for (const Polyhedron& piece : finishedPiecesOf(scene, *solid)) {
            all.push_back(worldFacesOf(piece, {}, {}));
        }
    }
    return all;
}

std::optional<Hit> LevelAccess::cast(const Vec3& origin, const Vec3& direction, const IdSet& ignored) {
    Picker& picker = m_editor.picker ? *m_editor.picker : m_picker;
    const Ray ray{origin, normalizeOr(direction, Vec3(0, -1, 0))};
    return picker.cast(updatedScene(), ray, {.hidden = &ignored});
}

Result<> LevelAccess::exportFile(const Path& file, const LevelExport& options) {
    if (!isSceneFile(file) && !isExportFile(file)) {
        return fail("{}: this kind of file cannot be written", file.string());
    }

    const Result<Warnings> losses = exportLevel(updatedScene(), file, options);
    DIORAMA_TRY(losses);
    warn(*losses);
    return {};
}

} // namespace diorama
