#include "engine/access/level_access.h"
#include "engine/animation/animate.h"
#include "engine/core/must.h"
#include "engine/format/json_reader.h"
#include "engine/format/json_writer.h"
#include "engine/format/open_file.h"
#include "engine/gl/gl_renderer.h"
#include "engine/gl/headless_context.h"
#include "engine/import/level_inputs.h"
#include "engine/pictures/picture_export.h"
#include "engine/render/frames.h"

#include <diorama/engine.h>

// This file translates between the installed header and LevelAccess: JSON text for values, strings for ids, and
// exceptions for errors.

namespace diorama::engine {

namespace {

Vec3 fromApi(const Vector& v) {
    return {v[0], v[1], v[2]};
}

Vector toApi(const Vec3& v) {
    return {v.x, v.y, v.z};
}

} // namespace

struct Level::Parts {
    Parts() = default;
    explicit Parts(Scene opened) : scene(std::move(opened)) {}

    Scene scene;
    LevelAccess access{scene, Strictness::Lenient};
    /// The file that the level was read from. It is empty for a new level.
    Path source;
};

Level::Level() : m_parts(std::make_unique<Parts>()) {}

Level::Level(const std::filesystem::path& file) {
    OpenedFile opened = must(openFile(file));
    m_parts = std::make_unique<Parts>(std::move(opened.scene));
    m_parts->source = fullPathOf(file);
    m_parts->access.warn(opened.warnings);
}

Level::Level(Level&& other) noexcept = default;
Level& Level::operator=(Level&& other) noexcept = default;
Level::~Level() = default;

const std::vector<std::string>& Level::warnings() const {
    return m_parts->access.warnings();
}

std::vector<ObjectId> Level::children(const ObjectId& id) const {
    std::vector<ObjectId> ids;
    for (const Spatial* child : must(m_parts->access.children(Id(id)))) {
        ids.push_back(child->id.text());
    }
    return ids;
}

std::string Level::type(const ObjectId& id) const {
    return std::string(must(m_parts->access.find(Id(id)))->typeName());
}

std::string Level::get(const ObjectId& id, const std::string& path) const {
    return toJson(must(m_parts->access.get(Id(id), path)));
}

Vector Level::toWorld(const ObjectId& id, const Vector& point) const {
    const Affine world = must(m_parts->access.worldTransform(Id(id)));
    return toApi(world.point(fromApi(point)));
}

std::optional<SurfacePoint> Level::cast(const Vector& origin, const Vector& direction) const {
    const std::optional<Hit> hit = m_parts->access.cast(fromApi(origin), fromApi(direction));
    if (!hit) {
        return std::nullopt;
    }
    return SurfacePoint{hit->geometry->id.text(), toApi(hit->point), toApi(hit->normal)};
}

ObjectId Level::add(const std::string& type, const std::string& values, const ObjectId& parent) {
    const Value parsed = must(parseJsonValue(values));
    const bool isEmpty = parsed.isNull() || parsed == Value(List());
    if (!parsed.get<Record>() && !isEmpty) {
        throw std::runtime_error(fmt::format("{}: expected an object, as in {{\"key\": value}}", type));
    }
    return must(m_parts->access.add(type, parsed.as<Record>(), Id(parent))).text();
}

void Level::set(const ObjectId& id, const std::string& path, const std::string& value) {
    must(m_parts->access.set(Id(id), path, must(parseJsonValue(value))));
}

void Level::remove(const ObjectId& id) {
    must(m_parts->access.remove(Id(id)));
}

void Level::pose(double time, const std::string& clip) {
    m_parts->access.updatedScene();
    animate(m_parts->scene, {time, clip});
}

void Level::save(const std::filesystem::path& file) {
    must(m_parts->access.exportFile(file, {.source = m_parts->source}));
}

void Level::render(const ObjectId& camera, int width, int height, const std::filesystem::path& file) const {
    LevelAccess& access = m_parts->access;
    const Scene& scene = access.updatedScene();
    must(checkPictureSize(width, height));
    must(checkPictureOutput(LevelInputs(scene, m_parts->source), file, {}));

    const PixelRect picture{0, 0, width, height};
    const Camera* viewpoint = must(access.find<Camera>(Id(camera)));
    const Frame frame =
        frameOfViews(scene, cameraViews(scene, *viewpoint, picture), picture, {.pixelScale = pixelScaleOf(picture)});

    const std::unique_ptr<CurrentContext> context = must(makeHeadlessContext());
    const std::unique_ptr<GlRenderer> renderer = must(GlRenderer::create({}));
    must(exportPicture(*renderer, frame, {}, file));
    access.warn(renderer->takeWarnings());
}

} // namespace diorama::engine
