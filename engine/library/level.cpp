#include "engine/animation/animate.h"
#include "engine/core/must.h"
#include "engine/core/order_key.h"
#include "engine/export/model_export.h"
#include "engine/format/json_reader.h"
#include "engine/format/json_writer.h"
#include "engine/format/open_file.h"
#include "engine/geometry/size_guard.h"
#include "engine/geometry/standard_types.h"
#include "engine/gl/gl_renderer.h"
#include "engine/gl/headless_context.h"
#include "engine/pictures/picture_export.h"
#include "engine/query/picker.h"
#include "engine/reflect/property_path.h"
#include "engine/reflect/validation.h"
#include "engine/render/frames.h"
#include "engine/scene/copier.h"

#include <diorama/engine.h>

namespace diorama::engine {

namespace {

Vec3 vectorOf(const Vector& v) {
    return {v[0], v[1], v[2]};
}
Vector arrayOf(const Vec3& v) {
    return {v.x, v.y, v.z};
}

} // namespace

struct Level::Parts {
    Scene scene;
    /// The file that it was read from, if any.
    Path source;
    Warnings warnings;
    Picker picker;
    SizeGuard sizeGuard;

    template <class T = Object>
    [[nodiscard]] const T& find(const ObjectId& id) const {
        const T* object = scene.find<T>(Id(id));
        return object ? *object : throw std::runtime_error(fmt::format("\"{}\" is no object of the right type", id));
    }

    void apply(Command command) {
        const Result<Command> inverse = sizeGuard.apply(scene, std::move(command));
        scene.update();
        if (!inverse) {
            throw std::runtime_error(inverse.error().message);
        }
    }
};

Level::Level() : m_parts(std::make_unique<Parts>()) {
    m_parts->scene.update();
}

Level::Level(const std::filesystem::path& file) : Level() {
    OpenedFile opened = must(openFile(file));
    m_parts->scene = std::move(opened.scene);
    m_parts->source = fullPathOf(file);
    m_parts->warnings = std::move(opened.warnings);
}

Level::Level(Level&& other) noexcept = default;
Level& Level::operator=(Level&& other) noexcept = default;
Level::~Level() = default;

const std::vector<std::string>& Level::warnings() const {
    return m_parts->warnings;
}

std::vector<ObjectId> Level::children(const ObjectId& id) const {
    std::vector<ObjectId> ids;
    if (const Node* node = m_parts->find<Spatial>(id).asNode()) {
        std::ranges::transform(node->children(), std::back_inserter(ids),
                               [](const Spatial* child) { return ObjectId(child->id.text()); });
    }
    return ids;
}

std::string Level::type(const ObjectId& id) const {
    return std::string(m_parts->find(id).typeName());
}

std::string Level::get(const ObjectId& id, const std::string& path) const {
    return toJson(valueAt(m_parts->find(id), path));
}

Vector Level::toWorld(const ObjectId& id, const Vector& point) const {
    return arrayOf(m_parts->find<Spatial>(id).world().point(vectorOf(point)));
}

std::optional<SurfacePoint> Level::cast(const Vector& origin, const Vector& direction) const {
    const std::optional<Hit> hit =
        m_parts->picker.cast(m_parts->scene, {vectorOf(origin), normalizeOr(vectorOf(direction), Vec3(0, -1, 0))});
    return hit ? std::optional(
                     SurfacePoint{ObjectId(hit->geometry->id.text()), arrayOf(hit->point), arrayOf(hit->normal)})
               : std::nullopt;
}

ObjectId Level::add(const std::string& type, const std::string& values, const ObjectId& parent) {
    const Type* described = standardTypes().find(type);
    if (!described) {
        throw std::runtime_error(fmt::format("there is no type \"{}\"", type));
    }
    Record record = must(parseJsonValue(values)).as<Record>();
    must(validate(*described, record));
    std::unique_ptr<Object> object = described->create();
    const Id id = object->id = Id::random();
    writeValues(*object, *described, record);
    const Node& node = m_parts->find<Node>(parent);
    const Location place{node.id, orderAfter(node.children().empty() ? "" : node.children().back()->order())};
    m_parts->apply(commandOf(AddObject{std::move(object), place}));
    return ObjectId(id.text());
}

void Level::set(const ObjectId& id, const std::string& path, const std::string& value) {
    m_parts->apply(commandOf(SetValue{m_parts->find(id).id, path, must(parseJsonValue(value))}));
}

void Level::remove(const ObjectId& id) {
    Command command;
    if (const auto* spatial = m_parts->scene.find<Spatial>(Id(id))) {
        removeSubtree(command, *spatial);
    } else {
        command.emplace_back(RemoveObject{m_parts->find(id).id});
    }
    m_parts->apply(std::move(command));
}

void Level::pose(double time, const std::string& clip) {
    animate(m_parts->scene, {time, clip});
}

void Level::save(const std::filesystem::path& file) {
    const Warnings losses = must(exportLevel(m_parts->scene, file, {.source = m_parts->source}));
    std::ranges::copy(losses, std::back_inserter(m_parts->warnings));
}

void Level::render(const ObjectId& camera, int width, int height, const std::filesystem::path& file) const {
    must(checkPictureSize(width, height));
    must(checkPictureOutput(LevelInputs(m_parts->scene, m_parts->source), file, {}));
    const PixelRect picture{0, 0, width, height};
    const Scene& scene = m_parts->scene;
    const Frame frame = frameOfViews(scene, cameraViews(scene, m_parts->find<Camera>(camera), picture), picture,
                                     {.pixelScale = pixelScaleOf(picture)});
    const std::unique_ptr<CurrentContext> context = must(makeHeadlessContext());
    const std::unique_ptr<GlRenderer> renderer = must(GlRenderer::create({}));
    must(exportPicture(*renderer, frame, {}, file));
    std::ranges::copy(renderer->takeWarnings(), std::back_inserter(m_parts->warnings));
}

} // namespace diorama::engine
